import {
  earliest,
  holdsOfEach,
  latest,
  occurrenceIn,
  recurs,
  type Reader,
  type Recurring,
  type Time,
} from './occurrence.js';
import { days, derived, isOneDay, refused, weekdayOf, type Period } from './period.js';
import { calendarUnit, directionOf } from './relative.js';
import { everySeason } from './seasons.js';
import { MONTH, SEASON, WEEKDAY, WEEKDAY_NAMES } from './vocabulary.js';
import { duringText, periodText } from './wording.js';

// Times that are found by stepping from today, or from another time, to an occurrence of a name.

const HOLIDAY = `(?:\\d+th|last) (?:${WEEKDAY} )?of ${MONTH}|easter(?: day| sun| mon)?|good fri|ash wed|palm sun`;
const NAME = `${HOLIDAY}|${WEEKDAY}|${MONTH}|${SEASON}|weekend`;
const NEIGHBOUR = new RegExp(`^(this|last|past|previous|next|coming) (${NAME})$`);
const NEIGHBOUR_AND_DATE = new RegExp(`^(this|last|past|previous|next|coming) (${WEEKDAY}) (.+)$`);
const COUNTED = new RegExp(`^([1-9]\\d?) (${NAME}) s (?:ago|back)$`);
const BESIDE = new RegExp(`^nearest (?:([1-9])th |last (?=.* before ))?(${NAME}) (before|after) (.+)$`);

function recurringNamed(reader: Reader, name: string): Recurring | undefined {
  if (name === 'weekend') return { cycle: 'week', at: (week) => days(7 * week + 2, 2) };
  const time = everySeason(name, reader.clock) ?? reader.single(name);
  return time && recurs(time) ? time : undefined;
}

/** The occurrence that is so many whole ones before (negative) or after a period. */
function stepped(time: Recurring, from: Period, steps: number): Period | undefined {
  if (steps === 0) return from;
  let found = steps < 0 ? latest(time, from.start - 1) : earliest(time, from.end);
  if (found && found.start < from.end && found.end > from.start)
    found = steps < 0 ? latest(time, found.start - 1) : earliest(time, found.end);
  return found && stepped(time, derived(from, found), steps - Math.sign(steps));
}

const todayOf = (reader: Reader): Period => calendarUnit('day', 0, reader.clock)!;

const byCalendar = (reader: Reader, time: Recurring, word: string): Period | undefined =>
  occurrenceIn(time, calendarUnit(time.cycle, directionOf(word), reader.clock)!);

function neighbour(reader: Reader, word: string, time: Recurring): Period | undefined {
  const isByCalendar = word === 'this' || (word === 'next' && time.cycle === 'week');
  return isByCalendar ? byCalendar(reader, time, word) : stepped(time, todayOf(reader), directionOf(word));
}

/** "Last Monday, 1 June". The date settles whether that is the latest Monday or the one of last week. */
function readWithDate(reader: Reader, text: string): Period | undefined {
  const [, word, name, date] = NEIGHBOUR_AND_DATE.exec(text) ?? [];
  const stated = date === undefined ? undefined : reader.single(date);
  if (!word || !holdsOfEach(stated, isOneDay)) return undefined;
  const time = recurringNamed(reader, name!)!;
  const usual = neighbour(reader, word, time)!;
  const dayFor = (period: Period): Period => (recurs(stated) ? earliest(stated, period.start)! : stated);
  const agreed = [usual, byCalendar(reader, time, word)!].find((day) => dayFor(day).start === day.start);
  const problem = `That ${WEEKDAY_NAMES[weekdayOf(usual.start)]} is ${periodText(usual)}.`;
  return agreed ? dayFor(agreed) : refused(problem, [duringText(usual)], dayFor(usual));
}

/** Few people call yesterday "last Tuesday", so the Tuesday of last week may be meant. */
function unlessYesterday(reader: Reader, time: Recurring, day: Period | undefined): Period | undefined {
  if (!day || time.cycle !== 'week' || !isOneDay(day) || day.end !== todayOf(reader).start) return day;
  const weekBefore = byCalendar(reader, time, 'last')!;
  const problem = `That may be ${periodText(day)} or ${periodText(weekBefore)}.`;
  return weekBefore.start === day.start ? day : refused(problem, [day, weekBefore].map(duringText), day);
}

/** "This August", "last Friday", "two summers ago", "the Monday after Easter", "the weekend before last". */
export function readNeighbour(reader: Reader, text: string): Time | undefined {
  const [, word, name] = NEIGHBOUR.exec(text) ?? COUNTED.exec(text) ?? [];
  if (word) {
    const time = recurringNamed(reader, name!);
    if (!time) return undefined;
    if (Number(word)) return stepped(time, todayOf(reader), -Number(word));
    const found = neighbour(reader, word, time);
    return word === 'last' ? unlessYesterday(reader, time, found) : found;
  }
  const [, place = 1, sought, side, origin] = BESIDE.exec(text) ?? [];
  if (!origin) return readWithDate(reader, text);
  const time = recurringNamed(reader, sought!);
  const anchor = reader.single(/^(?:last|next)$/.test(origin) ? `${origin} ${sought}` : origin);
  // In "the Tuesday after 1 pm" the time is on that Tuesday.
  if (!time || !anchor || (recurs(anchor) && anchor.cycle === 'day')) return undefined;
  const from = latest(anchor, reader.now);
  return from && stepped(time, from, (side === 'before' ? -1 : 1) * Number(place));
}
