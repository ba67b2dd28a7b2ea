import { nameKey } from '../../../core/index.js';
import { isPeriod } from '../../../plan/index.js';
import { comparisonNodes, nodesOf, type Condition } from '../conditions/condition.js';
import {
  COUNT,
  distinctMeasures,
  isSameMeasure,
  type Measure,
  type Ranking,
  type Request,
} from '../request/request.js';
import {
  bare,
  call,
  compared,
  fieldsNode,
  withNamed,
  type CallNode,
  type ExpressionNode,
} from '../script-nodes.js';
import type { FieldEntry } from '../vocabulary/fields.js';
import { subjectOf } from '../vocabulary/likely-fields.js';
import { pluralOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { operationCalls } from './operations.js';
import { conditionWording } from './request-wording.js';

const PREFIXES = { sum: 'total', mean: 'average', median: 'median', min: 'lowest', max: 'highest' } as const;

/** The fields that an event must have to be listed or ranked: `(none)` is no answer to "which". */
export function requiredFields({
  target,
  pick,
  keys,
  ranking,
  having,
  outer,
  operation,
}: Request): FieldEntry[] {
  const ofGroups = (ranking && ranking.count !== Infinity) || having.length > 0 || outer ? keys : [];
  return [
    ...new Set([
      ...target.slice(0, 1),
      ...ofGroups,
      ...(operation && 'names' in operation ? [operation.field, operation.other ?? operation.field] : []),
      ...(pick?.field ? [pick.field] : []),
      ...(pick?.per ?? []),
    ]),
  ].filter(({ isOptional }) => isOptional);
}

export function pickCalls({ field, direction, count, per }: NonNullable<Request['pick']>): CallNode[] {
  if (field || count) return rankingCalls(field?.name ?? 'time', { direction, count, per });
  return [withNamed(call(direction === 'low' ? 'First' : 'Last'), { per: fieldsNode(per) })];
}

function rankingCalls(column: string, { direction, count, per }: Ranking): CallNode[] {
  const sort = call('Sort', bare(column), ...(direction === 'high' ? [bare('desc')] : []));
  const top = withNamed(call('Top', bare(count ?? 1)), {
    per: fieldsNode(per),
    ties: count ? undefined : bare('true'),
  });
  return count === Infinity ? [sort] : [sort, top];
}

/** What the rows go through. `isMerged` says that the field asked for is their subject already. */
export function requestCalls(
  request: Request,
  vocabulary: Vocabulary,
  conditions: readonly Condition[],
  isMerged: boolean,
): CallNode[] {
  const { pick, measures, target, label, form, claim, operation } = request;
  if (operation) return operationCalls(operation, vocabulary);
  const [subject, ...asked] = isMerged ? [] : label ? [label] : target;
  const selects = subject && (subject.place !== 'subject' || asked.length > 0 || pick?.field);
  // A list of events by their label would otherwise lose their subject and objects. A ranking has the labels alone.
  const objects =
    label && !pick
      ? vocabulary.fields.filter(
          (field) => (field.isObject ?? field === subjectOf(vocabulary)) && field !== label,
        )
      : asked;
  return [
    ...(pick ? pickCalls(pick) : []),
    ...(measures.length > 0 ? summaryCalls(request, vocabulary, conditions, isMerged) : []),
    ...(request.unit ? [call('Convert', bare(`${request.unit}s`))] : []),
    ...(selects
      ? [withNamed(call('Select'), { subject: bare(subject.name), objects: fieldsNode(objects) })]
      : []),
    ...(form === 'whether' && !claim && (measures.length === 0 || request.keys.length > 0)
      ? [call('Exists')]
      : []),
  ];
}

function summaryCalls(
  request: Request,
  vocabulary: Vocabulary,
  conditions: readonly Condition[],
  isMerged: boolean,
): CallNode[] {
  const { keys, having, outer, ranking, claim, form } = request;
  const dropsEmpty = dropsEmptyPeriods(request, vocabulary, conditions);
  const measures = distinctMeasures([
    ...request.measures,
    ...having.map(({ measure }) => measure),
    ...(dropsEmpty ? [COUNT] : []),
  ]);
  const taken = new Set(keys.map(({ name }) => nameKey(name)));
  const unique = (words: string): string => {
    const name = identifierOf(words);
    let free = name;
    for (let number = 2; taken.has(nameKey(free)); number++) free = name + number;
    taken.add(nameKey(free));
    return free;
  };
  const names = measures.map((measure) => unique(titleOf(measure, vocabulary)));
  const nameOf = (measure: Measure): string =>
    names[measures.findIndex((each) => isSameMeasure(each, measure))]!;
  const summarize = (
    by: readonly FieldEntry[],
    columns: readonly (readonly [string, ExpressionNode])[],
  ): CallNode => {
    const node = withNamed(call('Summarize'), { by: fieldsNode(by) });
    return { ...node, named: [...node.named, ...columns.map(([name, value]) => ({ name, value }))] };
  };
  const calls = [
    summarize(
      keys,
      measures.map((measure, index) => [names[index]!, aggregateNode(measure, isMerged)]),
    ),
  ];
  const tests = having.flatMap(({ measure, comparison }) => comparisonNodes(nameOf(measure), comparison));
  if (claim)
    return [...calls, call('Exists', compared(names[0]!, claim === 'high' ? '>' : '<', bare(names[1]!)))];
  if (form === 'whether' && keys.length === 0) return [...calls, call('Exists', ...tests)];
  const filters = [
    ...(dropsEmpty ? [compared(nameOf(COUNT), '>', bare(0))] : []),
    ...(outer?.aggregate === 'share' ? [] : tests),
  ];
  if (filters.length > 0) calls.push(call('Where', ...filters));
  let column = names[0]!;
  if (outer) {
    const { aggregate } = outer;
    const value =
      aggregate === 'count'
        ? keys.length > outer.keys.length + 1
          ? call('distinct', bare(keys.at(-1)!.name))
          : bare('count')
        : aggregate === 'share'
          ? call('share', ...tests)
          : call(aggregate, bare(column));
    column = unique(
      aggregate === 'count'
        ? pluralOf(keys.at(-1)!.spoken)
        : aggregate === 'share'
          ? 'share'
          : `${PREFIXES[aggregate as 'mean']} per ${keys.at(-1)!.spoken}`,
    );
    calls.push(summarize(outer.keys, [[column, value]]));
  }
  return [
    ...calls,
    ...(ranking ? (ranking.isByTime ? pickCalls(ranking) : rankingCalls(column, ranking)) : []),
  ];
}

/** A summary by a period has the empty ones too, which are wrong where they are not "days with no orders". */
function dropsEmptyPeriods(
  { keys, measures, having, outer, ranking, compared: options }: Request,
  { isSeries }: Vocabulary,
  conditions: readonly Condition[],
): boolean {
  if (keys.length !== 1 || !isPeriod(keys[0]!.part)) return false;
  const hasHoles = (condition: Condition): boolean =>
    condition.kind === 'not'
      ? !condition.field
      : condition.kind === 'recurring' || (condition.kind === 'either' && !condition.field);
  const isOfAmounts =
    isSeries ||
    [...measures, ...having.map(({ measure }) => measure)].some(
      ({ aggregate, conditions: own }) => aggregate !== 'count' || own,
    );
  return (
    options !== undefined ||
    conditions.some(hasHoles) ||
    ranking?.direction === 'low' ||
    outer?.aggregate === 'min' ||
    outer?.aggregate === 'share' ||
    (isOfAmounts && (outer !== undefined || having.length > 0))
  );
}

function aggregateNode({ aggregate, field, conditions = [] }: Measure, isMerged: boolean): ExpressionNode {
  const own = field && bare(isMerged ? 'subject' : field.name);
  const args = [
    ...(own ? [aggregate === 'share' ? call('sum', own) : own] : []),
    ...conditions.flatMap(nodesOf),
  ];
  return args.length > 0 ? call(aggregate, ...args) : bare(aggregate);
}

function titleOf({ aggregate, field, conditions }: Measure, { noun }: Vocabulary): string {
  if (aggregate === 'share') return 'share';
  const [only] = conditions ?? [];
  if (only)
    return only.kind === 'oneOf' && /^\p{L}/u.test(String(only.values[0]))
      ? String(only.values[0])
      : conditionWording(only).replace(/^with /, '');
  if (aggregate === 'count' || aggregate === 'distinct') return pluralOf(field?.spoken ?? noun);
  return `${PREFIXES[aggregate]} ${field!.spoken.replace(aggregate === 'sum' ? /\btotal\b/ : /^$/, '')}`;
}

/** In camel case. "by" would be taken for the argument. */
function identifierOf(words: string): string {
  const [first = '', ...rest] = words.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const name = first + rest.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  return /^[a-z]/.test(name) && name !== 'by' ? name : `value${name}`;
}
