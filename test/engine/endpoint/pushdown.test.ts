import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAgreement, projectOn } from '../../support/endpoints.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { codes, errorsOf, lines, PREFIXES } from '../../support/projects.js';

let store;
beforeAll(async () => void (store = await startOxigraph()));
afterAll(() => store.stop());

const date = (days) => `"${new Date(Date.UTC(2012, 0, 1 + days)).toISOString().slice(0, 10)}"^^xsd:date`;
const EVENTS = 400;
const dataOf = (describe) =>
  Array.from(
    { length: EVENTS },
    (_, n) => `:p${n % 4} :did :e${n} . :e${n} :at :c${n % 40} ; ${describe(n)} .`,
  ).join('\n');
const went = (where, more) => ({
  params: ['place'],
  where: ['?subject :did ?event', '?event :at ?place', ...where],
  phrases: ['who went to {place}'],
  ...more,
});
const DATED = { data: dataOf((n) => `:on ${date(n)}`), predicates: { WENT: went(['?event :on ?time']) } };
const AROUND = "WENT(), approx_at_instant('2012-06-01')";

test.each([
  ['a window', (n) => `:on ${date(n)}`, went(['?event :on ?time']), AROUND],
  [
    'a window of seconds',
    (n) => `:on "${new Date(Date.UTC(2012, 5, 1, 0, 0, n)).toISOString()}"`,
    went(['?event :on ?time']),
    "WENT(), approx_at_instant('2012-06-01T00:03:00')",
  ],
  ["a window on the event's only date", (n) => `:on ${date(n)}`, went([]), AROUND],
  [
    'a window on a named property',
    (n) => `:on ${date(n)} ; :filed ${date(0)}`,
    went([]),
    "WENT(), approx_at_instant('2012-06-01', 'on')",
  ],
  [
    'a window on OWL-Time',
    (n) =>
      `time:hasTime [ time:hasBeginning [ time:inXSDDate ${date(n)} ] ; time:hasEnd [ time:inXSDDate ${date(n + 1)} ] ]`,
    went([]),
    AROUND,
  ],
  [
    'a window on a start and an end',
    (n) => `:on ${date(n)} ; :until ${date(n + 1)}`,
    went(['?event :on ?a', '?event :until ?b'], { time: ['?a', '?b'] }),
    AROUND,
  ],
  ['a name', (n) => `:on ${date(n)}`, went(['?event :on ?time']), 'WENT(c7)'],
  ['an equal IRI', (n) => `:on ${date(n)}`, went(['equal(?place, :c7)']), 'WENT()'],
  [
    'a window relative to a rare event',
    (n) => `:on ${date(n)}${n === 99 ? ` ; :failed ${date(n)}` : ''}`,
    went(['?event :on ?time', '?other :failed ?when', 'approx_at_instant(?time, ?when)']),
    'WENT()',
  ],
  ['a comparison', (n) => `:size ${n}`, went(['?event :size ?n', 'lessThan(?n, 9)']), 'WENT()'],
  [
    'a fuzzy term on an optional measure',
    (n) => `:size ${n}`,
    went([{ optional: ['?event :size ?n'] }], { measures: { size: { value: '?n', variable: 'size' } } }),
    "WENT(), fuzzification(size, 'very big')",
  ],
  [
    'a window relative to another event',
    (n) => `:on ${date(n)}`,
    went([
      '?event :on ?time',
      '?subject :did ?other',
      '?other :on ?earlier',
      'approx_at_instant_before(?earlier, 8, days, ?time)',
    ]),
    AROUND,
  ],
])('%s is pushed to the store', async (_, describe, WENT, script) => {
  const membership = { variables: { size: { terms: { big: { rising: [390, 395] } } } } };
  store.requests.length = 0;
  const [total] = await expectAgreement(store, { data: dataOf(describe), predicates: { WENT }, membership }, [
    script,
  ]);
  expect(total).toBeGreaterThan(5);
  expect(Math.max(...store.requests.map(({ rows }) => rows))).toBeLessThan(EVENTS / 6);
});

