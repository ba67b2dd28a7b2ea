// Remakes the README's picture of the workbench, on the bundled examples.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchChromium } from './chromium.mjs';

const question = new URLSearchParams({
  q: 'top 5 states by number of strikes with a speed of about 250 since 1995',
});

const server = spawn(process.execPath, ['dist/cli/main.js', 'serve', '--port', '0'], {
  env: { ...process.env, LORI_LOG: 'error', LORI_TOKEN: '', LORI_READ_TOKEN: '' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
let browser;
try {
  const [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
  browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1000, height: 900 }, deviceScaleFactor: 1.5 });
  await page.goto(`${url}/#/ask?${question}`);
  await page.locator('.bars').first().waitFor();
  await page.getByLabel('Question or script').blur();
  const { y, height } = await page.locator('.row').nth(1).boundingBox();
  await page.screenshot({
    path: 'docs/images/workbench.png',
    clip: { x: 0, y: 0, width: 1000, height: y + height },
  });
} finally {
  await browser?.close();
  server.kill();
}
