import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { codes, folderWith } from '../../support/projects.js';

const mapping = (date) => ({
  where: ['?row cases:name ?subject', `?row cases:${date} ?time`],
  event: '?row',
});
const filesWith = (rows, settings) => ({
  'data/cases.csv': ['name,onset,note', ...rows, ''].join('\n'),
  'mappings/cases.yaml': { predicates: { ILL: mapping('onset') } },
  'lori.yaml': settings && { tables: { 'cases.csv': settings } },
});
const query = async (root, script) => (await openProject(root)).query(script);
const events = async (files) =>
  (await query(folderWith(files), 'ILL()')).results[0].rows.map(({ events: [{ value }] }) => value);

const ROWS = ['ann,2015-01-05,a', 'bob,2015-01-01,b', 'ann,2015-01-05,a', 'ann,2015-02-01,'];

test('a label follows from the values of its row, and must never change', async () => {
  const root = folderWith(filesWith(ROWS));
  const { results } = await query(root, 'ILL()');
  expect(results[0].rows.map(({ events: [{ value, label }] }) => `${value} ${label}`)).toMatchInlineSnapshot(`
    [
      "cases-1545d57e-r660e5289cd719984 cases-1545d57e-1",
      "cases-1545d57e-r660e5289cd719984-2 cases-1545d57e-3",
      "cases-1545d57e-rdf4480beb7ea1691 cases-1545d57e-4",
      "cases-1545d57e-r184252420efd4ddc cases-1545d57e-2",
    ]
  `);
});

test('rows keep their identity in any order of rows and columns, and among more', async () => {
  const before = await events(filesWith(ROWS));
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray([...ROWS, 'cy,2015-01-02,'], { minLength: 5 }), async (rows) => {
      const files = filesWith(rows);
      files['data/cases.csv'] = files['data/cases.csv'].replace(/^(.*),(.*),(.*)$/gm, '$3,$1,$2');
      expect((await events(files)).slice(0, 4)).toEqual(before);
    }),
    { numRuns: 10 },
  );
});

test.each([
  ['without a key is another, with a warning', undefined, 2, ['stale-result']],
  ['with a key stays itself', { key: 'name' }, 1, []],
])('a corrected row %s', async (_, settings, count, warnings) => {
  const root = folderWith(filesWith(['ann,2015-01-05,a'], settings));
  await query(root, 'ILL() -> StoreResult(Old)');
  writeFileSync(join(root, 'data/cases.csv'), 'name,onset,note\nbob,2015-01-01,\nann,2015-01-05,mended\n');
  const answer = await query(root, 'ILL() -> Let(New); MergeResults(Old, New)');
  expect([answer.results[0].rows[0].events.length, codes(answer)]).toEqual([count, warnings]);
});

test('an event of a stored result does not follow itself in a sorted export', async () => {
  const root = folderWith(filesWith(['ann,2015-01-05,a', 'bob,2015-01-01,b']));
  await query(root, 'ILL() -> StoreResult(Old)');
  writeFileSync(join(root, 'data/cases.csv'), 'name,onset,note\nbob,2015-01-01,b\nann,2015-01-05,a\n');
  const answer = await query(root, 'ILL() -> Let(New); FollowedBy(Old, New)');
  expect([answer.results[0].total, codes(answer)]).toEqual([0, []]);
});

test('rows that release 0.2 stored are warned of once their file is sorted', async () => {
  const root = folderWith({});
  cpSync(new URL('../../fixtures/release-0.2/clinic', import.meta.url), root, { recursive: true });
  const [header, ...rows] = readFileSync(join(root, 'data/cases.csv'), 'utf8').trim().split('\n');
  writeFileSync(join(root, 'data/cases.csv'), [header, ...rows.reverse(), ''].join('\n'));
  expect(codes(await query(root, 'RECOVERY() -> Let(New); FollowedBy(Onsets, New)'))).toEqual([
    'stale-result',
  ]);
});

test('a key that names no column is refused', async () => {
  await expect(events(filesWith(ROWS, { key: ['nam'] }))).rejects.toThrow('a column "nam"');
});
