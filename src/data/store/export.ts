import {
  blankNode,
  cellLiteral,
  iri,
  isAlways,
  literal,
  numberLiteral,
  OPEN,
  OWL,
  RDF,
  XSD,
  type Algebra,
  type Annotation,
  type Term,
  type Triple,
} from '../../core/index.js';
import type { Dataset } from './dataset.js';
import type { FactTable } from './fact-table.js';
import { hasMatch } from './graph.js';
import { ImpliedGraph } from './implied-graph.js';
import { DEGREE, FROM, UNTIL } from './read-annotations.js';

export interface ExportCounts {
  /** Triples about a literal, which N3 allows and RDF does not. */
  aboutLiterals: number;
}

/** A dataset's triples, subject by subject, and under every name of a merged term. */
export function* exportTriples(dataset: Dataset, stated: FactTable, counts: ExportCounts): Generator<Triple> {
  const { terms, graph, meaning } = dataset;
  const members = meaning.clusters?.members();
  const namesOf = (id: number): Term[] => (members?.get(id) ?? [id]).map((each) => terms.term(each));
  const sameAs =
    graph instanceof ImpliedGraph && graph.implied.reflexive !== 0 ? terms.findIri(`${OWL}sameAs`) : 0;
  let reifiers = 0;

  for (let subject = 1; subject < terms.end; subject++) {
    const found: [predicate: number, object: number][] = [];
    graph.match(
      subject,
      0,
      0,
      (_, predicate, object) => terms.isIri(predicate) && found.push([predicate, object]) < 0,
    );
    if (
      sameAs !== 0 &&
      hasMatch(graph, subject, sameAs, subject) &&
      !found.some(([p, o]) => p === sameAs && o === subject)
    )
      found.push([sameAs, subject]);
    if (terms.isLiteral(subject)) counts.aboutLiterals += found.length;
    if (found.length === 0 || !(terms.isIri(subject) || terms.isBlankNode(subject))) continue;

    const subjects = namesOf(subject);
    for (const [predicate, object] of found) {
      const annotations = meaning.annotations?.of(subject, predicate, object) ?? 1;
      // What the data states of a triple is among its own triples already.
      const isStated =
        !members && JSON.stringify(annotations) === JSON.stringify(stated.of(subject, predicate, object));
      const isPlain = annotations === 1 && stated.of(subject, predicate, object) === 1;
      const added = isStated || isPlain ? [] : stated.algebra.list(annotations);
      if (annotations === 0 && !isStated) continue;
      const [predicates, objects] = [
        namesOf(predicate).filter(({ type }) => type === 'uri'),
        namesOf(object),
      ];
      for (const s of subjects) {
        for (const triple of predicates.flatMap((p) =>
          objects.map((o) => ({ subject: s, predicate: p, object: o })),
        )) {
          yield triple;
          for (const properties of added.flatMap((annotation) => statementsOf(annotation, stated.algebra))) {
            const reifier = blankNode(`annotation-${++reifiers}`);
            yield {
              subject: reifier,
              predicate: iri(`${RDF}reifies`),
              object: { type: 'triple', value: triple },
            };
            for (const [property, value] of properties)
              yield { subject: reifier, predicate: iri(property), object: value };
          }
        }
      }
    }
  }
}

/** The properties of the reifiers that state an annotation: one for each span of its validity. */
function statementsOf(
  { degree, validity, others }: Annotation,
  algebra: Algebra,
): (readonly [string, Term])[][] {
  const named = algebra.named(others) ?? {};
  const shared = algebra.domains.flatMap((domain) =>
    domain.name in named
      ? domain.write(named[domain.name]).map((value) => [domain.property, value] as const)
      : [],
  );
  return validity.map(({ text }) => {
    const ends = [
      [FROM, text.split('/')[0]!],
      [UNTIL, text.split('/').at(-1)!],
    ] as const;
    const times = ends
      .filter(([, end]) => end !== OPEN)
      .map(([property, end]) => [property, timeLiteral(end)] as const);
    const hasDegree = degree < 1 || (isAlways(validity) && shared.length === 0);
    return [...(hasDegree ? [[DEGREE, numberLiteral(degree)] as const] : []), ...times, ...shared];
  });
}

const timeLiteral = (text: string): Term =>
  /^-?\d{4}$/.test(text) ? literal(text, `${XSD}gYear`) : cellLiteral(text);
