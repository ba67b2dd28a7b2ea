import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparable, expectAgreement, projectOn } from '../support/endpoints.js';
import { ScriptMaker, scriptOf } from '../support/generated-analyses.js';
import { events, partsOf } from '../support/generated-events.js';
import { SequenceMaker, sequenceScriptOf } from '../support/generated-sequences.js';
import { projectWith } from '../support/projects.js';
import { onEachStore } from './stores.js';

const RUNS = Number(process.env.RUNS ?? 8);

const SALE = {
  where: ['?e :farm ?farm', '?e :on ?on', { optional: ['?e :kg ?kg'] }],
  params: ['farm'],
  subject: '?farm',
  event: '?e',
  time: '?on',
  measures: { kg: { value: '?kg', variable: 'kg' } },
};
const partsWith = (data, settings) => ({
  data,
  settings,
  predicates: { SALE },
  membership: { variables: { kg: { terms: { heavy: { rising: [2, 6] } } } } },
});
const stamp = (hours) => new Date(Date.UTC(2011, 0, 1, hours)).toISOString().slice(0, 19);
const sales = (count) =>
  Array.from(
    { length: count },
    (_, n) =>
      `:e${n} :farm :f${n % 150} ; :on "${stamp(n * 7)}"^^xsd:dateTime ${n % 9 ? `; :kg ${n % 7}` : ''} .`,
  ).join('\n');

const BY_MONTH = 'SALE() -> Summarize(by=month, n=count)';
const COUNTED = [
  BY_MONTH,
  'SALE() -> Summarize(n=count)',
  'SALE() -> Summarize(by=farm, n=count) -> Sort(n, desc) -> Top(3)',
  "SALE(), during('2011') -> Summarize(by=quarter, n=count, kg=sum(kg), mean=mean(kg), most=max(kg))",
  "SALE(), approx_at_instant('2011-06-15') -> Summarize(n=count, farms=distinct(farm))",
  'SALE(), fuzzification(kg, heavy) -> Summarize(by=year, n=count)',
  'SALE(f7) -> Summarize(by=weekday, n=count, first=min(time))',
  'SALE(), kg > 3 -> Summarize(by=year, heaviest=share(kg = 6))',
  'SALE(), either(kg > 4, farm = f7), neither(kg = 6, weekday = Monday) -> Summarize(by=year, n=count)',
  'SALE() -> Summarize(a=count(farm = f7), b=sum(kg, neither(kg < 2)), c=share(sum(kg), either(kg = 1, year = 2012)))',
];

async function explained(project, script) {
  const { explain } = await project.query(script, { explain: true });
  return explain[0];
}

onEachStore((store) => {
  test('the store counts, also when the groups are more than its cap', async () => {
    const parts = partsWith(sales(1500));
    await expectAgreement(store, parts, COUNTED);
    const project = await projectOn(store, parts);
    for (const script of COUNTED) expect((await explained(project, script)).countedBy, script).toBeDefined();
    const { countedBy, rowsFetched } = await explained(project, BY_MONTH);
    expect(countedBy).toEqual(['the month of ?on']);
    expect(rowsFetched).toBeLessThan(30);
  });

  test.each(['UTC', 'America/Edmonton'])(
    'dates of every spelling fall in the right month in %s',
    async (timezone) => {
      const dates = [
        '"2012-02-29"^^xsd:date',
        '"2012-03-01"^^xsd:date',
        '"2012-03"^^xsd:gYearMonth',
        '"2012"^^xsd:gYear',
        '"2012-01-01"^^xsd:date',
        '"2012-03-01T00:00:00"^^xsd:dateTime',
        '"2012-03-01T02:00:00Z"^^xsd:dateTime',
        '"2012-03-31T22:00:00-05:00"^^xsd:dateTime',
        '"2012-04-02"',
        ':spring',
      ];
      const data = dates.map((date, n) => `:e${n} :farm :f ; :on ${date} .`).join('\n');
      const parts = partsWith(`${data} :spring :date "2012-04-05"^^xsd:date .`, { timezone });
      await expectAgreement(store, parts, [
        BY_MONTH,
        'SALE() -> Summarize(by=day, n=count)',
        'SALE() -> Summarize(by=year, n=count)',
      ]);
    },
  );

  test('an event with two values of a key is fetched, and counted once', async () => {
    const parts = partsWith(`${sales(5)} :e1 :on "2011-01-20"^^xsd:date ; :kg 5 .`);
    await expectAgreement(store, parts, COUNTED);
    expect((await explained(await projectOn(store, parts), BY_MONTH)).countedBy).toBeUndefined();
  });

  test('generated analyses and sequences give the answers of the embedded engine', async () => {
    let answered = 0;
    const property = fc.asyncProperty(
      events,
      fc.iterator(fc.noBias(fc.nat()), { minLength: Infinity }),
      async (events, random) => {
        // Virtuoso takes 2020 and 2020-01-01 for one value of a property, and stores only one of them.
        const once = (event) => ({
          ...event,
          on: event.on.slice(0, 1),
          from: event.from.slice(0, 1),
          to: event.to.slice(0, 1),
        });
        const parts = partsOf(store.isVirtuoso ? events.map(once) : events, 'product');
        const projects = [await projectWith(parts), await projectOn(store, parts)];
        for (let count = 0; count < 8; count++) {
          const script =
            count % 4
              ? scriptOf(new ScriptMaker(random).steps())
              : sequenceScriptOf(new SequenceMaker(random).steps());
          const [expected, answer] = await Promise.all(
            projects.map(async (each) => comparable(await each.query(script))),
          );
          // A reversed interval is warned of, and counted as no time, only if it came back.
          const mayBeUnseen = expected.warnings.includes('reversed-time')
            ? ['reversed-time', 'missing-time']
            : [];
          const isWanted = (code) => !mayBeUnseen.includes(code) || answer.warnings.includes(code);
          expect(answer, `${script}\n${parts.data}`).toEqual({
            ...expected,
            warnings: expected.warnings.filter(isWanted),
          });
          if (expected.results.at(-1).length > 0) answered++;
        }
      },
    );
    await fc.assert(property, { numRuns: RUNS, endOnFailure: true });
    expect(answered).toBeGreaterThan(RUNS * 2);
  });
});
