import { parseUnit } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import type { Clause, Description } from '../question.js';
import { REFERS_BACK } from '../read-times.js';
import { GAP_FIELD } from '../tokens/read-fields.js';
import { is, misfit, PENALTY, type Token } from '../tokens/token.js';
import { kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { attachComparisons, keyBefore } from './attach-comparisons.js';
import { attachLabels, checkRoles } from './attach-names.js';
import { axisOf, isOnCalendar, type Condition } from './condition.js';
import { joinLists, joinNegations, requireConsistent, type Scope } from './join-conditions.js';
import { readOutline, type Outline } from './read-outline.js';
import { RequestReader } from './read-request.js';
import { keyOf, type Request } from './request.js';
import { TokenList } from './token-list.js';

/** The clause that some tokens make, and what that adds to their cost. Throws a `Misfit` if they make none. */
export function describedClause(
  attempt: Attempt,
  predicate: PredicateEntry,
  tokens: readonly Token[],
  isLater: boolean,
): { clause: Clause; cost: number } {
  const list = new TokenList(tokens, predicate.vocabulary);
  const first = list.tokens[0] ?? misfit(tokens[0]!);
  requireOwnWords(list, predicate);
  const unmoored =
    isLater &&
    list.tokens.find(({ condition, text }) => condition?.kind === 'time' && REFERS_BACK.test(text));
  if (unmoored) misfit(unmoored, 'it could count from now or from the clause before');
  const scope: Scope = {};
  // After "and then", a length of time is likelier the delay.
  if (isLater && list.tokens.some(({ kind, text }) => kind === 'comparison' && text.startsWith('within')))
    list.cost += PENALTY.indirect;
  attachLabels(list);
  checkRoles(list);
  attachComparisons(list);
  joinLists(list, scope, isLater);
  joinNegations(list, scope, isLater);
  requireConsistent(list, attempt.clock);
  requireOneClause(list);

  const outline = readOutline(list);
  if (isLater && outline.targets.every(({ field }) => !field || list.beside(outline.targets[0]!, -1)?.verb))
    outline.strays.push(...outline.targets.splice(0).filter(({ field }) => field));
  const tested = list.conditions;
  const request = new RequestReader(
    list,
    outline,
    scope.compared,
    () => attempt.extentOf(predicate),
    isLater,
  ).read();
  requireNoStray(list, outline, request, tested);
  const isBare = !list.tokens.some((token) =>
    is(token, 'events', 'verb', 'again', 'earlier', 'light', 'auxiliary'),
  );
  if (
    !isLater &&
    isBare &&
    list.conditions.length === 0 &&
    request.measures.length + request.target.length === 0 &&
    !request.pick
  )
    misfit(first);

  const isInColumns =
    scope.compared && request.measures.some(({ conditions }) => conditions?.[0] === scope.compared![0]);
  const conditions = list.conditions.filter(
    (each) =>
      each !== scope.allOf?.[0].condition && !(isInColumns && axisOf(each) === axisOf(scope.compared![0]!)),
  );
  // "With a weapon" leaves out the events that have none.
  for (const token of outline.anyOf)
    if (
      token.field!.isOptional &&
      is(list.beside(token, -1), 'any') &&
      ![...request.keys, ...conditions.map(({ field }) => field)].includes(token.field!)
    )
      conditions.push({ kind: 'some', field: token.field! });
  const key = isLater ? undefined : keyOf(request);
  const isOfValues = scope.absentFrom !== undefined || scope.allOf || scope.only;
  if (isOfValues && !isLater && (!key || request.outer)) misfit(scope.allOf?.[0] ?? scope.only ?? first);
  // In "which Texas airports never had one", Texas says which airports there are.
  const before = list.tokens.filter(({ start, condition }) => condition && start < scope.absentFrom!);
  const repeat = list.find('again', 'earlier');
  const description: Description = {
    conditions,
    request,
    among:
      scope.absentFrom === undefined
        ? undefined
        : before.map(({ condition }) => condition!).filter((each) => !isOnCalendar(each) || key?.part),
    allOf: scope.allOf?.[1],
    only: scope.only?.condition,
    repeat: repeat && (repeat.kind === 'again' ? 'later' : 'earlier'),
    pairedBy: outline.anyOf
      .filter((token) => !is(list.beside(token, -1, 'any'), 'verb'))
      .map(({ field }) => field!),
    isBare,
    hasNoun: list.find('events') !== undefined,
    isUnrelated: list.find('anyOther') !== undefined,
    isOwn: list.find('their') !== undefined,
    opening: first.condition && isOnCalendar(first.condition) ? first.condition : undefined,
    warnings: list.warnings,
  };
  if (key?.part && description.among)
    Object.assign(description, {
      among: [
        ...new Set([
          ...description.among,
          ...conditions.filter((each) => isOnCalendar(each) || each.kind === 'recurring'),
        ]),
      ],
    });
  const modifiers = list.tokens.flatMap(({ modifier }) => modifier ?? []);
  const places = modifiers.map(() => 0);
  const clause = { predicate, parts: [], shared: 0, modifiers, places, start: first.start, description };
  return {
    clause,
    cost: list.cost + (predicate.main && !isLater ? PENALTY.secondary : predicate.main ? 1 : 0),
  };
}

function requireOwnWords(list: TokenList, { name, isDated, main, vocabulary }: PredicateEntry): void {
  if (main && !list.tokens.some(({ verb, isOfTime }) => verb || isOfTime)) misfit(list.tokens[0]!);
  const missing = vocabulary.required.find(
    (word) => !list.tokens.some(({ kind, text }) => kind === 'verb' && text === word),
  );
  if (missing) misfit(list.tokens[0]!, `${name} is only about "${missing}"`);
  const time = list.tokens.find(({ condition }) => condition && isOnCalendar(condition));
  if (time && !isDated && !vocabulary.fields.some((field) => kindOf(field) === 'time'))
    misfit(time, `${name} has no time`);
  const length = list.tokens.find(({ comparison }) => parseUnit(comparison?.unit ?? ''));
  if (length && list.find('again', 'earlier')) misfit(length);
  const delay = list.tokens.find(({ modifier }) => modifier?.kind === 'delay');
  if (delay && /^(?:of|from)$/.test(list.beside(delay, 1)?.text ?? '')) misfit(delay);
  const last = list.tokens.at(-1)!;
  if (
    last.kind === 'preposition' &&
    !list.tokens.some(({ text }) => /^(?:did|do|does|can|has|have|were|was|is|are)$/.test(text))
  )
    misfit(last, 'something must follow it');
  for (const token of list.tokens) {
    const { modifier, condition } = token;
    if (modifier?.kind === 'cut' && !(modifier.value >= 0 && modifier.value <= 1))
      misfit(token, 'a degree lies between 0 and 1');
    // "net generation" is one name, and not "some net" and "generation".
    if (
      condition?.kind === 'some' &&
      [list.beside(token, 1), list.beside(token, -1)].some((each) => each?.field === condition.field)
    )
      misfit(token);
  }
  const kinds = list.tokens.flatMap(({ modifier }) => modifier?.kind ?? []);
  if (new Set(kinds).size < kinds.length)
    misfit(
      list.tokens.findLast(({ modifier }) => modifier)!,
      'the clause has one of its kind already',
    );
}

/** "Customers who bought a chair and returned an order" speaks of two events. */
function requireOneClause(list: TokenList): void {
  const gap = list.tokens.find(({ field }) => field === GAP_FIELD);
  if (
    gap &&
    list.after(gap).some(({ text }) => text === 'to' || text === 'until') &&
    gap.text.endsWith('from')
  )
    misfit(gap);
  for (const token of list.each('and', 'but', 'or')) {
    const next = list.beside(token, 1, 'auxiliary', 'any');
    if (
      token.kind === 'or' ||
      list.tokens.some(({ field }) => field === GAP_FIELD) ||
      (keyBefore(list, token) &&
        is(next, 'verb', 'light', 'events') &&
        !list.find('sum', 'mean', 'median', 'by'))
    )
      misfit(token);
  }
}

/** A field that nothing is asked of must at least repeat one that is in use. */
function requireNoStray(
  list: TokenList,
  { strays, anyOf }: Outline,
  request: Request,
  conditions: readonly Condition[],
): void {
  const { target, keys, measures, having, pick } = request;
  const asked: (FieldEntry | undefined)[] = [
    ...target,
    ...keys,
    ...measures.map(({ field }) => field),
    ...having.map(({ measure }) => measure.field),
    pick?.field,
    ...(pick?.per ?? []),
  ];
  const used = [...asked, ...conditions.map(({ field }) => field)];
  for (const token of strays) {
    const previous = list.beside(token, -1, 'condition');
    const isOfEvery =
      kindOf(token.field!) === 'name' &&
      !token.saidAs &&
      (previous?.verb !== undefined || (previous?.text === 'of' && token.field!.place === 'subject'));
    const isOfLength = kindOf(token.field!) === 'time' && used.some((field) => field?.name === 'duration');
    const name = [list.beside(token, 1), list.beside(token, -1)].find(
      (each) => each?.isBareName && each.condition!.field !== token.field,
    );
    if (name && kindOf(token.field!) === 'name' && token.field!.role && name.condition!.field!.role)
      misfit(name);
    const isOfSide =
      token.field!.role !== undefined &&
      used.some((field) => field?.role === token.field!.role && kindOf(field!) === 'number');
    if (!used.includes(token.field) && !isOfSide && !isOfEvery && !isOfLength)
      misfit(token, 'nothing is asked of it');
  }
  for (const token of anyOf)
    if (
      kindOf(token.field!) !== 'name' ||
      (is(list.beside(token, -1), 'any') && list.find('share', 'not', 'no') && token.field!.isOptional)
    )
      misfit(token);
  // "Which sitters did Lincoln paint" does not ask whether Lincoln sat.
  const key = keyOf(request);
  const fixed =
    key &&
    list.tokens.find(
      ({ condition }) =>
        condition?.kind === 'oneOf' && condition.field === key && condition.values.length === 1,
    );
  if (fixed && request.form !== 'whether') misfit(fixed, `the question asks for the ${key.spoken}`);
}
