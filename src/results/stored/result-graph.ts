import {
  iri,
  literal,
  numberLiteral,
  RDF,
  RESULT,
  statementsOf,
  termById,
  triplesOf,
  XSD,
  type GraphNode,
  type Iri,
  type Literal,
  type NumberedIri,
  type Property,
  type PropertyColumn,
  type Statements,
  type Term,
  type Triple,
} from '../../core/index.js';
import { fieldKey, indexesWhere, pairsOf, type ColumnKey, type Table } from '../../plan/index.js';
import { rowsOn, type Page, type Result } from '../result.js';
import { layoutOf, memberPrefix } from './layout.js';
import { decimal, lori, storedRows, type StoredColumn } from './stored-rows.js';

// docs/results.md describes this graph. Users keep such files: change it only with a new version.
export const FORMAT_VERSION = 2;

const NODES_PER_LINE = 10;

const TYPE = iri(`${RDF}type`);

type Pair = readonly [predicate: Iri, object: Term];

/** The graph of a stored result, or of the `index`th result of an answer. */
export const graphNameOf = ({ name }: Pick<Result, 'name'>, index = 0): Iri =>
  iri(name === null ? `urn:lori:answer:${index + 1}` : RESULT + name);

/** The header comes first, so that listing results need not read their rows. */
export function* resultStatements(result: Result, graph: Iri, page: Page = {}): Generator<Statements> {
  const namespace = `${graph.value}#`;
  yield* statementsOf(frontMatterOf(result, graph, namespace));

  const rows = rowsOn(result.table, page);
  const [{ length }, first] = [rows, (page.offset ?? 0) + 1];
  const nodeOf = (row: number): NumberedIri => ({ type: 'numbered', namespace, count: first + row });
  const [hasNode, label] = [lori('hasNode'), lori('label')];
  const nodesOn = (line: number): Property => {
    const objects: NumberedIri[] = [];
    for (let row = line * NODES_PER_LINE; row < length && objects.length < NODES_PER_LINE; row++)
      objects.push(nodeOf(row));
    return { predicate: hasNode, objects };
  };
  yield {
    length: Math.ceil(length / NODES_PER_LINE),
    subjectOf: () => graph,
    columns: [{ propertyOf: nodesOn }],
  };

  const { terms, columns, labels } = storedRows(result, rows);
  yield { length, subjectOf: nodeOf, columns: propertyColumns(rows, first, result.fields, columns) };

  const labelled = indexesWhere(labels.length, (id) => labels[id] !== 0);
  yield {
    length: labelled.length,
    subjectOf: (row) => termById(terms, labelled[row]!),
    columns: [columnOf(label, (row) => termById(terms, labels[labelled[row]!]!))],
  };
}

export const resultTriples = (result: Result, graph: Iri): Generator<Triple> =>
  triplesOf(resultStatements(result, graph));

function* frontMatterOf(result: Result, graph: Iri, namespace: string): Generator<Triple> {
  for (const [predicate, object] of headerOf(result)) yield { subject: graph, predicate, object };
  for (const [property, records] of [
    ['Warning', result.warnings],
    ['Source', result.sources],
  ] as const) {
    for (const [index, record] of records.entries()) {
      const subject = iri(namespace + property.toLowerCase() + (index + 1));
      yield { subject: graph, predicate: lori(`has${property}`), object: subject };
      for (const [key, value] of Object.entries(record) as [string, string | number][])
        yield {
          subject,
          predicate: lori(key),
          object: typeof value === 'number' ? numberLiteral(value) : literal(value),
        };
    }
  }
}

const json = (value: unknown): Literal => literal(JSON.stringify(value), `${RDF}JSON`);

function* headerOf(result: Result): Generator<Pair> {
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

const columnOf = (
  predicate: Iri,
  objectOf: (code: number) => GraphNode | undefined,
  { offsets, encoding }: Omit<PropertyColumn, 'propertyOf'> = {},
): PropertyColumn => ({
  offsets,
  encoding,
  propertyOf(code) {
    const object = objectOf(code);
    return object === undefined ? undefined : { predicate, objects: [object] };
  },
});

function propertyColumns(
  { length, info: { annotations } }: Table,
  firstRank: number,
  fields: Result['fields'],
  columns: readonly StoredColumn[],
): PropertyColumn[] {
  const prefixes = new Map<ColumnKey, string>([
    ['objects', `${RDF}_`],
    ...fields
      .filter(({ isSequence }) => isSequence)
      .map((each) => [fieldKey(each), memberPrefix(each)] as const),
  ]);
  return [
    columnOf(TYPE, () => lori('QueryResultNode'), { encoding: { codes: new Int32Array(length), size: 1 } }),
    columnOf(lori('rank'), (row) => firstRank + row),
    ...columns.map(({ property, termOf, column }) => columnOf(property, termOf, column)),
    ...columns
      .filter(({ key, column }) => column.offsets && prefixes.has(key))
      .map((each) => membersOf(each, prefixes.get(each.key)!)),
    ...(annotations
      ? [columnOf(lori('annotations'), (row) => annotations[row] && json(annotations[row]))]
      : []),
  ];
}

/** States the position of each item in a list of several. */
function membersOf(
  { column: { length, offsets, encoding }, termOf }: StoredColumn,
  prefix: string,
): PropertyColumn {
  const positions = new Int32Array(encoding.codes.length);
  let most = 0;
  for (let row = 0; row < length; row++) {
    const [start, count] = [offsets![row]!, offsets![row + 1]! - offsets![row]!];
    for (let index = 0; count > 1 && index < count; index++) positions[start + index] = index + 1;
    most = Math.max(most, count);
  }
  const pairs = pairsOf({ codes: positions, size: most + 1 }, encoding);
  const { left, right } = pairs;
  return {
    offsets,
    encoding: pairs,
    propertyOf: (code) =>
      left[code] ? { predicate: iri(prefix + left[code]), objects: [termOf(right[code]!)!] } : undefined,
  };
}
