import { isPeriod, type Comparator } from '../../../plan/index.js';
import type { Comparison } from '../conditions/comparison.js';
import type { Condition } from '../conditions/condition.js';
import type { Measure, Request } from '../request/request.js';
import { scaled } from '../tokens/read-amounts.js';
import { GAP_FIELD, kindOf, says, type FieldEntry } from '../vocabulary/fields.js';
import { pluralOf } from '../vocabulary/stems.js';
import { inQuotes, spokenName } from '../words.js';

// Each wording reads back as what it came from.

const COMPARATORS: Readonly<Record<Comparator, string>> = {
  '>': 'over',
  '>=': 'at least',
  '<': 'under',
  '<=': 'at most',
  '=': 'exactly',
  '!=': 'not equal to',
};

export function comparisonWording({ bounds, unit }: Comparison): string {
  const [low, high] = bounds;
  const own = unit ? ` ${unit}${(high ?? low)!.value === 1 ? '' : 's'}` : '';
  if (high) return `between ${low!.value} and ${high.value}${own}`;
  const { comparator, value, isApproximate } = low!;
  const words = [
    isApproximate && comparator === '=' ? '' : COMPARATORS[comparator],
    isApproximate ? 'about' : '',
    value + own,
  ];
  return words.filter(Boolean).join(' ');
}

const valueWording = (value: string | number): string =>
  typeof value === 'number' ? String(value) : inQuotes(value);

export function conditionWording(condition: Condition): string {
  const field = condition.field?.spoken;
  switch (condition.kind) {
    case 'oneOf':
      return `with ${field} ${condition.values.map(valueWording).join(' or ')}`;
    case 'compare':
      return `with ${field} ${comparisonWording(condition.comparison)}`;
    case 'compareFields':
      return `with ${field} ${(kindOf(condition.field) === 'time' ? { '>': 'after', '<': 'before' } : { '>': 'higher than', '<': 'lower than' })[condition.comparator as '>'] ?? 'the same as'} ${condition.other.spoken}`;
    case 'term':
      return ['with', ...condition.hedges, spokenName(condition.term), field].join(' ');
    case 'has':
      return `with known ${field}`;
    case 'mentions':
      return `with ${field} mentioning ${inQuotes(condition.text)}`;
    case 'some':
      return `with some ${field}`;
    case 'none':
      return `with no ${field}`;
    case 'time':
    case 'recurring':
      return `${field ? `with ${field} ` : ''}${condition.time.paraphrase}`;
    case 'either':
      return condition.options.map(conditionWording).join(' or ');
    case 'not': {
      const inner = condition.condition;
      if (inner.kind === 'has') return `with missing ${field}`;
      if (inner.kind === 'oneOf' && typeof inner.values[0] === 'string')
        return `with ${field} other than ${inner.values.map(valueWording).join(' or ')}`;
      return `except ${conditionWording(inner)}`;
    }
  }
}

export const conditionsWording = (conditions: readonly Condition[]): string =>
  conditions
    .map(conditionWording)
    .reduce(
      (text, each, index) =>
        `${text}${index > 0 && each.startsWith('with ') && conditions[index - 1]!.field ? ' and' : ''} ${each}`,
      '',
    )
    .trim();

const AGGREGATES = {
  sum: 'total',
  mean: 'average',
  median: 'median',
  min: 'minimum',
  max: 'maximum',
} as const;

/** "number of strikes in Texas", where `events` is "strikes in Texas". */
export function measureWording({ aggregate, field, conditions = [] }: Measure, events: string): string {
  const of = (preposition: string): string => (events ? ` ${preposition} ${events}` : '');
  if (aggregate === 'count') return `number of ${events}`;
  if (aggregate === 'distinct') return `number of different ${pluralOf(field!.spoken)}${of('with')}`;
  if (aggregate === 'share')
    return `share of ${field ? `total ${field.spoken} of ` : ''}${events} that were ${conditionsWording(conditions)}`;
  if (field === GAP_FIELD) return `${AGGREGATES[aggregate]} time between ${events}`;
  return `${aggregate === 'sum' && says(field!, 'total') ? 'sum of' : AGGREGATES[aggregate]} ${field!.spoken}${of('of')}`;
}

export const fieldsWording = (fields: readonly FieldEntry[], isPlural = false): string =>
  fields.map(({ spoken }) => (isPlural ? pluralOf(spoken) : spoken)).join(' and ');

/** The question in full. `events` gives a noun, in the singular or the plural, with the conditions on it. */
export function requestWording(
  request: Request,
  noun: string,
  events: (isPlural: boolean) => string,
): string {
  const { pick, target, measures, form } = request;
  if (measures.length > 0 && !pick) return summaryWording(request, noun, events(true));
  const each = pick && pick.per.length > 0 ? ` for each ${fieldsWording(pick.per)}` : '';
  const [count, isPlural] = [pick?.count ? `${pick.count} ` : '', !pick || (pick.count ?? 1) > 1];
  const picked = !pick
    ? events(true)
    : pick.field
      ? `the ${count}${events(isPlural)} with the ${pick.direction === 'high' ? 'highest' : 'lowest'} ${pick.field.spoken}${each}`
      : `the ${pick.direction === 'low' ? 'first' : 'last'} ${count}${events(isPlural)}${each}`;
  if (measures.length > 0) return summaryWording(request, noun, picked);
  if (form === 'whether')
    return `were there any ${target.length > 0 ? `${fieldsWording(target, true)} with ` : ''}${picked}`;
  if (target.length > 0)
    return `${/^(?:subject|person)$/.test(fieldsWording(target)) && target[0]!.place === 'subject' ? 'who' : `which ${fieldsWording(target, isPlural)}`} had ${picked}`;
  return `${form === 'when' ? `when ${isPlural ? 'were' : 'was'}` : request.label && !pick ? 'what are the' : 'list'} ${picked}`;
}

