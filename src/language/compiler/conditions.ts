import {
  complement,
  DURING,
  fail,
  mapOrFail,
  nameKey,
  NameMap,
  periodAt,
  spanBetween,
  TEMPORAL_RELATIONS,
  type FuzzySet,
  type Span,
} from '../../core/index.js';
import {
  BUILT_IN_FIELDS,
  CONNECTIVES,
  DEFAULT_TERMS,
  fieldNamed,
  fixedWindow,
  isOfTime,
  isPeriod,
  refuseArithmetic,
  temporalOf,
  TIME_RELATIONS,
  type Comparator,
  type DefaultTerm,
  type FieldUse,
  type Filter,
  type Fuzzification,
  type Plan,
  type Temporal,
  type Test,
} from '../../plan/index.js';
import type { FuzzyVariable } from '../mapping/definitions.js';
import { plainCall } from '../script/parse-item.js';
import { writtenAs } from '../script/print-script.js';
import type { Call, ComparisonSyntax, Expression, ListSyntax, NamedArgument } from '../script/syntax.js';
import { readComparand } from './comparands.js';
import { isCallOf, readField, soleArgument, type CompileContext } from './context.js';

/** The conditions on rows that are written as calls, and are no built-ins of a query. */
export const CONDITION_CALLS = ['has', 'lacks', 'mentions', ...CONNECTIVES];

/** Among a call's arguments, `cost = 100` reads as a named one. */
export const asComparison = ({ name, value, at }: NamedArgument<Expression>): ComparisonSyntax => ({
  kind: 'comparison',
  field: { kind: 'text', text: name, isQuoted: false, at },
  comparator: '=',
  value,
  at,
});

/** Arguments that are all conditions, in the order in which they were written. */
export const readConditions = (
  { args, named }: Pick<Call<Expression>, 'args' | 'named'>,
  of: Plan,
  context: CompileContext,
): Filter[] =>
  mapOrFail(
    [...args, ...named.map(asComparison)].sort((a, b) => a.at.offset - b.at.offset),
    (each) => readCondition(each, of, context),
  );

export function readCondition(expression: Expression, of: Plan, context: CompileContext): Filter {
  const written = writtenAs(expression);
  if (expression.kind === 'comparison') {
    const use = readField(expression.field, of);
    return { ...use, ...readComparison(expression, use, context), written };
  }
  const connective = CONNECTIVES.find((name) => isCallOf(expression, name));
  if (connective) {
    const filters = readConditions(expression as Call<Expression>, of, context);
    if (filters.length === 0) soleArgument(expression as Call<Expression>, 'condition, …');
    return { kind: connective, filters, written, at: expression.at };
  }
  if (isCallOf(expression, 'has', 'lacks'))
    return {
      ...readField(soleArgument(expression, 'field'), of),
      kind: nameKey(expression.name) as 'has' | 'lacks',
      written,
    };
  if (isCallOf(expression, 'mentions')) return { ...readMention(expression, of), written };
  const call = expression as Expression;
  const kind = call.kind === 'call' ? context.engine.builtins.kindOf(call.name) : undefined;
  if (call.kind !== 'call' || (kind !== 'fuzzification' && kind !== 'temporal')) {
    const hint =
      'Write a comparison such as cost > 100, has(field), lacks(field), fuzzification(field, term), a temporal built-in or either(…).';
    return fail('invalid-argument', 'This is no condition on the fields of a row.', call.at, hint);
  }
  context.usesFuzzySets = true;
  if (kind === 'temporal')
    return {
      field: BUILT_IN_FIELDS.get('time')!,
      of,
      at: call.at,
      ...windowTest(context.engine.expandTest(plainCall(call), context.clock) as Temporal, context),
      written,
    };
  const [first, ...args] = plainCall(call).args;
  const use = readField(first ?? soleArgument(call, 'field, term[, cut]'), of);
  return { ...use, ...readFuzzification({ ...plainCall(call), args }, use, context), written };
}

function readMention({ args, named, at }: Call<Expression>, of: Plan): FieldUse & Test {
  const [field, text, more] = args;
  if (text?.kind !== 'text' || text.text.trim() === '' || more || named.length > 0)
    fail(
      'invalid-argument',
      'mentions takes a field and some text.',
      at,
      "Write mentions(title, 'lighthouse').",
    );
  return { ...readField(field!, of), kind: 'mentions', text: text.text };
}

/** The last word of a hedged term, if it is `low`, `medium` or `high`. */
export const defaultTermIn = (term: Expression | undefined): DefaultTerm | undefined =>
  DEFAULT_TERMS.find(
    (each) => term?.kind === 'text' && each === nameKey(term.text.trim().split(/\s+/).at(-1)!),
  );

