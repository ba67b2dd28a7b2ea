import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SMALL_PROJECT, VISITS } from '../support/api.js';
import { folderWith } from '../support/projects.js';
import {
  ask,
  asking,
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

const SETS = 'variables:\r\n  heat:\r\n    unit: °C\r\n    terms:\r\n      cold: { falling: [0, 10] }\r\n';
const root = folderWith({ ...SMALL_PROJECT, 'membership/heat.yaml': Buffer.from(SETS, 'latin1') });
const url = await serving(root);
const onDisk = (name) => readFileSync(join(root, name), 'utf8');

async function append(page, text) {
  await page.locator('.cm-content').press('Control+End');
  await page.keyboard.insertText(text);
}

async function upload(page, name, text) {
  const chooser = page.waitForEvent('filechooser');
  await press(page, 'Add a data file');
  await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

test('an empty folder leads through data and a draft to an answer', async () => {
  const empty = await serving(folderWith({}));
  const page = await visit(empty, '', { refusals: [400] });
  await see(page, 'Drop a file here');
  await upload(page, 'broken.ttl', '<a> <b> .');
  await see(page, 'broken.ttl was not added');
  await expectUsable(page);
  await upload(
    page,
    'Ward visits.csv',
    'Patient,Ward,Day\nAda,North,2024-03-02\nAda,South,2024-03-20\nBo,North,2024-03-05\n',
  );
  await see(page, 'It has 3 rows and 3 columns');
  await follow(page, 'Define');
  await see(page, 'LORI has read 9 triples.');
  await press(page, 'Draft a mapping');
  await see(page, 'No problems');
  expect(await rowsOn(page)).not.toEqual([]);
  await press(page, 'Save');
  await follow(page, 'Ask a question');
  await page.locator('.examples a').first().click();
  await see(page, 'Understood as');
  const [{ name }] = (await (await fetch(`${empty}/v1/predicates`)).json()).predicates;
  await ask(page, `${name}(), approx_at_instant('2024-03-02')`);
  await eventually(() => rowsOn(page)).toEqual(['Ada 1.00', 'Bo 0.50']);
});

test('errors show in place, a broken file is not saved, and the preview follows the text', async () => {
  const page = await visit(url, '#/define?file=mappings/visits.yaml', { refusals: [400] });
  await eventually(() => rowsOn(page)).toEqual(['ann 1.00', 'bob 1.00']);
  await append(page, '  SEEN:\n    where: ["?object nope:visited ?subject"]\n');
  expect(await page.locator('.cm-lintRange-error').textContent()).toBe('nope:visited');
  await page.keyboard.press('Control+s');
  await see(page, /^Not saved$/);
  expect(onDisk('mappings/visits.yaml')).toBe(VISITS);
  await expectUsable(page);

  await press(page, 'Line 11');
  for (const key of Array(4).fill('Delete')) await page.keyboard.press(key);
  await page.keyboard.type('ex');
  await eventually(() => rowsOn(page)).toContain('oslo 1.00');
  await page.getByLabel('Question to try').fill('VISITED(rome)');
  await press(page, 'Try');
  await eventually(() => rowsOn(page)).toEqual(['bob 1.00']);

  await follow(page, 'Ask');
  await follow(page, 'Define');
  await see(page, 'Unsaved changes');
  await press(page, 'Save');
  await see(page, 'Saved mappings/visits.yaml.');
  expect(onDisk('mappings/visits.yaml')).toContain('?object ex:visited ?subject');
});

test("sets are plotted as they are typed, and a save spares someone else's edit", async () => {
  const name = 'membership/heat.yaml';
  const page = await visit(url, `#/define?file=${name}`, { refusals: [412] });
  await append(page, "      mild: { formula: 'exp(-((x - 15) / 5)^2)' }\n");
  await page.getByRole('img', { name: 'Plot of cold, mild' }).waitFor();
  appendFileSync(join(root, name), '# theirs\r\n');
  await press(page, 'Save');
  expect(await page.locator('ins').textContent()).toBe('# theirs');
  expect(onDisk(name)).not.toContain('mild');
  await expectUsable(page);

  await append(page, '# theirs\n');
  await press(page, 'I have merged their changes');
  await press(page, 'Save');
  await see(page, `Saved ${name}.`);
  expect(onDisk(name)).toBe(`${SETS}      mild: { formula: 'exp(-((x - 15) / 5)^2)' }\r\n# theirs\r\n`);
});

test('a file is created and deleted, and data is replaced only when that is confirmed', async () => {
  const page = await visit(url, '#/define');
  await press(page, 'New membership file');
  await page.keyboard.type('sizes\n');
  await page.getByRole('img', { name: 'Plot of low, medium, high' }).waitFor();
  await press(page, 'Save');
  await see(page, 'Saved membership/sizes.yaml.');
  await throughDialog(page, 'Delete');
  await see(page, 'Define what can be asked');
  expect(existsSync(join(root, 'membership/sizes.yaml'))).toBe(false);

  const data = `${SMALL_PROJECT['data/visits.ttl']} :cy :visited :rome .`;
  await follow(page, 'visits.ttl');
  await see(page, 'Data is not edited here.');
  await upload(page, 'visits.ttl', data);
  await see(page, 'Replace data/visits.ttl?');
  expect(onDisk('data/visits.ttl')).not.toBe(data);
  await press(page, 'Replace');
  await see(page, 'Replaced data/visits.ttl.');
  expect(onDisk('data/visits.ttl')).toBe(data);
});

test('a token is asked for, and a read token is offered nothing that it may not do', async () => {
  const guarded = await serving(folderWith({ ...SMALL_PROJECT, 'membership/heat.yaml': SETS }), {
    LORI_TOKEN: 'owner',
    LORI_READ_TOKEN: 'reader',
  });
  const page = await visit(guarded, asking({ script: 'VISITED(rome)' }));
  const signIn = (token) =>
    page
      .getByLabel('Token')
      .fill(token)
      .then(() => page.keyboard.press('Enter'));
  await signIn('güess');
  await see(page, 'This server does not know that token.');
  await expectUsable(page);

  await signIn('reader');
  await eventually(() => rowsOn(page)).toEqual(['bob 1.00']);
  const writing = page.getByRole('button', { name: /Save|Delete|Add|Draft|New/ });
  expect(await writing.count()).toBe(0);
  await page.goto(`${guarded}/#/define?file=membership/heat.yaml`);
  await page.reload();
  await page.getByRole('img', { name: 'Plot of cold' }).waitFor();
  await append(page, 'typed');
  expect(await page.locator('.cm-content').textContent()).not.toContain('typed');
  expect(await writing.count()).toBe(0);

  await press(page, 'Sign out');
  await signIn('owner');
  await append(page, '# mine\n');
  await press(page, 'Save');
  await see(page, 'Saved membership/heat.yaml.');
});

test("a fuzzy system's output is plotted over one input, and over two", async () => {
  const page = await visit(url, '#/define');
  await press(page, 'New membership file');
  await page.keyboard.type('systems\n');
  await append(
    page,
    `  other: { range: [0, 1], terms: { full: { rising: [0.5, 1] } } }
systems:
  one: { inputs: [amount], rules: [if amount is low then 1, if amount is high then 3] }
  two: { inputs: [amount, other], rules: [if amount is high and other is full then 2 * amount] }
`,
  );
  await page.getByRole('img', { name: 'Plot of output by amount', exact: true }).waitFor();
  await page.getByRole('img', { name: 'Plot of output by amount and other' }).waitFor();
  await see(page, 'to 200. Where it is blank, no rule fires.');
  await expectUsable(page);
});
