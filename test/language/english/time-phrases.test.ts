import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readWholeNumber } from '../../../src/language/english/number-words.js';
import { readDelay, readTimePhrase } from '../../../src/language/english/time/time-phrase.js';
import { Calendar } from '../../../src/core/time/calendar.js';
import { Clock } from '../../../src/core/time/clock.js';
import { cases } from '../../support/cases.js';
import { ask } from '../../support/projects.js';
import { callText } from '../../support/script-text.js';

const clockAt = (instant, zone?) => new Clock(new Calendar(zone), Date.parse(instant) / 1000);
const WEDNESDAY = clockAt('2015-06-10T12:30:00Z');
const ELSEWHERE = clockAt('1987-01-31T23:59:59Z', 'America/Edmonton');
const callsOf = (text, clock = WEDNESDAY) => readTimePhrase(text, clock)?.calls?.map(callText).join(' ');

describe('phrases', () => {
  test.each([
    ['on 15 February 2012', "during('2012-02-15')"],
    ['ON FEB. 15TH, 2012', "during('2012-02-15')"],
    ['on the fifteenth of February two thousand and twelve', "during('2012-02-15')"],
    ['13/04/2012', "during('2012-04-13')"],
    ['in nineteen oh five', "during('1905')"],
    ['in 476', "during('0476')"],
    ['in 44 BC', "during('-0043')"],
    ['in the 1860s', "during('1860', '1869')"],
    ['in the first half of 2015', "during('2015-01', '2015-06')"],
    ['Q4 last year', "during('2014-10', '2014-12')"],
    ['the last Friday of May 2015', "during('2015-05-29')"],
    ['on 10 June', "during('2015-06-10')"],
    ['on 11 June', "during('2014-06-11')"],
    ['on 29 February', "during('2012-02-29')"],
    ['from 1 to 29 February', "during('2012-02-01', '2012-02-29')"],
    ['from 28 Dec to 3 Jan', "during('2014-12-28', '2015-01-03')"],
    ['from 7 to 14 May 2013', "during('2013-05-07', '2013-05-14')"],
    ['May 7-14, 2013', "during('2013-05-07', '2013-05-14')"],
    ['between 2010 and 2012', "during('2010', '2012')"],
    ['Monday to Friday last week', "during('2015-06-01', '2015-06-05')"],
    ['last week', "during('2015-06-01', '2015-06-07')"],
    ['in the last week', "during('2015-06-03', '2015-06-10')"],
    ['over the last 10 days', "during('2015-05-31', '2015-06-10')"],
    ['over 2 years ago', "before('2013-06-10')"],
    ['3 weeks ago', "during('2015-05-20')"],
    ['3-4 days ago', "during('2015-06-06', '2015-06-07')"],
    ['2 to 3 days after 5 May', "during('2015-05-07', '2015-05-08')"],
    ['a week before 15 May', "during('2015-05-08')"],
    ['the week before 15 May', "during('2015-05-08', '2015-05-14')"],
    ['within 3 days of 15 May', "during('2015-05-12', '2015-05-18')"],
    ['before last week', "before('2015-06-01')"],
    ['after last week', "after('2015-06-07')"],
    ['not before 2012', "since('2012')"],
    ['before the end of 2012', "until('2012')"],
    ['after 2010 and before 2015', "after('2010') before('2015')"],
    ['yesterday at 3 pm', "during('2015-06-09T15')"],
    ['after 3 pm yesterday', "after('2015-06-09T15:00')"],
    ['from 5 to 6 pm yesterday', "during('2015-06-09T17:00', '2015-06-09T18:00')"],
    ['last night from 1 to 3 am', "during('2015-06-10T01:00', '2015-06-10T03:00')"],
    ['c. 1500', "approx_at_instant('1500')"],
    ['roughly between 2010 and 2012', "approx_in_interval('2010', '2012')"],
    ['in mid-January 2015', "approx_in_interval('2015-01-11', '2015-01-20')"],
    ['at the end of February 2012', "approx_in_interval('2012-02-21', '2012-02-29')"],
    ['early to mid 2012', "approx_in_interval('2012-01', '2012-08')"],
    ['in the late 1990s', "approx_in_interval('1997', '1999')"],
    ['about 4 days before 12 Feb 2012', "approx_at_instant_before(4, day, '2012-02-12')"],
    ['about a fortnight after March 2012', "approx_at_instant_after(2, week, '2012-03-31')"],
    ['about 2 months ago', "approx_at_instant_before(2, month, '2015-06-10')"],
    ['since about 2010', "approx_at_instant('2010/..')"],
    ['summer 2012', "during('2012-06', '2012-08')"],
    ['in the fall of last year', "during('2014-09', '2014-11')"],
    ['winter 2012', "during('2011-12', '2012-02')"],
    ['winter 2011/12', "during('2011-12', '2012-02')"],
    ['last winter', "during('2014-12', '2015-02')"],
    ['last summer', "during('2014-06', '2014-08')"],
    ['this summer', "during('2015-06', '2015-08')"],
    ['this winter', "during('2014-12', '2015-02')"],
    ['two springs ago', "during('2014-03', '2014-05')"],
    ['from spring to autumn 2013', "during('2013-03', '2013-11')"],
    ['H1 2015', "during('2015-01', '2015-06')"],
    ['2Q13', "during('2013-04', '2013-06')"],
    ['the same quarter last year', "during('2014-04', '2014-06')"],
    ['the last 2 full months', "during('2015-04', '2015-05')"],
    ['2011-14', "during('2011', '2014')"],
    ['in the twenties', "during('1920', '1929')"],
    ['last March', "during('2015-03')"],
    ['last June', "during('2014-06')"],
    ['April three years ago', "during('2012-04')"],
    ['last Monday', "during('2015-06-08')"],
    ['last Wednesday', "during('2015-06-03')"],
    ['last Monday 1 June', "during('2015-06-01')"],
    ['next Friday', "during('2015-06-19')"],
    ['this coming Friday', "during('2015-06-12')"],
    ['the Monday before last', "during('2015-06-01')"],
    ['Thursday three weeks ago', "during('2015-05-21')"],
    ['last weekend', "during('2015-06-06', '2015-06-07')"],
    ['the weekend of 1 May', "during('2015-05-02', '2015-05-03')"],
    ['Christmas 2012', "during('2012-12-25')"],
    ['last Christmas', "during('2014-12-25')"],
    ['Thanksgiving 2013', "during('2013-11-28')"],
    ['Easter', "during('2015-04-05')"],
    ['Easter 1981', "during('1981-04-19')"],
    ['Easter 1954', "during('1954-04-18')"],
    ['Good Friday 2008', "during('2008-03-21')"],
    ['the Tuesday after Easter 2000', "during('2000-04-25')"],
    ['the second to last day of May', "during('2015-05-30')"],
    ['Friday 5/6/2015', "during('2015-06-05')"],
    ['from 13/4/2012 to 3/5/2012', "during('2012-04-13', '2012-05-03')"],
    ['1.5 years ago', "during('2013-12-10')"],
    ['yesterday from 10:00 to 23:00', "during('2015-06-09T10:00', '2015-06-09T23:00')"],
    ['yesterday from 22:00 to 11:00', "during('2015-06-09T22:00', '2015-06-10T11:00')"],
    ['a quarter to eight this morning', "during('2015-06-10T07:45')"],
    ['at midnight last night', "during('2015-06-10T00')"],
    ['by midnight on 5 May', "until('2015-05-05')"],
    ['at least 2 years ago', "until('2013-06-10')"],
    ['early summer 2012', "approx_at_instant('2012-06')"],
    ['around summer 2012', "approx_in_interval('2012-06', '2012-08')"],
    ['late this morning', "approx_in_interval('2015-06-10T10', '2015-06-10T11')"],
    ["last year's third quarter", "during('2014-07', '2014-09')"],
    ['late yesterday', "approx_in_interval('2015-06-09T14', '2015-06-09T23')"],
  ])('%s', (text, calls) => {
    expect(callsOf(text)).toBe(calls);
    const phrase = readTimePhrase(text, WEDNESDAY);
    expect(readTimePhrase(phrase.paraphrase, ELSEWHERE)).toEqual(phrase);
  });

  test.each([
    ['on 03/04/2012', '3 April 2012 or 4 March 2012'],
    ['since 03/04/2012', '03/04/2012'],
    ['31 February 2012', 'no day 31'],
    ['29 February last year', 'no such date'],
    ['from 14 to 7 May 2015', 'backwards'],
    ['after 2015 and before 2010', 'No time'],
    ['Monday 10 June 2015', 'is a Wednesday'],
    ['last Monday 2 June', 'is 8 June 2015'],
    ['half past three yesterday', 'am or pm'],
    ['yesterday at 8', 'am or pm'],
    ['yesterday at 25:00', 'no such time'],
    ['Tuesday after 8', 'am or pm'],
    ['in the 1800s', 'decade or a century'],
    ["in May '20", '1920 or 2020'],
    ['in past years', 'how many'],
    ['a few months ago', 'how many'],
    ['in the last few days', 'how many'],
    ['in the last 2 decades', 'may end today'],
    ['Tuesday after 1 pm', 'past the end'],
    ['3 pm or later on Monday', 'past the end'],
    ['yesterday before noon', 'before the start'],
    ['last Tuesday', '9 June 2015 or 2 June 2015'],
    ['20000 years ago', 'outside'],
  ])('refuses %s, and offers phrases that work', (text, problem) => {
    const refusal = readTimePhrase(text, WEDNESDAY);
    expect(refusal.problem).toContain(problem);
    expect(refusal.instead).not.toEqual([]);
    for (const phrase of refusal.instead) expect(callsOf(phrase), phrase).toBeDefined();
  });

  test.each([
    ...['', 'in', '5', '0.6', 'first', '3 days', 'in 3 days', 'Theresa May', 'not in 2015', 'in 2015 and'],
    ...['5 May and 7 May', '5 or 7 May', 'May June', '2015 2016', 'Mondays', '03/04/2012 unvaccinated'],
    ...['1.2 years ago', 'from 20 May to 10 May', 'may 1 to '.repeat(13), 'constructor'],
    ...['in summer', 'after the fall', 'fall in 2012', 'in March before 2015', 'in the new year'],
  ])('"%s" is not a time phrase', (text) => {
    expect(readTimePhrase(text, WEDNESDAY)).toBeUndefined();
  });
});

