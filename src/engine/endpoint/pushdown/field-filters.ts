import { COMPARISONS, DURING, EQUAL, foldName, numberLiteral, spanBetween } from '../../../core/index.js';
import {
  isOfTime,
  temporalOf,
  type Comparand,
  type Comparator,
  type Condition,
  type Demand,
  type FieldTest,
  type Query,
  type Variable,
} from '../../../plan/index.js';
import { vocabularyOf } from '../lookup/vocabulary.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { fieldLinkOf } from './field-links.js';

/** Conditions that only narrow a search. A row is wanted if it meets all of one alternative. */
export type Narrowing = readonly (readonly Condition[])[];

const MOST_ALTERNATIVES = 16;

/** Has the store leave out the rows in which no value of a field can meet a condition. */
export async function narrowingFor(
  requests: RequestGroup,
  query: Query,
  filters: Demand['filters'],
  most = MOST_ALTERNATIVES,
): Promise<Narrowing> {
  let narrowing: Narrowing = [[]];
  for (const [index, filter] of filters.entries()) {
    // A row may meet a compound condition without meeting a given part of it.
    if ('filters' in filter) continue;
    const link = isOfTime(filter.field) ? undefined : fieldLinkOf(filter.field, query, `filter ${index}`);
    const tests = link && testsOf(filter, link.value);
    if (!link || !tests || narrowing.length * tests.length > most) continue;
    // A node may stand for its value, under whose name the store would not find it.
    const isByTerm = filter.kind === 'compare' && filter.comparator === '=';
    if (isByTerm && (await vocabularyOf(requests)).values.length > 0) continue;
    narrowing = narrowing.flatMap((own) => tests.map((test) => [...own, ...link.patterns, ...test]));
  }
  return narrowing;
}

/** Undefined where a row may pass without any value that the store could pick out. */
function testsOf(filter: FieldTest, value: Variable): Narrowing | undefined {
  const { at } = filter;
  if (filter.kind === 'has') return [[]];
  if (filter.kind === 'window') return [[{ ...filter.temporal, event: value }]];
  if (filter.kind === 'membership' && filter.comparator !== '!=')
    return [[{ kind: 'fuzzification', value, set: filter.set, term: '', cut: 0, at }]];
  if (filter.kind !== 'compare' || filter.comparator === '!=') return undefined;
  const labels = Object.entries(filter.field.labels ?? {});
  const tests = filter.comparands.flatMap((comparand) => {
    const { name } = comparand;
    const codes = labels.filter(
      ([, label]) => name?.kind === 'name' && foldName(label) === foldName(name.text),
    );
    return [comparand, ...codes.map(([text]): Comparand => ({ name: { kind: 'name', text, at } }))];
  });
  return tests.map((comparand) => boundOf(value, filter.comparator, comparand));
}

const BOUNDS = new Map<Comparator, string>([
  ['>', 'ge'],
  ['>=', 'ge'],
  ['<', 'le'],
  ['<=', 'le'],
  ['=', 'equal'],
]);

/** Lets through at least the values that compare so, and whatever is of another kind. */
export function boundOf(
  value: Variable,
  comparator: Comparator,
  { number, span, name }: Comparand,
): Condition[] {
  const { at } = value;
  if (number !== undefined) {
    const builtin = COMPARISONS.find((each) => each.name === BOUNDS.get(comparator))!;
    const bound = { kind: 'constant', term: numberLiteral(number), at } as const;
    return [{ kind: 'builtin', builtin, inputs: [value, bound], outputs: [], at }];
  }
  if (span) {
    // A time that is compared for equality may be a name too.
    if (comparator === '=') return [];
    const { text } = comparator.startsWith('<') ? spanBetween(undefined, span) : spanBetween(span, undefined);
    return [{ ...temporalOf(DURING, text, at), event: value }];
  }
  if (name?.kind === 'name') return [{ kind: 'named', variable: value, name, at }];
  return name ? [{ kind: 'builtin', builtin: EQUAL, inputs: [value, name], outputs: [], at }] : [];
}
