import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundledExamples } from '../support/processes.js';
import { readTable } from '../support/table-files.js';
import {
  asking,
  downloaded,
  eventually,
  expectUsable,
  follow,
  press,
  rowsOn,
  see,
  serving,
  throughDialog,
  visit,
} from './support.js';

const root = bundledExamples();
const url = await serving(root);
const STORY = 'who travelled to Tokyo most often in mid January 2015 and then had flu about one week later';

test('a question is completed, asked and explained by keyboard alone, without loading the editor', async () => {
  const page = await visit(url);
  await see(page, STORY);
  await expectUsable(page);
  await page.keyboard.type('who went to tok');
  await page.getByRole('option', { name: 'Tokyo' }).waitFor();
  await expectUsable(page);
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.keyboard.type('around 12 January 2015\n');
  await eventually(() => rowsOn(page)).toEqual(['John 1.00', 'Mary 0.50']);
  expect(await page.locator('.paraphrase').textContent()).toContain(
    'who went to "Tokyo" around 12 January 2015',
  );

  const asked = page.waitForRequest((each) => each.postData()?.includes('explain'));
  const mary = page.getByRole('button', { name: 'Mary' });
  for (let tabs = 0; tabs < 25 && !(await mary.evaluate((each) => each.matches(':focus'))); tabs++)
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect((await asked).postDataJSON()).toMatchObject({ offset: 1, limit: 1 });
  await eventually(() => page.locator('.why').textContent()).toMatch(
    /approx_at_instant\("2015-01-15", "2015-01-12"\)0.50.*event 1 destination Tokyo/,
  );
  await expectUsable(page);
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(loaded.join()).not.toContain('define');
});

test('the cut holds for the rows, the timeline, the download, the link and what is saved', async () => {
  const page = await visit(url, '', { refusals: [412] });
  await follow(page, STORY);
  await eventually(() => rowsOn(page)).toEqual(['John 1.00', 'Mary 0.50']);
  await press(page, 'Timeline');
  await see(page, 'approx_in_interval(?date, "2015-01-11", "2015-01-20")');
  await page.getByRole('slider').fill('11');
  await see(page, '1 of 2 rows');
  expect(await page.locator('circle[fill="var(--mark)"]').count()).toBe(3);
  expect(await page.locator('circle[fill="var(--mark-cut)"]').count()).toBe(2);
  expect((await downloaded(page, 'csv')).trim().split('\n').slice(1)).toEqual([
    expect.stringMatching(/^John,/),
  ]);
  const workbook = await readTable('t.xlsx', await downloaded(page, 'xlsx', null));
  expect(workbook.rows).toMatchObject([{ subject: 'John', degree: 1 }]);

  const save = () =>
    throughDialog(page, 'Save', (dialog) => dialog.getByLabel('Name', { exact: true }).fill('Story'));
  await save();
  await see(page, 'Saved 1 row as Story.');
  await save();
  await see(page, 'There is a result Story already.');
  await expectUsable(page);
  await press(page, 'Cancel');

  await press(page, 'Link');
  await see(page, 'The link is copied.');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = await visit(url, new URL(link).hash);
  await eventually(() => rowsOn(other)).toEqual(['John 1.00']);

  await follow(other, 'Results');
  await follow(other, 'Run its script');
  await see(other, '1 of 2 rows');
  expect(await other.getByLabel('Question or script').inputValue()).not.toContain('Then cut');
});

