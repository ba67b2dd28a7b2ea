import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAgreement, projectOn } from '../../support/endpoints.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { codes, errorsOf } from '../../support/projects.js';
import { READABLE, TIME_PREFIXES, UNREADABLE } from '../../support/time-forms.js';

let store;
beforeAll(async () => void (store = await startOxigraph()));
afterAll(() => store.stop());

const FORMS = [...READABLE, ...UNREADABLE].map(([object], index) => `:e${index} :at ${object} .`).join('\n');
const WINDOWS = [
  '1850',
  '1887-09-09',
  '1985',
  '2002-01-10',
  '2020-09-13',
  '2021-04-07',
  '2021-05-01',
  '2022-03-05',
];

// The store's filter is shaped by one sampled event. The common form comes first and last, so that it is the sample.
test.each([
  '"1700-01-01"^^xsd:date',
  '[ :on "1700-01-01"^^xsd:date ]',
  '[ time:hasBeginning [ time:inXSDDate "1700-01-01"^^xsd:date ] ; time:hasEnd [ time:inXSDDate "1700-01-02"^^xsd:date ] ]',
])('a store loses no form of time among many like %s', async (common) => {
  const many = (from) =>
    Array.from({ length: 40 }, (_, n) => `:common${from + n} :at ${common} .`).join('\n');
  const parts = {
    data: `${TIME_PREFIXES}${many(0)}\n${FORMS}\n${many(40)}`,
    predicates: { HELD: { where: ['?subject :at ?time'] } },
  };
  const scripts = WINDOWS.map((window) => `HELD(), during('${window}')`);
  // Some 47,000 empty years lie between these dates, and follow from the others.
  const byYear = 'HELD() -> Summarize(by=year, n=count()) -> Where(n > 0)';
  expect(await expectAgreement(store, parts, [...scripts, byYear])).not.toContain(0);
});

test("a store's other spelling of schema.org is named", async () => {
  const project = await projectOn(store, {
    data: ':a a <http://schema.org/Event> . :b a <https://schema.org/Event> .',
  });
  expect(codes(await project.query('(?subject a <https://schema.org/Event>)'))).toEqual([
    'endpoint-spelling',
  ]);
});

test('a store refuses a triple term in a pattern', async () => {
  const project = await projectOn(store, { data: ':a :p :b .' });
  expect(await errorsOf(project.query('(?r rdf:reifies <<( ?subject :p ?object )>>)'))).toMatchObject([
    { code: 'endpoint-unsupported', column: 17 },
  ]);
});
