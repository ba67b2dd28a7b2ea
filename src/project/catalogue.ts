import type { Argument, MappingEngine, Parameter, Predicate } from '../language/index.js';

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

function written(argument: Argument): string {
  if (argument.kind === 'iri')
    return argument.prefix === undefined ? `<${argument.value}>` : `${argument.prefix}:${argument.value}`;
  return 'text' in argument ? argument.text : '_';
}

function entryOf({
  name,
  description,
  params,
  time,
  event,
  measures,
  phrases,
  examples,
}: Predicate): PredicateEntry {
  return {
    name,
    description,
    params: params.map((each) => ({
      name: each.name,
      type: each.type,
      default: each.default && written(each.default),
    })),
    dated: time.length > 0 || event !== undefined,
    measures: measures
      .values()
      .map((each) => ({ name: each.name, unit: each.variable.unit, terms: each.variable.terms.names() })),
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
