import { describe, expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { codes, errorsOf, folderWith, lines } from '../../support/projects.js';

const randomFrom = (seed) => {
  let state = seed * 7919 + 13;
  return (count) => (state = (state * 48_271) % 2_147_483_647) % count;
};

const FIELDS = ['farm', 'region', 'breed', 'grade', 'weight', 'pounds', 'price'];

/** A farm lies in one region, and pounds restate the weight. Two patterns are planted. */
function sales(count) {
  const next = randomFrom(1);
  return Array.from({ length: count }, () => {
    const [farm, breed, month] = [
      next(12),
      ['Angus', 'Dexter', 'Jersey', "Murray's Grey"][next(4)],
      1 + next(12),
    ];
    const weight = breed === 'Dexter' && next(10) < 8 ? 200 + next(60) : 200 + next(500);
    const isPrime = breed === "Murray's Grey" && month >= 6 && month <= 8 && next(10) < 9;
    return {
      time: `2012-${String(month).padStart(2, '0')}-${10 + next(18)}`,
      farm: `Farm ${farm}`,
      region: ['North', 'South', 'West'][farm % 3],
      breed,
      grade: isPrime ? 'prime' : ['prime', 'choice', 'select', 'plain', 'cull'][next(5)],
      weight,
      pounds: Math.round(weight * 2.2),
      price: next(8) === 0 ? '' : next(2000),
    };
  });
}

function shuffled(rows, seed) {
  const next = randomFrom(seed);
  const copy = rows.map((row) => ({ ...row }));
  for (const name of FIELDS)
    for (let index = copy.length - 1; index > 0; index--) {
      const [own, other] = [copy[index], copy[next(index + 1)]];
      [own[name], other[name]] = [other[name], own[name]];
    }
  return copy;
}

const filesFor = (rows, membership?) => ({
  'data/sales.csv': [['time', ...FIELDS], ...rows.map((row) => Object.values(row))].join('\n'),
  'membership/sales.yaml': membership,
  'mappings/sales.yaml': {
    predicates: {
      SALE: {
        where: [
          ...['time', ...FIELDS.slice(0, -1)].map((name) => `?event sales:${name} ?${name}`),
          { optional: ['?event sales:price ?price'] },
        ],
        subject: '?farm',
        fields: Object.fromEntries(FIELDS.slice(1).map((name) => [name, `?${name}`])),
        words: { event: ['sale'] },
      },
    },
  },
});

const ROWS = sales(1000);
const project = await openProject(folderWith(filesFor(ROWS)));
const resultOf = async (script, options?) => (await project.query(script, options)).results.at(-1);
const sentencesOf = async (script) => (await resultOf(script)).rows.map(({ subject }) => subject.label);

describe('Truth', () => {
  const shareOf = (meets) => ROWS.filter(meets).length / ROWS.length;

  test('is a relative quantifier at the share, and keeps the rows', async () => {
    const share = shareOf(({ price }) => price !== '' && price > 600);
    const { truth, total } = await resultOf('SALE() -> Truth(mostOf, price > 600)');
    expect(truth).toBeCloseTo((share - 0.3) / 0.5, 5);
    expect(total).toBe(ROWS.length);
    expect((await resultOf('SALE() -> Truth(aboutHalfOf, price > 600)')).truth).toBeCloseTo(
      (0.7 - share) / 0.2,
      5,
    );
  });

  test('is an absolute quantifier at the count', async () => {
    const script = 'SALE() -> Top(3) -> Truth(large, weight > 0)';
    expect((await resultOf(script)).truth).toBe(0.5);
    expect((await resultOf(script, { explain: true })).rows[0].why.conditions.at(-1)).toEqual({
      condition: 'large at count(weight > 0) = 3',
      degree: 0.5,
    });
  });

  test('is 0 of no rows, even for few', async () => {
    expect((await resultOf('SALE(), weight < 0 -> Truth(fewOf, price > 600)')).truth).toBe(0);
  });

  test("takes a project's own quantifier of a default's name", async () => {
    const own = await openProject(
      folderWith(filesFor(ROWS.slice(0, 5), { quantifiers: { mostOf: { rising: [0, 10] } } })),
    );
    expect((await own.query('SALE() -> Truth(mostOf, weight > 0)')).results[0].truth).toBe(0.5);
  });

  test.each([
    ['Truth(mostof2, price > 1)', 'unknown-quantifier'],
    ['Truth(price > 1)', 'invalid-argument'],
    ['Truth(mostOf)', 'missing-argument'],
    ['Describe(about=degree)', 'invalid-argument'],
    ['Describe(about=colour)', 'unknown-field'],
  ])('%s is refused', async (call, code) => {
    expect((await errorsOf(project.query(`SALE() -> ${call}`)))[0]).toMatchObject({ code, line: 1 });
  });
});

describe('Describe', () => {
  test('finds what was planted, once each, and no tautology', async () => {
    const sentences = await sentencesOf('SALE() -> Describe()');
    expect(sentences).toHaveLength(2);
    expect(sentences).toContainEqual(
      expect.stringMatching(/^Most sales with breed Dexter had low (weight|pounds)\.$/),
    );
    expect(sentences).toContainEqual(
      expect.stringMatching(/^(Most|Nearly all) sales with breed Murray's Grey in summer had grade prime\.$/),
    );
  });

  test('finds next to nothing in shuffled data', async () => {
    let found = 0;
    for (let seed = 2; seed < 7; seed++) {
      const answer = await (
        await openProject(folderWith(filesFor(shuffled(ROWS.slice(0, 500), seed))))
      ).query('SALE() -> Describe()');
      found += answer.results[0].total;
      if (answer.results[0].total === 0) expect(codes(answer)).toEqual(['no-pattern']);
    }
    expect(found).toBeLessThanOrEqual(1);
  });

  test('keeps to the field and the events that it is asked about', async () => {
    expect(await sentencesOf('SALE() -> Describe(about=weight)')).toEqual([
      'Most sales with breed Dexter had low weight.',
    ]);
    expect(await sentencesOf('SALE() -> Describe(about=breed, weight < 260)')).toEqual([
      'Most sales with weight under 260 had breed Dexter.',
    ]);
    expect(await sentencesOf('SALE() -> Describe(region=North)')).toEqual([]);
  });

  test.each([
    'SALE() -> Describe()',
    'SALE(), price > approx(300) -> Describe(breed=Dexter)',
    "Describe(SALE(region='North'))",
    "SALE() -> Top(9) -> Let(Idle); A: SALE(), after('2012-02') -> StoreResult(Late); Cut(Late, 0.5, Kept); Describe(Kept)",
    '(?subject sales:breed ?breed), (?subject sales:weight ?weight) # both\n -> Describe()',
  ])('the scripts of %s give the events of its sentences', async (script) => {
    const { rows } = await resultOf(script);
    expect(rows.length).toBeGreaterThan(0);
    for (const { degree, values } of rows) {
      const { results } = await project.query(values.script.label);
      expect(values.script.label).not.toMatch(/StoreResult|Idle/);
      expect(results).toHaveLength(1);
      expect(results[0].truth).toBe(degree);
      const counted = await resultOf(`${values.script.label} -> Summarize(events=count)`);
      expect(counted.rows[0].values.events).toBeCloseTo(values.support, 4);
    }
  });

  test('gives the share, support and lift of the events', async () => {
    const [{ values }] = (await resultOf('SALE() -> Describe(about=grade)')).rows;
    const own = ROWS.filter(({ breed, time }) => breed === "Murray's Grey" && /-0[678]-/.test(time));
    const shareIn = (rows) => rows.filter(({ grade }) => grade === 'prime').length / rows.length;
    expect(values.support).toBe(own.length);
    expect(values.share).toBeCloseTo(shareIn(own), 5);
    expect(values.lift).toBeCloseTo(shareIn(own) / shareIn(ROWS), 5);
  });

  test('is stored in its order, and explains itself', async () => {
    const answer = await project.query('SALE() -> Describe() -> StoreResult(Told)', { explain: true });
    expect(answer.plan.at(-1)).toBe('#2 Describe(#1) as Told');
    expect(answer.results[0].rows[0].why.conditions[0].condition).toMatch(/Of at share\(/);
    const reopened = await project.query('ShowResult(Told)');
    expect(lines(reopened)).toEqual(lines(answer));
    expect(reopened.results[0].rows[0].values).toEqual(answer.results[0].rows[0].values);
  });
});

test('a term that names its field is not followed by the field', async () => {
  const membership = { variables: { weight: { terms: { lightweight: { falling: [250, 300] } } } } };
  const files = filesFor(ROWS, membership);
  const { SALE } = files['mappings/sales.yaml'].predicates;
  delete SALE.fields.weight;
  Object.assign(SALE, { measures: { weight: { value: '?weight', variable: 'weight' } } });
  const own = await openProject(folderWith(files));
  const { results } = await own.query('SALE() -> Describe(about=weight)');
  expect(results.at(-1).rows.map(({ subject }) => subject.label)).toContainEqual(
    expect.stringMatching(/with breed Dexter were lightweight\.$/),
  );
});
