import type { Condition } from '../conditions/condition.js';
import {
  clausesOf,
  isJunction,
  type Clause,
  type Delay,
  type Description,
  type Junction,
  type Order,
  type Tree,
} from '../question.js';
import { COUNT, LISTING, type Request } from '../request/request.js';
import { misfit } from '../tokens/token.js';
import { GAP_FIELD, kindOf, SAME_EVENT, type FieldEntry } from '../vocabulary/fields.js';
import { counterpart, namingField, partNamed, subjectOf } from '../vocabulary/likely-fields.js';

// Two clauses whose events are set in order.

export const refuse = ({ start }: Clause, problem: string): never =>
  misfit({ start, end: start + 1 }, problem);

export const asksGap = ({ measures }: Request): boolean => measures.some(({ field }) => field === GAP_FIELD);

/** Whether they are the same rows, perhaps under different dates. */
export const areOfSameEvents = ({ predicate: one }: Clause, { predicate: other }: Clause): boolean =>
  (one.main ?? one.name) === (other.main ?? other.name);

export const namesSubject = (description: Description | undefined): boolean =>
  description?.conditions.some(({ kind, field }) => kind === 'oneOf' && field.place === 'subject') === true;

/** Whether it names one event, by its title or its number. */
export const namesEvent = ({ description, predicate }: Clause): boolean =>
  description?.conditions.some(
    ({ kind, field }) =>
      kind === 'oneOf' && field.place !== 'subject' && field === namingField(predicate.vocabulary),
  ) === true;

/** `junction` has the clauses as they were read, and `left` and `right` are what became of them. */
export function paired(
  junction: Junction,
  left: Tree,
  right: Tree,
  request: Request,
  key: FieldEntry | undefined,
): Junction {
  const [a, b] = [clausesOf(junction.left).at(junction.order ? 0 : -1)!, clausesOf(junction.right)[0]!];
  const pick = a === b ? undefined : b.description?.request.pick;
  if (pick && ((pick.count ?? 1) > 1 || isJunction(right))) refuse(b, 'it must be one event');
  // "The gap between the highest and lowest price" is no time.
  if (pick?.field && asksGap(request) && !request.pick) refuse(b, 'LORI works out no differences');
  const isOfNothing = [a, b].every(
    ({ description }) => description?.conditions.length === 0 && !description.repeat,
  );
  if (
    a !== b &&
    a.predicate === b.predicate &&
    isOfNothing &&
    junction.order?.isStrict &&
    !pick &&
    !asksGap(request)
  )
    refuse(b, 'it is the same event');
  const on = sharedFields(a, b, junction.order, request, key);
  for (const field of on)
    if (field !== SAME_EVENT && ![a, b].every(({ predicate }) => counterpart(field, predicate.vocabulary)))
      refuse(b, `only one of the events has a ${field.spoken}`);
  // "their first order" is each one's own.
  const order = {
    ...junction.order,
    side: sideOf(a, b, junction.order),
    on,
    // Among events that share their days, the nearest is always 0 days away.
    ...(a === b &&
      asksGap(request) &&
      request.measures.every(({ aggregate }) => aggregate === 'max') && { isStrict: true }),
    pick: pick && { ...pick, per: b.description!.isOwn ? on : [] },
    chosen: a === b ? undefined : chosenPeriods(b, junction.order, on),
  };
  return { ...junction, left, right, delay: delayOf(a, b, junction.delay), order };
}

/** What makes periods of the second clause's events. So an event is in the same month as itself. */
function chosenPeriods(b: Clause, order: Order | undefined, on: readonly FieldEntry[]): Request | undefined {
  const request = b.description?.request;
  const period = partNamed(b.predicate.vocabulary, order?.period);
  if (request?.ranking)
    return period && request.keys.length === 1 && request.keys[0] === period && !request.outer
      ? request
      : refuse(b, 'only the first clause can ask something');
  if (!period) return undefined;
  if (on.length > 0 || !(request?.pick || namesEvent(b)))
    return order!.side === 'nearby' ? undefined : refuse(b, 'it must be one event');
  const having = [{ measure: COUNT, comparison: { bounds: [{ comparator: '>', value: 0 }] } }] as const;
  return { ...LISTING, keys: [period], measures: [COUNT], having };
}

