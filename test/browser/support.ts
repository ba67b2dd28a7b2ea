import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/chromium.mjs';
import { serve } from '../support/processes.js';

const PATIENCE_MS = 60_000;
// Findings of `region` are never serious, and it visits every element. The page has no media to preload.
const AXE_OPTIONS = { resultTypes: ['violations'], preload: false, rules: { region: { enabled: false } } };

const browser = await launchChromium();
const servers = [];
afterAll(() => Promise.all([browser.close(), ...servers.map(({ stop }) => stop())]));

export async function serving(root, env) {
  servers.push(await serve(root, { env }));
  return servers.at(-1).url;
}

/**
 * A page that fails its test on a console error, an uncaught error or a request outside `base`.
 * Chromium logs each refused request as an error, so a test lists the statuses that it provokes.
 */
export async function visit(base, place = '', { refusals = [], ...options } = {}) {
  const context = await browser.newContext({
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('request', (request) => request.url().startsWith(`${base}/`) || faults.push(request.url()));
  page.on('console', (message) => {
    const isProvoked = refusals.some((each) => new RegExp(`^Failed to load.*${each}`).test(message.text()));
    if (message.type() === 'error' && !isProvoked) faults.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${base}/${place}`);
  return page;
}

export const asking = (params) => `#/ask?${new URLSearchParams(params)}`;

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });

export const see = (page, text) => page.getByText(text).first().waitFor();

export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

export const follow = (page, name) => page.getByRole('link', { name }).first().click();

/** Opens a dialog, has it filled in, and submits it. */
export async function throughDialog(page, verb, fill) {
  await press(page, verb);
  const dialog = page.getByRole('dialog');
  await fill?.(dialog);
  await press(dialog, verb);
}

export async function downloaded(page, format, encoding = 'utf8') {
  const download = page.waitForEvent('download');
  await throughDialog(page, 'Download', (dialog) => dialog.getByLabel('Format').selectOption(format));
  return readFileSync(await (await download).path(), encoding);
}

/** The rows on show, as "subject degree". Where every degree is 1, the table has no such column. */
export const rowsOn = (page) =>
  page
    .locator('.row')
    .evaluateAll((rows) =>
      rows.map(
        (row) =>
          `${row.querySelector('th').textContent} ${row.querySelector('.grade')?.textContent ?? '1.00'}`,
      ),
    );

/** Drops a file on the page. */
export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent('main', 'dragover', { dataTransfer });
  await see(page, 'Drop it to add it');
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

export async function ask(page, question, box = 'Question or script') {
  await page.getByLabel(box).fill(question);
  await page.keyboard.press('Enter');
}

export const sentenceOn = (page) => page.locator('.sentence').textContent();

/** No serious finding by axe, wide in light and at phone width in dark, and no sideways scrolling. */
export async function expectUsable(page) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ['dark', 360],
    ['light', 1280],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await eventually(() => page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    const violations = await page.evaluate(
      // The rest of the report is large, and slow to send.
      `axe.run(${JSON.stringify(AXE_OPTIONS)}).then(({ violations }) => violations)`,
    );
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme} ${id}: ${html}`)),
    ).toEqual([]);
  }
}
