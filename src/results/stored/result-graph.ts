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
  type Statement,
  type Statements,
  type Term,
  type Triple,
} from '../../core/index.js';
import { DEGREE_KINDS, mapCells, type Column, type ColumnKey, type Table } from '../../plan/index.js';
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

/** The graph of a stored result, or of the `index`th result of an answer. */
export const graphNameOf = ({ name }: Pick<Result, 'name'>, index = 0): Iri =>
  iri(name === null ? `urn:lori:answer:${index + 1}` : RESULT + name);

/** The header comes first, so that listing results need not read their rows. */
export const resultStatements = (result: Result, graph: Iri, page: Page = {}): Statements =>
  function* (spell) {
    const part = (name: string | number): Iri => iri(`${graph.value}#${name}`);
    yield [graph, ...headerOf(result).toArray().flat()].map(spell);
    for (const [property, records] of [
      ['Warning', result.warnings],
      ['Source', result.sources],
    ] as const) {
      for (const [index, record] of records.entries()) {
        const node = part(property.toLowerCase() + (index + 1));
        yield [graph, lori(`has${property}`), node].map(spell);
        const fields = (Object.entries(record) as [string, string | number][]).flatMap(([key, value]) => [
          lori(key),
          typeof value === 'number' ? numberLiteral(value) : literal(value),
        ]);
        yield [node, ...fields].map(spell);
      }
    }

    const rows = rowsOn(result.table, page);
    const first = (page.offset ?? 0) + 1;
    const [subject, hasNode, label] = [spell(graph), spell(lori('hasNode')), spell(lori('label'))];
    const nodes = Array.from({ length: rows.length }, (_, row) => spell(part(first + row)));
    for (const node of nodes) yield [subject, hasNode, node];
    const columns = storedColumns(result, rows);
    const statementOf = rowWriter(rows, columns, spell);
    for (let row = 0; row < rows.length; row++) yield statementOf(nodes[row]!, row, first + row);
    for (const [term, text] of labelsIn(rows, columns)) yield [spell(term), label, spell(literal(text))];
  };

export function* resultTriples(result: Result, graph: Iri): Generator<Triple> {
  for (const terms of resultStatements(result, graph)((term) => term))
    for (let at = 1; at < terms.length; at += 2)
      yield { subject: terms[0]!, predicate: terms[at]!, object: terms[at + 1]! };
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

/** A column of a result's rows, as the values of one property. */
export interface StoredColumn {
  readonly key: ColumnKey;
  readonly column: Column;
  readonly property: Iri;
  readonly termOf: (value: number) => Term;
}

export function storedColumns({ fields }: Result, rows: Table): StoredColumn[] {
  const { terms } = rows;
  const term = (id: number): Term => terms.term(id);
  const number = (value: number): Term =>
    Number.isFinite(value) ? numberLiteral(value) : literal(value > 0 ? 'INF' : '-INF', `${XSD}double`);
  const stored = (key: ColumnKey, property: Iri, termOf?: StoredColumn['termOf']): StoredColumn => {
    const column = rows.column(key);
    return { key, column, property, termOf: termOf ?? (column.kind === 'terms' ? term : number) };
  };
  return [
    stored('subject', lori('hasSubject')),
    stored('predicates', lori('hasPredicate'), (id) => iri(PREDICATE + terms.dictionary.text(id))),
    stored('objects', lori('hasObject')),
    stored('degree', lori('hasFuzzyNumber'), decimal),
    ...DEGREE_KINDS.map((kind) => stored(`${kind}Degree`, lori(`${kind}Degree`), decimal)),
    stored('count', lori('count')),
    stored('times', lori('hasTime'), (id) => literal(fullText(terms.span(id)))),
    stored('events', lori('hasEvent')),
    stored('datedBy', lori('datedBy')),
    ...fieldProperties(fields).map(([key, property]) => stored(key, iri(property))),
  ].filter(({ key }) => key === 'degree' || rows.columns[key]);
}

/** The nodes of the rows whose labels are not their own names. */
export function* labelsIn({ terms }: Table, columns: readonly StoredColumn[]): Generator<[Term, string]> {
  const { dictionary } = terms;
  const labelled = new Set<number>();
  for (const { key, column } of columns) {
    if (column.kind !== 'terms' || key === 'datedBy') continue;
    for (const id of column.encoding.distinct) {
      const isNode = id !== 0 && (dictionary.isIri(id) || dictionary.isBlankNode(id));
      const label = isNode && !labelled.has(id) ? terms.statedLabel(id) : undefined;
      if (label === undefined || label === ownName(terms.term(id))) continue;
      labelled.add(id);
      yield [terms.term(id), label];
    }
  }
}

/** Gives the statement of each row. Each distinct value of a column is spelt once. */
function rowWriter<T>(
  { info: { annotations } }: Table,
  columns: readonly StoredColumn[],
  spell: (term: Term) => T,
): (node: T, row: number, rank: number) => Statement<T> {
  const spelt = columns.map(({ key, column, property, termOf }) => ({
    key,
    property: spell(property),
    offsets: column.offsets,
    codes: column.encoding.codes,
    values: mapCells(column.encoding.distinct, (value) =>
      column.isMissing(value) ? undefined : spell(termOf(value)),
    ),
  }));
  const objects = spelt.find(({ key }) => key === 'objects');
  const [type, rowType, hasRank] = [spell(TYPE), spell(lori('QueryResultNode')), spell(lori('rank'))];
  const members: T[] = [];
  return (node, row, rank) => {
    const statement = [node, type, rowType, hasRank, spell(numberLiteral(rank))];
    for (const { property, offsets, codes, values } of spelt)
      for (let at = offsets?.[row] ?? row, end = offsets?.[row + 1] ?? row + 1; at < end; at++)
        if (values[codes[at]!] !== undefined) statement.push(property, values[codes[at]!]!);
    const [start = 0, end = 0] = [objects?.offsets?.[row], objects?.offsets?.[row + 1]];
    for (let index = 0; end - start > 1 && index < end - start; index++)
      statement.push(
        (members[index] ??= spell(iri(`${RDF}_${index + 1}`))),
        objects!.values[objects!.codes[start + index]!]!,
      );
    if (annotations?.[row]) statement.push(spell(lori('annotations')), spell(json(annotations[row])));
    return statement;
  };
}
