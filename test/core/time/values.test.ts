import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ALLEN_RELATIONS } from '../../../src/core/time/allen.js';
import { civilDate, dayNumber } from '../../../src/core/time/civil.js';
import { cases } from '../../support/cases.js';
import { ask, codes, errorsOf, lines, projectWith } from '../../support/projects.js';

const predicates = {
  HAPPENED: { where: ['?subject :when ?time'] },
  EVENT: { where: ['?subject :did ?event'] },
};
const answer = async (data, script) => (await projectWith({ data, predicates })).query(script);

test.each([
  ['"1996"^^xsd:gYear', '1996'],
  ['"1996-02Z"^^xsd:gYearMonth', '1996-02'],
  ['"2012-02-19+14:00"^^xsd:date', '2012-02-19'],
  ['"2012-02-19"^^xsd:dateTime', '2012-02-19'],
  ['" 2012-05-06 16:23 "', '2012-05-06T16:23'],
  ['"2012-05-06T16:23:01.25-07:00"^^xsd:dateTimeStamp', '2012-05-06T16:23:01.25-07:00'],
  ['79', '0079'],
  ['"-44"^^xsd:int', '-0044'],
  ['<http://example.org/date#1996>', '1996'],
  ['<http://example.org/day/2012-02-15>', '2012-02-15'],
  ['[ time:inXSDDate "2012-02-15"^^xsd:date ; time:inXSDgYear "2012"^^xsd:gYear ]', '2012-02-15'],
  ['[ time:hasTime [ time:hasBeginning [ time:inXSDgYear "2001" ] ] ]', '2001/..'],
  ['[ time:hasEnd [ time:inXSDgYear "2001" ] ]', '../2001'],
  [
    '[ time:hasBeginning [ time:inXSDDate "2012-02-27" ] ; time:hasXSDDuration "P4D" ]',
    '2012-02-27/2012-03-01',
  ],
  [
    '[ time:hasEnd [ time:inXSDgYear "2001" ] ; time:hasDuration [ time:numericDuration 2 ; time:unitType time:unitYear ] ]',
    '2000/2001',
  ],
  [
    '[ time:inDateTime [ time:year "2012" ; time:month "--02" ; time:day "---05" ; time:unitType time:unitDay ] ]',
    '2012-02-05',
  ],
  ['[ lori:hasTime "2012-02-15" ; :indexed "2020-01-01" ]', '2012-02-15'],
  ['[ lori:hasStartTime 1980 ; lori:hasFinishTime 1991 ]', '1980/1991'],
  ['[ lori:hasTime "2012-02-15T10:20:30" ; lori:hasGranularity lori:Hours ]', '2012-02-15T10'],
  ['[ :on "2012-02-15" ; lori:hasGranularity "month" ]', '2012-02'],
  ['[ :on "2012-02-15" ; :head 1996 ; :zip "2000" ]', '2012-02-15'],
  ['[ :published "1996" ]', '1996'],
  ['[ :on [ time:inXSDDate "2012-02-15" ] ]', '2012-02-15'],
  ['[ :on "2012-02-15", "2011-01-01" ]', '2011-01-01,2012-02-15'],
  [':1234 . :1234 :on "2012-02-15"', '2012-02-15'],
  ['[ :on "2012-02-15" ; :by <http://example.org/person/1987> ]', '2012-02-15'],
  ['"12000"^^xsd:gYear', '+12000'],
])('%s is the time %s', async (value, expected) => {
  const { results, warnings } = await answer(`:x :when ${value} .`, "HAPPENED(), since('-9999')");
  expect(results[0].rows[0].times.join()).toBe(expected);
  expect(warnings).toEqual([]);
});

test.each([
  ['"2012-02-30"^^xsd:date', 'unreadable-time'],
  ['"2011-02-29"', 'unreadable-time'],
  ['"2012-02-15T25:00"', 'unreadable-time'],
  ['20120215', 'unreadable-time'],
  ['1996.5', 'unreadable-time'],
  ['[ :head 1996 ]', 'missing-time'],
  [':1234 . :1234 :head 3', 'missing-time'],
  [':loop . :loop time:hasTime :loop', 'missing-time'],
  ['[ lori:hasStartTime 1991 ; lori:hasFinishTime 1980 ]', 'reversed-time'],
  ['[ lori:hasStartTime 1991 ; lori:hasFinishTime "n/a" ]', 'unreadable-time'],
])('%s matches nothing, with the warning %s', async (value, code) => {
  const result = await answer(`:x :when ${value} .`, "HAPPENED(), since('-9999')");
  expect(lines(result)).toEqual([]);
  expect(codes(result)).toEqual([code]);
});

