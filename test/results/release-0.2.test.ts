// The fixture's results/ were stored by release 0.2.0, and answers.json holds what that release answered.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { folderWith, lines } from '../support/projects.js';

const root = folderWith({});
cpSync(new URL('../fixtures/release-0.2/clinic', import.meta.url), root, { recursive: true });
const project = await openProject(root);
const answers = JSON.parse(readFileSync(join(root, 'answers.json'), 'utf8'));

const withEmptyColumns = ({ results, warnings }) => ({
  results: results.map((result) => ({
    ...result,
    columns: [],
    rows: result.rows.map((row) => ({ ...row, values: {} })),
  })),
  warnings,
});

// A table's row is now known by its content, and only its label gives its position.
const byPosition = (answer) =>
  JSON.parse(JSON.stringify(answer), (_, term) =>
    /-r[0-9a-f]{16}/.test(term?.value) ? { ...term, value: term.label } : term,
  );

// The rows of Trace have gained a path since.
const withoutPath = (script, answer) => (script.startsWith('Trace(') ? withEmptyColumns(answer) : answer);

test.each(Object.keys(answers))('%s gives what it gave', async (script) => {
  const answer = withoutPath(script, await project.query(script));
  expect(script.includes('Let(') ? byPosition(answer) : answer).toEqual(withEmptyColumns(answers[script]));
});

test('its results can be summarized, ranked by count, and stored again', async () => {
  const { results } = await project.query('Summarize(Onsets, by=month, n=count)');
  expect(results[0].rows.map(({ values }) => values.n)).toEqual([2, 1, 1, 1]);
  expect(lines(await project.query('Top(Often, 1)'))).toEqual(['bob | east, north | 1 | 3']);
  await project.query('Cut(Met, 0, Again)');
  const [again, met] = (await project.query('ShowResult(Again); ShowResult(Met)')).results;
  expect(again.rows).toEqual(met.rows);
});
