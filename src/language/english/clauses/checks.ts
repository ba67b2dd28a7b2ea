import type { Clock } from '../../../core/index.js';
import { axisOf, isOnCalendar, opposite, type Condition } from '../conditions/condition.js';
import { LEADS } from '../conditions/scope.js';
import type { TokenList } from '../conditions/token-list.js';
import type { PredicateEntry } from '../lexicon.js';
import { conditionWording } from '../output/request-wording.js';
import { boundOf, isImpossible } from '../read-times.js';
import type { Outline } from '../request/read-outline.js';
import { keyOf, type Request } from '../request/request.js';
import { endOf } from '../tokens/read-presence.js';
import { is, isPlural, misfit, type Token } from '../tokens/token.js';
import { GAP_FIELD, isDuration, kindOf, type FieldEntry } from '../vocabulary/fields.js';

// Signs that words were misread. Each check throws a `Misfit`, so that another reading is tried.

/** The words must be this predicate's, and not only those that it shares with another. */
export function requireOwnWords(
  list: TokenList,
  { name, isDated, main, vocabulary }: PredicateEntry,
  isLinked: boolean,
): void {
  const { tokens } = list;
  if (
    main &&
    !tokens.some(({ verb, isSpan, isOfTime }) => verb || isSpan || (isOfTime && vocabulary.timeName))
  )
    misfit(tokens[0]!);
  // A span's field is only what its own words say.
  if (!list.span && tokens.some(({ field, condition }) => (field ?? condition?.field)?.otherEnd))
    misfit(tokens[0]!);
  // Every event was open at some time.
  const isTimed = tokens.some(
    ({ condition, field }) => field?.part ?? /^(?:time|recurring)$/.test(condition?.kind ?? ''),
  );
  if (main && isDated && !vocabulary.timeName && !isTimed && !isLinked) misfit(tokens[0]!);
  const missing = vocabulary.required.find(
    (word) => !tokens.some(({ kind, text }) => kind === 'verb' && text === word),
  );
  if (missing) misfit(tokens[0]!, `${name} is only about "${missing}"`);
  const time = tokens.find(({ condition }) => condition && isOnCalendar(condition));
  if (time && !isDated && !vocabulary.fields.some((field) => kindOf(field) === 'time'))
    misfit(time, `${name} has no time`);
}

/** No event has two values of one field, or lies in two periods. */
export function requireConsistent(list: TokenList, clock: Clock): void {
  for (const token of list.each('condition')) {
    const own = token.condition!;
    // "serious accidents (severity Serious)"
    if (
      own.kind !== 'not' &&
      list
        .before(token)
        .some(({ condition }) => condition && conditionWording(condition) === conditionWording(own))
    ) {
      list.remove(token);
      continue;
    }
    const denial = conditionWording(opposite(own));
    for (const { condition: other } of list.before(token)) {
      if (other && conditionWording(other) === denial) misfit(token, 'the clause says the opposite too');
      if (other?.kind !== own.kind || axisOf(own) !== axisOf(other)) continue;
      if (own.kind === 'oneOf') misfit(token, `the clause has a value of ${own.field.spoken} already`);
      if (own.kind === 'recurring') misfit(token, 'the clause has such a time already');
      if (own.kind !== 'time' || other.kind !== 'time') continue;
      const [from, to] = ['from', 'to'].map((side) =>
        [other.time, own.time].find((time) => boundOf(time) === side),
      );
      if (!from || !to) misfit(token, 'the clause has a time already');
      const both = `${from.paraphrase} and ${to.paraphrase}`;
      if (isImpossible(both, clock)) misfit(token, `no time is ${both}`);
    }
  }
}

/** "Customers who bought a chair and returned an order" speaks of two events, as does "the time from A to B". */
export function requireOneClause(list: TokenList): void {
  const gap = list.tokens.find(({ field }) => field === GAP_FIELD);
  if (gap?.text.endsWith('from') && list.after(gap).some(({ text }) => /\b(?:to|until)\b/.test(text)))
    misfit(gap);
  for (const token of list.each('and', 'but', 'or')) {
    const opensClause =
      list.keyBefore(token) && is(list.beside(token, 1, 'auxiliary', 'any'), 'verb', 'light', 'events');
    if (token.kind === 'or' || gap || (opensClause && !list.find('sum', 'mean', 'median', 'by')))
      misfit(token);
  }
}