/** Each of its terms gives back the degree that it is asked about, so that reading a hedged one gives the hedges alone. */
const HEDGES_ALONE: FuzzyVariable = {
  name: 'the field',
  terms: new NameMap(
    DEFAULT_TERMS.map((name) => [name, { name, set: { at: (degree) => degree, landmarks: [] } }]),
  ),
};

function readFuzzification(call: Call, use: FieldUse, { engine, clock }: CompileContext): Test {
  if (use.field.type === 'time') refuseArithmetic(use, 'times');
  const own = engine.membership.variables.get(use.field.variable ?? '');
  const term = own ? undefined : defaultTermIn(call.args[0]);
  const { set, cut } = engine.expandTest(call, clock, term ? HEDGES_ALONE : own) as Fuzzification;
  return term ? { kind: 'defaultTerm', term, hedge: set.at, cut } : { kind: 'membership', set, cut };
}

function windowTest(temporal: Temporal, { time }: CompileContext): Test {
  const fixed = !temporal.property && fixedWindow(temporal, time);
  if (fixed) return { kind: 'window', temporal, window: fixed.window };
  return fail(
    'invalid-argument',
    'Here a time must be written out, and no property named.',
    temporal.at,
    'Put the built-in right after its predicate.',
  );
}

/** `isArgument` is for `STAY(breed=66)`, whose value is never a field. */
export function readComparison(
  { comparator, value, at }: ComparisonSyntax,
  use: FieldUse,
  context: CompileContext,
  isArgument = false,
): Test {
  if (comparator === 'in' || comparator === 'not in') {
    const comparands = (value as ListSyntax).items.map((item) => readComparand(item, use, false, context));
    return { kind: 'compare', comparator: comparator === 'in' ? '=' : '!=', comparands };
  }
  const other =
    value.kind === 'text' && !value.isQuoted && !isArgument
      ? fieldNamed(value.text, use.of.fields)
      : undefined;
  if (other) return { kind: 'compareFields', comparator, other };
  if (isCallOf(value, 'approx'))
    return readApproximation(comparator, soleArgument(value, 'number'), use, context);

  const comparand = readComparand(value, use, comparator !== '=' && comparator !== '!=', context);
  const test = { kind: 'compare', comparator, comparands: [comparand] } as const;
  const { span } = comparand;
  if (!isOfTime(use.field) || !span || comparator === '!=') return test;
  const { part } = use.field;
  if (!isPeriod(part)) return windowTest(temporalOf(TIME_RELATIONS[comparator], span.text, at), context);
  const periodOf = (instant: number, isWanted: boolean): Span | undefined =>
    isWanted && Number.isFinite(instant) ? periodAt(part, instant, context.clock.calendar).span : undefined;
  const hull = spanBetween(
    periodOf(span.start, !comparator.startsWith('<')),
    periodOf(span.end - 1, !comparator.startsWith('>')),
  );
  return { ...test, bounds: temporalOf(DURING, hull.text, at) };
}

function readApproximation(
  comparator: Comparator,
  expression: Expression,
  use: FieldUse,
  context: CompileContext,
): Test {
  context.usesFuzzySets = true;
  const { number, span } = readComparand(expression, use, true, context);
  const [isAbove, isBelow] = [comparator.startsWith('>'), comparator.startsWith('<')];
  if (number === undefined) {
    if (comparator === '!=')
      fail(
        'invalid-argument',
        'A time cannot be unequal to about another.',
        expression.at,
        'Use ExceptResults.',
      );
    const text = spanBetween(isBelow ? undefined : span, isAbove ? undefined : span).text;
    return windowTest(
      temporalOf(
        TEMPORAL_RELATIONS.find(({ name }) => name === 'approx_at_instant')!,
        text,
        expression.at,
      ),
      context,
    );
  }
  if (number === 0)
    fail(
      'invalid-argument',
      'approx allows a share of the number, and so nothing around 0.',
      expression.at,
      'Give a range, such as x >= -1, x <= 1, or define a fuzzy term.',
    );
  const shape = context.engine.membership.approximateNumber;
  const set: FuzzySet = {
    at: (x) =>
      (isAbove && x >= number) || (isBelow && x <= number) ? 1 : shape.at((x - number) / Math.abs(number)),
    landmarks: [0, ...shape.landmarks].map((share) => number + share * Math.abs(number)),
    isPiecewiseMonotone: shape.isPiecewiseMonotone,
  };
  return { kind: 'membership', set: comparator === '!=' ? complement(set) : set, cut: 0, comparator };
}
