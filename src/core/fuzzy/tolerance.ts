import type { FuzzySet } from './fuzzy-set.js';

const TABULATED_GAPS = 2048;
const FARTHEST_GAP = 2 ** 40;

/** What "approximately" means at one granule: a degree for each whole number of granules. */
export class Tolerance {
  /** The most granules before and after the target that still have a degree; may be Infinity. */
  readonly reachBefore: number;
  readonly reachAfter: number;
  // A table makes a formula as quick as a trapezoid.
  private readonly table: Float64Array;
  private readonly tableOrigin: number;

  /** Throws a RangeError unless the set is 1 at 0 and never rises away from it. */
  constructor(readonly set: FuzzySet) {
    if (set.at(0) !== 1) throw new RangeError(`The shape must be 1 at 0, but is ${set.at(0)}`);
    this.reachBefore = reach(set, -1);
    this.reachAfter = reach(set, 1);
    this.tableOrigin = Math.min(this.reachBefore, TABULATED_GAPS);
    const length = this.tableOrigin + 1 + Math.min(this.reachAfter, TABULATED_GAPS);
    this.table = Float64Array.from({ length }, (_, index) => set.at(index - this.tableOrigin));
  }

  at(gap: number): number {
    if (gap > this.reachAfter || -gap > this.reachBefore) return 0;
    return this.table[gap + this.tableOrigin] ?? this.set.at(gap);
  }
}

function reach(set: FuzzySet, direction: 1 | -1): number {
  const at = (distance: number): number => set.at(distance * direction);
  const probes = set.landmarks.map((x) => x * direction).filter((distance) => distance > 0);
  for (let distance = 1; distance <= FARTHEST_GAP; distance = Math.ceil(distance * 1.1))
    probes.push(distance);
  probes.sort((a, b) => a - b);
  const rise = probes.find((distance, index) => at(distance) > at(probes[index - 1] ?? 0) + 1e-12);
  if (rise !== undefined)
    throw new RangeError(`The shape must not rise away from 0, but does at ${rise * direction}`);

  if (at(FARTHEST_GAP) > 0) return Infinity;
  let [inside, outside] = [0, FARTHEST_GAP];
  while (outside - inside > 1) {
    const middle = Math.floor((inside + outside) / 2);
    if (at(middle) > 0) inside = middle;
    else outside = middle;
  }
  return inside;
}
