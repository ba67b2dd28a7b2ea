import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { Project } from '../../src/project/project.js';
import { errorsOf, filesOf, folderWith } from '../support/projects.js';

// A large result has a binary copy beside the snapshots. Its file remains the record.

const sale = (n) => `[] :farm :farm${n % 250} ; :to :plant${n % 3} ; :via :plant${n % 2} ; :kg ${n % 90}.5 ;
  :on "2012-0${1 + (n % 9)}-1${n % 7}"^^xsd:date ${n % 5 ? '' : '; :note "é\\"\\n"@fr'} .
  ${n % 4 ? '' : `:farm${n % 250} rdfs:label "Farm no. ${n % 250}" .`}`;

const SALE = {
  where: [
    '?e :farm ?farm',
    '?e :to ?plant',
    '?e :via ?via',
    '?e :kg ?kg',
    '?e :on ?time',
    { optional: ['?e :note ?note'] },
  ],
  subject: '?farm',
  object: ['?plant', '?via'],
  event: '?e',
  fields: { kg: { value: '?kg', unit: 'kg' }, note: '?note' },
};

async function stored(statement) {
  const data = Array.from({ length: 700 }, (_, n) => sale(n)).join('\n');
  const root = folderWith(filesOf({ data, predicates: { SALE } }));
  const project = await openProject(root);
  await project.query(`${statement} -> StoreResult(R)`);
  return { root, project, file: join(root, 'results/R.trig'), copy: join(root, '.lori/result-r') };
}

const VAGUE = "SALE(), approx_in_interval('2012-01-15', '2012-09-12')";

test.each([
  'SALE()',
  `${VAGUE} -> Sort(kg, desc)`,
  `${VAGUE} -> Summarize(by=farm, n=count, average=mean(kg), first=min(time))`,
  `${VAGUE} -> Let(All, most); Top(All, 240)`,
])('the copy of %s gives what its file gives', async (statement) => {
  const { project, copy } = await stored(statement);
  const read = () => project.query("ShowResult(R); Where(R, month = '2012-03'); MergeResults(R, R)");
  expect(existsSync(copy)).toBe(true);
  const fromCopy = await read();
  rmSync(copy);
  expect(await read()).toEqual(fromCopy);
  expect(existsSync(copy)).toBe(true);
  expect(await read()).toEqual(fromCopy);
});

test('a file that was edited or cut short counts, and not its copy', async () => {
  const { project, file } = await stored('SALE()');
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, text.replaceAll('Farm no. ', 'Holding '));
  expect(JSON.stringify(await project.query('ShowResult(R)'))).toContain('Holding 4');
  writeFileSync(file, text.slice(0, 9000));
  expect((await errorsOf(project.query('ShowResult(R)')))[0].code).toBe('damaged-result');
});

test('a damaged copy is passed over', async () => {
  const { project, copy } = await stored('SALE()');
  const whole = await project.query('ShowResult(R)');
  const bytes = readFileSync(copy);
  writeFileSync(copy, bytes.fill(7, bytes.length - 500));
  expect(await project.query('ShowResult(R)')).toEqual(whole);
});

test('no copy outlasts its result', async () => {
  const [deleted, replaced] = [await stored('SALE()'), await stored('SALE()')];
  await (await Project.open(deleted.root)).results.delete('r');
  await replaced.project.query('SALE() -> Top(1) -> StoreResult(R)');
  expect([deleted.copy, replaced.copy].map((copy) => existsSync(copy))).toEqual([false, false]);
});
