import { termKey, type Term, type Triple } from '../../../core/index.js';
import type { Solution } from './read-solutions.js';
import { isWritable, link, values, type Part, type Slot, type Template } from './syntax.js';

/** What to ask a store for: the distinct solutions of `where`, each of which stands for some triples. */
export interface Request {
  readonly where: readonly Part[];
  readonly variables: readonly string[];
  readonly templates: readonly Template[];
}

/** Every solution of a request. */
export interface Table extends Request {
  readonly solutions: readonly Solution[];
  readonly hasBlankNodes: boolean;
}

export const variablesIn = (templates: readonly Template[]): string[] => [
  ...new Set(templates.flat().filter((slot) => typeof slot === 'string')),
];

export const requestFor = (where: readonly Part[], templates: readonly Template[]): Request => ({
  where,
  templates,
  variables: variablesIn(templates),
});

/** A table of terms that are known without asking. */
export const tableOf = (name: string, terms: readonly Term[]): Table => ({
  where: [values(name, terms.filter(isWritable))],
  variables: [name],
  templates: [],
  solutions: terms.map((term) => ({ [name]: term })),
  hasBlankNodes: false,
});

export function* triplesOf({ solutions, templates }: Table): Generator<Triple> {
  for (const solution of solutions) {
    const termAt = (slot: Slot): Term => (typeof slot === 'string' ? solution[slot]! : slot);
    for (const template of templates)
      yield { subject: termAt(template[0]), predicate: termAt(template[1]), object: termAt(template[2]) };
  }
}

export const distinctTerms = (terms: readonly Term[]): Term[] => [
  ...new Map(terms.map((term) => [termKey(term), term])).values(),
];

const isNode = ({ type }: Term): boolean => type === 'uri' || type === 'bnode';

export const hasNodesAt = ({ solutions }: Pick<Table, 'solutions'>, name: string): boolean =>
  solutions.some((solution) => isNode(solution[name]!));

/** The IRIs and blank nodes that a variable takes. */
export const nodesAt = ({ solutions }: Pick<Table, 'solutions'>, name: string): Term[] =>
  distinctTerms([...new Set(solutions.map((solution) => solution[name]!))].filter(isNode));

export const MOST_LISTED = 200;

export const batchesOf = <T>(items: readonly T[], size = MOST_LISTED): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );

/** Finds a variable's nodes again: by name if they are few and have names, and else the way they were found. */
export function wayTo(table: Pick<Table, 'where' | 'solutions'>, name: string): readonly Part[] {
  const nodes = nodesAt(table, name);
  return nodes.length <= MOST_LISTED && nodes.every(isWritable) ? [values(name, nodes)] : table.where;
}

/** The variable that `linksFrom` binds to the values. */
export const valueOf = (name: string): string => `${name}_v`;

/** Asks for the triples about a variable's nodes that have one of the properties, or any. */
export function linksFrom(way: readonly Part[], name: string, properties?: readonly string[]): Request {
  const { where, template } = link(name, properties, valueOf(name));
  return requestFor([...way, ...where], [template]);
}
