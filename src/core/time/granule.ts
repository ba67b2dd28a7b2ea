/** Finest first. */
export const GRANULES = ['second', 'minute', 'hour', 'day', 'month', 'year'] as const;
export type Granule = (typeof GRANULES)[number];

export const DAY = 86_400;

/** The seconds in a granule; for the calendar's own granules, in the longest one. */
export const SECONDS: Readonly<Record<Granule, number>> = {
  second: 1,
  minute: 60,
  hour: 3600,
  day: DAY,
  month: 31 * DAY,
  year: 366 * DAY,
};

/** Granules below a day count elapsed time; the others follow the calendar. */
export const isClockGranule = (granule: Granule): boolean => SECONDS[granule] < DAY;

export const finer = (a: Granule, b: Granule): Granule => (SECONDS[a] <= SECONDS[b] ? a : b);

export const coarser = (a: Granule, b: Granule): Granule => (SECONDS[a] >= SECONDS[b] ? a : b);

/** A number of granules. A unit is one too: a week is 7 days. */
export interface Duration {
  readonly count: number;
  readonly granule: Granule;
}

const UNITS = new Map<string, Duration>([
  ...GRANULES.map((granule) => [granule, { count: 1, granule }] as const),
  ['week', { count: 7, granule: 'day' }],
  ['quarter', { count: 3, granule: 'month' }],
  ['decade', { count: 10, granule: 'year' }],
]);

export const UNIT_NAMES: readonly string[] = [...UNITS.keys()];

/** Reads `day`, `Days`, `WEEKS`. */
export const parseUnit = (name: string): Duration | undefined =>
  UNITS.get(name.trim().toLowerCase().replace(/s$/, ''));

export function parseGranule(name: string): Granule | undefined {
  const unit = parseUnit(name);
  return unit?.count === 1 ? unit.granule : undefined;
}

const LONGEST_DURATION = 1e6 * SECONDS.year;

/** `amount` units, unless that is negative, or no whole number of seconds, days or months. */
export function durationOf(amount: number, unit: Duration): Duration | undefined {
  const { granule } = unit;
  const count = amount * unit.count;
  const steps = count * (isClockGranule(granule) ? SECONDS[granule] : granule === 'year' ? 12 : 1);
  const isWhole = Math.abs(steps - Math.round(steps)) < 1e-6;
  return count >= 0 && count * SECONDS[granule] <= LONGEST_DURATION && isWhole
    ? { count, granule }
    : undefined;
}
