import { afterAll, expect, test } from 'vitest';
import { CLINIC } from '../../support/clinic.js';
import { lori, serve } from '../../support/processes.js';
import { filesOf, folderWith } from '../../support/projects.js';

const root = folderWith(filesOf(CLINIC));
const { url, stop } = await serve(root);
afterAll(() => stop());

const query = async (...args) => (await lori(root, ['query', ...args])).stdout;
const GRADED = 'VISIT(), fuzzification(temp, feverish) -> Summarize(by=ward, count, paid=sum(cost))';

test('the terminal names the columns of a summary, and draws bars for a ranking', async () => {
  expect(await query('VISIT() -> Summarize(by=ward, visits=count) -> Sort(visits, desc)')).toBe(
    [
      '2 rows',
      'ward   visits',
      `north       3  ${'█'.repeat(20)}`,
      `south       2  ${'█'.repeat(13)}▍`,
      '',
    ].join('\n'),
  );
  expect(await query(GRADED)).toContain('north  about 1.5 (1 to 2)      100.05');
  expect(await query('VISIT(), wait = approx(25) -> Exists()')).toMatch(/^Partly \(0\.5\)\.\n1 row\n/);
  expect(await query('VISIT(), fuzzification(wait, low)')).toContain('low wait is falling: [45, 60] min');
  expect(await query('VISIT() -> Top(1)', '--explain')).toMatch(
    /^The plan is\n {2}#1 match VISIT.*\n {2}#2 Top\(#1, 1\)/,
  );
});

test('CSV has the columns after those that every result has', async () => {
  expect((await query(GRADED, '--format', 'csv')).split('\n').slice(0, 2)).toEqual([
    'subject,objects,degree,count,times,result,subject_iri,object_iris,count (value),count (surely),count (at most),paid',
    'north,,1,,,,http://example.org/north,,1.5,1,2,100.05',
  ]);
  expect(await query('VISIT()', '--format', 'csv')).toContain(',36 | 39,100,home,cough | rash,90\n');
});

test("REST pages through a summary, and takes a field as a predicate's argument", async () => {
  const body = JSON.stringify({ script: 'VISIT() -> Summarize(by=month, n=count)', offset: 1, limit: 2 });
  const response = await fetch(`${url}/v1/query`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  const [{ total, rows }] = (await response.json()).results;
  expect([total, rows.map(({ subject, values }) => [subject.label, values.n])]).toEqual([
    4,
    [
      ['2024-02', 0],
      ['2024-03', 2],
    ],
  ]);
  expect((await (await fetch(`${url}/v1/predicates/VISIT?outcome=admitted`)).json()).results[0].total).toBe(
    1,
  );
});
