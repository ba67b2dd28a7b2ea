import { negate, T_NORMS, type TNorm } from './degree.js';

export interface FuzzySet {
  /** The membership of x, from 0 to 1. */
  readonly at: (x: number) => number;
  /** Places where the curve bends or peaks, so that a search over it misses no narrow feature. */
  readonly landmarks: readonly number[];
  /** @internal Whether the curve is known only to rise or only to fall from each landmark to the next. */
  readonly isPiecewiseMonotone?: boolean;
}

export type Interval = readonly [from: number, to: number];

const mapDegrees = (set: FuzzySet, change: (degree: number) => number): FuzzySet => ({
  at: (x) => change(set.at(x)),
  landmarks: set.landmarks,
  isPiecewiseMonotone: set.isPiecewiseMonotone,
});

export const very = (set: FuzzySet): FuzzySet => mapDegrees(set, (degree) => degree * degree);

export const somewhat = (set: FuzzySet): FuzzySet => mapDegrees(set, Math.sqrt);

export const complement = (set: FuzzySet): FuzzySet => mapDegrees(set, negate);

/** For values that come round again, such as the hours of a day: the best of x, and of x a cycle earlier and later. */
export const repeating = ({ at, landmarks }: FuzzySet, cycle: number): FuzzySet => ({
  at: (x) => Math.max(at(x), at(x - cycle), at(x + cycle)),
  landmarks: landmarks.flatMap((x) => [x - cycle, x, x + cycle]),
});

export const HEDGES: ReadonlyMap<string, (set: FuzzySet) => FuzzySet> = new Map([
  ['very', very],
  ['somewhat', somewhat],
  ['not', complement],
]);

export function intersection(a: FuzzySet, b: FuzzySet, tNorm: TNorm = T_NORMS.godel): FuzzySet {
  return { at: (x) => tNorm(a.at(x), b.at(x)), landmarks: [...a.landmarks, ...b.landmarks] };
}

/** The union by the t-norm's dual: the maximum, unless another is given. */
export function union(a: FuzzySet, b: FuzzySet, tNorm?: TNorm): FuzzySet {
  const join: TNorm = tNorm ? (x, y) => negate(tNorm(1 - x, 1 - y)) : Math.max;
  return intersection(a, b, join);
}
