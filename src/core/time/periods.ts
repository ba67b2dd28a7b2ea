import type { Calendar } from './calendar.js';
import { civilDate, dayNumber, modulo, weekdayOf } from './civil.js';
import { DAY, SECONDS, type Granule } from './granule.js';
import { MONTH_NAMES } from './month-names.js';
import { parseTime } from './parse-time.js';
import { spanBetween, type Span } from './span.js';

/** The calendar periods, each with the granule that a time must have to lie in one. */
export const PERIODS = {
  decade: 'year',
  year: 'year',
  quarter: 'month',
  month: 'month',
  week: 'day',
  day: 'day',
  hour: 'hour',
} as const satisfies Record<string, Granule>;
export type PeriodName = keyof typeof PERIODS;

export interface Period {
  /** Such as `2010s`, `2012-Q1`, `2012-W07` or `2012-02-15`. */
  readonly label: string;
  readonly span: Span;
}

/** Whether a time starts, and says enough about its start, to lie in one such granule. */
export const isAsFineAs = ({ start, startGranule }: Span, granule: Granule): boolean =>
  Number.isFinite(start) && SECONDS[startGranule] <= SECONDS[granule];

/** The period that holds an instant. */
export function periodAt(name: PeriodName, instant: number, calendar: Calendar): Period {
  const granule = PERIODS[name];
  const number = calendar.numberOf(granule, instant);
  const run = (skipped: number, length: number): Span => {
    const at = (ahead: number): Span => calendar.spanAt(granule, calendar.startOf(granule, instant, ahead));
    return spanBetween(at(-skipped), at(length - 1 - skipped));
  };
  const yearAt = (moment: number): string => calendar.spanAt('year', moment).text;
  if (name === 'decade') {
    const span = run(modulo(number, 10), 10);
    return { label: `${yearAt(span.start)}s`, span };
  }
  if (name === 'quarter')
    return {
      label: `${yearAt(instant)}-Q${Math.floor(modulo(number, 12) / 3) + 1}`,
      span: run(modulo(number, 3), 3),
    };
  if (name === 'week') {
    // An ISO week belongs to the year of its Thursday.
    const thursday = number - weekdayOf(number) + 3;
    const week = Math.floor((thursday - dayNumber(civilDate(thursday).year, 1, 1)) / 7) + 1;
    const year = yearAt(calendar.startOf('day', instant, thursday - number));
    return { label: `${year}-W${String(week).padStart(2, '0')}`, span: run(weekdayOf(number), 7) };
  }
  const span = calendar.spanAt(granule, instant);
  return { label: span.text, span };
}

/** Reads a time value, or the label of a decade, a quarter or a week. */
export function parsePeriod(text: string, calendar: Calendar): Span | undefined {
  const [, year, quarter, week] = /^(-?\d{4,6})(?:s|-Q([1-4])|-W(\d\d))$/i.exec(text) ?? [];
  if (year === undefined) return parseTime(text, calendar);
  // 4 January is always in week 1.
  const days = dayNumber(Number(year), Number(quarter ?? 1) * 3 - 2, 4) + (Number(week ?? 1) - 1) * 7;
  const name = quarter ? 'quarter' : week ? 'week' : 'decade';
  const { label, span } = periodAt(name, calendar.zone.toInstant(days * DAY), calendar);
  return label.toLowerCase() === text.toLowerCase() ? span : undefined;
}

export interface Cycle {
  readonly granule: Granule;
  /** What its places are called, from place 1. Without names, they are numbers. */
  readonly names?: readonly string[];
  placeAt(wall: number): number;
}

export const CYCLES = {
  monthOfYear: {
    granule: 'month',
    names: MONTH_NAMES,
    placeAt: (wall) => civilDate(Math.floor(wall / DAY)).month,
  },
  weekday: {
    granule: 'day',
    names: ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'],
    placeAt: (wall) => weekdayOf(Math.floor(wall / DAY)) + 1,
  },
  dayOfMonth: { granule: 'day', placeAt: (wall) => civilDate(Math.floor(wall / DAY)).day },
  hourOfDay: { granule: 'hour', placeAt: (wall) => Math.floor(modulo(wall, DAY) / SECONDS.hour) },
} satisfies Record<string, Cycle>;
export type CycleName = keyof typeof CYCLES;