test('a warning counts only the values that cost a row', async () => {
  const data =
    ':a :when "soon" ; :in :x . :b :when "later" ; :in :x . :c :when "never" ; :in :y . :d :when 2012 ; :in :x .';
  const { warnings } = await answer(data, "(?subject :when ?time), (?subject :in :x), during(?time, '2012')");
  expect(warnings).toMatchObject([
    { message: '2 values cannot be read as a time, such as "later".', line: 1, column: 44 },
  ]);
});

test('a row whose time is unreadable stays if no condition tests it', async () => {
  const result = await answer(':a :when "soon" .', 'HAPPENED()');
  expect([lines(result), codes(result)]).toEqual([['a | 1'], ['unreadable-time']]);
});

describe('an event with dates in two properties', () => {
  const data = ':a :did :e . :e :held "2012-02-15" ; :filed "2013-01-01" ; :year 1999 .';
  test('is an error that lists them', async () => {
    const [error] = await errorsOf(answer(data, "EVENT(), during('2012')"));
    expect(error).toMatchObject({
      code: 'ambiguous-time',
      message: expect.stringContaining('filed and held'),
    });
  });
  test.each([
    ["approx_at_instant('2012', 'held')", '2012-02-15'],
    ["approx_at_instant('2013', :filed, 0.9)", '2013-01-01'],
    ["during(1999, property='year')", '1999'],
  ])('is settled by %s', async (call, time) => {
    expect((await answer(data, `EVENT(), ${call}`)).results[0].rows).toMatchObject([
      { degree: 1, times: [time] },
    ]);
  });
});

test('the IRI of an event is an instant', async () => {
  const data = ':a :when "2012-02-18" . :storm :on "2012-02-15" .';
  expect(await ask({ data, predicates }, 'HAPPENED(), approx_at_instant(:storm)')).toEqual(['a | 0.5']);
  expect(await errorsOf(answer(data, 'HAPPENED(), approx_at_instant(:calm)'))).toMatchObject([
    { code: 'missing-time' },
  ]);
});

test('day numbers agree with Date', async () => {
  const property = fc.property(fc.integer({ min: -2e6, max: 2e6 }), (days) => {
    const date = new Date(days * 86_400_000);
    const civil = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
    expect(civilDate(days)).toEqual(civil);
    expect(dayNumber(civil.year, civil.month, civil.day)).toBe(days);
  });
  await fc.assert(property, { numRuns: cases(2000) });
});

test("each of Allen's relations picks its own span and no other", async () => {
  const spans = {
    before: '2000/2003',
    meets: '2000/2004',
    overlaps: '2000/2005',
    finished_by: '2000/2007',
    contains: '2000/2009',
    starts: '2005/2006',
    equals: '2005/2007',
    started_by: '2005/..',
    during: '2006',
    finishes: '2006/2007',
    overlapped_by: '2007/2009',
    met_by: '2008',
    after: '2009',
  };
  const data = Object.entries(spans)
    .map(([name, span]) => `:${name} :when "${span}" .`)
    .join('\n');
  const project = await projectWith({ data, predicates });
  expect([...ALLEN_RELATIONS.keys()].sort()).toEqual(Object.keys(spans).sort());
  for (const name of Object.keys(spans)) {
    expect(lines(await project.query(`HAPPENED(), allen_${name}('2005/2007')`))).toEqual([`${name} | 1`]);
  }
});

test('a row shows its own spelling of a time that another row shares', async () => {
  const project = await projectWith({
    data: ':a :at "2012-02-15T12:00:00Z" . :b :at "2012-02-15T14:00:00+02:00" .',
  });
  const { rows } = (await project.query('(?subject :at ?time)')).results[0];
  expect(rows.map(({ times }) => times)).toEqual([['2012-02-15T12:00:00Z'], ['2012-02-15T14:00:00+02:00']]);
});

test("schema.org's own datatypes are times", async () => {
  const data =
    ':a :when "2024-04-10"^^<https://schema.org/Date> . :b :when "2024-04-10T09:00"^^<http://schema.org/DateTime> .';
  expect(await ask({ data, predicates }, "HAPPENED(), during('2024-04')")).toEqual(['a | 1', 'b | 1']);
});
