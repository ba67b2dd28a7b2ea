import { is, misfit, PENALTY, type Token } from '../tokens/token.js';
import { isMoney, kindOf, valuesOf } from '../vocabulary/fields.js';
import { opposite, type Condition } from './condition.js';
import { LEADS, type Scope } from './scope.js';
import type { TokenList } from './token-list.js';

/** "missing", "not", "never", "except" and "only" */
export function joinNegations(list: TokenList, scope: Scope): void {
  // "Completed their clutch" says one thing in two places.
  for (const token of list.each('condition')) {
    const isHalf = ({ condition, cost }: Token): boolean =>
      condition?.kind === 'some' && condition.field === token.condition!.field && cost >= PENALTY.partial;
    const previous = list.beside(token, -1, 'their', 'any');
    if (isHalf(token) && previous && isHalf(previous)) list.remove(token);
  }
  for (const token of list.each('missing', 'known')) {
    const sides = [list.beside(token, 1, 'any'), list.beside(token, -1, 'auxiliary', 'not')];
    const presence =
      sides.find((each) => each?.condition?.kind === 'some' || each?.condition?.kind === 'has') ??
      misfit(token);
    const has = { kind: 'has', field: presence.condition!.field! } as const;
    list.join(presence, token.kind === 'missing' ? opposite(has) : has, token);
  }
  for (const token of list.each('not', 'no', 'except', 'neither')) negate(list, scope, token);
  for (const token of list.each('only')) {
    const sides = [
      list.beside(token, 1, ...LEADS, 'verb', 'word', 'their', 'events'),
      list.beside(token, -1),
    ];
    const only = sides.find((each) => each?.condition);
    // "Did Vulcan send only to Olds" is not asking whether it sent there.
    if (!only || (list.isYesOrNo && !list.keyBefore(token))) misfit(token);
    if (scope.isAboutValues(token) && list.keyBefore(token)?.field !== only.condition!.field)
      scope.only = only;
    list.remove(token);
  }
}

function negate(list: TokenList, scope: Scope, token: Token): void {
  const key = list.keyBefore(token);
  const next = list.beside(
    token,
    1,
    ...LEADS,
    'verb',
    'either',
    'their',
    ...(token.kind === 'except' ? (['events'] as const) : []),
  );
  const previous = list.beside(token, -1, 'auxiliary');
  const isOfValues = scope.isAboutValues(token) && !(key && next?.condition?.field === key.field);
  // "Which states never had one" denies the clause, and "which states had one not at night" a condition.
  const isAfterEvent = (key ? list.between(key, token) : list.before(token)).some(
    (each) =>
      is(each, 'events', 'but') ||
      each.verb ||
      (token.text === 'not' && /^ha[sd]$/.test(each.text) && is(list.beside(each, 1), 'condition')),
  );
  const isOfEach =
    token.kind === 'except' ||
    /^(?:non-|free)$/.test(token.text) ||
    next?.condition?.kind === 'not' ||
    next?.condition?.kind === 'has' ||
    (token.kind === 'no' && next?.condition?.kind === 'some' && / (?:date|time)$/.test(next.text));
  if (isOfValues && list.beside(token, 1) && !isAfterEvent && !isOfEach && !scope.never) {
    scope.never = token;
    return list.remove(token);
  }
  // "The cost is not known"
  const denied = next?.condition ? next : previous?.condition?.kind === 'has' ? previous : undefined;
  // "Without a receipt got rejected" denies no rejection.
  if (
    token.kind === 'no' &&
    next &&
    list.between(token, next).some((each) => is(each, 'verb', 'light', 'auxiliary')) &&
    next.isBareName
  )
    misfit(token);
  if (token.text === 'free' && !(next?.condition?.kind === 'some' && isMoney(next.condition.field)))
    misfit(token);
  if (!denied || (token.text === 'never' && list.isYesOrNo)) misfit(token, 'it is not clear what it denies');
  // In "addresses that had five complaints but were never fined", it is not each complaint that is denied.
  if (token.text === 'never' && key && is(previous, 'but', 'and') && list.find('having'))
    misfit(token, 'ask for the two apart');
  // "Which sent to Olds but not to Brooks" has a second clause.
  if (isOfValues && is(previous, 'but')) misfit(token);
  const either = list.between(token, denied).find(({ kind }) => kind === 'either');
  const joined = list.join(denied, negationOf(denied.condition!, token), token, either);
  if (token.kind === 'except') list.replace(joined, { ...joined, isExcepted: true });
}

export function negationOf(condition: Condition, token: Token): Condition {
  if (condition.kind !== 'some') return opposite(condition);
  const { field } = condition;
  const { denials } = valuesOf(field);
  if (kindOf(field) === 'flag' && denials.length > 0) return { kind: 'oneOf', field, values: denials };
  // "Not delayed" includes the early ones, and "no delay" only 0.
  return token.kind === 'no' ? { kind: 'none', field } : opposite(condition);
}
