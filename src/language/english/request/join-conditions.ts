import type { Clock } from '../../../core/index.js';
import { boundOf, isImpossible } from '../read-times.js';
import { is, misfit, type Token } from '../tokens/token.js';
import { kindOf, valuesOf } from '../vocabulary/fields.js';
import { keyBefore } from './attach-comparisons.js';
import { axisOf, eitherOf, isOnCalendar, opposite, type Condition } from './condition.js';
import type { TokenList } from './token-list.js';

/** What lists and negations say, beyond the conditions that they leave among the tokens. */
export interface Scope {
  /** Alternatives that are set against each other. */
  compared?: readonly Condition[];
  /** "both A and B": the token holds their union, and each must hold of some event. */
  allOf?: readonly [Token, readonly Condition[]];
  /** "only A": no event may fail it. */
  only?: Token;
  /** "never": the conditions from here on are those that no event may meet. */
  absentFrom?: number;
}

const LEADS = ['preposition', 'by', 'any', 'auxiliary', 'light'] as const;

/** Whether the clause asks for the values of a field, so that it may speak of all their events. */
function isAboutValues(list: TokenList, token: Token, inheritsKey: boolean): boolean {
  const key = keyBefore(list, token);
  const isSummary = list.tokens.some(
    (each) =>
      is(
        each,
        'most',
        'extreme',
        'top',
        'frequent',
        'more',
        'sum',
        'mean',
        'median',
        'having',
        'compare',
        'periodic',
        'first',
        'last',
      ) ||
      (is(each, 'by', 'per', 'each') && is(list.beside(each, 1), 'field', 'count')),
  );
  return (
    !isSummary &&
    (inheritsKey ||
      (key !== undefined &&
        !is(list.beside(key, -1), 'any', 'same') &&
        !list.before(key).some(({ kind }) => kind === 'events')))
  );
}

/** "Olds or Brooks", "in 2012 and 2013", "cancelled or diverted", "A vs B" */
export function joinLists(list: TokenList, scope: Scope, inheritsKey: boolean): void {
  const isComparing =
    list.find('compare') !== undefined || (list.find('more') !== undefined && !list.find('than'));
  for (const first of list.each('condition')) {
    const members = [first];
    const joiners: Token[] = [];
    for (;;) {
      const joiner = list.beside(members.at(-1)!, 1, ...(list.find('or') ? (['events'] as const) : []));
      const last =
        is(joiner, 'comma') && is(list.beside(joiner!, 1), 'and', 'or') ? list.beside(joiner!, 1) : joiner;
      const isWith = isComparing && /^(?:with|to)$/.test(last?.text ?? '');
      const next =
        is(last, 'and', 'or', 'comma', 'versus') || isWith
          ? list.beside(last!, 1, ...LEADS, ...(is(last, 'or') ? (['verb'] as const) : []))
          : undefined;
      if (!next?.condition) break;
      const isAlike = axisOf(next.condition) === axisOf(first.condition!);
      if (
        is(last, 'or')
          ? !isAlike && isMixed(first, next)
          : !isAlike || !(isChoice(next.condition) || is(list.beside(first, -1), 'both'))
      )
        break;
      if (first.isLatest !== next.isLatest && isOnCalendar(next.condition) && isAlike)
        misfit(next, 'one of these times has no year');
      members.push(next);
      joiners.push(joiner!, last!);
    }
    if (members.length === 1) continue;
    const options = members.map(({ condition }) => condition!);
    const opening = list.beside(first, -1, 'preposition', 'by', 'verb', 'events', 'word', 'any');
    const hasAnd = joiners.some(({ kind }) => kind === 'and');
    if (hasAnd && joiners.some(({ kind }) => kind === 'or'))
      misfit(joiners.at(-1)!, '"and" and "or" need brackets');
    const isAll =
      hasAnd &&
      !is(opening, 'except', 'not', 'no', 'only') &&
      isAboutValues(list, first, inheritsKey) &&
      keyBefore(list, first)?.field !== options[0]!.field &&
      (is(opening, 'both') || !keyBefore(list, first)?.field!.part);
    if (is(opening, 'both') && !isAll) misfit(opening!, 'one event cannot be both');
    const joined = list.join(
      first,
      eitherOf(options),
      ...members.slice(1),
      ...joiners,
      is(opening, 'both', 'either') ? opening : undefined,
    );
    if (
      !scope.compared &&
      (joiners.some(({ kind }) => kind === 'versus') || isComparing) &&
      axisOf(joined.condition!)
    )
      scope.compared = options;
    // "How many counties sent to Olds and Brooks" may mean either.
    else if (isAll && !is(opening, 'both'))
      list.warnings.push('"And" was taken to mean both. Say "or" for either.');
    if (isAll && !scope.compared) scope.allOf = [joined, options];
  }
  for (const token of list.each('than', 'versus')) joinCompared(list, token, scope);
}

/** Whether "and" makes it one of several. "Over 5 and under 10" is no list. */
const isChoice = (condition: Condition): boolean =>
  condition.kind === 'oneOf' ||
  condition.kind === 'recurring' ||
  (condition.kind === 'time' && !boundOf(condition.time));

