import { NameMap } from '../../core/index.js';
import type { Field } from '../../plan/index.js';
import type { VariableSyntax } from '../script/syntax.js';
import type { Predicate } from './definitions.js';

interface PredicateField {
  readonly field: Field;
  readonly variable: VariableSyntax;
}

const known = new WeakMap<Predicate, readonly PredicateField[]>();

/** Its subject and objects, its parameters that are names, and those that it declares, which hide the others. */
export function fieldsOf(predicate: Predicate): readonly PredicateField[] {
  if (known.has(predicate)) return known.get(predicate)!;
  const { subject, objects, params, fields } = predicate;
  const parameters = params
    .filter(({ type }) => type === 'name')
    .map(({ name, at }): VariableSyntax => ({ kind: 'variable', name, at: at! }));
  const names = new NameMap<PredicateField>();
  for (const variable of [subject, ...objects, ...parameters])
    if (!fields.has(variable.name) && !names.has(variable.name))
      names.set(variable.name, { field: { name: variable.name }, variable });
  const declared = fields.values().map(({ name, value, unit, labels, variable }): PredicateField => {
    const type = labels ? 'name' : (unit ?? variable) ? 'number' : undefined;
    return { field: { name, type, unit, labels, variable: variable?.name, isColumn: true }, variable: value };
  });
  return known.set(predicate, [...names.values(), ...declared]).get(predicate)!;
}
