import { fail, mendTime, quoted, type Builtin } from '../../core/index.js';
import type { BuiltinCall, Name, Operand, Variable } from '../../plan/index.js';
import { CallReader, type CallContext } from './call-reader.js';
import { asLiteral, asName, textOf, type Fixed } from './constants.js';
import type { ExpandedArgument, ExpandedCall } from './expanded.js';

export function crispCondition(builtin: Builtin, call: ExpandedCall, context: CallContext): BuiltinCall {
  const reader = new CallReader(call, context, builtin.usage, []);
  const [least, most] = builtin.arity;
  if (call.args.length < least) reader.demandMore();
  if (call.args.length > most) reader.refuse(call.args[most]!.at);

  const inputs: (Operand | Name)[] = [];
  const outputs: Variable[] = [];
  call.args.forEach((argument, index) => {
    if (builtin.isOutput?.(index, call.args.length))
      outputs.push(context.output(argument, builtin.givesNodes));
    else inputs.push(inputOf(argument, index, builtin, context));
  });
  return { kind: 'builtin', builtin, inputs, outputs, at: call.at };
}

function inputOf(
  argument: ExpandedArgument,
  index: number,
  builtin: Builtin,
  { clock }: CallContext,
): Operand | Name {
  if (argument.kind === 'variable') return argument;
  const text = textOf(argument);
  const isKeyword = argument.kind === 'text' && !argument.isQuoted && clock.resolve(text);
  if (builtin.takesNames && !isKeyword) return asName(argument);
  const value = asLiteral(argument, clock);
  const wanted = builtin.checkConstant?.(index, value.term);
  if (wanted)
    refuse(
      argument,
      wanted,
      /^\d+[-/.]\d+[-/.]/.test(text) ? mendTime(text) : `Write ${builtin.name}(${builtin.usage}).`,
    );
  return value;
}

function refuse(argument: Fixed, wanted: string, hint: string): never {
  return fail('invalid-argument', `${quoted(textOf(argument))} is not ${wanted}.`, argument.at, hint);
}
