import { DAY, parseGranule, type Granule } from '../../../core/index.js';
import { days, derived, periodAt, refused, WALL, weekAt, weekdayOf, type Period } from './period.js';
import { WEEKDAYS } from './vocabulary.js';
import { duringText } from './wording.js';

const lengthIn = (granule: Granule, { start, end }: Period): number =>
  WALL.numberOf(granule, end - 1) - WALL.numberOf(granule, start) + 1;

const slice = (whole: Period, granule: Granule, skipped: number, count: number): Period =>
  derived(whole, periodAt(granule, WALL.startOf(granule, whole.start, skipped), count));

/** By the whole's granule and length: the parts' granule, and how many of them precede "mid" and "late". */
const THIRDS: Readonly<Record<string, readonly [Granule, number, number]>> = {
  'day 1': ['hour', 10, 14],
  'day 7': ['day', 2, 4],
  'month 1': ['day', 10, 20],
  'month 3': ['month', 1, 2],
  'month 6': ['month', 2, 4],
  'year 1': ['month', 4, 8],
  'year 10': ['year', 4, 7],
  'year 100': ['year', 33, 67],
};

/** The early (0), middle (1) or late (2) part. */
export function thirdOf(whole: Period, third: number): Period | undefined {
  if (whole.refusal) return whole;
  const division = THIRDS[`${whole.startGranule} ${lengthIn(whole.startGranule, whole)}`];
  if (!division || whole.isVague) return undefined;
  const [granule, mid, late] = division;
  const bounds = [0, mid, late, lengthIn(granule, whole)];
  return { ...slice(whole, granule, bounds[third]!, bounds[third + 1]! - bounds[third]!), isVague: true };
}

interface Pieces {
  readonly count: number;
  run(skipped: number, count: number): Period;
}

function equalPieces(whole: Period, granule: Granule, size: number): Pieces | undefined {
  const length = lengthIn(granule, whole);
  if (!Number.isInteger(size) || length % size !== 0 || length === size) return undefined;
  return {
    count: length / size,
    run: (skipped, count) => slice(whole, granule, skipped * size, count * size),
  };
}

function weeklyPieces(whole: Period, weekday: number, around: (day: number) => Period): Pieces {
  const first = whole.start / DAY + ((weekday - weekdayOf(whole.start) + 7) % 7);
  return {
    count: Math.ceil((whole.end / DAY - first) / 7),
    run: (skipped, count) => ({
      ...around(first + 7 * skipped),
      end: around(first + 7 * (skipped + count - 1)).end,
    }),
  };
}

function halves(whole: Period): Pieces | undefined {
  const [monthCount, dayCount] = [lengthIn('month', whole), lengthIn('day', whole)];
  if (whole.startGranule === 'day') return undefined;
  if (monthCount === 1)
    return {
      count: 2,
      run: (skipped, count) =>
        slice(whole, 'day', 15 * skipped, skipped + count === 1 ? 15 : dayCount - 15 * skipped),
    };
  return monthCount % 24 === 0
    ? equalPieces(whole, 'year', monthCount / 24)
    : equalPieces(whole, 'month', monthCount / 2);
}

const THURSDAY = 3;
const SATURDAY = 5;

function piecesOf(whole: Period, unit: string): Pieces | undefined {
  if (whole.start % DAY !== 0 || whole.end % DAY !== 0 || whole.isVague) return undefined;
  if (WEEKDAYS.includes(unit)) return weeklyPieces(whole, WEEKDAYS.indexOf(unit), days);
  // As in ISO 8601, a week belongs where its Thursday does.
  if (unit === 'week') return weeklyPieces(whole, THURSDAY, (day) => weekAt(day * DAY));
  if (unit === 'weekend') return weeklyPieces(whole, SATURDAY, (day) => days(day, 2));
  if (unit === 'day') return equalPieces(whole, 'day', 1);
  if (unit === 'half') return halves(whole);
  if (whole.startGranule === 'day' || whole.endGranule === 'day') return undefined;
  if (unit === 'quarter') return lengthIn('month', whole) === 12 ? equalPieces(whole, 'month', 3) : undefined;
  if (unit === 'month') return equalPieces(whole, 'month', 1);
  return whole.startGranule === 'year' ? equalPieces(whole, 'year', parseGranule(unit) ? 1 : 10) : undefined;
}

/** "The third week of", "the last four months of" or "the first Friday in" a period. */
export function numberedPart(
  whole: Period,
  /** From 1, or from -1 for the last. */
  place: number,
  count: number,
  unit: string,
): Period | undefined {
  if (whole.refusal) return whole;
  const pieces = piecesOf(whole, unit);
  if (!pieces || count < 1) return undefined;
  const skipped = place < 0 ? pieces.count + place * count : (place - 1) * count;
  return skipped >= 0 && skipped + count <= pieces.count
    ? pieces.run(skipped, count)
    : refused(`The period has only ${pieces.count} of those.`, [duringText(whole)], whole);
}
