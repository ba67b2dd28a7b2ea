import {
  counted,
  localName,
  LORI,
  nearest,
  ownName,
  quoted,
  RDF,
  readShare,
  shorten,
  type Algebra,
  type Annotation,
  type Diagnostic,
  type Diagnostics,
} from '../../core/index.js';
import type { Dataset } from './dataset.js';
import { FactTable } from './fact-table.js';
import { hasMatch, objectsOf, termsAt } from './graph.js';
import { readingBetween, unite } from './reading.js';

export const DEGREE = `${LORI}degree`;
export const FROM = `${LORI}from`;
export const UNTIL = `${LORI}until`;

export const propertiesOf = ({ domains }: Algebra): string[] => [
  DEGREE,
  FROM,
  UNTIL,
  ...domains.map(({ property }) => property),
];

type Ids = [number, number, number];

/** What the data states about its own triples, by RDF 1.2 reifiers or `rdf:Statement` reification. */
export function readAnnotations(dataset: Dataset, algebra: Algebra, warnings: Diagnostics): FactTable {
  const { terms, graph } = dataset;
  const used = propertiesOf(algebra)
    .map((property) => terms.findIri(property))
    .filter((id) => id !== 0);
  const reifiers = new Set(used.flatMap((property) => termsAt(graph, 0, 0, property, 0)));

  warnings.add(...misspeltAnnotations(dataset, algebra));
  const facts = new FactTable(algebra);
  const stated = new Map<number, Annotation[]>();
  const unreadable: string[] = [];
  for (const reifier of reifiers) {
    const annotation = readAnnotation(reifier, dataset, algebra);
    for (const triple of reifiedBy(reifier, dataset).filter((ids) => hasMatch(graph, ...ids))) {
      const fact = facts.add(...triple);
      const own = stated.getOrInsert(fact, []);
      if (typeof annotation !== 'string') own.push(annotation);
      else
        unreadable.push(`${annotation} of ${quoted(triple.map((id) => ownName(terms.term(id))).join(' '))}`);
    }
  }
  for (const [fact, annotations] of stated) {
    facts.set(fact, 0);
    // Worst first, so that the times of equals are united before a better one can cover any of them.
    facts.absorb(
      fact,
      annotations.filter((each) => algebra.holds(each)).sort((a, b) => a.degree - b.degree),
    );
  }
  if (unreadable.length > 0) {
    warnings.add({
      code: 'unreadable-annotation',
      message: `${counted(unreadable.length, 'annotation')} cannot be read, such as the ${unreadable[0]}.`,
      hint: 'Such statements match nothing. A degree or trust is one number from 0 to 1, a source is an IRI, and from is not after until.',
    });
  }
  return facts;
}

/** A slip in an annotation's property would leave its triple certain. */
function misspeltAnnotations({ terms, graph }: Dataset, algebra: Algebra): Diagnostic[] {
  const known = propertiesOf(algebra);
  const isReifier = (node: number): boolean =>
    ['reifies', 'predicate'].some((name) => objectsOf(graph, node, terms.findIri(RDF + name)).length > 0);
  return graph.predicates().flatMap((id) => {
    const property = terms.text(id);
    const [near] =
      property.startsWith(LORI) && !known.includes(property)
        ? nearest(localName(property), known.map(localName))
        : [];
    if (!near || !graph.match(0, id, 0, isReifier)) return [];
    const message = `${shorten(property)} is no annotation, so it changes nothing.`;
    return { code: 'unreadable-annotation', message, hint: `Did you mean ${near}?` };
  });
}

function reifiedBy(reifier: number, { terms, graph }: Dataset): Ids[] {
  const values = (name: string): number[] => objectsOf(graph, reifier, terms.findIri(RDF + name));
  const classic = values('subject').flatMap((s) =>
    values('predicate').flatMap((p) => values('object').map((o): Ids => [s, p, o])),
  );
  return [
    ...values('reifies')
      .map((id) => terms.tripleParts(id))
      .filter((parts) => parts !== undefined),
    ...classic,
  ];
}

/** The annotation, or what in it cannot be read. */
function readAnnotation(
  reifier: number,
  { terms, graph, times }: Dataset,
  algebra: Algebra,
): Annotation | string {
  const idsOf = (property: string): number[] => objectsOf(graph, reifier, terms.findIri(property));
  const termsOf = (property: string): ReturnType<typeof terms.term>[] =>
    idsOf(property).map((id) => terms.term(id));

  const degree = idsOf(DEGREE).length > 0 ? readShare(termsOf(DEGREE)) : 1;
  if (degree === undefined) return shorten(DEGREE);
  const [from, until] = [FROM, UNTIL]
    .map(idsOf)
    .map((ids) => (ids.length > 0 ? unite(ids.map((id) => times.of(id))) : undefined));
  const { spans, error } = readingBetween(from, until, reifier);
  if (error || spans.length > 1) return 'validity';

  const values = algebra.domains.map((domain) =>
    idsOf(domain.property).length > 0 ? domain.read(termsOf(domain.property)) : domain.top,
  );
  const broken = values.indexOf(undefined);
  if (broken >= 0) return shorten(algebra.domains[broken]!.property);
  return algebra.adopt({ degree, validity: spans, others: values });
}