describe('the clock', () => {
  test('today is the day in its zone', () => {
    expect(callsOf('today', clockAt('2015-06-10T20:00:00Z', 'Asia/Tokyo'))).toBe("during('2015-06-11')");
  });

  test('seasons follow its hemisphere', () => {
    const south = new Clock(new Calendar('UTC', 'south'), WEDNESDAY.now);
    expect(callsOf('summer 2012', south)).toBe("during('2011-12', '2012-02')");
    expect(callsOf('last winter', south)).toBe("during('2014-06', '2014-08')");
  });

  test('hours are elapsed time, and an hour that came twice is refused', () => {
    expect(callsOf('3 hours ago', clockAt('2015-03-29T02:30:00Z', 'Europe/London'))).toBe(
      "during('2015-03-28T23')",
    );
    expect(readTimePhrase('an hour ago', clockAt('2015-10-25T02:30:00Z', 'Europe/London'))).toHaveProperty(
      'problem',
    );
  });
});

test.each([
  ['since about 12 May 2015', ['bob | 1', 'cy | 1', 'ann | 0.5']],
  ['until about 12 May 2015', ['ann | 1', 'bob | 1', 'old | 1']],
  ['about 2 weeks before 26 May 2015', ['bob | 1', 'ann | 0.5']],
  ['in 44 BC', ['old | 1']],
])('a script runs the call for "%s"', async (text, rows) => {
  const data = `:ann :on "2015-05-09" . :bob :on "2015-05-12" . :cy :on "2016-01-01" . :old :on "-0043-03-15" .`;
  const where = ['?subject :on ?t', callsOf(text).replace('(', '(?t, ')];
  expect((await ask({ data, predicates: { MAIN: { where } } }, 'MAIN()')).sort()).toEqual(rows.toSorted());
});

