import { lowerBound } from '../../core/index.js';
import { ascending, percentile } from '../../engine/index.js';
import { numbersByCode, type Column, type Terms } from '../../plan/index.js';

/** How a column's numbers are spread. */
export interface Distribution {
  /** The least, the three quartiles and the greatest. */
  readonly quartiles: readonly [number, number, number, number, number];
  /** Bin i has the numbers from `from + i * step` up to the next bin's. */
  readonly from: number;
  readonly step: number;
  readonly counts: readonly number[];
  /** Those that lie so far out that, with them, the rest would fall in a bin or two. */
  readonly below: number;
  readonly above: number;
}

const MOST_BINS = 40;
/** The shares at either end that may be left out, the least first. */
const TAILS = [0, 0.001, 0.01, 0.05];

/** Undefined if the column has no finite number. */
export function distributionOf({ encoding }: Column, terms: Terms): Distribution | undefined {
  const finite = numbersByCode(encoding, terms).map((number) => (Number.isFinite(number) ? number : NaN));
  const numbers = ascending(finite, encoding.codes);
  if (numbers.length === 0) return undefined;
  const at = (share: number): number => percentile(numbers, share);
  const widthOf = (tail: number): number => at(1 - tail) - at(tail);
  const core = TAILS.findLast((tail) => widthOf(tail) > 0) ?? 0;
  const tail = TAILS.find((each) => widthOf(each) <= 2.5 * widthOf(core))!;
  // An end is kept whole if it is near.
  const reach = widthOf(tail) / 4;
  const [low, high] = [
    at(tail) - at(0) <= reach ? at(0) : at(tail),
    at(1) - at(1 - tail) <= reach ? at(1) : at(1 - tail),
  ];

  const bins = Math.min(MOST_BINS, 8 + Math.sqrt(numbers.length));
  const isWhole = finite.every((number) => Number.isNaN(number) || Number.isInteger(number));
  const step = Math.max(roundStep((high - low) / bins || 1), isWhole ? 1 : 0);
  // In binary, 3 * 0.1 is not the 0.3 that the data has.
  const multiple = (count: number): number => Number((count * step).toPrecision(15));
  const binOf = (number: number): number => {
    const near = Math.round(number / step);
    return multiple(near) > number ? near - 1 : near;
  };
  const edges = Array.from({ length: binOf(high) - binOf(low) + 2 }, (_, index) =>
    multiple(binOf(low) + index),
  );
  const places = edges.map((edge) => lowerBound(numbers, edge));
  return {
    quartiles: [at(0), at(0.25), at(0.5), at(0.75), at(1)],
    from: edges[0]!,
    step,
    counts: places.slice(1).map((place, index) => place - places[index]!),
    below: places[0]!,
    above: numbers.length - places.at(-1)!,
  };
}

/** The least of 1, 2 or 5 times a power of ten that is at least this. */
function roundStep(least: number): number {
  const power = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((digits) => Number(`${digits}e${power}`)).find((step) => step >= least)!;
}
