import { fail } from '../../language/diagnostic.js';
import { bindingsOf, bindingsOfAll } from '../../query/bindings.js';
import { isGroup, isVariable, type Condition, type Operand } from '../../query/query.js';

/** Conditions that hold together, none of them a group. */
export interface Conjunction {
  /** Those whose triples are wanted. */
  readonly own: readonly Condition[];
  /** For an `optional` or a `not`, those around it. They only narrow the search. */
  readonly around: readonly Condition[];
}

const MOST_ALTERNATIVES = 64;

/**
 * One for each way through the `any` groups, and one more for each `optional` and `not` on that way.
 * Between them they match every triple that the query can use. Stores agree on plain joins, which
 * they do not on nested groups, and `not` has a degree that no store could work out.
 */
export function conjunctionsOf(
  conditions: readonly Condition[],
  around: readonly Condition[] = [],
): Conjunction[] {
  return alternativesOf(conditions, around).flatMap((alternative) => {
    const own = alternative.filter((condition) => !isGroup(condition));
    const outer = withOpenEnds([...around, ...own]);
    const inner = alternative.filter(isGroup).flatMap(({ branches }) => conjunctionsOf(branches[0]!, outer));
    return [{ own, around }, ...inner];
  });
}

/** A window may not filter the end that an `optional` gives a time: without it, the time would seem open. */
function withOpenEnds(conditions: readonly Condition[]): Condition[] {
  const { binds } = bindingsOfAll(conditions);
  const kept = (end: Operand): Operand =>
    isVariable(end) && !binds.has(end.id) ? { ...end, id: `open ${end.id}` } : end;
  return conditions.map((each) =>
    each.kind === 'interval' ? { ...each, start: kept(each.start), end: kept(each.end) } : each,
  );
}

function alternativesOf(
  conditions: readonly Condition[],
  around: readonly Condition[],
): (readonly Condition[])[] {
  const groups = conditions.filter(isGroup);
  const opened =
    groups.find(({ kind }) => kind === 'any') ??
    groups.find((group) => group.kind === 'optional' && isNeeded(group, conditions, around));
  if (!opened) return [conditions];
  const rest = conditions.filter((condition) => condition !== opened);
  const alternatives = opened.branches.flatMap((branch) => alternativesOf([...rest, ...branch], around));
  if (alternatives.length <= MOST_ALTERNATIVES) return alternatives;
  const message = `This query has more than ${MOST_ALTERNATIVES} combinations of alternatives, each a request to the endpoint.`;
  return fail(
    'endpoint-unsupported',
    message,
    opened.at,
    'Split it into predicates, and unite their results.',
  );
}

/** An `optional` is none where a condition beside it fails without its value, as a qualified measure does. */
function isNeeded(group: Condition, conditions: readonly Condition[], around: readonly Condition[]): boolean {
  const others = [...conditions, ...around].filter((condition) => condition !== group);
  const isOnlySource = (id: string): boolean =>
    bindingsOf(group).mayBind.has(id) && !others.some((other) => bindingsOf(other).mayBind.has(id));
  return conditions.some(
    (condition) =>
      (condition.kind === 'temporal' ||
        condition.kind === 'fuzzification' ||
        (condition.kind === 'builtin' && !condition.builtin.countsBound)) &&
      [...bindingsOf(condition).reads.keys()].some(isOnlySource),
  );
}
