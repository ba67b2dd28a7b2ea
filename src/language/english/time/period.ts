import {
  Calendar,
  civilDate,
  DAY,
  dayNumber,
  finer,
  type CivilDate,
  type Granule,
} from '../../../core/index.js';

/** Periods are in wall time, so a date that is written in full means the same under every clock. */
export const WALL = new Calendar();

export interface TimeRefusal {
  /** A sentence. */
  readonly problem: string;
  /** Phrases that work. */
  readonly instead: readonly string[];
}

export interface Period {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
  readonly startGranule: Granule;
  readonly endGranule: Granule;
  /** Its bounds are a convention, as those of "mid January" are. */
  readonly isVague?: boolean;
  /** Named by the hour, as in "3 pm", which as a bound means 15:00 sharp. */
  readonly endsOnTheHour?: boolean;
  /** Carried along rather than thrown, because only a phrase that is wholly read may be refused. */
  readonly refusal?: TimeRefusal;
}

/** `count` granules, from the one that holds a wall time. */
export const periodAt = (granule: Granule, wall: number, count = 1): Period => ({
  start: WALL.startOf(granule, wall),
  end: WALL.startOf(granule, wall, count),
  startGranule: granule,
  endGranule: granule,
});

export const dateOf = (wall: number): CivilDate => civilDate(Math.floor(wall / DAY));
export const days = (first: number, count = 1): Period => periodAt('day', first * DAY, count);
export const years = (first: number, count = 1): Period =>
  periodAt('year', dayNumber(first, 1, 1) * DAY, count);
export const months = (year: number, first: number, count = 1): Period =>
  periodAt('month', dayNumber(year, first, 1) * DAY, count);

/** From 0 for Monday. */
export const weekdayOf = (wall: number): number => (((Math.floor(wall / DAY) + 3) % 7) + 7) % 7;
export const weekAt = (wall: number): Period => days(Math.floor(wall / DAY) - weekdayOf(wall), 7);

export const isOneDay = ({ start, end, startGranule }: Period): boolean =>
  startGranule === 'day' && end - start === DAY;

/** A stand-in for a time that is ambiguous or impossible. */
export const refused = (problem: string, instead: readonly string[], like: Period = days(0)): Period => ({
  ...like,
  refusal: like.refusal ?? { problem, instead },
});

/** A period worked out from another, which keeps that one's refusal. */
export const derived = (source: Period, period: Period): Period =>
  source.refusal ? { ...period, refusal: source.refusal } : period;

export const joined = (first: Period, last: Period): Period => ({
  start: first.start,
  end: last.end,
  startGranule: first.startGranule,
  endGranule: last.endGranule,
  endsOnTheHour: last.endsOnTheHour,
  refusal: first.refusal ?? last.refusal,
});

export const firstOf = (period: Period, granule = period.startGranule): Period =>
  derived(period, periodAt(finer(granule, period.startGranule), period.start));
export const lastOf = (period: Period, granule = period.endGranule): Period =>
  derived(period, periodAt(finer(granule, period.endGranule), period.end - 1));

export const isOneGranule = (period: Period): boolean =>
  period.startGranule === period.endGranule && firstOf(period).end === period.end;

/** The period as a bound: "after 3 pm" begins at 15:01, not at 16:00. */
export function sharpened(period: Period): Period {
  if (!period.endsOnTheHour) return period;
  const start = firstOf(period, period.startGranule === 'hour' ? 'minute' : period.startGranule);
  return joined(start, periodAt('minute', period.end - 3600));
}
