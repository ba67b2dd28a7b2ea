import type { Place } from '../../core/index.js';
import { bindingsOf, bindingsOfAll } from './bindings.js';
import type { Condition, Query } from './query.js';

/** What a relative quantifier compares with: the query without the temporal and fuzzification calls at these places. */
export function baselineOf(query: Query, calls: readonly Place[]): Query {
  const isWritten = ({ at }: Condition): boolean =>
    calls.some(({ source, offset }) => source === at.source && offset === at.offset);
  const isGraded = ({ kind }: Condition): boolean => kind === 'temporal' || kind === 'fuzzification';
  const conditions = query.conditions.filter((condition) => !(isGraded(condition) && isWritten(condition)));
  return { ...query, conditions: withoutOrphans(conditions) };
}

/** A built-in that reads the degree of a removed condition goes with it. */
function withoutOrphans(conditions: readonly Condition[]): readonly Condition[] {
  const { mayBind } = bindingsOfAll(conditions);
  const kept = conditions.filter(
    (condition) =>
      condition.kind !== 'builtin' || [...bindingsOf(condition).reads.keys()].every((id) => mayBind.has(id)),
  );
  return kept.length === conditions.length ? kept : withoutOrphans(kept);
}
