import { Diagnostics, fail, mapOrFail, nameKey, type Place } from '../../core/index.js';
import { fieldNamed, type Field, type Filter, type MatchPlan, type Query } from '../../plan/index.js';
import type { Predicate } from '../mapping/definitions.js';
import { fieldsOf } from '../mapping/predicate-fields.js';
import { variablesIn } from '../mapping/read-items.js';
import { plainCall } from '../script/parse-item.js';
import { writtenAs } from '../script/print-script.js';
import type {
  Argument,
  BodyItem,
  Call,
  ComparisonSyntax,
  Expression,
  NamedArgument,
  SimpleItem,
  TextSyntax,
} from '../script/syntax.js';
import { asComparison, CONDITION_CALLS, defaultTermIn, readComparison, readCondition } from './conditions.js';
import { isCallOf, readField, type CompileContext } from './context.js';

/** A predicate with its conditions, or a statement's raw patterns. */
export interface Clause {
  readonly match: MatchPlan;
  /** Named arguments that are fields. */
  readonly argumentFilters: readonly Filter[];
  readonly filters: readonly Filter[];
}

/** One clause for each predicate, with the conditions that follow it. */
export function readClauses(
  body: readonly Exclude<BodyItem, TextSyntax>[],
  at: Place,
  context: CompileContext,
): Clause[] {
  const { predicates } = context.engine.mappings;
  const isPredicate = (item: BodyItem): item is Call<Expression> =>
    item.kind === 'call' && predicates.has(item.name);
  if (body.some(({ kind }) => kind === 'pattern' || kind === 'use')) {
    const predicate = body.find(isPredicate);
    if (!predicate) return [patternClause(body, at, context)];
    const hint = `Among patterns, give it a subject and brackets: (?subject ${predicate.name}(…) @ ?time).`;
    fail('syntax', 'A statement holds either predicates or raw patterns.', predicate.at, hint);
  }
  const groups: (Call<Expression> | ComparisonSyntax)[][] = [];
  for (const item of body as readonly (Call<Expression> | ComparisonSyntax)[]) {
    const name = item.kind === 'call' ? item.name : 'This condition';
    if (isPredicate(item)) groups.push([]);
    (
      groups.at(-1) ??
      fail('syntax', `${name} has no predicate before it.`, item.at, 'Put the predicate first.')
    ).push(item);
  }
  const seen = new Set<string>();
  return mapOrFail(groups, ([first, ...conditions]) => {
    const call = first as Call<Expression>;
    const own = variablesIn([call, ...conditions].filter((item) => item.kind === 'call') as Call[]);
    const shared = own.find((name) => seen.has(name));
    if (shared !== undefined) {
      const hint =
        'Predicates merge by subject alone. To join them on a variable, write them as raw patterns.';
      fail('shared-variable', `?${shared} is used with two predicates.`, call.at, hint);
    }
    for (const name of own) seen.add(name);
    return predicateClause(predicates.get(call.name)!, call, conditions, context);
  });
}

/** A project's own built-in of that name hides it. */
export const isConditionCall = (item: BodyItem, { engine }: CompileContext): boolean =>
  item.kind === 'call' && isCallOf(item, ...CONDITION_CALLS) && !engine.builtins.kindOf(item.name);

function matchOf(query: Query, at: Place, open?: MatchPlan['open']): MatchPlan {
  return { kind: 'match', query, fields: query.fields.map(({ field }) => field), open, at };
}

function patternClause(body: readonly BodyItem[], at: Place, context: CompileContext): Clause {
  const isFilter = (item: BodyItem): item is ComparisonSyntax =>
    item.kind === 'comparison' || isConditionCall(item, context);
  const items = body
    .filter((item) => !isFilter(item))
    .map((item) => (item.kind === 'call' ? plainCall(item) : (item as SimpleItem)));
  const match = matchOf(context.engine.expandPatterns(items, at, context.clock), at);
  return {
    match,
    argumentFilters: [],
    filters: mapOrFail(body.filter(isFilter), (item) => readCondition(item, match, context)),
  };
}

