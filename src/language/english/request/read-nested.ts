import { isPeriod } from '../../../plan/index.js';
import { is, isPlural, misfit } from '../tokens/token.js';
import { GAP_FIELD, isAmount, isIntensive, isTally, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { partNamed } from '../vocabulary/likely-fields.js';
import type { Asking } from './asking.js';
import { Quantity } from './quantity.js';
import { measureOf } from './read-measures.js';
import type { Group } from './read-outline.js';
import { COUNT, distinctMeasures, type Measure, type Request } from './request.js';

// Summaries of summaries.

interface Nested {
  readonly measure: Measure;
  /** The key that the second summary is taken over. */
  readonly inner: readonly FieldEntry[];
  readonly groups: readonly Group[];
  readonly outer: Request['outer'];
}

/** "the average number of orders per day", "the highest monthly sales" */
export function nestedOf(
  asking: Asking,
  quantities: readonly Quantity[],
  subjects: readonly FieldEntry[],
  isRanked: boolean,
): Nested | undefined {
  const { list, outline } = asking;
  const [quantity = new Quantity(list.tokens[0]!), other] = quantities;
  const { rank, field, thing, period } = quantity;
  const average = quantity.average ?? (outline.mark('onAverage') && 'mean');
  const extreme =
    rank && !isRanked && rank.kind !== 'more' ? (rank.direction === 'high' ? 'max' : 'min') : undefined;
  const aggregate = average ?? extreme;
  // "The average gift" is an amount, and temperatures do not add up to a day's.
  const isOfOne = average && is(thing, 'events') && !isPlural(thing!) && !quantity.has('count');
  if (
    !aggregate ||
    isOfOne ||
    (field && isAmount(field) && isIntensive(field)) ||
    quantity.has('share', 'rate')
  )
    return undefined;
  if (average && quantity.words.length === 1 && !thing && list.vocabulary.isOfReadings) return undefined;
  const group = period ? undefined : innerGroup(asking, quantity, average !== undefined);
  const key =
    period ?? (group?.field.name === 'hourOfDay' ? partNamed(list.vocabulary, 'hour') : group?.field);
  if (!key) return undefined;
  if (other || subjects.includes(key)) misfit((other ?? quantity).token);
  const groups = asking.groups.filter((each) => each !== group);
  const keys = groups.map((each) => each.field);
  const words = quantity.words.filter((word) => word !== average);
  return {
    measure: measureOf(list, quantity.with({ rank: undefined, words })),
    inner: [key],
    groups,
    outer: { aggregate, keys: isRanked ? [...keys, ...subjects] : [...subjects, ...keys] },
  };
}

/** "Average cost per year" is by year. Only what is counted, or summed in so many words, is averaged over the years. */
function innerGroup({ groups }: Asking, quantity: Quantity, isAveraged: boolean): Group | undefined {
  const { field } = quantity;
  const isOfAmount = field !== undefined && isAmount(field);
  const isAddedUp =
    field !== GAP_FIELD &&
    (!isOfAmount ||
      isTally(field) ||
      quantity.has('count', 'howMuch') ||
      (quantity.has('sum') && quantity.words.length > 1));
  const isSpan = ({ part }: FieldEntry): boolean => isPeriod(part) || part === 'hourOfDay';
  const said = groups.find(
    ({ word, field: key }) =>
      (word === 'within' || (word === 'per' && isAddedUp)) && (!isOfAmount || isSpan(key)),
  );
  const [sole, other] = groups;
  const isOnlySense =
    isAveraged &&
    !field &&
    (quantity.thing ?? quantity.has('count')) &&
    sole &&
    !other &&
    (!sole.field.part || isPeriod(sole.field.part));
  return said ?? (isOnlySense ? sole : undefined);
}

/** "how many counties have over 10", "what share of days had rain": the groups are counted, and not listed. */
export function withGroupsCounted({ list, groups }: Asking, request: Request): Request {
  const { measures, having, keys, form } = request;
  const [first] = measures;
  const field = first?.field;
  if (first?.aggregate === 'share' && field && !isAmount(field) && kindOf(field) !== 'time') {
    const met = {
      measure: { ...COUNT, conditions: first.conditions },
      comparison: { bounds: [{ comparator: '>', value: 0 }] },
    } as const;
    const tests = having.length > 0 ? having : [met];
    return {
      ...request,
      keys: [...keys, field],
      measures: [tests[0]!.measure],
      having: tests,
      outer: { aggregate: 'share', keys },
    };
  }
  if (having.length === 0) return first ? request : { ...request, measures: [COUNT] };
  if (first?.aggregate === 'distinct' && measures.length === 1 && !request.ranking) {
    const within = groups.filter(({ word }) => word === 'within').map((each) => each.field);
    const own = keys.filter((key) => !within.includes(key));
    return {
      ...request,
      keys: [...own, ...within, field!],
      measures: [having[0]!.measure],
      outer: { aggregate: 'count', keys: own },
    };
  }
  if (keys.length === 0 && (first || form !== 'whether'))
    misfit(list.find('having')!, 'it does not say what has that many');
  return first ? request : { ...request, measures: distinctMeasures(having.map(({ measure }) => measure)) };
}