function sideOf(a: Clause, b: Clause, order: Order | undefined): Order['side'] {
  const [own, other] = [a.description?.repeat, b.description?.repeat];
  // "readmitted within 30 days of discharge", "within a week of the previous one"
  if (order?.side === 'nearby' && !order.period && (own === 'later' || other === 'earlier')) return 'earlier';
  return order?.side ?? (a === b ? own : undefined) ?? 'later';
}

/** A stay that ends on its first day is not its own readmission. */
function delayOf(a: Clause, b: Clause, delay: Delay | undefined): Delay | undefined {
  const isRepeat = (a.description?.repeat ?? b.description?.repeat) && a.predicate !== b.predicate;
  const days = isRepeat && delay?.comparator === '<=' && { day: 1, week: 7 }[delay.unit];
  return days ? { ...delay, amount: delay.amount * days, unit: 'day', least: delay.least ?? 1 } : delay;
}

/** What the two events must have in common. */
function sharedFields(
  a: Clause,
  b: Clause,
  order: Order | undefined,
  request: Request,
  key: FieldEntry | undefined,
): readonly FieldEntry[] {
  const [own, other] = [a.description, b.description];
  const isRepeat = (own?.repeat ?? other?.repeat) !== undefined;
  const saysNothingNew =
    other &&
    !other.hasNoun &&
    !other.request.pick &&
    other.conditions.every(({ kind }) => kind === 'some') &&
    own?.conditions.length === 0;
  if (a !== b && a.predicate === b.predicate && !isRepeat && saysNothingNew)
    refuse(b, 'it is the same event');
  // In "received 3 days after collection", the gap is not from the event's own time.
  const namesOtherDate = ({ kind, field }: Condition): boolean => kind === 'some' && kindOf(field) === 'time';
  if (order && a !== b && [own, other].some((each) => each?.conditions.some(namesOtherDate)))
    refuse(b, 'it is not clear by which time both are dated');
  // "Closed on the same day as they were raised" is about two dates of one row.
  if (
    order?.period &&
    other?.conditions.length === 0 &&
    !other.request.pick &&
    !other.request.ranking &&
    a !== b &&
    areOfSameEvents(a, b)
  ) {
    if (a.predicate !== b.predicate) return [SAME_EVENT];
    if (!other.hasNoun) refuse(b, 'it is the same event');
  }
  const said = new Set([...(own?.pairedBy ?? []), ...(other?.pairedBy ?? [])]);
  // Who "failed a course and later passed the same course" did both.
  const doer = !order && said.size > 0 && key && !key.part && !asksGap(request) ? [key] : [];
  if (said.size > 0) return [...new Set([...doer, ...said])];
  // In "did Lyon post before its first write-off", it is Lyon's.
  const [owner, rival] = (own?.conditions ?? []).flatMap((each) =>
    each.kind === 'oneOf' && each.values.length === 1 ? each.field : [],
  );
  if (a !== b && other?.isOwn && !key && owner && !rival) return [owner];

  // "after Vulcan first reported trauma" is one time for everybody.
  const isAnchor =
    a !== b &&
    (other?.isUnrelated ||
      other?.request.pick ||
      (namesEvent(b) && !(asksGap(request) && a.predicate !== b.predicate && !namesEvent(a))) ||
      (namesSubject(other) && !(key && namesSubject(own))) ||
      order?.period);
  if (isAnchor && !other?.isOwn) return [];
  if (!isAnchor && !isRepeat && a.predicate !== b.predicate && areOfSameEvents(a, b)) {
    const fields = (description: Description | undefined): string[] =>
      (description?.conditions ?? []).flatMap((each) => (each.kind === 'oneOf' ? each.field.name : []));
    if (fields(own).some((name) => fields(other).includes(name)))
      refuse(b, 'it is not clear by which time both are dated');
    return [SAME_EVENT];
  }
  if (key && !key.part && !asksGap(request) && counterpart(key, b.predicate.vocabulary)) return [key];
  // "The time between orders" is between any two, and "by customer" between each one's.
  if (asksGap(request) && a === b) return request.keys.filter(({ part }) => !part);
  const { vocabulary } = a.predicate;
  // "Within a day of the previous crash in Queens" says itself which others count.
  const isRestated =
    other?.repeat &&
    other.conditions.some(
      (each) => each.kind === 'oneOf' && own?.conditions.some(({ field }) => field === each.field),
    );
  if (vocabulary.isSeries || (isRestated && !subjectOf(vocabulary)?.names)) return [];
  const subject = subjectOf(vocabulary);
  return subject?.names
    ? [subject]
    : refuse(b, 'it does not say what the two events share, as "for the same customer" would');
}
