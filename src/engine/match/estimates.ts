import { isVariable, type Name, type Operand, type Pattern } from '../../plan/index.js';
import type { Environment } from './environment.js';
import { idsOf, type TimeAccess } from './time-access.js';
import { windowOf } from './windows.js';

/** What the planner knows of a bound variable's values. */
export interface Domain {
  /** How many distinct terms it is drawn from. */
  readonly size: number;
  /** The terms themselves, where a name gave them. */
  readonly ids?: readonly number[];
}

export type Domains = ReadonlyMap<string, Domain>;

const MOST_SAMPLED_TERMS = 32;

/** How many triples match a pattern, for each solution so far. */
export function patternFanOut(pattern: Pattern, bound: Domains, environment: Environment): number {
  const { graph } = environment;
  const ids = idsOf(pattern, environment);
  const domains = pattern.terms.map((term) => (isVariable(term) ? bound.get(term.id) : undefined));
  const statistics = graph.statistics(ids[1]);

  let matches = graph.estimate(...ids);
  const named = domains.findIndex((domain) => domain?.ids);
  if (named >= 0) {
    matches = meanMatches(ids, named, domains[named]!.ids!, environment);
    domains[named] = undefined;
  }
  if (matches === 0) return 0;

  const [subject, predicate, object] = domains;
  if (subject) matches /= Math.max(statistics.subjects, subject.size, 1);
  if (predicate) matches /= Math.max(predicate.size, 1);
  if (object) {
    // Joins lead to popular objects more often than to rare ones.
    const share = statistics.triplesPerObject / Math.max(statistics.triples, 1);
    matches *= share * Math.min(1, statistics.objects / Math.max(object.size, 1));
  }
  return matches;
}

/** The share of a pattern's matches that have one of a name's terms at a position. */
export function namedShare(pattern: Pattern, position: number, name: Name, environment: Environment): number {
  const ids = idsOf(pattern, environment);
  const named = environment.resolve(name);
  return Math.min(
    1,
    (meanMatches(ids, position, named, environment) * named.length) /
      Math.max(environment.graph.estimate(...ids), 1),
  );
}

function meanMatches(
  ids: [number, number, number],
  position: number,
  terms: readonly number[],
  { graph }: Environment,
): number {
  const sample = terms.slice(0, MOST_SAMPLED_TERMS);
  return (
    sample.reduce((sum, id) => sum + graph.estimate(...(ids.with(position, id) as typeof ids)), 0) /
    Math.max(sample.length, 1)
  );
}

/** The domain of the variable at one position of a pattern. */
export function domainAt(pattern: Pattern, position: number, environment: Environment): Domain {
  const ids = idsOf(pattern, environment);
  const { subjects, objects } = environment.graph.statistics(ids[1]);
  const distinct =
    position === 1 ? environment.graph.predicates().length : position === 0 ? subjects : objects;
  return { size: Math.min(distinct, environment.graph.estimate(...ids)) };
}

/** How many triples a time scan yields. A window that moves is tried on a typical time. */
export function timeScanSize({ temporal, index }: TimeAccess, environment: Environment): number {
  const typical = (operand: Operand): number =>
    environment.idOf(operand) || (temporal.times.includes(operand) ? index.median : 0);
  const window = windowOf(temporal, typical, environment, () => undefined);
  return window ? index.estimate(window.support) : index.weight / 10;
}
