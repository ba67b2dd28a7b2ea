import { boundOf } from '../read-times.js';
import { conditionsIn } from '../request/read-shares.js';
import { is, misfit, type Token } from '../tokens/token.js';
import { affirmationsOf, kindOf, valuesOf } from '../vocabulary/fields.js';
import { axisOf, eitherOf, isOnCalendar, type Condition } from './condition.js';
import { negationOf } from './join-negations.js';
import { LEADS, type Scope } from './scope.js';
import type { TokenList } from './token-list.js';

/** "Olds or Brooks", "in 2012 and 2013", "cancelled or diverted", "A vs B" */
export function joinLists(list: TokenList, scope: Scope): void {
  const isComparing =
    list.find('compare') !== undefined || (list.find('more') !== undefined && !list.find('than'));
  for (const token of list.each('both')) spellOutBoth(list, token);
  for (const token of list.each('than', 'versus', ...(isComparing ? (['and', 'or'] as const) : [])))
    spellOutOpposite(list, token);
  for (const first of list.each('condition')) {
    const [members, joiners] = membersFrom(list, first, isComparing);
    if (members.length === 1) continue;
    const has = (kind: Token['kind']): boolean => joiners.some((each) => each.kind === kind);
    if (has('and') && has('or')) misfit(joiners.at(-1)!, '"and" and "or" need brackets');
    const options = members.map(({ condition }) => asValues(condition!));
    const opening = list.beside(first, -1, 'preposition', 'by', 'verb', 'events', 'word', 'any');
    const isAll = has('and') && meansAll(list, scope, first, opening);
    if (is(opening, 'both') && !isAll) misfit(opening!, 'one event cannot be both');
    const token = list.join(
      first,
      eitherOf(options),
      ...members.slice(1),
      ...joiners,
      is(opening, 'both', 'either') ? opening : undefined,
    );
    if (!scope.compared && (has('versus') || isComparing) && axisOf(token.condition!))
      scope.compared = options;
    else if (isAll) {
      if (scope.allOf) misfit(first, 'the clause has a "both" already');
      if (!is(opening, 'both')) list.warnings.push('"And" was taken to mean both. Say "or" for either.');
      scope.allOf = { token, options };
    }
  }
  for (const token of list.each('than', 'versus')) joinCompared(list, token, scope);
  for (const token of list.each('anyOther')) if (token.text !== 'any other') misfit(token);
}

/** A flag that is set is one of its values, and so can stand beside the other. */
const asValues = (condition: Condition): Condition =>
  condition.kind === 'some' && kindOf(condition.field) === 'flag'
    ? { kind: 'oneOf', field: condition.field, values: affirmationsOf(condition.field) }
    : condition;

/** "both cities", where the data has two */
function spellOutBoth(list: TokenList, both: Token): void {
  const token = list.beside(both, 1);
  const { few = [] } = token?.kind === 'field' ? valuesOf(token.field!) : {};
  if (few.length !== 2) return;
  const [first, second] = few.map((value): Token => ({
    ...token!,
    kind: 'condition',
    field: undefined,
    condition: { kind: 'oneOf', field: token!.field!, values: [value] },
  }));
  list.replace(token!, first!, { ...both, kind: 'and' }, second!);
}

/** "urgent vs non-urgent", "with a tip vs without", "than the rest" */
function spellOutOpposite(list: TokenList, link: Token): void {
  const token = list.beside(link, 1, ...LEADS);
  const denied = is(token, 'not', 'no') ? list.beside(token!, 1, ...LEADS) : undefined;
  if (denied?.condition) list.join(denied, negationOf(denied.condition, token!), token);
  else if (
    is(token, 'not', 'no')
      ? !denied || is(denied, 'comma')
      : is(token, 'anyOther') && token!.text !== 'any other'
  ) {
    const [first, other] = conditionsIn(list.before(link));
    if (first && !other) list.join(token!, negationOf(first.condition!, token!));
  }
}

function membersFrom(
  list: TokenList,
  first: Token,
  isComparing: boolean,
): [members: Token[], joiners: Token[]] {
  const [members, joiners] = [[first], [] as Token[]];
  for (;;) {
    // "in Texas strikes or at night"
    const joiner = list.beside(members.at(-1)!, 1, ...(list.find('or', 'both') ? (['events'] as const) : []));
    const last =
      is(joiner, 'comma') && is(list.beside(joiner!, 1), 'and', 'or') ? list.beside(joiner!, 1) : joiner;
    const isJoined =
      is(last, 'and', 'or', 'comma', 'versus') || (isComparing && /^(?:with|to)$/.test(last?.text ?? ''));
    const next = isJoined
      ? list.beside(last!, 1, ...LEADS, ...(is(last, 'or') ? (['verb'] as const) : []))
      : undefined;
    if (!next?.condition) return [members, joiners];
    const isAlike = axisOf(next.condition) === axisOf(first.condition!);
    const belongs = is(last, 'or')
      ? isAlike || !areApart(first, next)
      : isAlike && (isChoice(next.condition) || is(list.beside(first, -1), 'both'));
    if (!belongs) return [members, joiners];
    if (isAlike && isOnCalendar(next.condition) && first.isLatest !== next.isLatest)
      misfit(next, 'one of these times has no year');
    members.push(next);
    joiners.push(joiner!, last!);
  }
}

/** "Counties that sent to Olds and Brooks" did both. "Strikes in Texas and Ohio" are those of either. */
function meansAll(list: TokenList, scope: Scope, first: Token, opening: Token | undefined): boolean {
  const key = list.keyBefore(first)?.field;
  if (is(opening, 'except', 'not', 'no', 'only') || !scope.isAboutValues(first)) return false;
  return (!key || key !== first.condition!.field) && (is(opening, 'both') || !key?.part);
}

/** Whether "and" makes it one of several. "Over 5 and under 10" is no list. */
const isChoice = (condition: Condition): boolean =>
  condition.kind === 'oneOf' ||
  condition.kind === 'recurring' ||
  (condition.kind === 'time' && !boundOf(condition.time));

/** A time is no alternative to a name, nor an origin to a destination. */
const areApart = (one: Token, other: Token): boolean =>
  [one, other].some(({ condition }) => isOnCalendar(condition!)) ||
  (one.condition!.kind === 'recurring' && other.isBareName === true) ||
  [one, other].every(({ isBareName, condition }) => isBareName && condition!.field!.role);

/** "more in Olds than in Brooks" */
function joinCompared(list: TokenList, token: Token, scope: Scope): void {
  const second = list.beside(token, 1, ...LEADS, 'their');
  const axis = second?.condition && axisOf(second.condition);
  const first =
    axis && list.before(token).findLast(({ condition }) => condition && axisOf(condition) === axis);
  if (!first || scope.compared) misfit(token, 'it needs two values of one field');
  scope.compared = [first.condition!, second.condition];
  list.join(first, eitherOf(scope.compared), second, token.kind === 'versus' ? token : undefined);
}
