import { BARE_DAY, dayOfMonth, inOrder, readDate } from './dates.js';
import { holdsOfEach, latest, mapTime, recurs, type Reader, type Time } from './occurrence.js';
import { days, isOneDay, refused, weekdayOf } from './period.js';
import { WEEKDAY, WEEKDAY_NAMES, WEEKDAYS } from './vocabulary.js';
import { duringText, periodText } from './wording.js';

const WEEKDAY_AND_DATE = new RegExp(`^(?:(${WEEKDAY}) (.+)|(.+ .+) (${WEEKDAY}))$`);

/** "Tuesday", "Friday the 13th", "Tue 9 May". */
export function readWeekday(reader: Reader, text: string): Time | undefined {
  if (WEEKDAYS.includes(text))
    return { cycle: 'week', at: (week) => days(7 * week - 3 + WEEKDAYS.indexOf(text)) };
  const match = WEEKDAY_AND_DATE.exec(text);
  if (!match) return undefined;
  const [weekday, date] = [WEEKDAYS.indexOf(match[1] ?? match[4]!), match[2] ?? match[3]!];
  // The weekday may show whether "7/6" has its day or its month first.
  const fitting = [true, false].flatMap((isDayFirst) => {
    const reading = readDate(inOrder(date, isDayFirst) ?? '', reader.now);
    const day = reading && latest(reading, reader.now);
    return day && !day.refusal && weekdayOf(day.start) === weekday ? [reading] : [];
  });
  const written = BARE_DAY.test(date) ? dayOfMonth(Number(date)) : readDate(date, reader.now);
  const time = fitting.length === 1 ? fitting[0] : written;
  if (!holdsOfEach(time, isOneDay)) return undefined;
  return mapTime(time, (day) => {
    const actual = weekdayOf(day.start);
    if (actual === weekday) return day;
    if (recurs(time) && time.cycle === 'month') return undefined;
    const problem = `${periodText(day)} is a ${WEEKDAY_NAMES[actual]}, not a ${WEEKDAY_NAMES[weekday]}.`;
    return refused(problem, [duringText(day)], day);
  });
}
