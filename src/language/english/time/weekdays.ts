import { BARE_DAY, dayOfMonth, readDate } from './dates.js';
import {
  earliest,
  holdsOfEach,
  latest,
  mapTime,
  occurrenceIn,
  recurs,
  type Reader,
  type Recurring,
  type Time,
} from './occurrence.js';
import { days, isOneDay, refused, weekdayOf } from './period.js';
import { calendarUnit, directionOf } from './relative.js';
import { MONTH, WEEKDAY, WEEKDAY_NAMES, WEEKDAYS } from './vocabulary.js';
import { duringText, periodText } from './wording.js';

const NAMED_NEIGHBOUR = new RegExp(`^(this|last|past|previous|next) (${WEEKDAY}|${MONTH})(?: (.+))?$`);
const WEEKDAY_AND_DATE = new RegExp(`^(?:(${WEEKDAY}) (.+)|(.+ .+) (${WEEKDAY}))$`);

/** "This August", "last Friday". Where speakers differ on which is meant, neither is chosen. */
export function readNamedNeighbour(reader: Reader, text: string): Time | undefined {
  const [, word, name, date] = NAMED_NEIGHBOUR.exec(text) ?? [];
  if (!word || !name) return undefined;
  const time = reader.single(name) as Recurring;
  const direction = directionOf(word);
  const byCalendar = occurrenceIn(time, calendarUnit(time.cycle, direction, reader.clock)!)!;
  const present = calendarUnit(time.cycle === 'week' ? 'day' : 'month', 0, reader.clock)!;
  const nearest = direction < 0 ? latest(time, present.start - 1)! : earliest(time, present.end)!;
  const period = word === 'past' ? nearest : byCalendar;
  if (date) {
    const stated = reader.single(date);
    if (time.cycle !== 'week' || !holdsOfEach(stated, isOneDay)) return undefined;
    const day = recurs(stated) ? earliest(stated, period.start)! : stated;
    const problem = `That ${WEEKDAY_NAMES[weekdayOf(period.start)]} is ${periodText(period)}.`;
    return day.start === period.start ? day : refused(problem, [duringText(period)], day);
  }
  if (direction === 0 || period.start === nearest.start) return period;
  const readings = [nearest, byCalendar];
  return refused(`That could be ${readings.map(periodText).join(' or ')}.`, readings.map(duringText), period);
}

/** "Tuesday", "Friday the 13th", "Tue 9 May". */
export function readWeekday(reader: Reader, text: string): Time | undefined {
  if (WEEKDAYS.includes(text))
    return { cycle: 'week', at: (week) => days(7 * week - 3 + WEEKDAYS.indexOf(text)) };
  const match = WEEKDAY_AND_DATE.exec(text);
  if (!match) return undefined;
  const [weekday, date] = [WEEKDAYS.indexOf(match[1] ?? match[4]!), match[2] ?? match[3]!];
  const time = BARE_DAY.test(date) ? dayOfMonth(Number(date)) : readDate(date, reader.now);
  if (!holdsOfEach(time, isOneDay)) return undefined;
  return mapTime(time, (day) => {
    const actual = weekdayOf(day.start);
    if (actual === weekday) return day;
    if (recurs(time) && time.cycle === 'month') return undefined;
    const problem = `${periodText(day)} is a ${WEEKDAY_NAMES[actual]}, not a ${WEEKDAY_NAMES[weekday]}.`;
    return refused(problem, [duringText(day)], day);
  });
}
