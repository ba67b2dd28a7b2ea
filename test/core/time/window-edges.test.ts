import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases } from '../../support/cases.js';
import { ask, projectWith } from '../../support/projects.js';

// Temporal is the oracle. Each window is probed at the first and last second of every granule around it.

const GRANULES = ['second', 'minute', 'hour', 'day', 'month', 'year'];
const LENGTHS = { year: 4, month: 7, day: 10, hour: 13, minute: 16, second: 19 };
const isClock = (granule) => LENGTHS[granule] > 10;
const HAPPENED = { HAPPENED: { where: ['?subject :when ?time'] } };

const ANCHORS = [
  ['UTC', '2012-02-29T00:00:00Z', 'a leap day'],
  ['UTC', '1900-02-28T23:59:59Z', 'a century without a leap day'],
  ['UTC', '2000-03-01T00:00:00Z', 'a century with one'],
  ['UTC', '1969-12-31T23:59:59Z', 'the epoch'],
  ['America/Edmonton', '2012-03-11T09:00:00Z', 'clocks going forward'],
  ['America/Edmonton', '2012-11-04T07:59:59Z', 'the first of a repeated hour'],
  ['America/Edmonton', '2012-11-04T08:00:00Z', 'the second of a repeated hour'],
  ['America/Sao_Paulo', '2017-10-15T03:00:00Z', 'a day without a midnight'],
  ['America/Sao_Paulo', '2018-02-18T02:30:00Z', 'a day that ends twice'],
  ['Asia/Kathmandu', '2016-02-28T18:15:00Z', 'an offset of 5:45'],
  ['Pacific/Auckland', '2015-12-31T11:00:00Z', 'a new year ahead of UTC'],
];

function startOf(moment, granule) {
  if (isClock(granule)) {
    const past = { second: 0, minute: moment.second, hour: moment.minute * 60 + moment.second }[granule];
    return moment.subtract({ seconds: past });
  }
  const date = moment
    .toPlainDate()
    .with({ year: { month: 1, day: 1 }, month: { day: 1 }, day: { day: moment.day } }[granule]);
  return date.toZonedDateTime(moment.timeZoneId);
}

const ahead = (start, granule, count) => startOf(start.add({ [`${granule}s`]: count }), granule);
const text = (moment, granule) =>
  moment.toPlainDateTime().toString().slice(0, LENGTHS[granule]) + (isClock(granule) ? moment.offset : '');

const approximately = (granule, gap) =>
  granule === 'month' || granule === 'year'
    ? ([1, 0.5][Math.abs(gap)] ?? 0)
    : ([1, 1, 1, 0.5][Math.abs(gap)] ?? 0);
const outside = (gap, from, to) => Math.max(from - gap, gap - to, 0);

describe.each(ANCHORS)('%s at %s, %s', (timezone, instant) => {
  test.each(GRANULES)('by the %s', async (granule) => {
    const origin = startOf(Temporal.Instant.from(instant).toZonedDateTimeISO(timezone), granule);
    const probes = Array.from({ length: 23 }, (_, index) => index - 11).flatMap((gap) => [
      { gap, name: `first${gap}`, moment: ahead(origin, granule, gap) },
      { gap, name: `last${gap}`, moment: ahead(origin, granule, gap + 1).subtract({ seconds: 1 }) },
    ]);
    const data = probes
      .map(({ name, moment }) => `:${name} :when "${moment.toInstant()}"^^xsd:dateTime .`)
      .join('\n');
    const project = await projectWith({
      data: `${data} :missing :other 1 .`,
      predicates: HAPPENED,
      settings: { timezone },
    });

    const [t, later] = [0, 2].map((count) => `'${text(ahead(origin, granule, count), granule)}'`);
    const near = (from, to) => (gap) => approximately(granule, outside(gap, from, to));
    const expectations = {
      [`approx_at_instant(${t})`]: near(0, 0),
      [`approx_in_interval(${t}, ${later})`]: near(0, 2),
      [`approx_at_instant_before(1, ${granule}, ${t})`]: (gap) => (gap > 0 ? 0 : near(-1, -1)(gap)),
      [`approx_at_instant_after(5, ${granule}s, ${t})`]: near(5, 5),
      [`approx_in_interval_before(2, ${granule}s, ${t}, 4, ${granule}s)`]: near(-6, -4),
      [`approx_in_interval_after(3, ${granule}s, ${t}, 0, ${granule}s)`]: (gap) =>
        gap < 0 ? 0 : near(0, 3)(gap),
      [`during(${t})`]: (gap) => Number(gap === 0),
      [`during(${t}, ${later})`]: (gap) => Number(gap >= 0 && gap <= 2),
      [`before(${t})`]: (gap) => Number(gap < 0),
      [`after(${t})`]: (gap) => Number(gap > 0),
      [`since(${t})`]: (gap) => Number(gap >= 0),
      [`until(${t})`]: (gap) => Number(gap <= 0),
    };
    for (const [call, degreeAt] of Object.entries(expectations)) {
      const { results } = await project.query(`HAPPENED(), ${call}`);
      const got = Object.fromEntries(results[0].rows.map(({ subject, degree }) => [subject.label, degree]));
      const wanted = probes.map(({ name, gap }) => [name, degreeAt(gap)]).filter(([, degree]) => degree > 0);
      expect(got, call).toEqual(Object.fromEntries(wanted));
    }
  });
});

