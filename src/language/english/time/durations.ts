import { finer, parseUnit, type Duration, type Granule } from '../../../core/index.js';
import { WALL } from './period.js';
import { UNIT } from './vocabulary.js';

export interface Amount {
  readonly amount: number;
  /** A unit of the script language. */
  readonly unit: string;
}

/** The source of a regular expression for "3 days" or "1 month and 21 days". */
export const LENGTH = `\\d{1,6} ${UNIT}(?: (?:and )?\\d{1,6} ${UNIT})*`;

/** Reads text that matches `LENGTH`. */
export const amountsOf = (length: string): Amount[] =>
  [...length.matchAll(/(\d+) (\w+)/g)].map(([, digits, unit]) =>
    unit === 'fortnight'
      ? { amount: 2 * Number(digits), unit: 'week' }
      : { amount: Number(digits), unit: unit! },
  );

function durationOfAmount({ amount, unit }: Amount): Duration {
  const { count, granule } = parseUnit(unit)!;
  return { count: count * amount, granule };
}

export const finestGranule = (amounts: readonly Amount[]): Granule =>
  amounts.map((amount) => durationOfAmount(amount).granule).reduce(finer);

export const shifted = (
  time: number,
  amounts: readonly Amount[],
  direction: 1 | -1,
  calendar = WALL,
): number =>
  amounts.reduce((moved, amount) => calendar.shift(moved, durationOfAmount(amount), direction), time);
