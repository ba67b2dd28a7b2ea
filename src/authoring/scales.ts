import {
  Diagnostics,
  roundDegree,
  type Budget,
  type FuzzySet,
  type Interval,
  type Source,
} from '../core/index.js';
import { readMembership, type FuzzyTerm } from '../language/index.js';

/** Fuzzy sets that share an axis. */
export interface Scale {
  readonly kind: 'approximate' | 'variable' | 'quantifier';
  readonly name: string;
  readonly unit?: string;
  readonly sets: readonly {
    readonly name: string;
    /** Ascending in x. Straight lines between them draw the set. */
    readonly points: readonly (readonly [x: number, degree: number])[];
  }[];
}

const STEPS = 200;
const STEPS_WITHIN_SET = 40;
const MARGIN = 0.25;
/** Where to look for a formula's bends: 0, and from a thousandth to a billion on either side. */
const PROBES = Array.from({ length: 1201 }, (_, step) => 10 ** (step / 100 - 3))
  .flatMap((x) => [-x, x])
  .concat(0)
  .sort((a, b) => a - b);

/** Samples every fuzzy set that a membership file defines. Throws the file's errors. */
export function scalesIn(source: Source, budget: Budget): Scale[] {
  const errors = new Diagnostics();
  const { ownTolerances, variables, quantifiers } = readMembership([source], errors);
  errors.throwIfAny();
  const sample = (terms: readonly FuzzyTerm[], range?: Interval): Scale['sets'] => {
    const axis = axisFor(terms, range);
    return terms.map(({ name, set }) => ({ name, points: pointsOf(set, axis, budget) }));
  };
  return [
    ...ownTolerances.map((term): Scale => ({
      kind: 'approximate',
      name: term.name,
      unit: term.name === 'number' ? 'share of the number' : `${term.name}s`,
      sets: sample([term]),
    })),
    ...variables.values().map(({ name, unit, range, cyclic, terms }): Scale => ({
      kind: 'variable',
      name,
      unit,
      sets: sample(terms.values(), range ?? (cyclic ? [0, cyclic] : undefined)),
    })),
    ...quantifiers
      .values()
      .filter(({ at }) => at !== undefined)
      .map((term): Scale => ({
        kind: 'quantifier',
        name: term.name,
        unit: term.isRelative ? 'share of events' : 'events',
        sets: sample([term], term.isRelative ? [0, 1] : [0, Infinity]),
      })),
  ];
}

/** The range, unless the sets bend in so small a part of it that nothing could be seen. */
function axisFor(terms: readonly FuzzyTerm[], range: Interval = [-Infinity, Infinity]): Interval {
  const [least, most] = range;
  const bends = terms.flatMap(({ set }) => bendsOf(set)).filter((x) => x >= least && x <= most);
  if (bends.length === 0) return Number.isFinite(most - least) ? range : [Math.max(least, -10), 10];
  const [from, to] = hullOf(bends);
  if (to - from >= (most - least) * MARGIN) return range;
  const margin = (to - from) * MARGIN || 1;
  return [Math.max(least, from - margin), Math.min(most, to + margin)];
}

const hullOf = (xs: readonly number[]): Interval => [
  xs.reduce((a, b) => Math.min(a, b)),
  xs.reduce((a, b) => Math.max(a, b)),
];

/** A formula has no landmarks, so it bends wherever it is found to change. */
function bendsOf({ landmarks, at }: FuzzySet): readonly number[] {
  if (landmarks.length > 0) return landmarks.filter(Number.isFinite);
  const changes = (x: number, index: number): boolean =>
    [PROBES[index - 1], PROBES[index + 1]].some((next) => Math.abs(at(next ?? x) - at(x)) > 0.001);
  return PROBES.filter(changes);
}

function pointsOf(set: FuzzySet, [from, to]: Interval, budget: Budget): [number, number][] {
  const evenly = ([start, end]: Interval, steps: number): number[] =>
    Array.from({ length: steps + 1 }, (_, step) => start + (end - start) * (step / steps));
  const bends = bendsOf(set);
  // A point on either side of each landmark keeps a vertical edge vertical.
  const hair = (to - from) * 1e-6;
  const xs = [
    ...evenly([from, to], STEPS),
    ...(bends.length > 0 ? evenly(hullOf(bends), STEPS_WITHIN_SET) : []),
    ...set.landmarks.flatMap((x) => [x - hair, x, x + hair]),
  ];
  return [...new Set([from, ...xs.filter((x) => x > from && x < to), to])]
    .sort((a, b) => a - b)
    .map((x) => {
      budget.checkTime();
      return [x, roundDegree(set.at(x))];
    });
}
