import { fail, mapOrFail, nameKey, suggest } from '../../core/index.js';
import {
  AGGREGATES,
  fieldNamed,
  refuseArithmetic,
  type Aggregate,
  type FieldUse,
  type Plan,
} from '../../plan/index.js';
import type { Call, Expression } from '../script/syntax.js';
import { readConditions } from './conditions.js';
import { isCallOf, readField, soleArgument, type CompileContext } from './context.js';

/** `name=aggregate, …`. One without a name is called after what it works out: `count`, `sum_cost`. */
export function readAggregates(
  { args, named }: Pick<Call<Expression>, 'args' | 'named'>,
  of: Plan,
  keys: readonly FieldUse[],
  context: CompileContext,
): Aggregate[] {
  const taken = new Set(keys.map(({ field }) => nameKey(field.name)));
  const all = [...args.map((value) => ({ name: undefined, value, at: value.at })), ...named].sort(
    (a, b) => a.at.offset - b.at.offset,
  );
  return mapOrFail(all, ({ name: given, value, at }) => {
    const aggregate = readAggregate(value, of, context);
    const name = given ?? aggregate.name;
    if (taken.has(nameKey(name)))
      fail(
        'repeated-argument',
        `The summary has two fields called ${name}.`,
        at,
        'Give one of them another name.',
      );
    taken.add(nameKey(name));
    return { ...aggregate, name };
  });
}

function readAggregate(expression: Expression, of: Plan, context: CompileContext): Aggregate {
  const word =
    expression.kind === 'call' ? expression.name : expression.kind === 'text' ? expression.text : '';
  const kind = AGGREGATES.find((each) => each === nameKey(word));
  if (!kind) {
    const meant = /^(?:avg|average)$/i.test(word) ? 'mean' : word;
    const hint = fieldNamed(word, of.fields)
      ? `Write by=${word} to group by it, or an aggregate such as sum(${word}).`
      : suggest(meant, AGGREGATES, '');
    fail(
      'unknown-aggregate',
      word ? `There is no aggregate ${word}.` : 'This must be an aggregate.',
      expression.at,
      hint,
    );
  }
  const call =
    expression.kind === 'call'
      ? expression
      : { kind: 'call' as const, name: word, args: [], named: [], at: expression.at };
  const [first, ...rest] = call.args;
  if (kind === 'count') {
    if (first?.kind === 'text')
      fail(
        'too-many-arguments',
        'count counts events, and takes only conditions.',
        first.at,
        "For a field's different values, write distinct(field).",
      );
    return { kind, name: kind, filters: readConditions(call, of, context) };
  }
  const total = kind === 'share' && first && isCallOf(first, 'sum') ? first : undefined;
  const isOfField = kind !== 'share' || total !== undefined;
  const filters = readConditions(isOfField ? { ...call, args: rest } : call, of, context);
  if (kind === 'share' && filters.length === 0)
    fail(
      'missing-argument',
      `${word} needs a condition.`,
      call.at,
      `Write ${word}([sum(field), ]condition, …).`,
    );
  if (!isOfField) return { kind, name: kind, filters };

  const field = total ? soleArgument(total, 'field') : first;
  const use = readField(field ?? soleArgument({ ...call, named: [] }, 'field[, condition, …]'), of);
  const { type, name } = use.field;
  if (type === 'name' && kind !== 'distinct') refuseArithmetic(use, 'names');
  if (type === 'time' && !['distinct', 'min', 'max'].includes(kind)) refuseArithmetic(use, 'times');
  return { ...use, kind, name: `${kind}_${name}`, filters };
}
