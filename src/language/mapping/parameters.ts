import {
  counted,
  fail,
  literal,
  mapOrFail,
  NameMap,
  numberLiteral,
  suggest,
  type Clock,
} from '../../core/index.js';
import type { Constant } from '../../plan/index.js';
import type { Argument, Call } from '../script/syntax.js';
import { asLiteral, asNumber, asTime, asUnit, constant, textOf, type Fixed } from './constants.js';
import type { Parameter, Predicate } from './definitions.js';
import { Scope } from './scope.js';

const signatureOf = ({ name, params }: Predicate): string =>
  `${name}(${params.map((each) => each.name).join(', ')})`;

/** The scope in which a predicate's `where` runs for one call, with its parameters bound. */
export function enterPredicate(predicate: Predicate, call: Call, caller: Scope, clock: Clock): Scope {
  const { variables } = caller;
  const scope = new Scope(variables, predicate);
  const passed = matchArguments(predicate, call);

  mapOrFail(predicate.params, (parameter) => {
    const { name, type } = parameter;
    const written = passed.get(name);
    const isPassed = written && (written.kind !== 'wildcard' || type === 'name');
    const syntax = isPassed ? written : parameter.default;
    const variable = variables.create(name, call.at);
    if (!syntax || syntax.kind === 'wildcard') {
      if (type !== 'name') {
        fail(
          'missing-argument',
          `${predicate.name} needs a ${type} for ${name}.`,
          call.at,
          `Write ${signatureOf(predicate)}.`,
        );
      }
      variables.omissions.set(variable.id, { predicate: predicate.name, at: call.at });
      return scope.bind(name, variable);
    }
    const argument = (isPassed ? caller : scope).resolve(syntax);
    if (argument.kind === 'variable' || (argument.kind === 'constant' && type === 'name'))
      return scope.bind(name, argument);
    variables.givens.set(
      variable.id,
      type === 'name' ? argument : { ...typedValue(parameter, argument, clock), isTime: type === 'time' },
    );
    scope.bind(name, variable);
  });
  return scope;
}

export function typedValue({ type }: Parameter, argument: Fixed, clock: Clock): Constant {
  if (type === 'time') return asTime(argument, clock);
  if (type === 'number') {
    const value = asNumber(argument);
    // The text itself keeps an integer that is too long for a double.
    return argument.kind === 'text' && !argument.isQuoted
      ? asLiteral(argument, clock)
      : constant(numberLiteral(value), argument.at);
  }
  if (type === 'unit') asUnit(argument);
  return constant(literal(textOf(argument)), argument.at);
}

function matchArguments(predicate: Predicate, { args, named }: Call): NameMap<Argument> {
  const names = predicate.params.map(({ name }) => name);
  const usage = `Write ${signatureOf(predicate)}.`;
  const surplus = args[names.length];
  if (surplus) {
    fail(
      'too-many-arguments',
      `${predicate.name} takes ${counted(names.length, 'argument')}.`,
      surplus.at,
      usage,
    );
  }
  const passed = new NameMap(args.map((argument, index) => [names[index]!, argument]));
  const known = new NameMap(names.map((name) => [name, true]));
  for (const { name, value, at } of named) {
    if (!known.has(name))
      fail(
        'unknown-parameter',
        `${predicate.name} has no parameter ${name}.`,
        at,
        /^(?:cut|degree|granule|property)$/i.test(name)
          ? `Give ${name} to the built-in that follows. Cut(Result, 0.6) cuts whole rows.`
          : suggest(name, names, usage),
      );
    if (passed.has(name)) fail('repeated-argument', `${name} is given twice.`, at, 'Remove one of the two.');
    passed.set(name, value);
  }
  return passed;
}