const at = (...times) => ({
  data: times.map((time, index) => `:e${index} :when "${time}" ; rdfs:label "${time}" .`).join('\n'),
  predicates: HAPPENED,
});
const exactly = {
  approximate: Object.fromEntries(GRANULES.map((granule) => [granule, { triangle: [0, 0, 0] }])),
};

describe('an offset', () => {
  test.each([
    ["before(1, month, '2012-03-31', granule=day)", ['2012-02-29']],
    ["before(1, month, '2012-03-30', granule=day)", ['2012-02-29']],
    ["after(1, year, '2012-02-29', granule=day)", ['2013-02-28']],
    ["after(1, month, '2012-02', granule=day)", ['2012-03-01', '2012-03-31']],
    ["after(1, week, '2012-02-23')", ['2012-03-01']],
    ["before(1, quarter, '2012-05-15')", ['2012-02-28', '2012-02-29']],
    ["after(1, decade, '2003-07-01')", ['2013-02-28']],
    [
      "after(0.5, years, '2011-10-15')",
      ['2012-02-28', '2012-02-29', '2012-03-01', '2012-03-31', '2012-04-01'],
    ],
  ])('approx_at_instant_%s', async (call, expected) => {
    const parts = {
      ...at('2012-02-28', '2012-02-29', '2012-03-01', '2012-03-31', '2012-04-01', '2013-02-28'),
      membership: exactly,
    };
    expect(await ask(parts, `HAPPENED(), approx_at_instant_${call}`)).toEqual(
      expected.map((time) => `${time} | 1`),
    );
  });

  test('of a day keeps the wall clock, and one of 24 hours does not', async () => {
    const parts = {
      ...at('2012-03-10T11:00:00', '2012-03-10T12:00:00'),
      membership: exactly,
      settings: { timezone: 'America/Edmonton' },
    };
    const before = (amount) =>
      ask(parts, `HAPPENED(), approx_at_instant_before(${amount}, '2012-03-11 12:00', granule=hour)`);
    expect(await before('1, day')).toEqual(['2012-03-10T12:00:00 | 1']);
    expect(await before('24, hours')).toEqual(['2012-03-10T11:00:00 | 1']);
  });
});

test('each end of an interval is as loose as its own granule', async () => {
  const parts = at('2011-12-01', '2011-11-30', '2012-02-18', '2012-02-19');
  expect(await ask(parts, "HAPPENED(), approx_in_interval('2012-01', '2012-02-15')")).toEqual([
    '2011-12-01 | 0.5',
    '2012-02-18 | 0.5',
  ]);
});

test('year 0 lies between year -1 and year 1', async () => {
  expect(
    await ask(at('-0001-12-31', '0000-02-29', '0001-01-01'), "HAPPENED(), approx_at_instant('0001')"),
  ).toEqual(['0001-01-01 | 1', '0000-02-29 | 0.5']);
});

test.each([
  ['NOW', '2012-03-12T00:30:10'],
  ['LAST_SECOND', '2012-03-12T00:30:09'],
  ['LAST_MINUTE', '2012-03-12T00:29:59'],
  ['LAST_HOUR', '2012-03-11T23:00:00'],
])('%s is read off the clock in the zone of the project', async (keyword, time) => {
  const parts = {
    ...at('2012-03-12T00:30:10', '2012-03-12T00:30:09', '2012-03-12T00:29:59', '2012-03-11T23:00:00'),
    settings: { timezone: 'America/Edmonton' },
  };
  expect(await ask(parts, `HAPPENED(), during(${keyword})`, { now: '2012-03-12T06:30:10Z' })).toEqual([
    `${time} | 1`,
  ]);
});

test('a zoned value falls on the day that Temporal gives it', async () => {
  const zones = fc.constantFrom(
    'America/St_Johns',
    'Australia/Lord_Howe',
    'Europe/Dublin',
    'Africa/Casablanca',
    'Pacific/Apia',
  );
  const property = fc.asyncProperty(zones, fc.integer({ min: -2e9, max: 2e9 }), async (timezone, seconds) => {
    const instant = Temporal.Instant.fromEpochMilliseconds(seconds * 1000);
    const day = instant.toZonedDateTimeISO(timezone).toPlainDate();
    expect(
      await ask({ ...at(String(instant)), settings: { timezone } }, `HAPPENED(), during('${day}')`),
    ).toHaveLength(1);
  });
  await fc.assert(property, { numRuns: cases(60) });
});
