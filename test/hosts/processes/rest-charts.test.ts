import { afterAll, expect, test } from 'vitest';
import { rowsBehind } from '../../../src/web/answer/drill-down.js';
import { clientOf, posted } from '../../support/api.js';
import { serve } from '../../support/processes.js';
import { folderWith, PREFIXES } from '../../support/projects.js';

const SALES = `Farm,Plant,Day,Weight (kg),Cause,Code
Ash,North,2024-01-05,10,B,007
Ash,north,2024-01-08,20,B,7
Elm,North,2024-03-02,400,M,007
O'Oak,,2024-03-03,30,X,7.0
Elm,South,2024-03-03,,M,8
`;
const days = Array.from({ length: 3000 }, (_, day) => new Date(day * 864e5).toISOString().slice(0, 10));
const { url, stop } = await serve(
  folderWith({
    'data/sales.csv': SALES,
    'data/levels.csv': `Day,Level,Well\n${days.map((day, index) => `${day},${index === 1234 ? 99 : index % 7},W${index % 30}`).join('\n')}\n`,
    'data/towns.ttl': `${PREFIXES} :a rdfs:label "Paris" . :b rdfs:label "Paris" . :ann :in :a, "Rom"@de . :bob :in :a, :b, "Rom" .`,
    'mappings/all.yaml': {
      prefixes: { ex: 'http://example.org/' },
      predicates: {
        SALE: {
          where: [
            '?event sales:farm ?farm',
            '?event sales:day ?time',
            '?event sales:cause ?cause',
            '?event sales:code ?code',
            { optional: ['?event sales:plant ?plant'] },
            { optional: ['?event sales:weight_kg ?kg'] },
          ],
          subject: '?farm',
          fields: {
            plant: '?plant',
            weight: { value: '?kg', unit: 'kg' },
            code: '?code',
            cause: { value: '?cause', labels: { B: 'sold', M: 'died' } },
          },
        },
        LEVEL: {
          where: ['?event levels:well ?well', '?event levels:day ?time', '?event levels:level ?level'],
          subject: '?well',
          fields: { level: '?level' },
        },
        LIVES: { where: ['?person ex:in ?town'], subject: '?person', object: '?town' },
      },
    },
  }),
);
afterAll(() => stop());
const call = await clientOf(url);
const resultOf = async (script, options) =>
  (await call('/v1/query', posted({ script, overview: true, ...options }))).body.results.at(-1);
const chartOf = async (script) => (await resultOf(script, { limit: 0 })).overview.charts[0];
const pointsIn = ({ axes, points }) =>
  points.map(
    ({ at, value }) => `${at.map((index, axis) => axes[axis].terms[index].label).join('/')} ${value}`,
  );

test.each([
  ['SALE() -> Summarize(by=month, count)', 'series', ['2024-01 2', '2024-02 0', '2024-03 3']],
  ['SALE() -> Summarize(by=weekday, count)', 'series', ['Monday 1', 'Friday 1', 'Saturday 1', 'Sunday 2']],
  ['SALE() -> Summarize(by=farm, sum(weight))', 'bars', ['Elm 400', 'Ash 30', "O'Oak 30"]],
  ['SALE() -> Summarize(by=month, n=count) -> Sort(n)', 'bars', ['2024-02 0', '2024-01 2', '2024-03 3']],
  [
    'SALE() -> Summarize(by=[cause, month], count)',
    'series',
    ['2024-01/sold 2', '2024-03/died 2', '2024-03/X 1'],
  ],
  ['SALE() -> Sort(weight, desc) -> Top(2)', 'bars', ['Elm 400', "O'Oak 30"]],
])('%s is drawn as %s', async (script, kind, points) => {
  const chart = await chartOf(script);
  expect(chart.kind).toBe(kind);
  expect(pointsIn(chart)).toEqual(points);
});

test('a chart stays small, and keeps the greatest groups and the spikes', async () => {
  const line = await chartOf('LEVEL() -> Summarize(by=day, max(level))');
  expect(line.points.length).toBeLessThanOrEqual(2000);
  expect(pointsIn(line)).toContain(`${days[1234]} 99`);
  const bars = await chartOf('LEVEL() -> Summarize(by=well, max(level))');
  expect([bars.points.length, pointsIn(bars)[0]]).toEqual([20, 'W4 99']);
  const grid = await chartOf('LEVEL() -> Summarize(by=[well, year], max(level))');
  expect([grid.kind, ...grid.axes.map(({ key, terms }) => `${key} ${terms.length}`)]).toEqual([
    'grid',
    '1 9',
    '0 24',
  ]);
});

test('a graded count is drawn with its bounds', async () => {
  const { points } = await chartOf('SALE(), weight = approx(25) -> Summarize(by=month, count)');
  expect(points[0]).toMatchObject({ value: 0.5, bounds: [0, 1] });
});