function summaryWording(request: Request, noun: string, events: string): string {
  const { keys, measures, having, outer, ranking, claim, compared, form } = request;
  const [first, ...others] = measures as [Measure, ...Measure[]];
  const nouns = pluralOf(noun);
  const tests = (own: string): string =>
    having
      .map(({ measure, comparison }, index) => {
        const [words, last] = [comparisonWording(comparison), index === having.length - 1 ? own : ''];
        if (measure.aggregate === 'count') return `${words} ${last || nouns}`;
        if (measure.aggregate === 'share') {
          const bounds = comparison.bounds.map((bound) => ({ ...bound, value: scaled(bound.value, 100) }));
          return `${comparisonWording({ bounds })}% of ${last || nouns} that were ${conditionsWording(measure.conditions!)}`;
        }
        if (measure.aggregate === 'distinct')
          return `${words} different ${pluralOf(measure.field!.spoken)}${last && ` in ${last}`}`;
        return `${measureWording(measure, '')} ${words}${last && ` in ${last}`}`;
      })
      .join(' and ');
  const by = (fields: readonly FieldEntry[]): string =>
    fields.length > 0 ? ` by ${fieldsWording(fields)}` : '';
  if (compared && measures.every(({ conditions, aggregate }) => conditions && aggregate !== 'share')) {
    const [a, ...rest] = compared.map(conditionWording);
    const own = measureWording({ ...first, conditions: undefined }, events);
    return claim
      ? `was the ${own} ${claim === 'high' ? 'higher' : 'lower'} ${a} than ${rest[0]}`
      : `${own} ${[a, ...rest].join(' versus ')}${by(keys)}`;
  }
  const inner = outer && keys.filter((key) => !outer.keys.includes(key));
  if (outer?.aggregate === 'count')
    return `how many ${fieldsWording(inner!.slice(-1), true)} had ${tests(events)}${inner!
      .slice(0, -1)
      .map(({ spoken }) => ` with the same ${spoken}`)
      .join('')}${by(outer.keys)}`;
  if (outer?.aggregate === 'share') {
    const met = first.conditions
      ? `with ${events} that had ${nouns} ${conditionsWording(first.conditions)}`
      : `that had ${tests(events)}`;
    return `share of ${fieldsWording(inner!, true)} ${met}${by(outer.keys)}`;
  }
  const isOnlyTested = having.some(({ measure }) => measure === first) && !ranking?.count;
  if (form === 'whether')
    return keys.length > 0
      ? `did any ${fieldsWording(keys)} have ${tests(events)}`
      : `were there ${tests(events)}`;
  if (ranking?.isByTime)
    return `the ${ranking.direction === 'low' ? 'first' : 'last'} ${ranking.count ? `${ranking.count} ` : ''}${fieldsWording(keys)} with ${tests(events)}`;
  if (isOnlyTested && !ranking) return `which ${fieldsWording(keys, true)} had ${tests(events)}`;

  const own = outer
    ? `${AGGREGATES[outer.aggregate as 'mean']} ${first.aggregate === 'sum' ? `amount of ${first.field!.spoken} of ${events}` : measureWording(first, events)} per ${fieldsWording(inner!)}`
    : [
        ...measures.slice(0, -1).map((each) => measureWording(each, each.field ? '' : nouns)),
        measureWording(others.at(-1) ?? first, events),
      ].join(' and ');
  const [groups, tested] = [outer?.keys ?? keys, having.length > 0 ? ` with ${tests('')}` : ''];
  if (!ranking) return `${own}${by(groups)}${tested}`;
  const isHigh = ranking.direction === 'high';
  if (ranking.count === Infinity && ranking.per.length === 0)
    return `${own}${by(groups)}${tested}, ${isHigh ? 'highest' : 'lowest'} first`;
  const [subject, ...within] = groups.filter((key) => !ranking.per.includes(key));
  const rest =
    within.map((field) => (isPeriod(field.part) ? ` in a single ${field.spoken}` : '')).join('') +
    (ranking.per.length > 0 ? ` for each ${fieldsWording(ranking.per)}` : '');
  const subjects = [subject!, ...within.filter(({ part }) => !isPeriod(part))];
  return ranking.count && ranking.count < Infinity
    ? `${isHigh ? 'top' : 'bottom'} ${ranking.count} ${fieldsWording(subjects, true)}${tested} by ${own}${rest}`
    : `which ${fieldsWording(subjects)}${tested} had the ${!outer && first.aggregate === (isHigh ? 'max' : 'min') ? '' : isHigh ? 'highest ' : 'lowest '}${own}${rest}`;
}
