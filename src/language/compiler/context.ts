import { fail, listOf, nameKey, nearest } from '../../core/index.js';
import {
  BUILT_IN_FIELDS,
  fieldNamed,
  fieldsHint,
  type FieldUse,
  type Plan,
  type RunContext,
} from '../../plan/index.js';
import { MappingEngine } from '../mapping/mapping-engine.js';
import type { Call, Expression, TextSyntax } from '../script/syntax.js';

/** What compiling any part of a script draws on. */
export interface CompileContext extends Pick<RunContext, 'clock' | 'time' | 'budget'> {
  readonly engine: MappingEngine;
  /** Set once the script has used a fuzzy set, which the data may define anew. */
  usesFuzzySets: boolean;
}

export function requireText(expression: Expression, hint: string): TextSyntax {
  return expression.kind === 'text'
    ? expression
    : fail('invalid-argument', 'This must be a name or a number.', expression.at, hint);
}

export function readField(expression: Expression, of: Plan): FieldUse {
  const { at } = expression;
  if (expression.kind !== 'text') fail('invalid-argument', 'This must name a field.', at, fieldsHint(of));
  const field = fieldNamed(expression.text, of.fields);
  return field ? { field, of, at } : refuseUnknownField(expression, of);
}

export function refuseUnknownField({ text, at }: TextSyntax, of: Plan): never {
  const near = nearest(text, [...of.fields.map(({ name }) => name), ...BUILT_IN_FIELDS.names()]);
  const suggestion = near.length > 0 ? `Did you mean ${listOf(near)}? ` : '';
  return fail('unknown-field', `These rows have no field ${text}.`, at, suggestion + fieldsHint(of));
}

export const isCallOf = (
  expression: Expression,
  ...names: readonly string[]
): expression is Call<Expression> =>
  expression.kind === 'call' && names.some((name) => nameKey(name) === nameKey(expression.name));

/** The one argument of a call such as `sum(cost)`. */
export function soleArgument({ name, args, named, at }: Call<Expression>, usage: string): Expression {
  const surplus = args[1] ?? named[0];
  if (surplus)
    fail(
      'too-many-arguments',
      `${name} has no use for this argument.`,
      surplus.at,
      `Write ${name}(${usage}).`,
    );
  return args[0] ?? fail('missing-argument', `${name} needs more arguments.`, at, `Write ${name}(${usage}).`);
}
