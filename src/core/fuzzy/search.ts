import type { TNorm } from './degree.js';
import { intersection, union, type FuzzySet, type Interval } from './fuzzy-set.js';

const STEPS_BETWEEN_LANDMARKS = 256;
const REFINEMENTS = 100;

/** Ascending points that cover the interval, with every landmark among them. */
function samplePoints(set: FuzzySet, [from, to]: Interval): number[] {
  const inside = set.landmarks.filter((x) => x > from && x < to);
  const stops = [...new Set([from, ...inside, to])].sort((a, b) => a - b);
  const between = (start: number, end: number): number[] =>
    Array.from(
      { length: STEPS_BETWEEN_LANDMARKS },
      (_, step) => start + ((end - start) * step) / STEPS_BETWEEN_LANDMARKS,
    );
  return [...stops.slice(1).flatMap((end, index) => between(stops[index]!, end)), to];
}

function climb(set: FuzzySet, from: number, to: number): number {
  for (let round = 0; round < REFINEMENTS; round++) {
    const third = (to - from) / 3;
    if (set.at(from + third) < set.at(to - third)) from += third;
    else to -= third;
  }
  return set.at(from);
}

/** How far two sets overlap within an interval: the height of their intersection. */
export function maxOfIntersection(a: FuzzySet, b: FuzzySet, within: Interval, tNorm?: TNorm): number {
  const both = intersection(a, b, tNorm);
  const points = samplePoints(both, within);
  const degrees = points.map(both.at);
  return degrees.reduce((best, degree, index) => {
    const isPeak = degree > (degrees[index - 1] ?? 0) && degree >= (degrees[index + 1] ?? 0);
    if (!isPeak) return best;
    return Math.max(
      best,
      degree,
      climb(both, points[Math.max(index - 1, 0)]!, points[index + 1] ?? within[1]),
    );
  }, 0);
}

/** The stretches between the sets that belong to none of them. */
export function gapsBetween(sets: readonly FuzzySet[], within: Interval): Interval[] {
  if (sets.length < 2) return [];
  const all = sets.reduce((a, b) => union(a, b));
  const gaps: Interval[] = [];
  let hasBegun = false;
  let gap: Interval | undefined;
  for (const x of samplePoints(all, within)) {
    if (all.at(x) > 0) {
      if (gap) gaps.push(gap);
      [hasBegun, gap] = [true, undefined];
    } else if (hasBegun) {
      gap = [gap?.[0] ?? x, x];
    }
  }
  return gaps;
}

/** An interval outside which the set is 0. Beyond its landmarks, no shape rises again from 0. */
export function supportOf({ at, landmarks }: FuzzySet): Interval {
  const end = (landmark: number, direction: number): number => {
    const beyond = landmark + direction * Number.EPSILON * Math.max(1, Math.abs(landmark));
    return Number.isFinite(landmark) && at(beyond) === 0 ? landmark : direction * Infinity;
  };
  return [end(Math.min(...landmarks), -1), end(Math.max(...landmarks), 1)];
}
