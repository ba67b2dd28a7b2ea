import { DEGREE_KINDS, type Entity, type Row } from '../../plan/index.js';
import {
  iri,
  literal,
  LORI,
  numberLiteral,
  ownName,
  RDF,
  RESULT,
  XSD,
  type Iri,
  type Literal,
  type Term,
  type Triple,
} from '../../core/index.js';
import { rowsOn, type Page, type Result } from '../result.js';

// docs/results.md describes this graph. Users keep such files: change it only with a new version.
export const FORMAT_VERSION = 1;
export const PREDICATE = 'urn:lori:predicate:';

const lori = (name: string): Iri => iri(LORI + name);
const TYPE = iri(`${RDF}type`);

/** An `xsd:decimal` that reads back as the same double. */
function decimal(degree: number): Literal {
  const [digits = '', exponent] = String(degree).split('e-');
  const text = exponent ? `0.${'0'.repeat(Number(exponent) - 1)}${digits.replace('.', '')}` : digits;
  return literal(text.includes('.') ? text : `${text}.0`, `${XSD}decimal`);
}

type Property = readonly [predicate: Iri, object: Term];

function* describe(subject: Term, properties: Iterable<Property>): Generator<Triple> {
  for (const [predicate, object] of properties) yield { subject, predicate, object };
}

/** The graph of a stored result, or of the `index`th result of an answer. */
export const graphNameOf = ({ name }: Pick<Result, 'name'>, index = 0): Iri =>
  iri(name === null ? `urn:lori:answer:${index + 1}` : RESULT + name);

/** The header comes first, so that listing results need not read their rows. */
export function* resultTriples(result: Result, graph: Iri, page: Page = {}): Generator<Triple> {
  const part = (name: string | number): Iri => iri(`${graph.value}#${name}`);
  yield* describe(graph, headerOf(result));
  for (const [property, records] of [
    ['Warning', result.warnings],
    ['Source', result.sources],
  ] as const) {
    for (const [index, record] of records.entries()) {
      const node = part(property.toLowerCase() + (index + 1));
      yield { subject: graph, predicate: lori(`has${property}`), object: node };
      const fields = Object.entries(record) as [string, string | number][];
      yield* describe(
        node,
        fields.map(([key, value]) => [
          lori(key),
          typeof value === 'number' ? numberLiteral(value) : literal(value),
        ]),
      );
    }
  }

  const rows = rowsOn(result, page);
  const first = (page.offset ?? 0) + 1;
  const hasNode = lori('hasNode');
  for (let index = 0; index < rows.length; index++)
    yield { subject: graph, predicate: hasNode, object: part(first + index) };
  const labelled = new Map<string, Entity>();
  for (const [index, row] of rows.entries()) {
    yield* describe(part(first + index), propertiesOf(row, first + index));
    for (const entity of [row.subject, ...row.objects, ...row.events]) {
      const canBeSubject = entity.term.type === 'uri' || entity.term.type === 'bnode';
      if (canBeSubject && entity.label !== ownName(entity.term)) labelled.set(entity.key, entity);
    }
  }
  for (const { term, label } of labelled.values())
    yield { subject: term, predicate: lori('label'), object: literal(label) };
}

function* headerOf({ name, script, clock, total, countsEvents }: Result): Generator<Property> {
  yield [TYPE, lori('QueryResult')];
  yield [lori('formatVersion'), numberLiteral(FORMAT_VERSION)];
  if (name !== null) yield [lori('name'), literal(name)];
  yield [lori('script'), literal(script)];
  yield [lori('clock'), literal(clock, `${XSD}dateTime`)];
  yield [lori('rowCount'), numberLiteral(total)];
  yield [lori('countsEvents'), literal(String(countsEvents), `${XSD}boolean`)];
}

function* propertiesOf(row: Row, rank: number): Generator<Property> {
  yield [TYPE, lori('QueryResultNode')];
  yield [lori('rank'), numberLiteral(rank)];
  yield [lori('hasSubject'), row.subject.term];
  for (const name of row.predicates) yield [lori('hasPredicate'), iri(PREDICATE + name)];
  for (const { term } of row.objects) yield [lori('hasObject'), term];
  if (row.objects.length > 1) {
    for (const [index, { term }] of row.objects.entries()) yield [iri(`${RDF}_${index + 1}`), term];
  }
  yield [lori('hasFuzzyNumber'), decimal(row.degree)];
  for (const kind of DEGREE_KINDS) {
    const degree = row.degrees[kind];
    if (degree !== undefined) yield [lori(`${kind}Degree`), decimal(degree)];
  }
  if (row.count !== undefined) yield [lori('count'), numberLiteral(row.count)];
  if (row.annotations) yield [lori('annotations'), literal(JSON.stringify(row.annotations), `${RDF}JSON`)];
  for (const { text } of row.times) yield [lori('hasTime'), literal(text)];
  for (const { term } of row.events) yield [lori('hasEvent'), term];
}
