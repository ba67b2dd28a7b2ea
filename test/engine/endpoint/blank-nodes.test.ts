import { afterEach, expect, test } from 'vitest';
import { expectAgreement, projectOn } from '../../support/endpoints.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { codes, errorsOf, lines } from '../../support/projects.js';

let store;
afterEach(() => store.stop());

const data = Array.from(
  { length: 30 },
  (_, n) =>
    `_:p${n % 3} rdfs:label "P${n % 3}" ; :did [ :at :c${n % 2} ; :on [ time:inXSDDate "2012-01-${10 + (n % 9)}" ] ; :by :w${n}, :w ] .`,
).join('\n');
const predicates = {
  WENT: { params: ['place'], where: ['?subject :did ?event', '?event :at ?place', '?event :on ?time'] },
  AT: { where: ['?who :did ?event', '?event :at ?subject', '?event :on ?time'] },
};
const parts = { data, predicates, membership: { quantifiers: { half: { rising: [0, 1], relative: true } } } };
const ALONE = [
  "WENT(), approx_at_instant('2012-01-11') -> Let(R, large)",
  'WENT() -> Let(A); MergeResults(A, A)',
  "AT(), during('2012-01-10') -> Let(A); AT(), during('2012-01-11') -> Let(B); MergeResults(A, B)",
];
const ACROSS = [
  'WENT(c0) -> Let(A); WENT(c1) -> Let(B); MergeResults(A, B)',
  'WENT(c0), WENT(c1)',
  "WENT(), during('2012-01-11') -> Let(R, half)",
  'AT() -> Let(A); AT() -> Let(B); FollowedBy(A, B)',
  "AT() -> Let(R, most, 'by')",
];

test('a store that keeps its labels answers everything, page by page', async () => {
  store = await startOxigraph({ cap: 7 });
  expect(Math.min(...(await expectAgreement(store, parts, [...ALONE, ...ACROSS])))).toBeGreaterThan(0);
});

test('a store that does not keep them answers what one response can settle, and refuses the rest', async () => {
  store = await startOxigraph({ relabels: true });
  expect(await expectAgreement(store, parts, ALONE)).toEqual([3, 3, 2]);
  const project = await projectOn(store, parts);
  for (const script of ACROSS)
    expect(await errorsOf(project.query(script)), script).toMatchObject([{ code: 'endpoint-blank-nodes' }]);
});

test.each([7, 40])('with a cap of %i rows too, it refuses to count', async (cap) => {
  store = await startOxigraph({ relabels: true, cap });
  const [error] = await errorsOf((await projectOn(store, parts)).query('WENT() -> Let(R, large)'));
  expect(error).toMatchObject({
    code: 'endpoint-blank-nodes',
    message: expect.stringContaining(`gives ${cap} of these`),
  });
});

test("a stored result's blank nodes merge again, with a warning", async () => {
  store = await startOxigraph();
  const project = await projectOn(store, parts);
  await project.query('WENT(c0) -> StoreResult(A)');
  const answer = await project.query('WENT(c1) -> Let(B); MergeResults(A, B)');
  expect([lines(answer), codes(answer)]).toEqual([['P0 | 1', 'P1 | 1', 'P2 | 1'], ['stale-result']]);
});
