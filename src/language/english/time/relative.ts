import { DAY, finer, isClockGranule, parseGranule, type Clock, type Granule } from '../../../core/index.js';
import { amountsOf, finestGranule, LENGTH, shifted, type Amount } from './durations.js';
import {
  dateOf,
  days,
  firstOf,
  joined,
  lastOf,
  months,
  periodAt,
  refused,
  WALL,
  weekAt,
  years,
  type Period,
} from './period.js';
import { UNIT } from './vocabulary.js';
import { duringText } from './wording.js';

export const wallTimeOf = ({ calendar, now }: Clock): number => calendar.zone.toWall(Math.floor(now));

/** Hours and less are elapsed time, so they are counted in the project's zone. */
function fromNow(
  clock: Clock,
  granule: Granule,
  amounts: readonly Amount[] = [],
  direction: 1 | -1 = -1,
): Period {
  const { zone } = clock.calendar;
  const instant = shifted(Math.floor(clock.now), amounts, direction, clock.calendar);
  const wall = zone.toWall(instant);
  const period = periodAt(granule, wall);
  return isClockGranule(granule) && zone.toInstant(wall) !== instant
    ? refused(
        'That time of day came twice, because the clocks went back.',
        ['today', 'since yesterday'],
        period,
      )
    : period;
}

/** The calendar's week, quarter or other unit that is `ahead` of the present one. */
export function calendarUnit(unit: string, ahead: number, clock: Clock): Period | undefined {
  const now = wallTimeOf(clock);
  const { year, month } = dateOf(now);
  const granule = parseGranule(unit);
  if (granule && isClockGranule(granule)) return fromNow(clock, granule, [{ amount: ahead, unit }], 1);
  if (granule) return periodAt(granule, WALL.startOf(granule, now, ahead));
  const monday = weekAt(now).start / DAY;
  if (unit === 'week') return days(monday + 7 * ahead, 7);
  if (unit === 'weekend') return days(monday + 7 * ahead + 5, 2);
  if (unit === 'fortnight') return ahead === 0 ? undefined : days(monday + (ahead < 0 ? -14 : 7), 14);
  if (unit === 'quarter') {
    const { start } = months(year, month - ((month - 1) % 3));
    return periodAt('month', WALL.startOf('month', start, 3 * ahead), 3);
  }
  const size = unit === 'decade' ? 10 : 100;
  return years((Math.floor(year / size) + ahead) * size, size);
}

export const directionOf = (word: string): -1 | 0 | 1 =>
  word === 'this' ? 0 : word === 'next' || word === 'coming' ? 1 : -1;

function stretchFromNow(amounts: readonly Amount[], direction: 1 | -1, clock: Clock): Period {
  const { amount, unit } = amounts[0]!;
  const inOrder = (near: Period, far: Period): Period =>
    direction < 0 ? joined(far, near) : joined(near, far);
  if (amounts.length === 1 && amount > 0 && unit === 'quarter')
    return inOrder(calendarUnit(unit, direction, clock)!, calendarUnit(unit, direction * amount, clock)!);
  const granule = isClockGranule(finestGranule(amounts)) ? 'second' : 'day';
  return inOrder(fromNow(clock, granule), fromNow(clock, granule, amounts, direction));
}

const NAMED_DAYS = ['yesterday', 'today', 'tomorrow'];
const NEIGHBOUR = new RegExp(`^(this|last|past|previous|next) (${UNIT}|weekend|century)$`);
const BEFORE_LAST = /^(?:whole 1 )?(week|month|quarter|year) (before last|after next)$/;
const STRETCH = new RegExp(`^(last|past|previous|next) (${LENGTH})$`);
const DISTANCE = new RegExp(`^(${LENGTH}) (ago|back|before now|from now|after now)$`);
const UNCOUNTED = new RegExp(
  `^(?:last|past|previous) uncounted (${UNIT})$|^uncounted (${UNIT}) (?:ago|back)$`,
);
const DECADES = /^(?:last|past|previous) ([2-9]|[1-9]\d) decade$/;

/** A time that is counted from now: "yesterday", "last quarter", "the past 10 days", "3 weeks ago". */
export function readRelative(text: string, clock: Clock): Period | undefined {
  if (text === 'now') return fromNow(clock, 'second');
  if (NAMED_DAYS.includes(text)) return calendarUnit('day', NAMED_DAYS.indexOf(text) - 1, clock);
  let match: RegExpExecArray | null;
  if ((match = NEIGHBOUR.exec(text))) return calendarUnit(match[2]!, directionOf(match[1]!), clock);
  if ((match = BEFORE_LAST.exec(text)))
    return calendarUnit(match[1]!, match[2] === 'before last' ? -2 : 2, clock);
  if ((match = /^(?:this )?(week|month|quarter|year) (?:- )?to (?:- )?date$/.exec(text)))
    return joined(firstOf(calendarUnit(match[1]!, 0, clock)!, 'day'), fromNow(clock, 'day'));
  if ((match = /^rest of (?:this )?(week|month|quarter|year)$/.exec(text)))
    return joined(fromNow(clock, 'day'), lastOf(calendarUnit(match[1]!, 0, clock)!, 'day'));
  if ((match = /^(?:this|same) (month|quarter) last year$/.exec(text)))
    return calendarUnit(match[1]!, match[1] === 'month' ? -12 : -4, clock);
  if ((match = /^(?:last|past|previous) (?:([1-9]\d{0,3}) )?full (day|week|month|quarter|year)$/.exec(text)))
    return joined(
      calendarUnit(match[2]!, -Number(match[1] ?? 1), clock)!,
      calendarUnit(match[2]!, -1, clock)!,
    );
  if ((match = DECADES.exec(text))) {
    const count = Number(match[1]);
    const whole = joined(calendarUnit('decade', -count, clock)!, calendarUnit('decade', -1, clock)!);
    const instead = [`in the last ${10 * count} years`, duringText(whole)];
    return refused('Those decades may end today, or with the last whole one.', instead);
  }
  if ((match = STRETCH.exec(text)))
    return stretchFromNow(amountsOf(match[2]!), match[1] === 'next' ? 1 : -1, clock);
  if ((match = DISTANCE.exec(text))) {
    const amounts = amountsOf(match[1]!);
    return fromNow(
      clock,
      finer('day', finestGranule(amounts)),
      amounts,
      /^(from|after)/.test(match[2]!) ? 1 : -1,
    );
  }
  if (!(match = UNCOUNTED.exec(text))) return undefined;
  return refused('The phrase does not say how many.', [
    match[1] ? `in the last 3 ${match[1]}s` : `about 3 ${match[2]}s ago`,
  ]);
}