/** All of a predicate's rows. Only the arguments that it cannot do without are kept. */
export function openMatch(
  predicate: Predicate,
  call: Pick<Call, 'args' | 'named' | 'at'>,
  { engine, clock }: CompileContext,
): MatchPlan | undefined {
  const isName = (name: string | undefined): boolean =>
    predicate.params.some((each) => nameKey(each.name) === nameKey(name ?? '') && each.type === 'name');
  const free = { kind: 'wildcard', at: call.at } as const;
  const args = call.args.map((argument, index) => (isName(predicate.params[index]?.name) ? free : argument));
  const named = call.named.map((each) => (isName(each.name) ? { ...each, value: free } : each));
  const expand = (given: Pick<Call, 'args' | 'named'>): Query | undefined =>
    new Diagnostics().attempt(() =>
      engine.expandCall(predicate, { ...call, ...given, kind: 'call', name: predicate.name }, [], clock),
    );
  const query = expand({ args, named }) ?? expand(call);
  return query && matchOf(query, call.at);
}

function predicateClause(
  predicate: Predicate,
  written: Call<Expression>,
  conditions: readonly (Call<Expression> | ComparisonSyntax)[],
  context: CompileContext,
): Clause {
  const fields = fieldsOf(predicate).map(({ field }) => field);
  const [call, fieldArguments] = splitArguments(predicate, written, fields);
  const isFilter = (item: Call<Expression> | ComparisonSyntax): boolean =>
    item.kind === 'comparison' ||
    isConditionCall(item, context) ||
    isFuzzyFilter(item, predicate, fields, context);
  const builtins = conditions
    .filter((item) => !isFilter(item))
    .map((item) => plainCall(item as Call<Expression>));
  const match = matchOf(context.engine.expandCall(predicate, call, builtins, context.clock), call.at, () =>
    openMatch(predicate, call, context)!,
  );
  return {
    match,
    argumentFilters: mapOrFail(fieldArguments.map(asComparison), (comparison): Filter => {
      const use = readField(comparison.field, match);
      return { ...use, ...readComparison(comparison, use, context, true), written: writtenAs(comparison) };
    }),
    filters: mapOrFail(conditions.filter(isFilter), (item) => readCondition(item, match, context)),
  };
}

/** The call with its parameters alone, and the arguments that are conditions on fields. */
function splitArguments(
  { params, fields: declared }: Predicate,
  call: Call<Expression>,
  fields: readonly Field[],
): [Call, NamedArgument<Expression>[]] {
  if (call.named.length === 0 && !declared.values().some(({ labels }) => labels))
    return [plainCall(call), []];
  const parameterNamed = (name: string): Predicate['params'][number] | undefined =>
    params.find((each) => nameKey(each.name) === nameKey(name));
  const onFields = call.named.filter(({ name }) => !parameterNamed(name) && fieldNamed(name, fields));
  const { args, named, ...rest } = plainCall({
    ...call,
    named: call.named.filter((each) => !onFields.includes(each)),
  });
  // A pattern would match a code alone, and not its label.
  const unlessCoded = (parameter: Predicate['params'][number] | undefined, value: Argument): Argument => {
    const coded = declared.values().find((field) => field.labels && field.value.name === parameter?.name);
    if (!coded || value.kind !== 'text' || parameter?.type !== 'name') return value;
    onFields.push({ name: coded.name, value, at: value.at });
    return { kind: 'wildcard', at: value.at };
  };
  const own = {
    ...rest,
    args: args.map((value, index) => unlessCoded(params[index], value)),
    named: named.map((each) => ({ ...each, value: unlessCoded(parameterNamed(each.name), each.value) })),
  };
  return [own, onFields.filter(({ value }) => value.kind !== 'wildcard')];
}

/**
 * Whether a `fuzzification` is a condition on rows. That of a measure, of a parameter with one of the
 * project's terms, or with a variable is a built-in among the predicate's own conditions.
 */
function isFuzzyFilter(
  call: Call<Expression>,
  predicate: Predicate,
  fields: readonly Field[],
  { engine }: CompileContext,
): boolean {
  const [first, term] = call.args;
  if (engine.builtins.kindOf(call.name) !== 'fuzzification' || first?.kind !== 'text') return false;
  if (
    !fieldNamed(first.text, fields) ||
    predicate.measures.has(first.text) ||
    variablesIn([call as Call]).length > 0
  )
    return false;
  if (
    predicate.fields.has(first.text) ||
    !predicate.params.some(({ name }) => nameKey(name) === nameKey(first.text))
  )
    return true;
  const name = defaultTermIn(term);
  return name !== undefined && !engine.membership.variables.values().some(({ terms }) => terms.has(name));
}
