import { compareText, Dictionary, fail, quoted, RDF, type LabelledTerm } from '../../core/index.js';
import type { Dataset } from '../../data/index.js';
import { termsOf } from '../../engine/index.js';
import { isColumnIri } from './tables.js';

export interface Tally {
  readonly total: number;
  /** The commonest first. */
  readonly items: readonly { readonly term: LabelledTerm; readonly count: number }[];
}

/** What the RDF files state, before any inference. */
export interface GraphDescription {
  readonly triples: number;
  readonly classes: Tally;
  readonly properties: Tally;
}

/** The triples of one property that lead from a node, or to it. */
export interface Link {
  readonly property: LabelledTerm;
  readonly direction: 'out' | 'in';
  readonly total: number;
  readonly terms: readonly LabelledTerm[];
}

export interface Neighbourhood {
  readonly node: LabelledTerm;
  /** Other nodes with the name that was asked for. */
  readonly namesakes: readonly LabelledTerm[];
  readonly links: readonly Link[];
  /** If it is a property, some of its triples. */
  readonly uses?: {
    readonly total: number;
    readonly pairs: readonly (readonly [LabelledTerm, LabelledTerm])[];
  };
}

export interface Walking {
  /** `<IRI>`, `_:label` or a name. */
  readonly node: string;
  /** The most terms of each link. */
  readonly limit?: number;
  readonly offset?: number;
}

const MOST_TALLIED = 300;
export const NEIGHBOURS = { usual: 10, most: 200 };

export function describeGraph(dataset: Dataset): GraphDescription | undefined {
  const { graph, terms: dictionary } = dataset;
  const terms = termsOf(dataset, new Dictionary(dictionary));
  const [classes, properties] = [new Map<number, number>(), new Map<number, number>()];
  const type = dictionary.findIri(`${RDF}type`);
  for (const property of graph.predicates().filter((id) => !isColumnIri(dictionary.text(id)))) {
    let count = 0;
    graph.match(0, property, 0, (_subject, _property, object) => {
      if (property === type) classes.set(object, (classes.get(object) ?? 0) + 1);
      return ++count < 0;
    });
    if (count > 0) properties.set(property, count);
  }
  const tallyOf = (counts: Map<number, number>): Tally => ({
    total: counts.size,
    items: [...counts]
      .sort(([a, one], [b, other]) => other - one || a - b)
      .slice(0, MOST_TALLIED)
      .map(([id, count]) => ({ term: terms.show(id), count })),
  });
  const triples = properties.values().reduce((sum, count) => sum + count, 0);
  return triples > 0 ? { triples, classes: tallyOf(classes), properties: tallyOf(properties) } : undefined;
}

export function neighboursOf(
  dataset: Dataset,
  { node, limit = NEIGHBOURS.usual, offset = 0 }: Walking,
): Neighbourhood {
  const dictionary = new Dictionary(dataset.terms);
  const terms = termsOf(dataset, dictionary);
  const [, iri, label] = /^(?:<(.+)>|_:(.+))$/s.exec(node) ?? [];
  const found = iri
    ? [dictionary.addIri(iri)]
    : label
      ? [dictionary.addBlankNode(label)]
      : dataset.named(node);
  // Of those that share a name, the one that most points to is likeliest meant, unless that is the name itself.
  const [id, ...others] = found
    .filter((each) => each < dictionary.first)
    .sort(
      (a, b) =>
        Number(dictionary.isLiteral(a)) - Number(dictionary.isLiteral(b)) ||
        dataset.graph.estimate(0, 0, b) - dataset.graph.estimate(0, 0, a),
    );
  if (!id)
    fail(
      'unknown-node',
      `Nothing in the data is called ${quoted(node)}.`,
      undefined,
      'Give its whole label, or its IRI in angle brackets.',
    );

  const isShown = (index: number): boolean => index >= offset && index < offset + limit;
  const links = (['out', 'in'] as const).flatMap((direction) => {
    const own = new Map<number, { total: number; terms: LabelledTerm[] }>();
    dataset.graph.match(
      direction === 'out' ? id : 0,
      0,
      direction === 'in' ? id : 0,
      (subject, property, object) => {
        const link = own.getOrInsertComputed(property, () => ({ total: 0, terms: [] }));
        if (isShown(link.total++)) link.terms.push(terms.showOnce(direction === 'out' ? object : subject));
        return false;
      },
    );
    return [...own]
      .map(([property, link]): Link => ({ property: terms.show(property), direction, ...link }))
      .sort((a, b) => compareText(a.property.label, b.property.label));
  });
  const uses = { total: 0, pairs: [] as [LabelledTerm, LabelledTerm][] };
  dataset.graph.match(0, id, 0, (subject, _, object) => {
    if (isShown(uses.total++)) uses.pairs.push([terms.showOnce(subject), terms.showOnce(object)]);
    return false;
  });
  const namesakes = others.filter((each) => !dictionary.isLiteral(each)).slice(0, NEIGHBOURS.usual);
  return {
    node: terms.show(id),
    namesakes: namesakes.map((each) => terms.show(each)),
    links,
    uses: uses.total > 0 ? uses : undefined,
  };
}
