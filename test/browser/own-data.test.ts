import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundledExamples } from '../support/processes.js';
import { folderWith } from '../support/projects.js';
import {
  ask,
  asking,
  downloaded,
  drop,
  eventually,
  expectUsable,
  follow,
  press,
  see,
  sentenceOn,
  serving,
  throughDialog,
  visit,
} from './support.js';

const HOSTILE = '</text><script>alert(1)</script>';
const VISITS = `Patient,Ward,Day,Cost
Ada,North,03/04/2024,10
Ada,${HOSTILE},05/04/2024,20
Bo,North,06/05/2024,30
Cy,North,07/05/2024,40
Cy,South,08/05/2024,100
`;
const examples = bundledExamples();
const bundled = await serving(examples);

test('a dropped file is settled by a click, asked, drawn, and taught a word', async () => {
  const root = folderWith({});
  const page = await visit(await serving(root), '', { refusals: [400] });
  await see(page, 'Drop a file here');
  await expectUsable(page);
  await drop(page, 'visits.csv', VISITS);
  await see(page, '3 April 2024');
  await see(page, '4 March 2024');
  await expectUsable(page);
  await press(page, 'Day first');
  await see(page, 'It has 5 rows and 4 columns');
  expect(readFileSync(join(root, 'tables/visits.csv.yaml'), 'utf8')).toBe('dates: dmy\n');
  await expectUsable(page);

  await ask(page, 'how many visits in April 2024');
  await eventually(() => sentenceOn(page)).toMatch(/^2 visits/);
  const described = Promise.withResolvers();
  await page.route('**/v1/describe', (route) => described.promise.then(() => route.continue()));
  await ask(page, 'total cost by unit');
  await see(page, 'Teach LORI a word');
  described.resolve();
  await page.getByLabel('Meaning').selectOption({ label: 'ward' });
  await expectUsable(page);
  await press(page, 'Teach it');
  await page.getByRole('img', { name: 'Bars of total cost by ward' }).waitFor();
  expect(readFileSync(join(root, 'mappings/draft.yaml'), 'utf8')).toContain('ward: [unit]');

  const svg = await downloaded(page, 'svg');
  expect([svg.includes('&lt;script&gt;alert(1)'), svg.includes('<script')]).toEqual([true, false]);
});

test('a new term is dragged over the histogram while the answer follows, and then holds everywhere', async () => {
  const root = folderWith({ 'data/visits.csv': VISITS, 'tables/visits.csv.yaml': 'dates: dmy' });
  const page = await visit(await serving(root), asking({ q: 'how many visits had a high cost' }));
  await see(page, '“high cost” rises from 30 to 40');
  await follow(page, 'Define it yourself');
  const handle = page.getByRole('slider', { name: 'Point 2 of high' });
  const { x, y, width, height } = await handle.locator('.target').boundingBox();
  await eventually(() => sentenceOn(page)).toMatch(/^2 visits/);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 200, y, { steps: 5 });
  await eventually(() => sentenceOn(page)).toMatch(/^About 1\.\d+ visits/);
  await page.mouse.up();
  await expectUsable(page);

  await page.getByLabel('Not at all at').fill('500');
  await page.keyboard.press('Tab');
  await eventually(() => handle.getAttribute('aria-valuenow')).toBe('500');
  await see(page, 'No term of cost holds from 40 to');
  await page.getByLabel('Not at all at').fill('30');
  await page.getByLabel('Fully at').fill('49');
  // The answer for the first number arrives while the second is still being typed.
  await eventually(() => sentenceOn(page)).toMatch(/^About 0\.17 visits/);
  await page.keyboard.press('Tab');
  await handle.press('ArrowRight');
  await press(page, 'Save');
  await see(page, 'Understood as');
  expect(await sentenceOn(page)).toMatch(/^About 1\.5 visits/);
  expect(readFileSync(join(root, 'membership/terms.yaml'), 'utf8')).toContain('high: { rising: [30, 50] }');
  await follow(page, /^Define$/);
  await see(page, 'terms.yaml');
  expect(page.url()).toMatch(/#\/define$/);
});

