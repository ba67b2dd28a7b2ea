import { expect, test } from 'vitest';
import { expectAgreement, projectOn } from '../support/endpoints.js';
import { onEachStore } from './stores.js';

const SALE = {
  where: [
    '?e :farm ?farm',
    { optional: ['?e :on ?on'] },
    { optional: ['?e :cost ?cost'] },
    { optional: ['?e :head ?head'] },
    { optional: ['?e :paid ?paid'] },
    { optional: ['?e :cause ?cause'] },
    { optional: ['?e :lot ?lot', '?lot :breed ?breed'] },
  ],
  params: ['farm'],
  subject: '?farm',
  event: '?e',
  time: '?on',
  fields: {
    cost: '?cost',
    head: '?head',
    paid: '?paid',
    breed: '?breed',
    cause: { value: '?cause', labels: { B: 'slaughter', M: 'death' } },
  },
};
const day = (n) => `"${new Date(Date.UTC(2011, 0, 1 + n)).toISOString().slice(0, 10)}"^^xsd:date`;
const SALES = 600;
const sale = (n) =>
  [
    `:e${n} :farm :f${n % 20} ; :on ${day(n)} ; :paid ${day(n + 30)} ; :head ${(n * 7) % 90}`,
    n % 9 && `:cost ${((n * 37) % 1000) / 4 - 20}`,
    `:cause "${n % 50 ? 'B' : 'M'}" ; :lot :l${n} . :l${n} :breed :b${n % 60} .`,
  ]
    .filter(Boolean)
    .join(' ; ');
const partsWith = (more = '') => ({
  data: `${Array.from({ length: SALES }, (_, n) => sale(n)).join('\n')}\n${more}`,
  predicates: { SALE },
});

const FEW = [
  'SALE(), cost > 215',
  'SALE(), cost <= -15, head < 60',
  'SALE(), cost = approx(-10)',
  'SALE(), head in (7, 14)',
  'SALE(breed=b7)',
  'SALE(), breed in (b7, b8), has(cost)',
  'SALE(cause=death)',
  "SALE(), paid < '2011-02-10'",
  'SALE() -> Sort(cost, desc) -> Top(3)',
  'SALE() -> Sort(head) -> Top(2, ties=true)',
  'SALE(), weekday = Monday -> Sort(cost) -> Top(1)',
  'SALE() -> Sort(time, desc) -> Top(4)',
  'SALE() -> First()',
  'SALE(f3), cost > 100 -> Last()',
];
const TOTALS = [
  'SALE() -> Summarize(cost=sum(cost), mean=mean(cost), head=sum(head), least=min(cost), most=max(head))',
  'SALE(), cost > 100 -> Summarize(by=year, n=count, cost=sum(cost), head=mean(head))',
  'SALE(), cost != 17, has(cause) -> Summarize(n=count)',
  'SALE() -> Summarize(by=cause, dear=share(cost >= 150.25), few=share(head < 10))',
];

// Values that a store orders or compares in another way than LORI, or that a row has several of.
const ODD = `
  :e1 :cost 900, -900 . :e2 :head "88.5" . :e3 :lot :l7 .
  :x1 :farm :f3 ; :cost "1000" ; :on "2010" .
  :x2 :farm :f3 ; :cost "dear" ; :on "2012-12-31T23:00:00-05:00"^^xsd:dateTime .
  :x3 :farm :f3 ; :cost 2.5e2 .
  :x4 :farm :f3 ; :cost [ rdf:value 700 ] ; :on "2013-01-01T01:00:00Z"^^xsd:dateTime .`;

onEachStore((store) => {
  const fetchedBy = async (project, script) => (await project.query(script, { explain: true })).explain[0];

  test('conditions on fields, and limits, leave most rows in the store', async () => {
    expect(await expectAgreement(store, partsWith(), FEW)).not.toContain(0);
    const project = await projectOn(store, partsWith());
    // Looks up the names, which are then remembered.
    for (const script of FEW) await project.query(script);
    for (const script of FEW)
      expect((await fetchedBy(project, script)).rowsFetched, script).toBeLessThan(SALES / 2);
  });

  test('the store sums, and counts the values on each side of a number', async () => {
    await expectAgreement(store, partsWith(), TOTALS);
    const project = await projectOn(store, partsWith());
    for (const script of TOTALS)
      expect((await fetchedBy(project, script)).rowsFetched, script).toBeLessThan(40);
  });

  test('odd values and several values change no answer', async () => {
    await expectAgreement(store, partsWith(ODD), [...FEW, ...TOTALS]);
    const single = ':x1 :farm :f3 ; :cost "1000" . :x2 :farm :f3 ; :cost 2.5e2 ; :head 0.1234567 .';
    await expectAgreement(store, partsWith(single), TOTALS);
  });

  test('a limit counts the events without a time, and reaches past rows that LORI drops', async () => {
    const parts = partsWith(':x1 :farm :f3 . :x2 :farm :f4 .');
    await expectAgreement(store, parts, [
      'SALE(), head != 0, head != 7, cause != death -> Sort(head) -> Top(2)',
      "SALE(), approx_at_instant('2011-06-15') -> First()",
      'SALE() -> Sort(cost) -> Top(5000)',
    ]);
    const { warnings } = await (await projectOn(store, parts)).query('SALE() -> Last()');
    expect(warnings).toMatchObject([{ code: 'missing-time', message: expect.stringMatching(/^2 /) }]);
  });
});
