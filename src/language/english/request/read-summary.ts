import { is, isPlural, misfit, PENALTY, type Token } from '../tokens/token.js';
import { isAmount, isLengthOfTime, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { singularOf } from '../vocabulary/stems.js';
import type { Asking } from './asking.js';
import type { Quantity } from './quantity.js';
import { comparedKey } from './read-groups.js';
import { nestedOf, withGroupsCounted } from './read-nested.js';
import { extremeOf, groupMeasureOf } from './read-ranks.js';
import { COUNT, type Ranking, type Request } from './request.js';

/** Counts, totals, breakdowns, comparisons and rankings. */
export function summaryOf(asking: Asking, base: Request, quantities: readonly Quantity[]): Request {
  const { list, outline, target, compared, form } = asking;
  const [first] = quantities;
  const isClaim = form === 'whether' && is(first?.rank, 'more') && outline.mark('than') !== undefined;
  const key = compared && !isClaim ? comparedKey(compared, list.vocabulary) : undefined;
  const isNewKey = key && !target.includes(key) && !asking.groups.some(({ field }) => field === key);
  const subjects = isNewKey ? [...target, key] : target;
  // "which had more, A or B", but not "compare the highest cost of A and B"
  const isChoice =
    isNewKey && (is(first?.rank, 'more') || (is(outline.opener, 'which') && !list.find('compare', 'versus')));
  const isRanked = first?.rank !== undefined && !isClaim && (target.length > 0 || isChoice === true);
  requireSummary(asking, base, quantities, isRanked, isClaim);

  // "Top 3 counties by citations issued" ranks by those, and not within each answer to it.
  if (isRanked && asking.groups.some(({ word, field }) => word === 'by' && kindOf(field) === 'flag'))
    list.cost += PENALTY.unlikely;
  const nested = nestedOf(asking, quantities, subjects, isRanked);
  const groups = nested?.groups ?? withPeriod(asking, quantities, isRanked);
  const [within, others] = [true, false].map((isWithin) =>
    groups.filter(({ word }) => (word === 'within') === isWithin).map(({ field }) => field),
  ) as [FieldEntry[], FieldEntry[]];
  // "did any county send over 1000"
  const anyOf =
    base.having.length > 0 && subjects.length === 0 && !first ? outline.anyOf.map(({ field }) => field!) : [];
  const keys = [
    ...new Set([
      ...(isRanked ? others : []),
      ...subjects,
      ...anyOf,
      ...others,
      ...within,
      ...(nested?.inner ?? []),
    ]),
  ];
  const isValue = ({ rank }: Quantity): boolean => rank !== undefined && !isRanked && rank.kind !== 'more';
  const measures = nested
    ? [nested.measure]
    : quantities.map((each) => (isValue(each) ? extremeOf : groupMeasureOf)(asking, each));
  if (measures.some(({ field, aggregate }) => aggregate !== 'share' && keys.includes(field!)))
    misfit(first!.token, 'it is also what the groups are');
  const request: Request = {
    ...base,
    // "Were there more in 2012 or in 2013" is no question of yes or no.
    form: first && !isClaim ? 'which' : form,
    keys,
    measures,
    ranking: isRanked
      ? rankingOf(
          asking,
          first,
          others.filter((field) => !subjects.includes(field)),
        )
      : orderOf(asking, first),
    outer: nested?.outer,
  };
  const whole =
    compared && !key
      ? sideBySide(asking, request, isClaim ? first!.rank!.direction : undefined)
      : withGroupsCounted(asking, request);
  const averages = [whole.outer, ...whole.measures, ...whole.having.map(({ measure }) => measure)].some(
    (each) => each?.aggregate === 'mean',
  );
  const mark = outline.mark('onAverage', 'per');
  if (mark && !averages && !(mark.kind === 'per' && first?.field)) misfit(mark);
  return whole;
}

function requireSummary(
  asking: Asking,
  { having, pick }: Request,
  [first, ...rest]: readonly Quantity[],
  isRanked: boolean,
  isClaim: boolean,
): void {
  const { list, outline, target, groups, compared, form } = asking;
  const { opener, targets } = outline;
  // "How many members had their first visit there" is not about the one first visit of all.
  const isOfSeveral =
    outline.edge && list.after(outline.edge).some((token) => !token.condition && token.text.endsWith('s'));
  const isCounted = first?.has('count') && !(first.field && isAmount(first.field));
  if (
    first &&
    pick &&
    !pick.count &&
    (isCounted ||
      outline.mark('onAverage') ||
      list.each('mean').some((each) => list.beside(each, -1)?.text === 'on') ||
      (first.average && !pick.field && isOfSeveral))
  )
    misfit(first.token, 'only one event is chosen');
  // "Which ship stayed longest" asks for the ship, and for no total of something else.
  if (
    first &&
    pick?.field &&
    first.words.length === 0 &&
    first.lead !== 'and' &&
    (opener?.text === 'which' ||
      (list.beside(first.token, -1)?.text === 'in' && isLengthOfTime(first.field ?? pick.field)))
  )
    misfit(first.token);
  if (targets[0]?.saidAs === 'verb' && !opener) misfit(targets[0]);
  // "List the outages that …" asks for no total.
  const isBare = first?.field && first.words.length === 0 && !first.rank && !first.period;
  if (
    isBare &&
    is(targets[0], 'events') &&
    isPlural(targets[0]!) &&
    groups.length === 0 &&
    !compared &&
    !pick
  )
    misfit(first.token, 'nothing is asked of it');
  const unjoined = rest.find(({ lead }) => lead !== 'and');
  if (unjoined) misfit(unjoined.token);
  if (form === 'when' && !target[0]?.part) misfit(opener!, 'ask which day, month or year');
  if (outline.mark('than') && !isClaim) misfit(outline.mark('than')!);
  const isComparative = is(first?.rank, 'more');
  if (isComparative && !compared && !isRanked) misfit(first!.token, 'it needs two values to compare');
  if (form === 'whether' && (first ? !isComparative || !compared : having.length === 0))
    misfit(list.tokens[0]!);
  if (!first) {
    if (target.length > 0 && groups.length > 0 && having.length === 0)
      misfit(targets[0]!, 'it does not say what to work out');
    return;
  }
  if (opener?.text === 'which' && targets.length === 0 && groups.length === 0 && !compared && !pick)
    misfit(opener, 'no field answers that');
  // "Which day had the total cost" ranks nothing, and "customer count" does not say what is counted.
  const isWhich = is(opener, 'which') && targets[0]?.start === opener!.end;
  if (isWhich && !isRanked && first.lead !== 'by' && !pick) misfit(first.token);
  if (targets[0]?.field && first.token.text === 'count' && !first.thing) misfit(first.token);
}

/** "monthly" in "total monthly sales", where no average is taken of the months. */
function withPeriod(
  { groups }: Asking,
  quantities: readonly Quantity[],
  isRanked: boolean,
): Asking['groups'] {
  const periods = quantities.flatMap(({ period, average, rank }) =>
    period && !average && (!rank || isRanked) ? period : [],
  );
  return [...groups, ...periods.map((field) => ({ field, word: isRanked ? 'within' : 'by' }) as const)];
}

/** Of a failed step, "step fails" is no plural. */
const namesSeveral = (token: Token): boolean =>
  isPlural(token) && !token.field?.spoken.includes(`${singularOf(token.text.split(' ').at(-1)!)}ed`);

function rankingOf(
  { outline: { count, targets } }: Asking,
  { rank }: Quantity,
  per: readonly FieldEntry[],
): Ranking {
  // "The top states" are all of them, in order.
  const isOrder = is(rank, 'top', 'frequent') && targets.some(namesSeveral);
  return { direction: rank!.direction!, count: count?.number ?? (isOrder ? Infinity : undefined), per };
}

/** "states by cost", "sorted", "lowest first" */
function orderOf({ outline }: Asking, first: Quantity | undefined): Ranking | undefined {
  const mark = outline.mark('order', 'sort');
  if (!mark && first?.lead !== 'by') return undefined;
  return { direction: mark?.direction ?? 'high', count: outline.count?.number ?? Infinity, per: [] };
}

/** A column for each alternative, where no field tells them apart, or where one is said to be higher. */
function sideBySide({ list, compared }: Asking, request: Request, claim: Request['claim']): Request {
  const {
    measures: [measure = COUNT, other],
    outer,
    having,
    keys,
  } = request;
  if (other || measure.aggregate === 'share' || outer || having.length > 0 || (claim && keys.length > 0))
    misfit(list.tokens[0]!);
  return { ...request, claim, measures: compared!.map((option) => ({ ...measure, conditions: [option] })) };
}
