import { counted, listOf, OWL, RDF, RDFS, XSD, type Diagnostic, type Dictionary } from '../../core/index.js';
import { FileScope, termsAt, type DataFile, type Graph } from '../../data/index.js';

const MOST_NAMED = 5;

/** One ontology is cited with either scheme, and with or without its last `#` or `/`. */
const comparable = (iri: string): string => iri.replace(/^https:/, 'http:').replace(/[#/]$/, '');

/** A warning of the ontologies that the data imports, and that no file of the project is. */
export function missingImports(terms: Dictionary, graph: Graph, files: readonly DataFile[]): Diagnostic[] {
  const objectsOf = (property: string): number[] =>
    terms.findIri(property) ? termsAt(graph, 2, 0, terms.findIri(property), 0) : [];
  const imported = objectsOf(`${OWL}imports`).map((id) => terms.text(id));
  if (imported.length === 0) return [];

  const [type, ontology] = [terms.findIri(`${RDF}type`), terms.findIri(`${OWL}Ontology`)];
  const declared = [
    ...(type && ontology ? termsAt(graph, 0, 0, type, ontology) : []),
    ...objectsOf(`${OWL}versionIRI`),
  ];
  const supplied = new Set(
    [
      ...[RDF, RDFS, OWL, XSD],
      ...declared.map((id) => terms.text(id)),
      ...files.flatMap(({ name, base }) => [name, new FileScope(name, base).base]),
    ].map(comparable),
  );
  const missing = imported.filter((iri) => !supplied.has(comparable(iri))).sort();
  if (missing.length === 0) return [];
  const named = `${missing.length > MOST_NAMED ? ', such as' : ':'} ${listOf(missing.slice(0, MOST_NAMED), 'and')}`;
  return [
    {
      code: 'missing-import',
      message: `The data imports ${counted(missing.length, 'ontology', 'ontologies')} that no file supplies${named}.`,
      hint: 'What an import states or implies is missing from answers. Save it in data/, or list its URL under sources in lori.yaml.',
    },
  ];
}
