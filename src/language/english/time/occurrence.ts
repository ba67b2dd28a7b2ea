import { DAY, type Clock } from '../../../core/index.js';
import { refused, WALL, type Period } from './period.js';

export type Cycle = 'day' | 'week' | 'month' | 'year';

export const CYCLE_SECONDS: Readonly<Record<Cycle, number>> = {
  day: DAY,
  week: 7 * DAY,
  month: 31 * DAY,
  year: 366 * DAY,
};

/** What comes round again, such as "3 May" or "Tuesday". Some cycles lack it: most years have no 29 February. */
export interface Recurring {
  readonly cycle: Cycle;
  at(cycleNumber: number): Period | undefined;
}

export type Time = Period | Recurring;

/** What a rule of the grammar needs to read the phrases inside its own. */
export interface Reader {
  readonly clock: Clock;
  /** In wall time. */
  readonly now: number;
  single(text: string): Time | undefined;
}

export const recurs = (time: Time): time is Recurring => 'cycle' in time;

/** Week 0 holds 1 January 1970, a Thursday. */
export const cycleNumber = (cycle: Cycle, wall: number): number =>
  cycle === 'week' ? Math.floor((wall / DAY + 3) / 7) : WALL.numberOf(cycle, wall);

// Enough for the longest wait, which is for a 31st on a given weekday.
const MOST_CYCLES = 30;

function search(
  time: Recurring,
  wall: number,
  step: 1 | -1,
  fits: (period: Period) => boolean,
): Period | undefined {
  // One cycle early, since week 1 may begin in December.
  const first = cycleNumber(time.cycle, wall) - step;
  for (let count = 0; count < MOST_CYCLES; count++) {
    const period = time.at(first + step * count);
    if (period && fits(period)) return period;
  }
  return undefined;
}

/** The last occurrence that has begun by a wall time. */
export const latest = (time: Time, wall: number): Period | undefined =>
  recurs(time) ? search(time, wall, -1, ({ start }) => start <= wall) : time;

/** The first occurrence that is not over by a wall time. */
export const earliest = (time: Recurring, wall: number): Period | undefined =>
  search(time, wall, 1, ({ end }) => end > wall);

/** Changes a period, or each occurrence. Undefined if the change does not apply to periods of that kind. */
export function mapTime(
  time: Time | undefined,
  change: (period: Period) => Period | undefined,
): Time | undefined {
  if (!time || !recurs(time)) return time && change(time);
  const at = (number: number): Period | undefined => {
    const period = time.at(number);
    return period && change(period);
  };
  const changed = { cycle: time.cycle, at };
  return latest(changed, 0) && changed;
}

export function holdsOfEach(time: Time | undefined, test: (period: Period) => boolean): time is Time {
  const sample = time && latest(time, 0);
  return sample !== undefined && test(sample);
}

/** The one occurrence in a period that is one cycle long: "Friday" in "last week", "Q3" in "2016". */
export function occurrenceIn(time: Recurring, whole: Period): Period | undefined {
  if (whole.refusal) return whole;
  const number = cycleNumber(time.cycle, whole.start);
  const isOneCycle =
    cycleNumber(time.cycle, whole.start - 1) < number &&
    cycleNumber(time.cycle, whole.end - 1) === number &&
    cycleNumber(time.cycle, whole.end) > number;
  if (!isOneCycle) return undefined;
  return time.at(number) ?? refused(`That ${time.cycle} has no such date.`, ['on 28 February 2015'], whole);
}
