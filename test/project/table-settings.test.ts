import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { codes, errorsOf, folderWith } from '../support/projects.js';

const VISITS = { 'data/2024/visits.csv': 'Who;Day;Dose\nAda;03/04/2024;1.500\nBo;05/04/2024;2\n' };
const answerIn = async (root) =>
  (await openProject(root)).query(
    '(?subject visits:day ?when), (?subject visits:dose ?dose) -> Summarize(min(when), max(dose))',
  );
const valuesIn = async (root) => Object.values((await answerIn(root)).results[0].rows[0].values);

test('an ambiguous table comes with each reading of its first cells', async () => {
  const [dates] = await errorsOf(answerIn(folderWith(VISITS)));
  expect(dates.readings.map(({ setting, value, cells }) => [setting, value, ...cells[0]])).toEqual([
    ['dates', 'dmy', '03/04/2024', '2024-04-03'],
    ['dates', 'mdy', '03/04/2024', '2024-03-04'],
  ]);
  const [decimal] = await errorsOf(
    answerIn(folderWith({ ...VISITS, 'tables/2024/visits.csv.yaml': 'dates: dmy' })),
  );
  expect(decimal.readings.map(({ value, cells }) => `${value} ${cells[0][1]}`)).toEqual([
    'point 1.500',
    'comma 1500',
  ]);
});

test('a file in tables/ settles it, is read anew when it changes, and yields to lori.yaml', async () => {
  const root = folderWith({ ...VISITS, 'tables/2024/visits.csv.yaml': 'dates: dmy\ndecimal: comma' });
  expect(await valuesIn(root)).toEqual(['2024-04-03', 1500]);
  writeFileSync(join(root, 'tables/2024/visits.csv.yaml'), 'dates: mdy\ndecimal: comma');
  expect(await valuesIn(root)).toEqual(['2024-03-04', 1500]);
  writeFileSync(join(root, 'lori.yaml'), 'tables: { visits.csv: { decimal: point } }');
  expect(await valuesIn(root)).toEqual(['2024-03-04', 2]);
});

test('a wrong setting is an error at its place, and a file for no table only a warning', async () => {
  const settled = { ...VISITS, 'tables/visits.csv.yaml': 'dates: dmy\ndecimal: comma' };
  const errors = await errorsOf(
    answerIn(folderWith({ ...settled, 'tables/visits.csv.yaml': '# Mine\ndate: dmy' })),
  );
  expect(errors).toMatchObject([{ file: 'tables/visits.csv.yaml', line: 2 }]);
  expect(codes(await answerIn(folderWith({ ...settled, 'tables/other.yaml': 'not: [settings' })))).toEqual([
    'unknown-table',
  ]);
});
