import { describe, expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { CLINIC, valueLines } from '../../support/clinic.js';
import { codes, errorsOf, filesOf, folderWith, lines, projectWith } from '../../support/projects.js';

const project = await projectWith(CLINIC);
const count = ' -> Summarize(n=count)';

test('a listing has its measures and declared fields as columns, with numbers, terms, lists and nulls', async () => {
  const [{ columns, rows }] = (await project.query('VISIT(north)')).results;
  expect(columns).toEqual([
    { name: 'temp', type: 'number', unit: '°C' },
    { name: 'cost', type: 'number', unit: 'EUR' },
    { name: 'outcome', type: 'term' },
    { name: 'symptom', type: 'term' },
    { name: 'wait', type: 'number', unit: 'min' },
  ]);
  expect(rows[0].values).toMatchObject({
    temp: [36, 39],
    cost: 100,
    outcome: { type: 'literal', value: 'H', label: 'home' },
    symptom: [{ label: 'cough' }, { label: 'rash' }],
  });
  expect(rows[2].values).toMatchObject({ temp: null, cost: 100, outcome: { label: 'other' } });
});

test.each([
  ['VISIT(), fuzzification(temp, feverish) -> Summarize(least=min(temp))', ['all | 36']],
  ['VISIT(), cost < 1 -> Summarize(paid=sum(cost)) -> Where(paid = 0.3)', ['all | 0.3']],
  ['VISIT() -> Summarize(wait=sum(wait)) -> Convert(hours)', ['all | 2']],
  ['VISIT() -> Summarize(wait=sum(wait)) -> Convert(hours) -> Where(wait = 120 minutes)', ['all | 2']],
  ["VISIT(), mentions(outcome, 'OM') -> Summarize(count)", ['all | 2']],
  ['VISIT(north) -> Summarize(by=cost, count)', ['0.1 | 1', '100 | 2']],
  ['VISIT() -> Summarize(by=outcome, count)', ['admitted | 1', 'home | 2', 'other | 1', '(none) | 1']],
  [
    'VISIT() -> Summarize(by=decade, last=max(week), sum(wait))',
    ['2020s | 2024-W12, 120', '(none) | null, 0'],
  ],
  [
    'VISIT() -> Summarize(by=month, n=count) -> Summarize(by=quarter, n=sum(n))',
    ['2024-Q1 | 4', '(none) | 1'],
  ],
  ["VISIT() -> Summarize(early=share(during('2024-01')))", ['all | 0.4']],
  [`VISIT(outcome=D)${count}`, ['all | 1']],
  [`VISIT(outcome=HOME)${count}`, ['all | 2']],
  [`VISIT(year=2024, symptom=_)${count}`, ['all | 4']],
  [`VISIT(), wait >= 1.5 hours${count}`, ['all | 1']],
  [`VISIT(), cost == 100 EUR${count}`, ['all | 2']],
  [`VISIT(), cost>1->Summarize(n=count)`, ['all | 2']],
  [`VISIT(), week = '2024-W02', weekday >= fri${count}`, ['all | 1']],
  [`VISIT(), time <= approx('2024-01-09')${count}`, ['all | 1.5']],
  [`VISIT(), degree > 0.6, fuzzification(temp, feverish)${count}`, ['all | 1']],
  [`VISIT(), patient != :ann, monthOfYear = 3${count}`, ['all | 2']],
  ['Summarize(Where(VISIT(south), has(time)), n=count)', ['all | 1']],
  [`VISIT() -> Let(All); All -> Where(lacks(time))${count}`, ['all | 1']],
  [
    'VISIT() -> Let(Often, most) -> Where(count > 1) -> Summarize(by=ward, n=count)',
    ['north | 2', 'south | 1'],
  ],
  ['(?subject :wait ?minutes), minutes > 0 -> Summarize(sum(minutes))', ['all | 120']],
])('%s gives %j', async (script, expected) =>
  expect(valueLines(await project.query(script))).toEqual(expected),
);

test('a graded count has bounds, and a crisp one none', async () => {
  const rowOf = async (script) => (await project.query(script + count)).results[0].rows[0];
  expect(await rowOf('VISIT(), fuzzification(temp, feverish)')).toMatchObject({
    values: { n: 1.5 },
    bounds: { n: [1, 2] },
  });
  expect(await rowOf('VISIT()')).not.toHaveProperty('bounds');
});

test('the answer says what a default term came to', async () => {
  const { results } = await project.query(`VISIT(patient=bob), fuzzification(wait, 'very high')${count}`);
  expect(results[0].terms).toEqual([
    { field: 'wait', term: 'high', shape: 'rising', points: [60, 75], unit: 'min' },
  ]);
});

test('a project says what approx means for numbers', async () => {
  const own = await projectWith({
    ...CLINIC,
    membership: { ...CLINIC.membership, approximate: { number: { triangle: [-1, 0, 1] } } },
  });
  expect(lines(await own.query('VISIT(), wait = approx(120)'))).toEqual([
    'Ann | north | 0.75',
    'Ann | north | 0.25',
  ]);
});

test.each([
  ['VISIT() -> Summarize(sum(cost))', 'unfit-value', '"n/a"'],
  ['VISIT(), cost > 1', 'unfit-value', '"n/a"'],
  ['VISIT(), symptom = coughh', 'unknown-name', 'cough'],
  ['VISIT(), symptom = west', 'misplaced-name', 'never a value of symptom'],
  ['VISIT(), outcome = hom', 'unknown-name', 'home'],
  ['VISIT(), month = 2024-01', 'missing-time', '1 event has no time: "v5"'],
  ["VISIT() -> Let(A); Where(A, before('2025'))", 'missing-time', '"v5"'],
  ['VISIT() -> Last()', 'missing-time', '"v5"'],
])('%s warns of %s', async (script, code, text) => {
  const { warnings } = await project.query(script);
  expect(warnings).toMatchObject([{ code, file: '<script>' }]);
  expect(`${warnings[0].message} ${warnings[0].hint}`).toContain(text);
});

test.each([
  'VISIT(), cost > 1, patient != cy',
  'VISIT(south), symptom = rash',
  "VISIT(north), during('2024')",
])('%s loses nothing that it could warn of', async (script) =>
  expect(codes(await project.query(script))).toEqual([]),
);

test.each([
  [
    'VISIT() -> Summarize(by=wrad)',
    'unknown-field',
    25,
    'Did you mean ward? The fields are patient, ward, temp',
  ],
  ['VISIT(), cost > prize', 'unknown-field', 17, 'symptom'],
  ['VISIT() -> Summarize(n=count) -> Sort(cost)', 'unknown-field', 39, 'The fields are n.'],
  ['VISIT() -> Let(A, most) -> Sort(cost)', 'unknown-field', 33, 'count'],
  ['VISIT() -> Summarize(sum(symptom))', 'not-numeric', 26, 'cost'],
  ['VISIT() -> Summarize(mean(outcome))', 'not-numeric', 27, 'cost'],
  ['VISIT() -> Summarize(sum(month))', 'not-numeric', 26, 'cost'],
  ['VISIT() -> Summarize(avg(cost))', 'unknown-aggregate', 22, 'mean'],
  ['VISIT() -> Summarize(ward)', 'unknown-aggregate', 22, 'by=ward'],
  ['VISIT() -> Summarize(count(cost))', 'too-many-arguments', 28, 'distinct'],
  ['VISIT() -> Summarize(by=ward, ward=count)', 'repeated-argument', 31, 'another name'],
  ['VISIT(), cost = approx(0)', 'invalid-argument', 24, 'range'],
  ['VISIT(), cost > 2 days', 'unknown-unit', 19, 'EUR'],
  ['VISIT(), month = March', 'invalid-time', 18, 'monthOfYear'],
  ['VISIT(), weekday = Frieday', 'invalid-argument', 20, 'Friday'],
  ["VISIT(), ward > 'north'", 'invalid-argument', 17, 'order'],
  ['VISIT(cost > 1)', 'syntax', 7, 'after it'],
  ['VISIT() -> Select(objects=[ward])', 'missing-argument', 12, 'subject=field'],
  ['VISIT() -> Srot(cost)', 'syntax', 12, 'Sort'],
  ['VISIT -> Top(1)', 'unknown-result', 1, 'VISIT()'],
  [`${'Exists('.repeat(999)}`, 'nesting-limit', 456, 'Let'],
])('%.60s is refused as %s at column %i', async (script, code, column, hint) => {
  expect(await errorsOf(project.query(script))).toMatchObject([
    { code, line: 1, column, hint: expect.stringContaining(hint) },
  ]);
});

test('a long chain of arrows runs', async () => {
  expect(valueLines(await project.query(`VISIT()${' -> Where(has(ward))'.repeat(5000)}${count}`))).toEqual([
    'all | 5',
  ]);
});

test('empty periods count against the limit on rows', async () => {
  const small = await projectWith({ ...CLINIC, settings: { limits: { rows: 20 } } });
  expect(await errorsOf(small.query('VISIT() -> Summarize(by=day, count)'))).toMatchObject([
    { code: 'row-limit' },
  ]);
});

describe("a project's own names hide the new ones", () => {
  const own = projectWith({
    data: ':a :on "2024-01-01" ; :size 1 ; :month :day . :b :on "2024-02-01" ; :size 9 ; :month :night .',
    predicates: {
      FIRST: {
        params: ['size', 'month'],
        where: ['?subject :on ?time', '?subject :size ?size', '?subject :month ?month'],
      },
    },
    membership: { variables: { size: { terms: { high: { rising: [0, 10] } } } } },
  });
  test.each([
    ['First()', ['a | 1', 'b | 1']],
    ['First() -> First()', ['a | 1']],
    ['First(), notEqual(month, day)', ['b | 1']],
    ['First(), month = night', ['b | 1']],
    ['First(), fuzzification(size, high)', ['b | 0.9', 'a | 0.1']],
  ])('%s', async (script, expected) => expect(lines(await (await own).query(script))).toEqual(expected));
});

test.each([
  ['VISIT()', 'Summarize(R, by=[outcome, symptom], sum(cost), distinct(patient))'],
  ['VISIT(patient=bob)', 'Where(R, fuzzification(cost, low))'],
  [
    'VISIT(), fuzzification(temp, feverish) -> Summarize(by=week, n=count, first=min(time))',
    "Where(R, week >= '2024-01-09')",
  ],
  [
    'VISIT() -> Summarize(by=weekday, n=count) -> Sort(n, desc)',
    'Top(R, 1, ties=true) -> Sort(weekday, desc)',
  ],
  ['VISIT(), fuzzification(cost, high) -> Sort(hourOfDay) -> Exists()', 'Where(R, cost = approx(90))'],
])('stored, the rows of %s read back unchanged, and give the same to %s', async (script, next) => {
  const root = folderWith(filesOf(CLINIC));
  const query = async (text) => (await (await openProject(root)).query(text)).results.at(-1);
  const stored = await query(`${script} -> StoreResult(R)`);
  expect(await query('ShowResult(R)')).toEqual(stored);
  expect(await query(next)).toEqual(await query(`${script} -> Let(R); ${next}`));
});

test("raw patterns see a stored result's fields", async () => {
  const script =
    'VISIT() -> Summarize(by=ward, n=count) -> Let(R); (?row lori:hasSubject ?subject), (?row <urn:lori:field:n> ?object)';
  expect(lines(await project.query(script))).toEqual(['north | 3 | 1', 'south | 2 | 1']);
});

describe('the plan', () => {
  const planOf = async (script) => (await project.query(script, { explain: true })).plan;

  test('has conditions on keys in the match, and reads only the fields that are used', async () => {
    expect(
      await planOf(
        `VISIT(), patient = ann, time >= '2024', symptom = rash -> Summarize(by=month, sum(cost))`,
      ),
    ).toEqual([
      "#1 match VISIT where patient = ann, time >= '2024', reading cost, symptom",
      '#2 Where(#1, symptom = rash)',
      '#3 Summarize(#2, by=month, sum(cost))',
    ]);
  });

  test('leaves a named result as it is, and runs it once', async () => {
    expect(await planOf(`VISIT() -> Let(A); Where(A, ward = north) -> ExceptResults(A)${count}`)).toEqual([
      '#1 match VISIT, reading ward as A',
      '#2 Where(#1, ward=north)',
      '#3 ExceptResults(#2, #1)',
      '#4 Summarize(#3, n=count)',
    ]);
  });

  test("comes with each row's reasons, a condition among them", async () => {
    const { results } = await project.query('VISIT(), wait = approx(25)', { explain: true });
    expect(results[0].rows[0].why.conditions).toEqual([{ condition: 'wait = approx(25)', degree: 0.5 }]);
  });
});