test("a phone's graph fits its labels, a reload keeps the page, and the examples trace through an auction", async () => {
  const question = asking({ q: 'which airports had strikes by Mallard' });
  const page = await visit(url, question, { viewport: { width: 375, height: 800 } });
  await press(page, 'Graph');
  await see(page, 'A line joins a subject');
  const frame = await page.locator('.graph').boundingBox();
  const starts = await page
    .locator('.graph text')
    .evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().left));
  expect(starts).toHaveLength(15);
  expect(Math.min(...starts)).toBeGreaterThanOrEqual(frame.x - 1);

  await press(page, 'Next page');
  await page.reload();
  await see(page, 'Rows 26–50 of 63');

  await follow(page, 'LORI');
  await follow(page, 'Trace(Moves, Duchess');
  await eventually(() => rowsOn(page)).toEqual(
    ['CARDSTON', 'LETHBRIDGE', 'RED DEER', 'VULCAN'].map((name) => `${name} 1.00`),
  );
});

test('the interpretation can be edited as a script, which stores nothing', async () => {
  const page = await visit(url, asking({ q: 'who had flu' }));
  await press(page, 'Edit as a script');
  const script = page.getByRole('textbox', { name: 'Script', exact: true });
  expect(await script.inputValue()).toBe("WHO_HAS_DISEASE('flu')");
  await script.fill(
    "WHO_TRAVEL_TO(Toronto) -> StoreResult(Unwanted)\nShowResult(Unwanted)\nWHO_TRAVEL_TO(), during('1900')",
  );
  await script.press('Control+Enter');
  await eventually(() => rowsOn(page)).toEqual(['Susan 1.00', 'Susan 1.00']);
  await press(page, 'Result 2 (0)');
  await see(page, 'Nothing matches');
  await page.reload();
  await see(page, 'Try a wider time');
  expect(readdirSync(root, { recursive: true }).join()).not.toContain('Unwanted');
});

test('an error marks its word, and offers a question that works', async () => {
  const page = await visit(url, asking({ q: 'who went to Tokkio in 2015' }), { refusals: [400] });
  expect(await page.locator('mark').textContent()).toBe('Tokkio');
  await expectUsable(page);
  await follow(page, 'who went to Tokyo in 2015');
  await eventually(() => rowsOn(page)).toContain('John 1.00');
});

test('a lost connection is reported, and the question can be tried again', async () => {
  const page = await visit(url, '', { refusals: ['ERR_FAILED'] });
  await page.route('**/v1/ask', (route) => route.abort(), { times: 1 });
  await follow(page, STORY);
  await see(page, 'The connection to the server failed.');
  await press(page, 'Try again');
  await see(page, '2 rows');
});

test("it works under a proxy's sub-path", async () => {
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const forwarded = request(url + incoming.url.replace('/tools/lori', ''), { method, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  const page = await visit(`http://127.0.0.1:${proxy.address().port}/tools/lori`, asking({ q: STORY }));
  await see(page, '2 rows');
  await follow(page, 'Define');
  await follow(page, 'travel.yaml');
  await see(page, 'WHERE_PERSON_TRAVELED');
});

test('a row is not explained by data that has changed since the answer', async () => {
  const page = await visit(url, asking({ q: 'who went to Tokyo on 15 January 2015' }));
  await eventually(() => rowsOn(page)).toEqual(['Mary 1.00']);
  const body =
    '@prefix : <http://example.org/travel#> . :Abe :trip [ :destination :tokyo ; :date "2015-01-15" ] .';
  await fetch(`${url}/v1/files/data/more.ttl`, { method: 'PUT', body });
  await press(page, 'Mary');
  await see(page, 'The answer has changed since it was fetched');
  await press(page, 'Try again');
  await eventually(() => rowsOn(page)).toEqual(['Abe 1.00', 'Mary 1.00']);
});

test('a broken edit on disk is announced, with a link to its line', async () => {
  writeFileSync(join(root, 'mappings/broken.yaml'), 'predicates:\n  BROKEN: 7\n');
  await eventually(async () => (await (await fetch(`${url}/health`)).json()).status).toBe('stale');
  const page = await visit(url);
  await see(page, 'answers come from the last good version');
  await follow(page, 'mappings/broken.yaml:2');
  await eventually(() => page.locator('.cm-activeLine').allTextContents()).toEqual(['  BROKEN: 7']);
});
