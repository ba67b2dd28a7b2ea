import type { Clock } from '../../../core/index.js';
import { cuts } from './canonical-text.js';
import { firstMonthOf } from './seasons.js';
import { MONTHS, SEASON, WEEKDAYS } from './vocabulary.js';

/** Places in a cycle, counted from 0: January, the 1st, Monday, the hour after midnight. */
export type Places = readonly number[];
type PlaceReader = (text: string) => Places | undefined;

/** From one place to another, both included, round the end of the cycle if need be. */
export const run = (first: number, last: number, size: number): Places =>
  Array.from({ length: ((last - first + size) % size) + 1 }, (_, step) => (first + step) % size);

const RANGE =
  /^(?:between (.+?) (?:and|-) (.+)|(?:from )?(.+?) (?:to|until|through|-) (.+?))(?: inclusive)?$/;
const endsOf = (text: string): string[] => RANGE.exec(text)?.slice(1).filter(Boolean) ?? [];

const orRange =
  (read: PlaceReader, size: number): PlaceReader =>
  (text) => {
    const [first, last] = endsOf(text).map(read);
    return first && last ? run(first[0]!, last.at(-1)!, size) : read(text);
  };

/** "A, B and C". Items that overlap are more likely limits on each other than alternatives. */
function listOf(text: string, read: PlaceReader): Places | undefined {
  const whole = read(text);
  if (whole || !/ (?:and|or) /.test(text)) return whole;
  for (const [left, right] of cuts(text)) {
    const first = read(left);
    const rest = first && listOf(right.replace(/^(?:and|or) (?:(?:on|in|at) )?/, ''), read);
    if (rest) return rest.some((place) => first.includes(place)) ? undefined : [...first, ...rest];
  }
  return undefined;
}

const named = (names: readonly string[], text: string): Places | undefined =>
  names.includes(text) ? [names.indexOf(text)] : undefined;

const SEASON_NAME = new RegExp(`^(${SEASON})(?: month| time)?$`);

function monthsNamed(text: string, clock: Clock): Places | undefined {
  const [, season] = SEASON_NAME.exec(text) ?? [];
  if (season) return run(firstMonthOf(season, clock) - 1, (firstMonthOf(season, clock) + 1) % 12, 12);
  const [, place, unit] =
    /^([1-4])th (quarter|half)$/.exec(
      text.replace(/^q (\d)$/, '$1th quarter').replace(/^h (\d)$/, '$1th half'),
    ) ?? [];
  if (!place) return named(MONTHS, text.replace(/^month of /, ''));
  const size = unit === 'half' ? 6 : 3;
  const end = Number(place) * size;
  return end > 12 ? undefined : run(end - size, end - 1, 12);
}

export const readMonths = (text: string, clock: Clock): Places | undefined =>
  listOf(
    text,
    orRange((name) => monthsNamed(name, clock), 12),
  );

function weekdaysNamed(text: string): Places | undefined {
  if (/^weekend(?: day)?$/.test(text)) return [5, 6];
  return /^(?:weekday|(?:working|week) day)$/.test(text) ? run(0, 4, 7) : named(WEEKDAYS, text);
}

export const readWeekdays: PlaceReader = (text) => listOf(text, orRange(weekdaysNamed, 7));

function dayNumbered(text: string): Places | undefined {
  const day = Number(/^(\d\d?)(?:th(?: day)?)?$/.exec(text)?.[1]);
  return day >= 1 && day <= 31 ? [day - 1] : undefined;
}

export const readDays: PlaceReader = (text) => listOf(text, orRange(dayNumbered, 31));

/** The first hour and the last. */
const PARTS_OF_DAY = new Map<string, readonly [number, number]>([
  ['morning', [6, 11]],
  ['afternoon', [12, 17]],
  ['evening', [18, 21]],
  ['night', [22, 5]],
  ['daytime', [6, 21]],
]);

/** The hours that a reading could name: two if it lacks am or pm, unless its colon shows a 24-hour clock. */
function hoursNamed(text: string, isTwelveHour = false): Places {
  const [, digits, colon, half] = /^(\d\d?)( : 00)?(?: oclock)?(?: ([ap])m)?$/.exec(text) ?? [];
  const hour = Number(digits);
  if (half) return hour >= 1 && hour <= 12 ? [(hour % 12) + (half === 'p' ? 12 : 0)] : [];
  if (hour <= 12 && !digits!.startsWith('0') && (!colon || isTwelveHour))
    return [hour % 12, (hour % 12) + 12];
  return hour <= 24 && (colon || text.endsWith('oclock')) ? [hour % 24] : [];
}

function hourRange(from: string, to: string): Places | undefined {
  const isTwelveHour = /[ap]m$/.test(from) || /[ap]m$/.test(to);
  const [starts, ends] = [hoursNamed(from, isTwelveHour), hoursNamed(to, isTwelveHour)];
  if (starts.length > 1 && ends.length > 1) return undefined;
  // "From 9:00 to 5:00" is hardly twenty hours.
  if (/^\d : 00$/.test(to) && !isTwelveHour && starts[0]! <= 12 && starts[0]! > ends[0]!) return undefined;
  const ranges = starts.flatMap((start) => ends.map((end) => run(start, (end + 23) % 24, 24)));
  const shortest = ranges.sort((a, b) => a.length - b.length)[0];
  // Only "from 00:00 to 24:00" is a whole day.
  return shortest?.length === 24 && to !== '24 : 00' ? undefined : shortest;
}

function hoursOf(text: string): Places | undefined {
  const part = PARTS_OF_DAY.get(text.replace(/ (?:time|hour)$/, ''));
  if (part) return run(...part, 24);
  const [from, to] = endsOf(text);
  if (from && to) {
    // "From 7:00 to 8:59" is two whole hours.
    const [, last, half = ''] = /^(\d\d?) : 59( [ap]m)?$/.exec(to) ?? [];
    const hours = hourRange(from, last ? `${last} : 00${half}` : to);
    return hours && last ? [...hours, (hours.at(-1)! + 1) % 24] : hours;
  }
  const [, bound, reading] = /^(?:(before|until|after) )?(.+)$/.exec(
    text.replace(/^(?:from )?(.+) (?:onwards|(?:or|and) (?:later|after))$/, 'after $1'),
  )!;
  const [hour, other] = hoursNamed(reading!);
  if (hour === undefined || other !== undefined || (bound && hour === 0)) return undefined;
  return !bound ? [hour] : bound === 'after' ? run(hour, 23, 24) : run(0, hour - 1, 24);
}

export const readHours: PlaceReader = (text) => listOf(text, hoursOf);