/** Every field that is mentioned must have a use. `conditions` are all that were read, those of a share too. */
export function requireUses(
  list: TokenList,
  { strays, anyOf }: Outline,
  request: Request,
  conditions: readonly Condition[],
  isLoose: boolean,
): void {
  const { target, keys, measures, having, pick, form } = request;
  const users = [
    ...measures,
    ...having.map(({ measure }) => measure),
    ...conditions,
    ...(pick ? [pick] : []),
  ];
  const used = [...target, ...keys, ...(pick?.per ?? []), ...users.flatMap(({ field }) => field ?? [])];
  for (const token of strays.filter((each) => !addsNothing(list, each, used))) {
    if (!isLoose || !isOfEvery(list, token)) misfit(token, 'nothing is asked of it');
    list.warnings.push(`"${token.text}" was taken to mean any ${token.field!.spoken}.`);
  }
  for (const token of anyOf) {
    const isCondition = token.field!.isOptional && is(list.beside(token, -1), 'any');
    if (kindOf(token.field!) !== 'name' || (isCondition && list.find('share', 'not', 'no'))) misfit(token);
  }
  // "Which sitters did Lincoln paint" does not ask whether Lincoln sat.
  const key = keyOf(request);
  const fixed = list.tokens.find(
    ({ condition }) =>
      condition?.kind === 'oneOf' && condition.field === key && condition.values.length === 1,
  );
  if (fixed && form !== 'whether') misfit(fixed, `the question asks for the ${key!.spoken}`);
}

/** "from firms in Texas", "where the patient was admitted": every event has one, and a condition stands beside it. */
function isOfEvery(list: TokenList, token: Token): boolean {
  const field = token.field!;
  const sides = [list.beside(token, -1), list.beside(token, 1, ...LEADS, 'verb', 'except')];
  return (
    kindOf(field) === 'name' &&
    !field.isOptional &&
    !token.saidAs &&
    sides.some((each) => each?.condition) &&
    !is(list.beside(token, -1, 'condition'), 'by', 'per', 'each', 'and', 'comma', 'which')
  );
}

function addsNothing(list: TokenList, token: Token, used: readonly FieldEntry[]): boolean {
  const field = token.field!;
  const [kind, previous] = [kindOf(field), list.beside(token, -1, 'condition')];
  // "destination JFK", read with JFK as the origin
  const isAtOdds = (each: Token | undefined): boolean =>
    each?.isBareName === true && each.condition!.field !== field && each.condition!.field!.role !== undefined;
  if (kind === 'name' && field.role && [list.beside(token, 1), list.beside(token, -1)].some(isAtOdds))
    return false;
  if (used.includes(field)) return true;
  // "the time to close", "the home team scored 5"
  if (kind === 'time') return field === endOf(list.vocabulary) && used.some(isDuration);
  if (field.role && used.some((each) => each.role === field.role && kindOf(each) === 'number')) return true;
  // "business class", and "electric bikes" where that is a bike type
  const name = list.beside(token, -1);
  const isOfName = name?.isBareName === true && name.end === token.start;
  if (
    kind === 'name' &&
    isOfName &&
    (token.text === 'class' || name.condition!.field!.stems[0] === field.stems[0])
  )
    return true;
  // "Thai restaurants", "at places with 100 seats"
  const isDescribed = [list.beside(token, -1), list.beside(token, 1, 'preposition', 'verb', 'light')].some(
    (each) => each?.condition,
  );
  if (
    kind === 'name' &&
    (field.place === 'subject' || (isPlural(token) && !field.role)) &&
    !field.isOptional &&
    isDescribed &&
    !is(previous, 'by', 'per')
  )
    return true;
  // "reported diseases", "the age of patients"
  return (
    kind === 'name' &&
    !token.saidAs &&
    (previous?.verb !== undefined || (previous?.text === 'of' && field.place === 'subject'))
  );
}
