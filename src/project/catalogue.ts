import {
  fieldsOf,
  writtenAs,
  type Argument,
  type MappingEngine,
  type Parameter,
  type Predicate,
} from '../language/index.js';
import type { Field } from '../plan/index.js';

export interface PredicateEntry {
  readonly name: string;
  readonly description?: string;
  readonly params: readonly {
    readonly name: string;
    readonly type: Parameter['type'];
    readonly default?: string;
  }[];
  /** Whether temporal built-ins can follow it. */
  readonly dated: boolean;
  /** Besides those that every row has. */
  readonly fields: readonly Pick<Field, 'name' | 'unit' | 'labels'>[];
  readonly measures: readonly {
    readonly name: string;
    readonly unit?: string;
    readonly terms: readonly string[];
  }[];
  readonly phrases: readonly string[];
  readonly examples: readonly string[];
}

/** What can be asked. */
export interface Catalogue {
  readonly predicates: readonly PredicateEntry[];
  readonly operators: readonly {
    readonly name: string;
    readonly description?: string;
    readonly quantifier: string;
    readonly by: string;
    readonly phrases: readonly string[];
  }[];
  readonly quantifiers: readonly string[];
}

const written = (argument: Argument): string => ('text' in argument ? argument.text : writtenAs(argument));

function entryOf(predicate: Predicate): PredicateEntry {
  const { name, description, params, time, event, measures, phrases, examples } = predicate;
  return {
    name,
    description,
    params: params.map((each) => ({
      name: each.name,
      type: each.type,
      default: each.default && written(each.default),
    })),
    dated: time.length > 0 || event !== undefined,
    fields: fieldsOf(predicate).map(({ field }) => ({
      name: field.name,
      unit: field.unit,
      labels: field.labels,
    })),
    measures: measures
      .values()
      .map((each) => ({ name: each.name, unit: each.unit, terms: each.variable.terms.names() })),
    phrases: phrases.map(({ text }) => text),
    examples: examples.map(({ text }) => text.trim()),
  };
}

export function catalogueOf({ mappings, membership }: MappingEngine): Catalogue {
  return {
    predicates: mappings.predicates.values().map(entryOf),
    operators: mappings.operators.values().map(({ name, description, quantifier, by, phrases }) => ({
      name,
      description,
      quantifier: quantifier.name,
      by,
      phrases: phrases.map(({ text }) => text),
    })),
    quantifiers: membership.quantifiers.names(),
  };
}
