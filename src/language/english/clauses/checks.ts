import { parseUnit, type Clock } from '../../../core/index.js';
import { Attempt } from '../attempt.js';
import { axisOf, isOnCalendar, type Condition } from '../conditions/condition.js';
import type { TokenList } from '../conditions/token-list.js';
import type { PredicateEntry } from '../lexicon.js';
import { conditionWording } from '../output/request-wording.js';
import { boundOf, isImpossible, REFERS_BACK } from '../read-times.js';
import type { Outline } from '../request/read-outline.js';
import { keyOf, type Request } from '../request/request.js';
import { endOf } from '../tokens/read-presence.js';
import { is, isPlural, misfit, type Token } from '../tokens/token.js';
import { GAP_FIELD, isLengthOfTime, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';

// Signs that words were misread. Each check throws a `Misfit`, so that another reading is tried.

const INVERSION = /^(?:did|do|does|can|has|have|were|was|is|are)$/;

/** The words must be this predicate's, and not only those that it shares with another. */
export function requireOwnWords(
  list: TokenList,
  { name, isDated, main, vocabulary }: PredicateEntry,
  isLinked: boolean,
): void {
  const { tokens } = list;
  if (main && !tokens.some(({ verb, isOfTime }) => verb || (isOfTime && vocabulary.timeName)))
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

export function requireSoundTokens(list: TokenList, attempt: Attempt, isLater: boolean): void {
  const kinds = new Set<string>();
  for (const token of list.tokens) {
    const { modifier, condition, comparison } = token;
    const [previous, next] = [list.beside(token, -1), list.beside(token, 1)];
    if (modifier && kinds.size === kinds.add(modifier.kind).size)
      misfit(token, 'the clause has one of its kind already');
    if (modifier?.kind === 'cut' && !(modifier.value >= 0 && modifier.value <= 1))
      misfit(token, 'a degree lies between 0 and 1');
    // In "within 30 days of", another event follows.
    if (modifier?.kind === 'delay' && /^(?:of|from)$/.test(next?.text ?? '')) misfit(token);
    // In "again within a week", the week is no duration.
    if (parseUnit(comparison?.unit ?? '') && list.find('again', 'earlier')) misfit(token);
    // "Net generation" is one name, and not "some net" and "generation".
    if (condition?.kind === 'some' && [previous, next].some((each) => each?.field === condition.field))
      misfit(token);
    if (isLater && condition?.kind === 'time' && REFERS_BACK.test(attempt.keysOf(0, token.end)))
      misfit(token, 'it could count from now or from the clause before');
    // "The longest between landings" is about a gap.
    if (token.text === 'between' && is(next, 'events')) misfit(token);
    if (
      token.text === 'going' &&
      next?.text === 'to' &&
      !is(list.beside(next, 1), 'condition', 'field', 'each')
    )
      misfit(token, 'the data tells nothing of the future');
    // "Customers who did A also did B" may have done so in two events.
    if (token.kind === 'also' && list.keyBefore(token)) misfit(token);
    // "As a destination but never as an origin" is about the values of two fields.
    if (
      token.text === 'as' &&
      is(next, 'any') &&
      [list.beside(token, 1, 'any')].some((each) => (each?.field ?? each?.condition?.field)?.role) &&
      attempt.words.some(({ key }) => /^(?:not|never)$/.test(key))
    )
      misfit(token, 'LORI cannot set two fields against each other');
    // A duration begins with the event, and not at another of its dates.
    const isFromOtherDate =
      /^(?:from|after|since)$/.test(token.text) &&
      attempt.predicatesWithVerb(token.end).some(({ main }) => main);
    if (isFromOtherDate && list.tokens.some(({ field }) => field?.name === 'duration')) misfit(token);
    // In "the average yield", the word is no verb.
    if (
      token.kind === 'light' &&
      is(previous, 'mean', 'median', 'sum', 'extreme') &&
      previous!.end === token.start &&
      !isPast(token.text)
    )
      misfit(token, 'no field is called that');
    // "The 14 days after" are no duration.
    if (
      parseUnit(comparison?.unit ?? '') &&
      comparison!.bounds[0]!.comparator === '=' &&
      attempt.isAt(token.end, /^(?:after|before|following)$/)
    )
      misfit(token);
    if (token.text === 'non-' && next?.start !== token.end) misfit(token);
    // "An outcome date on a weekend" is not about the event's own date.
    if (
      condition?.kind === 'some' &&
      kindOf(condition.field) === 'time' &&
      next?.condition?.kind === 'recurring'
    )
      misfit(token);
    // At the end of two clauses, "by collection date" is about both.
    if (isLater && token.isOfTime && token.text.startsWith('by ')) misfit(token);
    // "No departure time" is about a gap in that column.
    if (token.kind === 'no' && next?.isOfTime && /(?:date|time)$/.test(next.text)) misfit(token);
    // The days "to close" are a duration, and no other number of days.
    const isUntil =
      token.text === 'to' && (is(next, 'verb') || (next?.field && kindOf(next.field) === 'time'));
    if (
      isUntil &&
      previous?.field &&
      isLengthOfTime(previous.field) &&
      previous.field.name !== 'duration' &&
      previous.cost > 0 &&
      parseUnit(previous.text)
    )
      misfit(previous);
    // A name in quotes belongs to the field that is named before it.
    if (
      token.isAbsent &&
      token.text === '' &&
      [previous?.field ?? (previous?.condition?.kind === 'some' && previous.condition.field)].some(
        (field) => field && field !== condition!.field && previous!.end === token.start,
      )
    )
      misfit(token);
    if (token.text === 'with' && is(next, 'and', 'or')) misfit(token);
    if (token.isAbsent && /^(?:contain|includ)/.test(previous?.text ?? '')) misfit(previous!);
    // "B at the next service" is not any later B.
    if (isLater && token.text === 'next' && list.conditions.length > 0) misfit(token);
    // Only a question such as "where did it go to" ends in a preposition.
    if (!next && token.kind === 'preposition' && !list.tokens.some(({ text }) => INVERSION.test(text)))
      misfit(token, 'something must follow it');
  }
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
    for (const { condition: other } of list.before(token)) {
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
  if (gap?.text.endsWith('from') && list.after(gap).some(({ text }) => text === 'to' || text === 'until'))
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
): void {
  const { target, keys, measures, having, pick, form } = request;
  const users = [
    ...measures,
    ...having.map(({ measure }) => measure),
    ...conditions,
    ...(pick ? [pick] : []),
  ];
  const used = [...target, ...keys, ...(pick?.per ?? []), ...users.flatMap(({ field }) => field ?? [])];
  for (const token of strays) if (!addsNothing(list, token, used)) misfit(token, 'nothing is asked of it');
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
  if (kind === 'time')
    return field === endOf(list.vocabulary) && used.some(({ name }) => name === 'duration');
  if (field.role && used.some((each) => each.role === field.role && kindOf(each) === 'number')) return true;
  // "Thai restaurants", "at places with 100 seats"
  const isDescribed = [list.beside(token, -1), list.beside(token, 1, 'preposition', 'verb')].some(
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
