import { describe, expect, test } from 'vitest';
import { ask, errorsOf, lines, projectWith } from '../../support/projects.js';

// Each fact is "subject object day", with its degree in tenths.
const facts = (property, list) =>
  list
    .map((fact) => fact.split(' '))
    .map(
      ([s, o, day, tenths]) => `:${s} :${property} [ :with :${o} ; :on "2015-01-0${day}" ; :n ${tenths} ] .`,
    )
    .join('\n');
const predicate = (property) => ({
  where: [
    `?subject :${property} ?event`,
    '?event :with ?object',
    '?event :on ?time',
    '?event :n ?n',
    'fuzzification(?n, tenths)',
  ],
});
const parts = {
  data:
    facts('a', ['ann x 1 10', 'ann x 2 4', 'ann y 3 6', 'bob x 4 8']) + facts('b', ['ann z 5 5', 'cy x 6 9']),
  predicates: { A: predicate('a'), B: predicate('b') },
  operators: {
    ByObject: { quantifier: 'many', by: 'object' },
    ByBoth: { quantifier: 'many', by: 'both' },
    large: { quantifier: 'most' },
  },
  membership: {
    variables: { n: { terms: { tenths: { rising: [0, 10] } } } },
    quantifiers: { many: { rising: [0, 4] } },
  },
};
const BOTH = 'A() -> Let(A); B() -> Let(B); ';

test.each([
  ['A()', ['ann | x | 1', 'bob | x | 0.8', 'ann | y | 0.6', 'ann | x | 0.4']],
  ['A() -> Let(R, many)', ['ann | x, y | 0.5 | 3', 'bob | x | 0.2 | 1']],
  ['A() -> Let(R, ByObject)', ['x | ann, bob | 0.55 | 3', 'y | ann | 0.15 | 1']],
  ['A() -> Let(R, ByBoth)', ['ann | x | 0.35 | 2', 'bob | x | 0.2 | 1', 'ann | y | 0.15 | 1']],
  ['B() -> Let(R, large)', ['cy | x | 0.45 | 1', 'ann | z | 0.25 | 1']],
  ["A() -> Let(R, most, 'with')", ['ann | 0.5 | 1', 'bob | 0.5 | 1']],
  [`${BOTH}MergeResults(A, B)`, ['ann | x, z | 0.5', 'ann | y, z | 0.5']],
  ['A(), B()', ['ann | x, z | 0.5', 'ann | y, z | 0.5']],
  ['A(), B() -> Let(R, many)', ['ann | x, y, z | 0.5 | 3']],
  [`${BOTH}MergeResults(A, B) -> Let(R, many)`, ['ann | x, z, y | 0.25 | 2']],
  [`${BOTH}MergeResults(A, A)`, ['ann | x | 1', 'bob | x | 0.8', 'ann | x, y | 0.6', 'ann | y | 0.6']],
  [`${BOTH}MergeOuterResults(A, B)`, ['ann | x, cy | 0.9', 'bob | x, cy | 0.8']],
  [`${BOTH}MergeOuterResults(A, A)`, ['ann | x, bob | 0.8', 'bob | x, ann | 0.8']],
  [`${BOTH}ShowResultDistinct(A)`, ['ann | x | 1', 'bob | x | 0.8', 'ann | y | 0.6']],
  [`${BOTH}Cut(A, 0.8)`, ['ann | x | 1', 'bob | x | 0.8']],
  [`${BOTH}Top(A, 1)`, ['ann | x | 1']],
])('%s', async (script, rows) => expect(await ask(parts, script)).toEqual(rows));

describe('a merged row', () => {
  const first = async (logic) =>
    (await (await projectWith({ ...parts, settings: { logic } })).query('A(), B()')).results[0].rows[0];
  test('unites the times and events of all its pairs', async () => {
    expect(await first('product')).toMatchObject({
      degree: 0.5,
      degrees: { value: 0.5 },
      times: ['2015-01-01', '2015-01-02', '2015-01-05'],
      events: { length: 3 },
    });
  });
  test('has nothing from a pair whose degree is 0', async () => {
    expect(await first('lukasiewicz')).toMatchObject({ degree: 0.5, times: ['2015-01-01', '2015-01-05'] });
  });
});

test('a quantifier counts an event once, and rows where there is no event', async () => {
  const where = ['?subject :did ?e', '?e :with ?object'];
  const counted = {
    data: ':ann :did [ :with :x, :y ] .',
    predicates: { EVENTS: { where, event: '?e' }, ROWS: { where } },
  };
  expect(await ask(counted, 'EVENTS() -> Let(R, most)')).toEqual(['ann | x, y | 0.5 | 1']);
  expect(await ask(counted, 'ROWS() -> Let(R, most)')).toEqual(['ann | x, y | 1 | 2']);
});

test('a group shows its lowest time degree beside the quantifier', async () => {
  const { results } = await (
    await projectWith(parts)
  ).query("A(), approx_at_instant('2015-01-05') -> Let(R, many)");
  expect(results[0].rows.find(({ count }) => count === 2).degrees).toEqual({
    time: 0.5,
    value: 0.4,
    quantifier: 0.5,
  });
});

test('the output is what is shown or unnamed, else the last result', async () => {
  const project = await projectWith(parts);
  const shape = async (script) =>
    (await project.query(script)).results.map(({ name, total }) => [name, total]);
  expect(await shape('A() -> StoreResult(One); B() -> StoreResult(Two)')).toEqual([['Two', 2]]);
  expect(await shape('ShowResult(one); B(); Top(One, 1, Three)')).toEqual([
    ['One', 4],
    [null, 2],
  ]);
  expect(await shape('B() -> Let(One); ShowResult(One)')).toEqual([[null, 2]]);
});

test('a page of rows keeps the total', async () => {
  const answer = await (await projectWith(parts)).query('A()', { limit: 2, offset: 1 });
  expect([answer.results[0].total, lines(answer)]).toEqual([4, ['bob | x | 0.8', 'ann | y | 0.6']]);
});

test.each([
  [{ rows: 3 }, 'A()', 'row-limit'],
  [{ seconds: 1e-9 }, 'A()', 'time-limit'],
])('past the limit %j, nothing is cut short', async (limits, script, code) => {
  expect(await errorsOf((await projectWith({ ...parts, settings: { limits } })).query(script))).toMatchObject(
    [{ code }],
  );
});