test.each([10_000, 5])(
  'a repeated question is one request, with up to %i names listed',
  async (listedNames) => {
    const data = `${DATED.data} :c7 rdfs:label "Oslo" . :p3 rdfs:label "Ann" .`;
    const project = await projectOn(store, { ...DATED, data, settings: { limits: { listedNames } } });
    await project.ask('who went to Oslo in 2012');
    store.requests.length = 0;
    expect(new Set(lines(await project.ask('who went to Oslo in 2012')))).toEqual(new Set(['Ann | 1']));
    expect(store.requests.filter(({ query }) => !query.includes('COUNT'))).toHaveLength(1);
  },
);

test.each([10_000, 5])(
  'new events and names are found at once, with up to %i names listed',
  async (listedNames) => {
    const project = await projectOn(store, { ...DATED, settings: { limits: { listedNames } } });
    expect(codes(await project.query('WENT(rome)'))).toEqual(['unknown-name']);
    await errorsOf(project.ask('who went to Paris'));
    store.add(`${PREFIXES} :ann :did [ :at :rome ; :on "2012" ] .`);
    expect(lines(await project.query('WENT(rome)'))).toEqual(['ann | 1']);
    store.add(`${PREFIXES} :bob :did [ :at :paris ; :on 2012 ] .`);
    expect(lines(await project.ask('who went to Paris around June 2012'))).toEqual(['bob | 1']);
  },
);

test('alternatives add to the requests, and do not multiply them', async () => {
  const columns = [...'abcdefgh'];
  const data = dataOf((n) =>
    [`:on ${date(n)}`, ...columns.filter((_, index) => (n + index) % 5 > 0).map((each) => `:${each} 1`)].join(
      ' ; ',
    ),
  );
  const groups = columns.map((each) => ({
    any: [[`?event :${each} ?${each}`], [{ not: [`?event :${each} ?no${each}`] }]],
  }));
  store.requests.length = 0;
  expect(
    await expectAgreement(store, { data, predicates: { WENT: went(['?event :on ?time', ...groups]) } }, [
      AROUND,
    ]),
  ).toEqual([7]);
  expect(store.requests.length).toBeLessThan(100);
});

test('what the store lacks gets a warning with the nearest match', async () => {
  const project = await projectOn(store, {
    ...DATED,
    data: `${DATED.data} :e1 a :Trip . :c1 rdfs:label "Trondheim" .`,
  });
  const hintOf = async (script) => (await project.query(script)).warnings.map(({ hint }) => hint).join();
  expect(await hintOf('WENT(Trondhiem)')).toBe('Did you mean "Trondheim"?');
  expect(await hintOf('(?subject :didd ?event)')).toBe('Did you mean :did?');
  expect(await hintOf('(?subject a :Trap)')).toBe('Did you mean :Trip?');
  expect(await hintOf('(?subject :at ?place), equal(?place, Trondhiem)')).toBe('Did you mean "Trondheim"?');
  expect(await hintOf("WENT(c1) -> Let(R, large, 'att')")).toBe('Did you mean "at"?');
  expect((await project.ask('who went to Trondhiem')).warnings[0].message).toContain('Trondheim');
});

test('an event with two dates is reported, though the usual one is outside the window', async () => {
  const data = `${DATED.data} :e3 :filed "2012-06-01" .`;
  const project = await projectOn(store, { data, predicates: { WENT: went([]) } });
  expect(await errorsOf(project.query(AROUND))).toMatchObject([{ code: 'ambiguous-time' }]);
});

test('a node that is fetched for another pattern does not get a time from half its triples', async () => {
  const data = `:ann :did :e1, :e2 . :e1 :noted "2012-06-01" ; lori:hasTime "1999-01-01" . :e2 :noted "2012-06-01" ; lori:hasTime "2012-06-02" .`;
  const where = [
    '?subject :did ?event',
    "approx_at_instant(?event, '2012-06-01')",
    '?subject :did ?other',
    '?other :noted ?note',
  ];
  expect(await expectAgreement(store, { data, predicates: { P: { where } } }, ['P()'])).toEqual([1]);
});
