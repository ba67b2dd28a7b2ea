import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { CLINIC, valueLines } from '../../support/clinic.js';
import { ask, codes, errorsOf, filesOf, folderWith, lines, projectWith } from '../../support/projects.js';

const project = await projectWith(CLINIC);

test.each([
  ['either(patient = ann, patient = cy)', 'v1 v2 v5', []],
  ['either(both(ward = north, lacks(wait)), symptom in (rash))', 'v1 v4', []],
  ['neither(wait > 60, patient = bob)', 'v2 v5', []],
  ['neither(fuzzification(temp, feverish))', 'v2 v3 v4 v5', []],
  ['either(symptom = rassh, wait < 60)', 'v2', ['unknown-name']],
  // v5 has no time, and its cost is no number.
  ["either(during('2024-01'), ward = south)", 'v1 v2 v3 v5', []],
  ["either(during('2024-01'), lacks(time))", 'v1 v2 v5', []],
  ["neither(during('2024-01'))", 'v3 v4', ['missing-time']],
  ["neither(during('2024-01'), ward = south)", 'v4', []],
  ['neither(both(month = 2024-01, ward = north))', 'v3 v4 v5', []],
  ['neither(neither(month = 2024-01))', 'v1 v2', ['missing-time']],
  ['either(month = 2024-01, cost > 1)', 'v1 v2 v4', ['missing-time', 'unfit-value']],
  ['neither(cost > 1), patient != cy', 'v2 v3', []],
])('%s keeps %s, and warns of %j', async (conditions, events, warnings) => {
  for (const script of [`VISIT(), ${conditions}`, `VISIT() -> Where(${conditions})`]) {
    const answer = await project.query(script);
    const found = answer.results[0].rows.map((row) => row.events[0].label);
    expect([found.sort().join(' '), codes(answer)]).toEqual([events, warnings]);
  }
});

test.each([
  ['godel', 0.5, 0.5, 0.5],
  ['product', 0.75, 0.25, 0.25],
  ['lukasiewicz', 1, 0, 0],
])('in the logic %s, two halves make %d, %d and %d', async (logic, ...degrees) => {
  const own = await projectWith({ ...CLINIC, settings: { logic } });
  const counts = ['either', 'both', 'neither'].map(
    (word) => `${word}=count(${word}(fuzzification(temp, feverish), wait = approx(25)))`,
  );
  const answer = await own.query(`VISIT(outcome=K) -> Summarize(${counts})`);
  expect(valueLines(answer)).toEqual([`all | ${degrees.join(', ')}`]);
});

test.each([
  ['a=count(ward = north), b=sum(wait, weekday in (Friday, Sunday))', ['all | 3, 30']],
  ['by=ward, count(has(wait)), max(time, cost < 1)', ['north | 2, 2024-01-12', 'south | 0, 2024-03-17']],
  ['distinct(patient, ward = north), median(wait, ward = south)', ['all | 2, null']],
  ['mean(wait, fuzzification(temp, feverish)), min(wait, symptom = rash)', ['all | 70, 90']],
  ['by=ward, share(sum(wait), symptom = rash)', ['north | 0.75', 'south | null']],
  ['share(either(ward = south, symptom = rash))', ['all | 0.6']],
])('Summarize(%s) gives %j', async (aggregates, expected) =>
  expect(valueLines(await project.query(`VISIT() -> Summarize(${aggregates})`))).toEqual(expected),
);

test('only the count whose conditions are graded has bounds', async () => {
  const { results } = await project.query(
    'VISIT() -> Summarize(a=count, b=count(fuzzification(temp, feverish)))',
  );
  expect(results[0].rows[0].bounds).toEqual({ b: [1, 2] });
});

test.each([
  ['Summarize(a=count(ward = north), b=count(ward = south)) -> Exists(a > b)', 1, 1],
  ['Summarize(a=count(ward = north), b=count(ward = south)) -> Exists(a = b)', 1, 0],
  ['Exists(wait = approx(25))', 5, 0.5],
])('%s keeps %i rows, and is true to %d', async (steps, total, truth) =>
  expect((await project.query(`VISIT() -> ${steps}`)).results[0]).toMatchObject({ total, truth }),
);

test('a compound condition follows raw patterns too, and is one reason', async () => {
  const script = '(?subject :wait ?minutes), either(minutes > 60, minutes < 0)';
  const { rows } = (await project.query(script, { explain: true })).results[0];
  expect(rows.map(({ why }) => why.conditions)).toEqual([
    [{ condition: 'either(minutes > 60, minutes < 0)', degree: 1 }],
  ]);
});

test.each([
  ['VISIT(), either()', 'missing-argument'],
  ['VISIT(), either(ward)', 'invalid-argument'],
  ['VISIT(), neither(wrad = north)', 'unknown-field'],
  ['VISIT() -> Summarize(share(sum(cost)))', 'missing-argument'],
  ['VISIT() -> Summarize(share(sum(month), has(cost)))', 'not-numeric'],
  ['VISIT() -> Summarize(share(sum(cost, has(wait)), has(cost)))', 'too-many-arguments'],
  ['VISIT() -> Summarize(sum(ward = north))', 'missing-argument'],
])('%s is refused as %s', async (script, code) =>
  expect(await errorsOf(project.query(script))).toMatchObject([{ code }]),
);

test("a project's own predicates and built-ins hide these", async () => {
  const { VISIT } = CLINIC.predicates;
  const predicates = { EITHER: VISIT, WITHNEARBY: { ...VISIT, words: undefined } };
  for (const script of ['either(south)', 'WithNearby(south)'])
    expect(await ask({ ...CLINIC, predicates }, script)).toHaveLength(2);
  const builtins = [{ name: 'both', inputs: ['a', 'b'], test: () => true }];
  const own = await openProject(folderWith(filesOf(CLINIC)), { builtins });
  expect(lines(await own.query('VISIT(), both(1, 2)'))).toHaveLength(5);
});
