import { fail, suggest, type Place } from '../core/index.js';
import {
  asName,
  resolveTerm,
  type Argument,
  type Call,
  type MappingEngine,
  type Operator,
} from '../language/index.js';
import type { Constant, Name, Query } from '../plan/index.js';
import { requireResultName } from '../results/index.js';

export interface Target {
  readonly name: string;
  readonly isStored: boolean;
}

export interface Quantification {
  readonly operator: Operator;
  /** If set, its values on each row's event are counted, and not the events. */
  readonly property?: Constant | Name;
  readonly at: Place;
}

const HEADS = ['StoreResult', 'Let'];

export const isHead = ({ name }: Call): boolean =>
  HEADS.some((head) => head.toLowerCase() === name.toLowerCase());

/** Reads what follows `->`. `query` is the one whose rows it would quantify. */
export function compileHead(
  head: Call,
  engine: MappingEngine,
  query?: Query,
): { target?: Target; quantification?: Quantification } {
  const { name, args, named, at } = head;
  if (!isHead(head)) fail('syntax', `${name} cannot follow an arrow.`, at, suggest(name, HEADS, ''));
  const usage = `Write ${name}(Name[, operator[, 'property']]).`;
  const [result, operatorName, positional, ...others] = args;
  const byName = positional ? undefined : named.find((option) => option.name.toLowerCase() === 'property');
  const surplus = others[0] ?? named.find((option) => option !== byName || !operatorName);
  if (surplus) fail('too-many-arguments', `${name} has no use for this argument.`, surplus.at, usage);
  if (result?.kind !== 'text')
    fail('missing-argument', `${name} needs a name for the result.`, result?.at ?? at, usage);
  const target = { name: requireResultName(result.text, result.at), isStored: name.toLowerCase() !== 'let' };
  if (!operatorName) return { target };

  const operator = findOperator(operatorName, engine);
  const written = positional ?? byName?.value;
  if (written?.kind === 'variable' || written?.kind === 'wildcard')
    fail('invalid-argument', 'This must name a property.', written.at, usage);
  const property =
    written && asName(written.kind === 'text' ? written : resolveTerm(written, engine.mappings));
  if (property && operator.by !== 'subject') {
    const hint = `Name its quantifier instead: ${operator.quantifier.name}.`;
    fail(
      'invalid-argument',
      `Counting a property keeps a row for each subject, but ${operator.name} groups by ${operator.by}.`,
      operatorName.at,
      hint,
    );
  }
  if (property && operator.quantifier.isRelative) {
    fail(
      'invalid-argument',
      `${operator.name} is relative, and the values of a property are no share of anything.`,
      operatorName.at,
      'Use a quantifier that counts, such as large.',
    );
  }
  if (query && property && !query.event)
    fail(
      'no-event',
      'These rows have no event whose values could be counted.',
      property.at,
      'Give the predicate an event.',
    );
  if (query && operator.by === 'object' && query.objects.length === 0) {
    fail(
      'no-object',
      `${operator.name} groups by object, and these rows have none.`,
      operatorName.at,
      'Give the predicate an object.',
    );
  }
  return { target, quantification: { operator, property, at: operatorName.at } };
}

function findOperator(argument: Argument, { mappings, membership }: MappingEngine): Operator {
  const name = argument.kind === 'text' ? argument.text : '';
  const quantifier = membership.quantifiers.get(name);
  const operator =
    mappings.operators.get(name) ?? (quantifier && { name, quantifier, by: 'subject', phrases: [] });
  if (!operator) {
    const hint = suggest(
      name,
      [...mappings.operators.names(), ...membership.quantifiers.names()],
      '`lori predicates` lists them.',
    );
    fail(
      'unknown-operator',
      `There is no operator or quantifier ${name || 'of this kind'}.`,
      argument.at,
      hint,
    );
  }
  return operator;
}
