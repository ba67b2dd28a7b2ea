import { describe, expect, test } from 'vitest';
import { ask, codes, errorsOf, lines, projectWith } from '../../support/projects.js';

// Each fact is "subject object time", perhaps with its degree in tenths. "-" is a missing object or time.
const facts = (property, list) =>
  list
    .map((fact) => fact.split(' '))
    .map(([s, o, time, tenths = 10]) => {
      const known = [o !== '-' && `:with :${o}`, time !== '-' && `:on "${time}"`, `:n ${tenths}`];
      return `:${s} :${property} [ ${known.filter(Boolean).join(' ; ')} ] .\n`;
    })
    .join('');
const predicate = (property) => ({
  where: [
    `?subject :${property} ?event`,
    { optional: ['?event :with ?object'] },
    { optional: ['?event :on ?time'] },
    '?event :n ?n',
    'fuzzification(?n, tenths)',
  ],
  measures: { size: { value: '?n', variable: 'n' } },
});
const parts = (a, b = ['zed z 2015'], { data = '', ...others } = {}) => ({
  data: facts('a', a) + facts('b', b) + data,
  predicates: {
    A: predicate('a'),
    B: predicate('b'),
    EVENTLESS: { where: ['?subject :a ?e', '?e :with ?object', '?e :on ?time'] },
  },
  operators: { ShareByObject: { quantifier: 'share', by: 'object' } },
  membership: {
    variables: { n: { terms: { tenths: { rising: [0, 10] }, full: { rising: [9, 10] } } } },
    quantifiers: { share: { rising: [0, 1], relative: true } },
  },
  ...others,
});
const BOTH = 'A() -> Let(A); B() -> Let(B); ';
const answer = async (given, script, options) => (await projectWith(given)).query(BOTH + script, options);

describe('UnionResults and ExceptResults', () => {
  const a = ['ann x 2015-01-01 6', 'ann x 2015-01-02 2', 'bob x 2015-01-03', 'cy y 2015-01-04'];
  const b = ['ann x 2015-01-05 7', 'ann z 2015-01-06 1', 'bob y 2015-01-07'];

  test('a union keeps the best row, with the times of all', async () => {
    const result = await answer(parts(a, b), 'UnionResults(A, B)');
    expect(lines(result)).toEqual([
      'bob | x | 1',
      'bob | y | 1',
      'cy | y | 1',
      'ann | x | 0.7',
      'ann | z | 0.1',
    ]);
    expect(result.results[0].rows[3].times).toEqual(['2015-01-01', '2015-01-02', '2015-01-05']);
  });

  test.each([
    ['godel', ['cy | y | 1', 'ann | x | 0.3']],
    ['product', ['cy | y | 1', 'ann | x | 0.18']],
    ['lukasiewicz', ['cy | y | 1']],
  ])('an exception is graded under %s', async (logic, expected) => {
    expect(await ask(parts(a, b, { settings: { logic } }), `${BOTH}ExceptResults(A, B)`)).toEqual(expected);
  });
});

describe('FollowedBy', () => {
  test('shows only the times of rows that are in a pair, and the degree of the delay', async () => {
    const given = parts(['ann x 2015-01-01', 'ann x 2015-03-01'], ['ann y 2015-01-11', 'ann y 2014-01-01']);
    const { results } = await answer(given, 'FollowedBy(A, B, 1, week)');
    expect(results[0].rows).toMatchObject([
      { degree: 0.5, degrees: { time: 0.5 }, times: ['2015-01-01', '2015-01-11'] },
    ]);
  });

  test.each([
    ['A() -> Let(R)', ['bob | x | 1', 'cy | x | 1']],
    ['A() -> Let(P); UnionResults(P, P) -> Let(R)', ['bob | x | 1', 'cy | x | 1']],
    ['EVENTLESS() -> Let(R)', ['bob | x | 1']],
  ])('an event never follows itself: %s', async (script, expected) => {
    const given = parts(['ann x 2015', 'bob x 2015', 'bob x 2016', 'cy x 2015', 'cy x 2015']);
    expect(await ask(given, `${script}; FollowedBy(R, R)`)).toEqual(expected);
  });

  test('nor does it from inside a row of several', async () => {
    const script =
      "UnionResults(A, A) -> Let(All); A(), during('2015') -> Let(First); FollowedBy(All, First)";
    expect(lines(await answer(parts(['ann x 2015', 'ann x 2016']), script))).toEqual([]);
  });

  test('warns of rows without a time', async () => {
    const result = await answer(parts(['ann x -', 'bob x -'], ['ann y 2015']), 'FollowedBy(A, B)');
    expect(lines(result)).toEqual([]);
    expect(result.warnings).toMatchObject([
      { code: 'missing-time', message: expect.stringMatching(/1 row.*ann/), line: 1 },
    ]);
  });
});

