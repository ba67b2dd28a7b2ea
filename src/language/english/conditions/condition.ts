import type { Comparator } from '../../../plan/index.js';
import { bare, call, compared, listOfNodes, quotedText, type ExpressionNode } from '../script-nodes.js';
import type { RecurringTime } from '../time/recurring.js';
import type { TimePhrase } from '../time/time-phrase.js';
import { affirmationsOf, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import type { Comparison } from './comparison.js';

/** What an event must meet. */
export type Condition =
  | { readonly kind: 'oneOf'; readonly field: FieldEntry; readonly values: readonly (string | number)[] }
  | { readonly kind: 'compare'; readonly field: FieldEntry; readonly comparison: Comparison }
  | {
      readonly kind: 'compareFields';
      readonly field: FieldEntry;
      readonly comparator: Comparator;
      readonly other: FieldEntry;
    }
  | {
      readonly kind: 'term';
      readonly field: FieldEntry;
      readonly term: string;
      readonly hedges: readonly string[];
    }
  /** `has` asks for any value. `some` asks for more than 0, for "yes" or for other than "none", and `none` for the rest. */
  | { readonly kind: 'has' | 'some' | 'none'; readonly field: FieldEntry }
  | { readonly kind: 'mentions'; readonly field: FieldEntry; readonly text: string }
  /** Without a field, it is about the event's own time. */
  | { readonly kind: 'time'; readonly field?: FieldEntry; readonly time: TimePhrase }
  | { readonly kind: 'recurring'; readonly field?: undefined; readonly time: RecurringTime }
  | { readonly kind: 'either'; readonly field?: FieldEntry; readonly options: readonly Condition[] }
  | { readonly kind: 'not'; readonly field?: FieldEntry; readonly condition: Condition };

/** What a condition is about. Those that share it are alternatives, as two states or two years are. */
export function axisOf(condition: Condition): string | undefined {
  if (condition.kind === 'not') return axisOf(condition.condition);
  if (condition.kind === 'recurring') return `each ${condition.time.parts.map(({ field }) => field).join()}`;
  if (condition.kind !== 'either') return condition.field?.name ?? 'the time';
  const axes = new Set(condition.options.map(axisOf));
  return axes.size === 1 ? [...axes][0] : undefined;
}

export function fieldsOf(condition: Condition): FieldEntry[] {
  if (condition.kind === 'not') return fieldsOf(condition.condition);
  if (condition.kind === 'either') return condition.options.flatMap(fieldsOf);
  return condition.kind === 'compareFields'
    ? [condition.field, condition.other]
    : [condition.field ?? []].flat();
}

export const isOnCalendar = (condition: Condition): boolean => axisOf(condition) === 'the time';

export function eitherOf(options: readonly Condition[]): Condition {
  const flat = options.flatMap((each) => (each.kind === 'either' ? each.options : [each]));
  const field = flat.every((each) => each.field === flat[0]!.field) ? flat[0]!.field : undefined;
  return field && flat.every((each) => each.kind === 'oneOf')
    ? { kind: 'oneOf', field, values: [...new Set(flat.flatMap(({ values }) => values))] }
    : { kind: 'either', field, options: flat };
}

export function opposite(condition: Condition): Condition {
  if (condition.kind === 'not') return condition.condition;
  if (condition.kind === 'none') return { ...condition, kind: 'some' };
  return { kind: 'not', field: condition.field, condition };
}

const valueNode = (value: string | number): ExpressionNode =>
  typeof value === 'number' ? bare(value) : quotedText(value);

function among(field: string, values: readonly (string | number)[], isNegated = false): ExpressionNode {
  return values.length === 1
    ? compared(field, isNegated ? '!=' : '=', valueNode(values[0]!))
    : compared(field, isNegated ? 'not in' : 'in', listOfNodes(values.map(valueNode)));
}

export const comparisonNodes = (field: string, { bounds, unit }: Comparison): ReturnType<typeof compared>[] =>
  bounds.map(({ comparator, value, isApproximate }) => {
    const amount: ExpressionNode = unit
      ? { kind: 'quantity', amount: bare(value), unit: bare(value === 1 ? unit : `${unit}s`) }
      : bare(value);
    return compared(field, comparator, isApproximate ? call('approx', amount) : amount);
  });

const TIME_COMPARATORS: Readonly<Record<string, Comparator>> = {
  before: '<',
  after: '>',
  since: '>=',
  until: '<=',
  during: '=',
};

/** Whether a field of times, and not only the event's own, can be tested for it. */
export const suitsField = ({ calls }: TimePhrase): boolean =>
  calls.every(({ name }) => Object.hasOwn(TIME_COMPARATORS, name));

/** A time that suits a field, as comparisons. */
export const timeBounds = ({ calls }: TimePhrase): { comparator: Comparator; value: ExpressionNode }[] =>
  calls.flatMap(({ name, args: [from, to] }) =>
    to
      ? [
          { comparator: '>=', value: from! },
          { comparator: '<=', value: to },
        ]
      : [{ comparator: TIME_COMPARATORS[name]!, value: from! }],
  );

const oneNode = (condition: Condition): ExpressionNode => {
  const nodes = nodesOf(condition);
  return nodes.length === 1 ? nodes[0]! : call('both', ...nodes);
};

/** The conditions of a script that say the same. All must hold. */
export function nodesOf(condition: Condition): ExpressionNode[] {
  const name = condition.field?.name ?? '';
  switch (condition.kind) {
    case 'oneOf':
      return [among(name, condition.values)];
    case 'compare':
      return comparisonNodes(name, condition.comparison);
    case 'compareFields':
      return [compared(name, condition.comparator, bare(condition.other.name))];
    case 'term':
      return [call('fuzzification', bare(name), quotedText([...condition.hedges, condition.term].join(' ')))];
    case 'has':
      return [call('has', bare(name))];
    case 'mentions':
      return [call('mentions', bare(name), quotedText(condition.text))];
    case 'some': {
      const { kind, denials } = valuesOf(condition.field);
      if (kind === 'number') return [compared(name, '>', bare(0))];
      if (kind === 'flag') return [among(name, affirmationsOf(condition.field))];
      return [denials.length > 0 ? among(name, denials, true) : call('has', bare(name))];
    }
    case 'none': {
      const { kind, denials } = valuesOf(condition.field);
      const values = kind === 'number' ? [0] : denials;
      const options = [
        ...(condition.field.isOptional || values.length === 0 ? [call('lacks', bare(name))] : []),
        ...(values.length > 0 ? [among(name, values)] : []),
      ];
      return options.length > 1 ? [call('either', ...options)] : options;
    }
    case 'time':
      if (!condition.field) return [...condition.time.calls];
      return timeBounds(condition.time).map(({ comparator, value }) => compared(name, comparator, value));
    case 'recurring':
      return condition.time.parts.map(({ field, values }) => among(field, values));
    case 'either':
      return [call('either', ...condition.options.map(oneNode))];
    case 'not':
      return negatedNodes(condition.condition);
  }
}

function negatedNodes(condition: Condition): ExpressionNode[] {
  const { field } = condition;
  // "Except for weather" keeps the delays that have no cause, as `neither` does and `!=` does not.
  if (condition.kind === 'oneOf' && !field!.isOptional) return [among(field!.name, condition.values, true)];
  const [only, other] = nodesOf(condition);
  if (only!.kind === 'call' && only!.name === 'has' && !other) return [call('lacks', bare(field!.name))];
  const [part, ...more] = condition.kind === 'recurring' ? condition.time.parts : [];
  if (part && more.length === 0) return [among(part.field, part.values, true)];
  // An event whose cost is unknown is not known to be "not over 100".
  const known = condition.kind === 'compare' && field!.isOptional ? [call('has', bare(field!.name))] : [];
  return [
    ...known,
    call('neither', ...(condition.kind === 'either' ? condition.options : [condition]).map(oneNode)),
  ];
}
