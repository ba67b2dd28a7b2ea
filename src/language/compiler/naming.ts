import { fail, suggest } from '../../core/index.js';
import {
  requireResultName,
  type Constant,
  type Name,
  type Quantification,
  type Query,
} from '../../plan/index.js';
import type { Operator } from '../mapping/definitions.js';
import { MappingEngine } from '../mapping/mapping-engine.js';
import type { Argument, Call } from '../script/syntax.js';
import { readName } from './arguments.js';

export const NAMING_CALLS = ['StoreResult', 'Let'];

/** What `StoreResult(…)` or `Let(…)` says. */
export interface Naming {
  readonly name: string;
  readonly isStored: boolean;
  readonly operator?: Quantification;
  /** If set, its values on each row's event are counted, and not the events. */
  readonly property?: Constant | Name;
}

/** `query` is the one whose rows it would quantify. */
export function readNaming({ name, args, named, at }: Call, engine: MappingEngine, query?: Query): Naming {
  const usage = `Write ${name}(Name[, operator[, 'property']]).`;
  const [result, operatorName, positional, ...others] = args;
  const byName = positional ? undefined : named.find((option) => option.name.toLowerCase() === 'property');
  const surplus = others[0] ?? named.find((option) => option !== byName || !operatorName);
  if (surplus) fail('too-many-arguments', `${name} has no use for this argument.`, surplus.at, usage);
  if (result?.kind !== 'text')
    fail('missing-argument', `${name} needs a name for the result.`, result?.at ?? at, usage);
  const target = { name: requireResultName(result.text, result.at), isStored: name.toLowerCase() !== 'let' };
  if (!operatorName) return target;

  const { name: operator, quantifier, by } = findOperator(operatorName, engine);
  const written = positional ?? byName?.value;
  const property = written && readName(written, engine.mappings, usage);
  if (property && by !== 'subject') {
    const message = `Counting a property keeps a row for each subject, but ${operator} groups by ${by}.`;
    fail('invalid-argument', message, operatorName.at, `Name its quantifier instead: ${quantifier.name}.`);
  }
  if (property && quantifier.isRelative) {
    const message = `${operator} is relative, and the values of a property are no share of anything.`;
    fail('invalid-argument', message, operatorName.at, 'Use a quantifier that counts, such as large.');
  }
  if (query && property && !query.event)
    fail(
      'no-event',
      'These rows have no event whose values could be counted.',
      property.at,
      'Give the predicate an event.',
    );
  if (query && by === 'object' && query.objects.length === 0)
    fail(
      'no-object',
      `${operator} groups by object, and these rows have none.`,
      operatorName.at,
      'Give the predicate an object.',
    );
  return {
    ...target,
    property,
    operator: {
      name: operator,
      set: quantifier.set,
      isRelative: quantifier.isRelative,
      by,
      at: operatorName.at,
    },
  };
}

function findOperator(argument: Argument, { mappings, membership }: MappingEngine): Operator {
  const name = argument.kind === 'text' ? argument.text : '';
  const quantifier = membership.quantifiers.get(name);
  const operator =
    mappings.operators.get(name) ?? (quantifier && { name, quantifier, by: 'subject', phrases: [] });
  if (operator) return operator;
  const hint = suggest(
    name,
    [...mappings.operators.names(), ...membership.quantifiers.names()],
    '`lori predicates` lists them.',
  );
  return fail(
    'unknown-operator',
    `There is no operator or quantifier ${name || 'of this kind'}.`,
    argument.at,
    hint,
  );
}
