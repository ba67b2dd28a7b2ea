import type { Attempt } from '../attempt.js';
import { attachComparisons } from '../conditions/attach-comparisons.js';
import { attachLabels, preferWholeNames } from '../conditions/attach-names.js';
import { checkRoles } from '../conditions/check-roles.js';
import { compareFields } from '../conditions/compare-fields.js';
import { axisOf, isOnCalendar, type Condition } from '../conditions/condition.js';
import { joinAsides } from '../conditions/join-asides.js';
import { joinLists } from '../conditions/join-lists.js';
import { joinNegations } from '../conditions/join-negations.js';
import { Scope } from '../conditions/scope.js';
import { TokenList } from '../conditions/token-list.js';
import type { PredicateEntry } from '../lexicon.js';
import type { Clause, Description } from '../question.js';
import { readLinking } from '../request/read-linking.js';
import { readSummaryInWords, requestFor } from '../request/read-operation.js';
import { Outline } from '../request/read-outline.js';
import { readRequest } from '../request/read-request.js';
import { isListing, keyOf, type Request } from '../request/request.js';
import { is, misfit, PENALTY, type Token } from '../tokens/token.js';
import { valuesOf } from '../vocabulary/fields.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { stemSet } from '../vocabulary/stems.js';
import { requireConsistent, requireOneClause, requireOwnWords, requireUses } from './checks.js';
import { requireSoundTokens } from './token-checks.js';

const OF_START = stemSet('start begin open create occur pickup checkin admit depart arrive');

/** The clause that some tokens make, and what that adds to their cost. Throws a `Misfit` if they make none. */
export function describedClause(
  attempt: Attempt,
  predicate: PredicateEntry,
  tokens: readonly Token[],
  isLater: boolean,
): { clause: Clause; cost: number } {
  const list = new TokenList(tokens, predicate.vocabulary);
  const first = list.tokens[0] ?? misfit(tokens[0]!);
  requireOwnWords(list, predicate, isLater || tokens.at(-1)!.end < attempt.words.length);
  requireSoundTokens(list, attempt, isLater);
  if (predicate.main) list.cost += isLater ? PENALTY.keyword : PENALTY.secondary;
  // The share that was "repaired within 2 days" is of all events, and not of those that have that date.
  if (predicate.main && list.find('share') && !list.conditions.some(isOnCalendar))
    list.cost += PENALTY.unlikely;
  // After "and then", a length of time is likelier the delay.
  if (isLater && list.tokens.some(({ comparison, text }) => comparison && text.startsWith('within')))
    list.cost += PENALTY.indirect;

  const scope = new Scope(list, isLater);
  preferWholeNames(list);
  attachLabels(list);
  const linking = readLinking(list);
  checkRoles(list);
  compareFields(list);
  attachComparisons(list);
  joinAsides(list);
  joinLists(list, scope);
  joinNegations(list, scope);
  requireConsistent(list, attempt.clock);
  requireOneClause(list);

  const tested = list.conditions;
  const operation = linking ?? readSummaryInWords(list, attempt);
  if (operation && (isLater || scope.compared)) misfit(first);
  const outline = new Outline(list);
  // A later clause asks for nothing, so "reported diseases" there is only its verb's object.
  if (isLater && outline.targets.every((token) => !token.field || list.beside(token, -1)?.verb))
    outline.strays.push(...outline.targets.splice(0).filter(({ field }) => field));
  // The day of "after the last snow day" is the event.
  if (isLater && outline.edge && outline.targets[0]?.field?.part === 'day') outline.targets.shift();
  const request = operation
    ? requestFor(operation, list, outline, first)
    : readRequest(list, outline, {
        isLater,
        compared: scope.compared,
        extent: () => attempt.extentOf(predicate),
      });
  requireUses(list, outline, request, tested, attempt.mode === 'loose');
  if (isLater && !request.ranking && (request.target.length > 0 || request.measures.length > 0))
    misfit(first, 'only the first clause can ask something');

  warnOfDate(list, request, predicate, attempt);

  const description = descriptionOf(list, scope, outline, request, first);
  const { isBare, conditions, among, allOf, only } = description;
  if (
    !isLater &&
    isBare &&
    conditions.length === 0 &&
    !allOf &&
    isListing(request) &&
    request.target.length === 0
  )
    misfit(first);
  if (!isLater && (among || allOf || only) && (!keyOf(request) || request.outer))
    misfit(scope.allOf?.token ?? scope.only ?? scope.never!);
  const modifiers = list.tokens.flatMap(({ modifier }) => modifier ?? []);
  const clause = {
    predicate,
    parts: [],
    shared: 0,
    modifiers,
    places: modifiers.map(() => 0),
    start: first.start,
    description,
  };
  return { clause, cost: list.cost };
}

