import {
  fullText,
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
import { DEGREE_KINDS, Table, type ColumnKey } from '../../plan/index.js';
import { rowsOn, type Page, type Result } from '../result.js';
import { fieldProperties, layoutOf } from './layout.js';

// docs/results.md describes this graph. Users keep such files: change it only with a new version.
export const FORMAT_VERSION = 2;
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

  const rows = rowsOn(result.table, page);
  const first = (page.offset ?? 0) + 1;
  const hasNode = lori('hasNode');
  for (let index = 0; index < rows.length; index++)
    yield { subject: graph, predicate: hasNode, object: part(first + index) };
  const fields = fieldProperties(result.fields).filter(([key]) => rows.columns[key]);
  const propertiesOf = rowWriter(rows, fields);
  for (let row = 0; row < rows.length; row++)
    yield* describe(part(first + row), propertiesOf(row, first + row));

  const { terms } = rows;
  const columns = (['subject', 'objects', 'events', ...fields.map(([key]) => key)] as const).map((key) =>
    rows.column(key),
  );
  for (const id of new Set(
    columns.flatMap(({ kind, encoding }) => (kind === 'terms' ? Array.from(encoding.distinct) : [])),
  )) {
    const label =
      id !== 0 && (terms.dictionary.isIri(id) || terms.dictionary.isBlankNode(id))
        ? terms.statedLabel(id)
        : undefined;
    if (label !== undefined && label !== ownName(terms.term(id)))
      yield { subject: terms.term(id), predicate: lori('label'), object: literal(label) };
  }
}

const json = (value: unknown): Literal => literal(JSON.stringify(value), `${RDF}JSON`);

function* headerOf(result: Result): Generator<Property> {
  const { name, script, clock, total } = result;
  const { rowsAre, truth } = result.table.info;
  yield [TYPE, lori('QueryResult')];
  yield [lori('formatVersion'), numberLiteral(FORMAT_VERSION)];
  if (name !== null) yield [lori('name'), literal(name)];
  yield [lori('script'), literal(script)];
  yield [lori('clock'), literal(clock, `${XSD}dateTime`)];
  yield [lori('rowCount'), numberLiteral(total)];
  yield [lori('countsEvents'), literal(String(rowsAre !== 'groups'), `${XSD}boolean`)];
  yield [lori('layout'), json(layoutOf(result))];
  if (truth !== undefined) yield [lori('truth'), decimal(truth)];
}

/** Gives the properties of each row of a table. */
function rowWriter(
  table: Table,
  fields: readonly [ColumnKey, string][],
): (row: number, rank: number) => Generator<Property> {
  const { terms, info } = table;
  const term = (id: number): Term => terms.term(id);
  const number = (value: number): Term =>
    Number.isFinite(value) ? numberLiteral(value) : literal(value > 0 ? 'INF' : '-INF', `${XSD}double`);
  const written: [key: ColumnKey, property: Iri, write: (value: number) => Term][] = [
    ['subject', lori('hasSubject'), term],
    ['predicates', lori('hasPredicate'), (id) => iri(PREDICATE + terms.dictionary.text(id))],
    ['objects', lori('hasObject'), term],
    ['degree', lori('hasFuzzyNumber'), decimal],
    ...DEGREE_KINDS.map((kind): (typeof written)[number] => [
      `${kind}Degree`,
      lori(`${kind}Degree`),
      decimal,
    ]),
    ['count', lori('count'), number],
    ['times', lori('hasTime'), (id) => literal(fullText(terms.span(id)))],
    ['events', lori('hasEvent'), term],
    ['datedBy', lori('datedBy'), term],
    ...fields.map(([key, property]): (typeof written)[number] => [
      key,
      iri(property),
      table.column(key).kind === 'terms' ? term : number,
    ]),
  ];
  const columns = written.map(([key, property, write]) => ({ column: table.column(key), property, write }));
  const [type, rankProperty, objects] = [lori('QueryResultNode'), lori('rank'), table.column('objects')];
  return function* (row, rank) {
    yield [TYPE, type];
    yield [rankProperty, numberLiteral(rank)];
    for (const { column, property, write } of columns)
      for (const value of column.at(row)) yield [property, write(value)];
    const ordered = objects.offsets ? objects.at(row) : [];
    if (ordered.length > 1)
      for (const [index, id] of ordered.entries()) yield [iri(`${RDF}_${index + 1}`), term(id)];
    if (info.annotations?.[row]) yield [lori('annotations'), json(info.annotations[row])];
  };
}