test.each([
  'SALE() -> Summarize(by=plant, n=count)',
  'SALE() -> Summarize(by=[cause, week], n=count)',
  'SALE() -> Summarize(by=[code, weekday], n=count)',
  'SALE() -> Summarize(by=[farm, time, dayOfMonth], n=count) -> Sort(n) -> Top(3)',
  'SALE() -> Summarize(by=weight, n=count)',
  'SALE(), weight > 10 -> Let(Heavy); Summarize(Heavy, by=decade, n=count(farm = Elm))',
  'LEVEL() -> Summarize(by=month, all=count) -> Summarize(by=year, n=count) -> Top(2)',
  'LIVES() -> Summarize(by=town, n=count)',
  '(?subject ex:in ?where) -> Summarize(by=where, n=count)',
])('behind each group of %s are just the rows that it counts', async (script) => {
  const { rows, overview } = await resultOf(script);
  expect(rows.length).toBeGreaterThan(0);
  for (const { subject, objects, values } of rows) {
    const behind = rowsBehind(overview, [subject, ...objects], 'n');
    expect([behind.script, (await resultOf(behind.script)).total]).toEqual([behind.script, values.n]);
  }
});

test('sort orders all rows, those without the value last, in JSON and in CSV', async () => {
  const weights = async (options) =>
    (await resultOf('SALE()', options)).rows.map(({ values }) => values.weight);
  expect(await weights({ sort: '-values.weight' })).toEqual([400, 30, 20, 10, null]);
  expect(await weights({ sort: 'values.weight', offset: 3 })).toEqual([400, null]);
  expect(await weights({ sort: '-subject', limit: 1 })).toEqual([30]);
  expect(await weights({ sort: '-times', offset: 2 })).toEqual([400, 20, 10]);
  const csv = await fetch(
    `${url}/v1/query`,
    posted(
      { script: 'SALE() -> Summarize(by=weekday, count)', sort: '-values.weekday' },
      { Accept: 'text/csv' },
    ),
  );
  expect((await csv.text()).split('\n')[1]).toMatch(/^Sunday/);
  const { status, body } = await call('/v1/query', posted({ script: 'SALE()', sort: 'values.wieght' }));
  expect([status, body.errors[0].hint]).toEqual([400, expect.stringContaining('values.weight')]);
});

test('a sequence has a lane for each subject, and its gaps', async () => {
  const { overview } = await resultOf('WithLater(SALE(), SALE())');
  expect(overview).toMatchObject({
    kind: 'sequence',
    subject: 'farm',
    gaps: { from: 1, step: 1, counts: [1, 0, 1] },
  });
  expect(
    overview.lanes.map(({ subject, marks }) => `${subject.label} ${overview.timeline.bins[marks[0].first]}`),
  ).toEqual(['Ash 2024-01-05', 'Elm 2024-03-02']);
  expect((await resultOf('SALE() -> Episodes(gap <= 2 days)')).overview.gaps.quartiles).toEqual([
    3, 3, 3, 3, 3,
  ]);
});

test.each([
  "LEVEL(), approx_at_instant('1975-06-15')",
  "LEVEL(), approx_in_interval('1971-02-03', '1977-08-09')",
  "LEVEL(), approx_at_instant('1974'), after('1973-05-05')",
  "LEVEL(), before('1970-03-03') -> Summarize(by=day, count)",
])('%s is drawn the same once it is stored, whatever becomes of the definitions', async (script) => {
  const { overview } = await resultOf(script);
  await call('/v1/results/Kept', { ...posted({ script }), method: 'PUT' });
  await fetch(`${url}/v1/files/membership/wide.yaml`, {
    method: 'PUT',
    body: 'approximate: { day: { triangle: [-9, 0, 9] } }',
  });
  expect((await call('/v1/results/Kept?overview=true')).body.results[0].overview).toEqual({
    ...overview,
    summarized: undefined,
  });
  await fetch(`${url}/v1/files/membership/wide.yaml`, { method: 'DELETE' });
});

test("a question's parts come with the question that lacks each", async () => {
  const question = 'number of sales with plant South in 2024 by month';
  const { interpretation, reading } = (await call('/v1/ask', posted({ question, overview: true }))).body;
  expect(
    reading.parts.map(({ start, end, without }) => [interpretation.paraphrase.slice(start, end), without]),
  ).toEqual([
    ['with plant "South"', 'number of sales in 2024 by month'],
    ['in 2024', 'number of sales with plant "South" by month'],
    ['by month', 'number of sales with plant "South" in 2024'],
  ]);
  expect(reading.parts[0].alternatives).toContain('with plant "North"');
  const next = await call('/v1/ask', posted({ question: 'by farm', previous: question, overview: true }));
  expect([reading.isFollowUp, next.body.reading.isFollowUp]).toEqual([false, true]);
});

test('unsaved definitions answer one request, and store nothing', async () => {
  const script = 'SALE(), fuzzification(weight, huge) -> StoreResult(Huge)';
  const files = { 'membership/new.yaml': 'variables: { mass: { terms: { huge: { rising: [200, 600] } } } }' };
  expect((await resultOf(script, { files })).rows.map(({ degree }) => degree)).toEqual([0.5]);
  expect((await call('/v1/results/Huge')).status).toBe(404);
  expect((await call('/v1/query', posted({ script }))).status).toBe(400);
  expect((await call('/v1/query', posted({ script: 'SALE()', files: { 'lori.yaml': '' } }))).status).toBe(
    400,
  );
});

test('what /v1/describe gives fits its description, and what is not there is a 404', async () => {
  for (const path of ['', '/tables/sales', '/predicates/SALE', '/nodes?node=Paris'])
    expect([path, (await call(`/v1/describe${path}`)).status]).toEqual([path, 200]);
  for (const path of ['/tables/none', '/predicates/NONE', '/nodes?node=None'])
    expect([path, (await call(`/v1/describe${path}`)).status]).toEqual([path, 404]);
});