/** Of several dates, the one that is not named after the events is a guess. */
function warnOfDate(list: TokenList, request: Request, predicate: PredicateEntry, attempt: Attempt): void {
  const { timeName, timeWords, nouns } = predicate.vocabulary;
  const readsTime =
    list.conditions.some(({ kind, field }) => !field && (kind === 'time' || kind === 'recurring')) ||
    [...request.keys, ...request.target].some(({ part }) => part) ||
    (request.pick && !request.pick.field);
  const isOwn = timeWords.some((stem) => nouns.some((stems) => stems.includes(stem)) || OF_START.has(stem));
  if (!readsTime || !timeName || isOwn || list.tokens.some(({ isOfTime, verb }) => isOfTime || verb)) return;
  const others = likelyPredicates(attempt, 0).flatMap(({ main, vocabulary }) =>
    main === predicate.name ? (vocabulary.timeName ?? []) : [],
  );
  // "Received per month" goes by that date.
  const saysOther = (token: Token): boolean =>
    others.includes(token.condition?.field?.spoken ?? '') &&
    /^(?:has|some)$/.test(token.condition!.kind) &&
    [list.beside(token, 1, 'preposition', 'by', 'per', 'any')].some(
      (next) => next?.field?.part ?? /^(?:time|recurring)$/.test(next?.condition?.kind ?? ''),
    );
  if (list.tokens.some(saysOther)) list.cost += PENALTY.unlikely;
  if (others.length > 0 && timeWords.some((stem) => !/^(?:date|time|datetim|timestamp)$/.test(stem)))
    list.warnings.push(`The times are those of ${timeName}. For another, say "dated by ${others[0]}".`);
}

function descriptionOf(
  list: TokenList,
  scope: Scope,
  { anyOf }: Outline,
  request: Request,
  first: Token,
): Description {
  const { compared, allOf, only, never } = scope;
  const isInColumns = compared && request.measures.some(({ conditions }) => conditions?.[0] === compared[0]);
  // "Grossed over 100" says no more for the "grossed".
  const isImplied = ({ kind, field }: Condition): boolean =>
    kind === 'some' && list.conditions.some((each) => each.field === field && /^compare/.test(each.kind));
  const own = list.conditions.filter(
    (each) =>
      !isImplied(each) &&
      each !== allOf?.token.condition &&
      !(isInColumns && axisOf(each) === axisOf(compared[0]!)),
  );
  // "With a weapon" leaves out the events that have none.
  const present = anyOf
    .filter(
      (token) =>
        (token.field!.isOptional || valuesOf(token.field!).denials.length > 0) &&
        is(list.beside(token, -1), 'any'),
    )
    .map(({ field }): Condition => ({ kind: 'some', field: field! }))
    .filter(({ field }) => !request.keys.includes(field!) && !own.some((each) => each.field === field));
  const repeat = list.find('again', 'earlier');
  return {
    conditions: [...own, ...present],
    request,
    among: never && amongWhich(list, never, keyOf(request)?.part !== undefined),
    allOf: allOf?.options,
    only: only?.condition,
    span: list.span,
    repeat: repeat && (repeat.kind === 'again' ? 'later' : 'earlier'),
    // "Deferred donors who came back" need not have been deferred again.
    unrepeated:
      repeat && /^re-?(?!peat)|^back$/.test(repeat.text)
        ? list.before(repeat).flatMap(({ condition }) => (condition?.field ? condition : []))
        : [],
    pairedBy: anyOf.filter((token) => !is(list.beside(token, -1, 'any'), 'verb')).map(({ field }) => field!),
    isBare: !list.find('events', 'verb', 'again', 'earlier', 'light', 'auxiliary'),
    hasNoun: list.tokens.some(
      ({ kind, text }) => kind === 'events' && !(repeat && /^(?:case|one|occurrence|instance)$/.test(text)),
    ),
    hasVerb: list.find('verb') !== undefined,
    hasArticle: is(first, 'any'),
    saysIt: list.tokens.at(-1)?.text === 'it',
    isUnrelated: list.find('anyOther') !== undefined,
    isOwn: is(list.find('their', 'condition'), 'their'),
    opening: first.condition && isOnCalendar(first.condition) ? first.condition : undefined,
    warnings: list.warnings,
  };
}

/** In "which Texas airports never had one", Texas says which airports there are. A time says which days there are. */
function amongWhich(list: TokenList, never: Token, isOfPeriods: boolean): Condition[] {
  // In "which procedures has Smith never done", the name is a part of what is denied.
  const name = list.tokens.findLast((each) => each.end <= never.start);
  const verb = name?.condition && list.beside(name, -1);
  const end =
    is(verb, 'auxiliary') &&
    /^(?:has|have|had|did|do|does)$/.test(verb!.text) &&
    list.beside(verb!, -1)?.end === verb!.start
      ? verb!.start
      : never.start;
  return list.tokens.flatMap(({ condition, start }) => {
    if (!condition) return [];
    const isTime = isOnCalendar(condition) || condition.kind === 'recurring';
    return (isTime && isOfPeriods) || (start < end && !isOnCalendar(condition)) ? condition : [];
  });
}