/** Two bare names are likelier of one field, and a month and a year are no alternatives. */
const isMixed = (one: Token, other: Token): boolean =>
  [one, other].some(({ condition }) => isOnCalendar(condition!)) ||
  (one.condition!.kind === 'recurring' && other.isBareName === true) ||
  [one, other].every(({ isBareName, condition }) => isBareName && condition!.field!.role);

/** "more in Olds than in Brooks" */
function joinCompared(list: TokenList, token: Token, scope: Scope): void {
  const second = list.beside(token, 1, ...LEADS, 'their');
  const first =
    second?.condition &&
    list
      .before(token)
      .findLast(({ condition }) => condition && axisOf(condition) === axisOf(second.condition!));
  if (!first || scope.compared) misfit(token, 'it needs two values of one field');
  scope.compared = [first.condition!, second.condition!];
  list.join(first, eitherOf(scope.compared), second, ...(token.kind === 'versus' ? [token] : []));
}

export function joinNegations(list: TokenList, scope: Scope, inheritsKey: boolean): void {
  for (const token of list.each('missing', 'known')) {
    const condition = [list.beside(token, 1, 'any'), list.beside(token, -1, 'auxiliary', 'not')].find(
      (each) => /^(?:some|has)$/.test(each?.condition?.kind ?? ''),
    );
    if (!condition) misfit(token);
    const has = { kind: 'has', field: condition.condition!.field! } as const;
    list.join(condition, token.kind === 'missing' ? opposite(has) : has, token);
  }
  for (const token of list.each('not', 'no', 'except', 'neither')) {
    const key = keyBefore(list, token);
    const hasEventBefore = (key ? list.between(key, token) : list.before(token)).some(
      (each) => is(each, 'events', 'but') || (each.kind === 'verb' && each.verb),
    );
    const next = list.beside(
      token,
      1,
      ...LEADS,
      'verb',
      'either',
      'their',
      ...(token.kind === 'except' ? (['events'] as const) : []),
    );
    const isOfKey = key !== undefined && next?.condition?.field === key.field;
    const isOfEach =
      /^(?:not|has)$/.test(next?.condition?.kind ?? '') || (next?.condition && token.text === 'non-');
    if (
      token.kind !== 'except' &&
      !hasEventBefore &&
      !isOfKey &&
      !isOfEach &&
      scope.absentFrom === undefined &&
      isAboutValues(list, token, inheritsKey)
    ) {
      scope.absentFrom = token.start;
      list.remove(token);
      continue;
    }
    const isAfter =
      next?.condition === undefined && list.beside(token, -1, 'auxiliary')?.condition?.kind === 'has';
    const condition = isAfter ? list.beside(token, -1, 'auxiliary') : next;
    // "Has Kneehill never reported" is not about the events that lack something.
    if (!condition?.condition || (token.text === 'never' && is(list.tokens[0], 'auxiliary')))
      misfit(token, 'it is not clear what it denies');
    if (is(list.beside(token, -1, 'auxiliary'), 'but') && isAboutValues(list, token, inheritsKey) && !isOfKey)
      misfit(token);
    list.join(
      condition,
      denied(condition.condition, token),
      token,
      list.between(token, condition).find(({ kind }) => kind === 'either'),
    );
  }
  for (const token of list.each('only')) {
    const condition = [
      list.beside(token, 1, ...LEADS, 'verb', 'word', 'events'),
      list.beside(token, -1),
    ].find((each) => each?.condition);
    if (!condition || (is(list.tokens[0], 'auxiliary') && !keyBefore(list, token))) misfit(token);
    if (
      isAboutValues(list, token, inheritsKey) &&
      keyBefore(list, token)?.field !== condition.condition!.field
    )
      scope.only = condition;
    list.remove(token);
  }
}

function denied(condition: Condition, token: Token): Condition {
  if (condition.kind !== 'some') return opposite(condition);
  // "Not delayed" includes the early ones, and "no delay" only 0.
  if (kindOf(condition.field) === 'flag' && valuesOf(condition.field).denials.length > 0)
    return { kind: 'oneOf', field: condition.field, values: valuesOf(condition.field).denials };
  return token.kind === 'no' ? { ...condition, kind: 'none' } : opposite(condition);
}

/** Refuses conditions that no event can meet together, which shows that the words were misread. */
export function requireConsistent(list: TokenList, clock: Clock): void {
  const tokens = [...list.each('condition')];
  for (const [index, token] of tokens.entries()) {
    const own = token.condition!;
    for (const { condition: other } of tokens.slice(0, index)) {
      if (axisOf(own) !== axisOf(other!) || own.kind === 'not' || other!.kind === 'not') continue;
      if (own.kind === 'oneOf' && other!.kind === 'oneOf')
        misfit(token, `the clause has a value of ${own.field.spoken} already`);
      if (own.kind === 'recurring') misfit(token, 'the clause has such a time already');
      if (own.kind !== 'time' || other!.kind !== 'time') continue;
      const [from, to] = ['from', 'to'].map((side) =>
        [other!.time, own.time].find((time) => boundOf(time) === side),
      );
      if (!from || !to) misfit(token, 'the clause has a time already');
      const both = `${from.paraphrase} and ${to.paraphrase}`;
      if (isImpossible(both, clock)) misfit(token, `no time is ${both}`);
    }
  }
}