test("changing an expert's term rewrites its numbers alone", async () => {
  const file = join(examples, 'membership/birdstrikes.yaml');
  const before = readFileSync(file, 'utf8');
  const page = await visit(bundled, '#/define?predicate=AIRPORT_HAD_STRIKE&field=speed&term=slow');
  await page.getByRole('slider', { name: 'Point 1 of slow' }).press('PageDown');
  await press(page, 'Save');
  await see(page, 'Saved in membership/birdstrikes.yaml.');
  expect(readFileSync(file, 'utf8')).toBe(before.replace('[130, 180]', '[120, 180]'));
});

test('a table leads to its file, which any other can replace, and a refusal leaves its buttons in sight', async () => {
  const root = folderWith({ 'data/visits.csv': VISITS, 'tables/visits.csv.yaml': 'dates: dmy' });
  const page = await visit(await serving(root), '#/data', { refusals: [400] });
  const costs = page
    .locator('.columns > li', { has: page.getByRole('heading', { name: 'Cost' }) })
    .locator('.shares bdi');
  await follow(page, 'Replace or delete');
  const chooser = page.waitForEvent('filechooser');
  await press(page, 'Replace…');
  const text = VISITS.replace(',10\n', ',100\n');
  await (await chooser).setFiles({ name: 'newer.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await press(page, 'Replace');
  await see(page, 'Replaced data/visits.csv.');
  expect(readFileSync(join(root, 'data/visits.csv'), 'utf8')).toBe(text);

  const errors = Array.from({ length: 90 }, (_, line) => ({
    code: 'x',
    message: `Fault ${line % 30}.`,
    line,
  }));
  await page.route('**/v1/files/data/*', (route) => route.fulfill({ status: 400, json: { errors } }));
  await throughDialog(page, 'Delete');
  await see(page, 'Show more (22 left)');
  expect(await page.getByText('Fault 0.').allTextContents()).toEqual([
    expect.stringContaining('2 more like it'),
  ]);
  await press(page, 'Show more (22 left)');
  await see(page, 'Fault 29.');
  expect(await page.locator('dialog').evaluate((each) => each.scrollHeight - each.clientHeight)).toBe(0);
  await press(page, 'Cancel');
  await follow(page, /^Data$/);
  await eventually(() => costs.allTextContents()).toEqual(['20', '30', '40', '100']);
});

test('the data is shown column by column, and its graph can be walked', async () => {
  const page = await visit(bundled, '#/data', { refusals: [404] });
  await see(page, '10,000 rows, 14 columns');
  await see(page, '2,836 gaps (28.4%)');
  await expectUsable(page);
  await follow(page, 'number of strikes by size');
  await eventually(() => sentenceOn(page)).toContain('Large (744)');

  await follow(page, 'Data');
  await follow(page, 'Classes and properties');
  await page.getByLabel('Name of a node').waitFor();
  await expectUsable(page);
  await ask(page, 'Atlantis', 'Name of a node');
  await see(page, 'Nothing in the data is called "Atlantis".');
  await ask(page, 'Tokyo', 'Name of a node');
  await see(page, 'These point to it');
  await expectUsable(page);
  await page.locator('.links dd a').last().click();
  await page.getByRole('link', { name: 'date', exact: true }).waitFor();
});

test('a table that is dropped on a project with mappings gets one of its own', async () => {
  const page = await visit(bundled);
  await see(page, 'What you can ask');
  await drop(
    page,
    'loans.csv',
    'Member,Branch,Lent\nAda,East,2024-03-02\nBo,East,2024-03-20\nBo,West,2024-04-01\n',
  );
  await follow(page, 'number of loans by branch');
  await eventually(() => sentenceOn(page)).toContain('East (2)');
  expect(readFileSync(join(examples, 'mappings/loans.yaml'), 'utf8')).not.toContain('birdstrikes');
});
