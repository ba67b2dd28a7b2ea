import { chromium } from 'playwright-core';

/** The system's own Chromium, so that nothing is downloaded. */
export const launchChromium = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