describe('Trace', () => {
  test('follows same-day moves and cycles, but never goes back in time', async () => {
    const given = parts(['p q 2015-01-02', 'q r 2015-01-02', 'r p 2015-01-02', 'r s 2015-01-01']);
    expect(lines(await answer(given, 'Trace(A, p, forward)'))).toEqual(['q | p | 1 | 1', 'r | p | 1 | 2']);
    expect(lines(await answer(given, 'Trace(A, s, BACKWARD)'))).toEqual(['r | s | 1 | 1']);
  });

  test('a coarse time is no bridge into the past', async () => {
    const given = parts(['p q 2015-06-01', 'q r 2015', 'r s 2015-02-01', 'r t 2015-06-01']);
    expect(lines(await answer(given, 'Trace(A, p, forward)'))).toEqual([
      'q | p | 1 | 1',
      'r | p | 1 | 2',
      't | p | 1 | 3',
    ]);
  });

  test('degree and count may come from different paths', async () => {
    const { results } = await answer(parts(['p r 2015 2', 'p q 2016 9', 'q r 2017']), 'Trace(A, p, forward)');
    expect(results[0].rows[1]).toMatchObject({
      degree: 0.9,
      degrees: { value: 0.9 },
      count: 1,
      times: ['2017'],
    });
  });

  test.each(["'ferme elan'", "'Old Farm'", 'P', ':p'])('knows the start as %s', async (name) => {
    const given = parts(['p q 2015'], undefined, {
      data: ':p rdfs:label "Ferme Élan" ; skos:altLabel "Old Farm" .',
    });
    const result = await answer(given, `Trace(A, ${name}, forward)`);
    expect([lines(result), codes(result)]).toEqual([['q | Ferme Élan | 1 | 1'], []]);
  });

  test.each([
    ['Trace(A, hilside, forward)', [{ code: 'unknown-name', hint: 'Did you mean "hillside"?', column: 40 }]],
    ['Trace(A, ann, forward)', [{ code: 'misplaced-name' }]],
    ['Trace(A, :nowhere, forward)', [{ code: 'unknown-name' }]],
    ['Trace(A, q, forward)', []],
    ['Trace(B, ann, forward)', [{ code: 'missing-time' }, { code: 'missing-object' }]],
  ])('%s gives no rows', async (script, warnings) => {
    const result = await answer(parts(['hillside q 2015'], ['ann x -', 'ann - 2015']), script);
    expect(lines(result)).toEqual([]);
    expect(result.warnings).toMatchObject(warnings);
  });

  test('explains a row by every move of its path', async () => {
    const { results } = await answer(parts(['p q 2015', 'q r 2016 5']), 'Trace(A, p, forward)', {
      explain: true,
    });
    expect(results[0].rows.map(({ why }) => why.conditions.length)).toEqual([1, 2]);
  });
});

describe('relative quantifiers', () => {
  const given = parts(['ann x 2015', 'ann x 2016', 'ann y 2016 5', 'ann y -', 'bob x 2015']);

  test.each([
    ["A(), during('2015') -> Let(R, share)", ['bob | x | 1 | 1', 'ann | x | 0.25 | 1']],
    ["A(), during('2016') -> Let(R, share)", ['ann | x, y | 0.375 | 2']],
    ['A(), fuzzification(size, full) -> Let(R, share)', ['bob | x | 1 | 1', 'ann | x, y | 0.75 | 3']],
    ["A(), during('2015') -> Let(R, ShareByObject)", ['x | ann, bob | 0.666667 | 2']],
    [
      "A(), approx_at_instant('2015', ?d), greaterThan(?d, 0.9) -> Let(R, share)",
      ['bob | x | 1 | 1', 'ann | x | 0.25 | 1'],
    ],
    [
      "(?subject :a ?event), (?event :on ?time), during(?time, '2016') -> Let(R, share)",
      ['ann | 0.666667 | 2'],
    ],
  ])('%s', async (script, expected) => expect(await ask(given, script)).toEqual(expected));

  test('warn where there is nothing to compare with', async () => {
    expect(codes(await answer(given, 'Cut(A, 1) -> Let(R, share)'))).toEqual(['no-baseline']);
  });
});

const MOVES = ['ann x 2015-01-01', 'x y 2015-01-02'];

test.each([
  'UnionResults(A, B',
  'ExceptResults(A, B',
  'FollowedBy(A, B',
  'FollowedBy(A, B, 2, days',
  'Trace(A, ann, forward',
])('%s) names its result either way, and reads stored ones', async (call) => {
  const project = await projectWith(parts(MOVES, ['ann z 2015-01-03']));
  const expected = lines(await project.query(`${BOTH}${call}) -> Let(R); ShowResult(R)`));
  expect(expected).not.toEqual([]);
  await project.query('A() -> StoreResult(A); B() -> StoreResult(B)');
  await project.query(`${call}, One); Top(One, 9, Two); ${call}) -> StoreResult(Three)`);
  for (const name of ['One', 'Two', 'Three'])
    expect(lines(await project.query(`ShowResult(${name})`))).toEqual(expected);
});

test.each([
  ['UnionResults(A)', 'missing-argument', 1],
  ['ExceptResults(A, Nope)', 'unknown-result', 18],
  ['FollowedBy(A, B, 2)', 'missing-argument', 1],
  ['FollowedBy(A, B, week)', 'missing-argument', 1],
  ['FollowedBy(A, B, 2, weaks)', 'unknown-unit', 21],
  ['FollowedBy(A, B, -2, days)', 'invalid-duration', 18],
  ['FollowedBy(A, B, ?n, days)', 'invalid-argument', 18],
  ['FollowedBy(A, B, 2, days, R, S)', 'too-many-arguments', 30],
  ['Trace(A, ann)', 'missing-argument', 1],
  ['Trace(A, _, forward)', 'invalid-argument', 10],
  ['Trace(A, ann, sideways)', 'invalid-argument', 15],
  ['Trace(A, ann, forward, R) -> Let(S)', 'repeated-argument', 30],
  ["A() -> Let(R, share, 'with')", 'invalid-argument', 15],
])('%s is refused', async (script, code, column) => {
  expect(await errorsOf(answer(parts(MOVES), `\n${script}`))).toMatchObject([{ code, line: 2, column }]);
});

test('the row limit holds', async () => {
  const given = parts(['ann p 2015', 'ann q 2015'], ['ann r 2016', 'ann s 2016'], {
    settings: { limits: { rows: 3 } },
  });
  for (const script of ['FollowedBy(A, B)', 'UnionResults(A, B)'])
    expect(await errorsOf(answer(given, script))).toMatchObject([{ code: 'row-limit' }]);
});
