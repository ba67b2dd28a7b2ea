import { lowerBound } from '../../../core/index.js';
import type { Cells } from '../../../plan/index.js';
import type { Items } from './per-event.js';

/**
 * For each group, the sum of its items' degrees, each times its weight and the number at the item's code. An item
 * whose number is NaN adds nothing. Rounding errors are carried along, so the order hardly matters.
 */
export function sumByGroup(
  { groups, degrees, weights }: Items,
  size: number,
  codes?: Int32Array,
  numbers?: Float64Array,
): Float64Array {
  const sums = new Float64Array(size);
  if (!degrees && !codes && !weights) {
    for (let index = 0; index < groups.length; index++) sums[groups[index]!]!++;
    return sums;
  }
  const whole = codes && !weights ? asWholeNumbers(numbers!, groups.length) : undefined;
  const [units, scale = 1] = whole ?? [];
  const [errors, exact] = [new Float64Array(size), new Float64Array(size)];
  const { values, ends } =
    degrees?.runs ?? (degrees ? { values: degrees.values } : { values: [1], ends: [groups.length] });
  for (let run = 0, index = 0; index < groups.length; run++) {
    const degree = values[ends ? run : index]!;
    let end = ends ? ends[run]! : index + 1;
    while (!ends && end < groups.length && values[end] === degree) end++;
    // Whole units at degree 1 take no rounding.
    if (units && degree === 1) index = addUnits(exact, groups, codes!, units, index, end);
    for (; index < end; index++) {
      const term = (codes ? numbers![codes[index]!]! : 1) * degree * (weights ? weights[index]! : 1);
      if (Number.isNaN(term)) continue;
      const group = groups[index]!;
      const before = sums[group]!;
      const sum = (sums[group] = before + term);
      const added = sum - before;
      errors[group]! += before - (sum - added) + (term - added);
    }
  }
  for (let group = 0; group < size; group++)
    if (Number.isFinite(sums[group])) sums[group] = exact[group]! / scale + sums[group]! + errors[group]!;
  return sums;
}

function addUnits(
  sums: Float64Array,
  groups: Int32Array,
  codes: Int32Array,
  units: Float64Array,
  from: number,
  to: number,
): number {
  for (let index = from; index < to; index++) sums[groups[index]!]! += units[codes[index]!]!;
  return to;
}

/** The numbers in units such as hundredths, if `count` of them then add up without rounding. NaN becomes 0. */
function asWholeNumbers(
  numbers: Float64Array,
  count: number,
): [units: Float64Array, scale: number] | undefined {
  const units = new Float64Array(numbers.length);
  const fits = (scale: number): boolean => {
    for (let code = 0; code < numbers.length; code++) {
      const number = numbers[code] || 0;
      const whole = (units[code] = Math.round(number * scale));
      if (whole / scale !== number || Math.abs(whole) * count > Number.MAX_SAFE_INTEGER) return false;
    }
    return true;
  };
  const scale = [1, 100, 10_000].find(fits);
  return scale === undefined ? undefined : [units, scale];
}

/** Without the last digits, which floating point spoils: 0.1 + 0.2 must equal 0.3 in a condition and in a tie. */
export function withoutNoise(number: number, isGraded = false): number {
  if (Number.isInteger(number) || Math.round(number * 100) / 100 === number || !Number.isFinite(number))
    return number;
  const digits = isGraded ? 12 : 15;
  const places = Math.max(digits - 1 - Math.floor(Math.log10(Math.abs(number))), 2);
  return places < POWERS.length
    ? Math.round(number * POWERS[places]!) / POWERS[places]!
    : Number(number.toPrecision(digits));
}

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** SQL's `percentile_cont`, of numbers in ascending order. NaN of none. */
export function percentile(ascending: Cells, share: number): number {
  const place = (ascending.length - 1) * share;
  const [below = NaN, above = NaN] = [ascending[Math.floor(place)], ascending[Math.ceil(place)]];
  return below === above ? below : withoutNoise(below + (above - below) * (place - Math.floor(place)));
}

/** The number at each code, in order and without NaN. Only the distinct ones are sorted. */
export function ascending(byCode: Float64Array, codes: Int32Array): Float64Array {
  const distinct = byCode.filter((number) => !Number.isNaN(number)).sort();
  const [counts, repeats] = [new Int32Array(byCode.length), new Int32Array(distinct.length)];
  for (let index = 0; index < codes.length; index++) counts[codes[index]!]!++;
  for (let code = 0; code < byCode.length; code++)
    if (!Number.isNaN(byCode[code])) repeats[lowerBound(distinct, byCode[code]!)]! += counts[code]!;
  const numbers = new Float64Array(codes.length);
  let end = 0;
  for (let place = 0; place < distinct.length; place++)
    numbers.fill(distinct[place]!, end, (end += repeats[place]!));
  return numbers.subarray(0, end);
}