test('a paraphrase reads back to itself under any clock', async () => {
  const oneOf = (...texts) => fc.constantFrom(...texts);
  const words = (...parts) => fc.tuple(...parts).map((each) => each.join(' '));
  const number = (max) => fc.integer({ min: 1, max });
  const year = fc.oneof(
    number(2100).map((n) => `${n} AD`),
    number(500).map((n) => `${n} BC`),
    oneOf('', '2012'),
  );
  const month = words(oneOf('January', 'Feb', 'May', 'December'), year);
  const day = fc.oneof(words(number(31), month), oneOf('yesterday', 'Friday', 'the 31st'));
  const length = words(
    number(30),
    oneOf('seconds', 'minutes', 'hours', 'days', 'weeks', 'months', 'quarters', 'years'),
  );
  const time = fc.oneof(
    year,
    month,
    day,
    words(day, oneOf('at 12 am', 'at 3 pm', '12:00', '9:05', '23:59:59', 'morning', 'from 11 pm to 2 am')),
    words(oneOf('early', 'mid', 'late', 'Q3', 'the last week of'), fc.oneof(year, month)),
    words(length, oneOf('ago')),
    words(oneOf('the last'), length),
  );
  const phrase = fc.oneof(
    words(oneOf('', 'around', 'before', 'after', 'since', 'until', 'before about', 'since about'), time),
    words(oneOf('from', 'roughly from'), time, oneOf('to'), time),
    words(
      oneOf('', 'about', 'the', 'within', 'less than', 'more than'),
      length,
      oneOf('before', 'after'),
      time,
    ),
  );
  const clock = fc
    .tuple(fc.integer({ min: 0, max: 2e9 }), oneOf(WEDNESDAY.calendar, ELSEWHERE.calendar))
    .map(([now, calendar]) => new Clock(calendar, now));
  let understood = 0;
  await fc.assert(
    fc.property(phrase, clock, clock, (text, first, second) => {
      const read = readTimePhrase(text, first);
      if (!read?.calls) return;
      understood++;
      expect(readTimePhrase(read.paraphrase, second)).toEqual(read);
    }),
    { numRuns: cases(500) },
  );
  expect(understood).toBeGreaterThan(cases(250));
});

test.each([
  ['about 2 weeks later', { amount: 2, unit: 'week', isApproximate: true, isExact: false }],
  ['roughly a month afterwards', { amount: 1, unit: 'month', isApproximate: true, isExact: false }],
  ['a fortnight later', { amount: 2, unit: 'week', isApproximate: false, isExact: false }],
  ['one second later', { amount: 1, unit: 'second', isApproximate: false, isExact: false }],
  ['exactly 5 days later', { amount: 5, unit: 'day', isApproximate: false, isExact: true }],
  ['after precisely a week', { amount: 1, unit: 'week', isApproximate: false, isExact: true }],
  ['2 weeks earlier', undefined],
  ['later', undefined],
])('the delay "%s"', (text, delay) => {
  expect(readDelay(text)).toEqual(delay);
});

test.each([
  ['21', 21],
  ['Twenty-one', 21],
  ['a hundred and five', 105],
  ['two thousand three hundred', 2300],
  ['five six', undefined],
  ['fifth', undefined],
  ['1.5', undefined],
  ['', undefined],
])('the whole number "%s"', (text, number) => {
  expect(readWholeNumber(text)).toBe(number);
});
