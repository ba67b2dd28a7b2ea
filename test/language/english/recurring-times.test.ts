import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../../src/core/index.js';
import { Calendar } from '../../../src/core/time/calendar.js';
import { Clock } from '../../../src/core/time/clock.js';
import { readRecurringTime } from '../../../src/language/english/time/recurring.js';
import { readTimePhrase } from '../../../src/language/english/time/time-phrase.js';
import { readSettings } from '../../../src/project/files/settings.js';
import { cases } from '../../support/cases.js';

const NORTH = new Clock(new Calendar(), Date.parse('2015-06-10T12:30:00Z') / 1000);
const SOUTH = new Clock(new Calendar('Australia/Sydney', 'south'), 0);

test.each([
  ['on Saturdays and Sundays', 'on weekends; at the weekend; weekend; Saturday or Sunday'],
  ['on Mondays to Fridays', 'on weekdays; weekday; working days; Monday to Friday; on a weekday'],
  ['on Mondays', 'on a Monday; every Monday; Monday'],
  ['on Mondays, Wednesdays and Fridays', 'Mon, Wed or Fri'],
  ['in June to August of any year', 'in summer; summers; the summer months; from June to August'],
  ['in September to November of any year', 'in the fall; autumn'],
  ['in December to February of any year', 'every winter; between December and February'],
  ['in January of any year', 'in January; every January; Januaries; January each year'],
  ['in October to December of any year', 'in Q4; the fourth quarter of any year'],
  ['on 5 March of any year', 'on 5 March; March 5th; the fifth of March'],
  ['on the 1st of any month', 'on the first of the month; on the first; the first day of each month'],
  ['on the 1st and 15th of any month', 'the 1st and the 15th of every month'],
  ['on 25 December of any year', 'Christmas Day; at Christmas'],
  ['on 1 January of any year', "New Year's Day; new years day"],
  ['on 17 March of any year', "St. Patrick's Day"],
  ['on Fridays on the 13th of any month', 'Friday the 13th'],
  ['on Mondays on the 1st to 7th of any month', 'the first Monday of the month'],
  ['from 22:00 to 06:00 of any day', 'at night; overnight; nighttime; after 10 pm and before 6 am'],
  ['from 06:00 to 12:00 of any day', 'in the morning; mornings'],
  ['from 06:00 to 22:00 of any day', 'daytime; during the day'],
  ['from 08:00 to 09:00 of any day', 'at 8 am; at 8:00; at 8 in the morning; every day at 8am'],
  ['from 12:00 to 13:00 of any day', 'at noon'],
  ['from 00:00 to 01:00 of any day', 'at midnight'],
  ['from 00:00 to 06:00 of any day', 'before 6 am'],
  ['from 18:00 to 24:00 of any day', 'after 6 pm; from 6 pm to midnight'],
  ['from 07:00 to 09:00 of any day', 'between 7 and 9 am; 7-9am'],
  ['from 09:00 to 17:00 of any day', 'from 9 to 5 pm; from 9 am to 5'],
  ['from 10:00 to 23:00 of any day', 'between 10:00 and 23:00'],
  ['on Fridays from 22:00 to 24:00', 'Friday nights'],
  ['on Fridays from 00:00 to 06:00 and from 22:00 to 24:00', 'at night on Fridays'],
  ['on Mondays to Fridays from 18:00 to 22:00', 'weekday evenings'],
  ['on Saturdays and Sundays in June to August of any year', 'summer weekends'],
])('%s', (paraphrase, texts) => {
  for (const text of [paraphrase, ...texts.split('; ')])
    expect(readRecurringTime(text, NORTH)?.paraphrase, text).toBe(paraphrase);
});

test('the parts hold names and numbers, and seasons follow the hemisphere', () => {
  expect(readRecurringTime('on Friday the 13th in summer from 23:00 to 01:00', SOUTH).parts).toEqual([
    { field: 'monthOfYear', values: ['December', 'January', 'February'] },
    { field: 'dayOfMonth', values: [13] },
    { field: 'weekday', values: ['Friday'] },
    { field: 'hourOfDay', values: [23, 0] },
  ]);
});

test('the settings give the calendar its hemisphere', () => {
  const hemisphereOf = (text) =>
    readSettings({ file: 'lori.yaml', text }, new Diagnostics()).calendar.hemisphere;
  expect(['timezone: UTC', 'hemisphere: south'].map(hemisphereOf)).toEqual(['north', 'south']);
});

test.each([
  ...['', 'the', 'day', 'every day', 'first', '5', 'at 8', 'at 8:30', 'between 7 and 9', 'from 9:00 to 5:00'],
  ...['last Friday', 'last night', 'this summer', 'summer 2012', 'the first of this month', '30 February'],
  ...['5 March and 6 April', 'from 5 March to 10 April', 'weekends and evenings', 'the first weekend'],
  ...['every second Monday', 'May June', 'before March', 'Mondays in', 'Theresa May', 'constructor'],
  ...['3 nights', '2 Januaries', 'of May', 'the weekend of 4 July', 'Easter'],
])('"%s" is not a recurring time', (text) => {
  expect(readRecurringTime(text, NORTH)).toBeUndefined();
});

test('a paraphrase reads back in either hemisphere, and never as a single time', async () => {
  const oneOf = (texts) => fc.constantFrom(...texts.split('|'));
  const words = (...parts) => fc.tuple(...parts).map((each) => each.join(' '));
  const some = (item) => fc.oneof(item, words(item, oneOf('and|to'), item));
  const hour = fc.oneof(
    fc.nat(24).map((n) => `${n}:00`),
    fc.nat(12).chain((n) => oneOf(`${n} am|${n} pm|noon|midnight`)),
  );
  const month = oneOf('January|February|May|June|December');
  const day = fc.integer({ min: 1, max: 31 }).map((n) => `${n}th`);
  const pieces = fc.tuple(
    some(oneOf('Monday|Tuesdays|Friday|Sundays|weekends|weekdays')),
    fc.oneof(
      some(fc.oneof(month, oneOf('winter|summer|Q1|Q4'))),
      words(some(day), oneOf('of'), fc.oneof(some(month), oneOf('the month'))),
    ),
    fc.oneof(some(hour), some(oneOf('night|mornings|evening')), words(oneOf('before|after'), hour)),
  );
  let understood = 0;
  await fc.assert(
    fc.property(
      pieces.chain((all) => fc.shuffledSubarray(all, { minLength: 1 })),
      (chosen) => {
        const read = readRecurringTime(chosen.join(' '), NORTH);
        if (!read) return;
        understood++;
        expect(readRecurringTime(read.paraphrase, SOUTH)).toEqual(read);
        expect(readTimePhrase(read.paraphrase, NORTH)).toBeUndefined();
      },
    ),
    { numRuns: cases(500), seed: 1 },
  );
  expect(understood).toBeGreaterThan(cases(300));
});
