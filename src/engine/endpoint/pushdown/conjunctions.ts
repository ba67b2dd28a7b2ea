import {
  bindingsOf,
  bindingsOfAll,
  flatten,
  isGroup,
  isVariable,
  type Condition,
  type Group,
  type Operand,
} from '../../../plan/index.js';

/** Conditions that hold together, none of them a group. */
export interface Conjunction {
  /** Those whose triples are wanted. */
  readonly own: readonly Condition[];
  /** For a branch of a group, those around it. They only narrow the search. */
  readonly around: readonly Condition[];
}

const MOST_ALTERNATIVES = 16;

/**
 * One for the plain conditions, and one for each branch of a group beside them. Between them they
 * match every triple that the query can use. Stores agree on plain joins, which they do not on
 * nested groups, and `not` has a degree that no store could work out.
 */
export function conjunctionsOf(
  conditions: readonly Condition[],
  around: readonly Condition[] = [],
): Conjunction[] {
  return alternativesOf(conditions, around, MOST_ALTERNATIVES).flatMap((alternative) => {
    const own = alternative.filter((condition) => !isGroup(condition));
    const outer = withOpenEnds([...around, ...own]);
    const branches = alternative.filter(isGroup).flatMap((group) => group.branches);
    return [{ own, around }, ...branches.flatMap((branch) => conjunctionsOf(branch, outer))];
  });
}

/** A window may not filter the end that a group gives a time: without it, the time would seem open. */
function withOpenEnds(conditions: readonly Condition[]): Condition[] {
  const { binds } = bindingsOfAll(conditions);
  const kept = (end: Operand): Operand =>
    isVariable(end) && !binds.has(end.id) ? { ...end, id: `open ${end.id}` } : end;
  return conditions.map((each) =>
    each.kind === 'interval' ? { ...each, start: kept(each.start), end: kept(each.end) } : each,
  );
}

/** Puts each branch of a group in the group's place, where that lets the store leave more out. */
function alternativesOf(
  conditions: readonly Condition[],
  around: readonly Condition[],
  room: number,
): (readonly Condition[])[] {
  const opened = conditions
    .filter(isGroup)
    .find((group) =>
      group.kind === 'any'
        ? group.branches.length <= room && narrowsTheRest(group, conditions)
        : group.kind === 'optional' && isNeeded(group, conditions, around),
    );
  if (!opened) return [conditions];
  const rest = conditions.filter((condition) => condition !== opened);
  return opened.branches.flatMap((branch) =>
    alternativesOf([...rest, ...branch], around, room / opened.branches.length),
  );
}

const isTest = ({ kind }: Condition): boolean =>
  kind === 'named' || kind === 'temporal' || kind === 'fuzzification';

/** Whether it tests what it matches, or binds a variable that the conditions beside it depend on. */
function narrowsTheRest(group: Group, conditions: readonly Condition[]): boolean {
  const others = conditions.filter((condition) => condition !== group);
  const { binds } = bindingsOfAll(others.filter(({ kind }) => kind === 'pattern'));
  const { mentions } = bindingsOfAll(others);
  return (
    flatten([group], 'not', 'optional').some(isTest) ||
    [...bindingsOf(group).mayBind].some((id) => mentions.has(id) && !binds.has(id))
  );
}

/** An `optional` is none where a condition beside it fails without its value, as a qualified measure does. */
function isNeeded(group: Group, conditions: readonly Condition[], around: readonly Condition[]): boolean {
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
