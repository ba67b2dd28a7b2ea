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
  type Speller,
  type Statements,
  type Term,
  type Triple,
} from '../../core/index.js';
import {
  DEGREE_KINDS,
  fieldKey,
  indexesTo,
  mapCells,
  type Column,
  type ColumnKey,
  type Table,
} from '../../plan/index.js';
import { rowsOn, type Page, type Result } from '../result.js';
import { fieldProperties, layoutOf, memberPrefix } from './layout.js';

// docs/results.md describes this graph. Users keep such files: change it only with a new version.
export const FORMAT_VERSION = 2;
export const PREDICATE = 'urn:lori:predicate:';

const NODES_PER_LINE = 10;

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
  function* <T, P>(spell: Speller<T, P>) {
    const { term } = spell;
    const statement = (subject: Term, properties: Iterable<Property>): [T, P[]] => [
      term(subject),
      Array.from(properties, ([predicate, object]) => spell.property(term(predicate), [term(object)])),
    ];
    const part = (name: string | number): Iri => iri(`${graph.value}#${name}`);
    yield statement(graph, headerOf(result));
    for (const [property, records] of [
      ['Warning', result.warnings],
      ['Source', result.sources],
    ] as const) {
      for (const [index, record] of records.entries()) {
        const node = part(property.toLowerCase() + (index + 1));
        const fields = Object.entries(record) as [string, string | number][];
        yield statement(graph, [[lori(`has${property}`), node]]);
        yield statement(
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
    const [subject, hasNode] = [term(graph), term(lori('hasNode'))];
    const nodes = mapCells(indexesTo(rows.length, first), (rank) => term(part(rank)));
    for (let from = 0; from < nodes.length; from += NODES_PER_LINE)
      yield [subject, [spell.property(hasNode, nodes.slice(from, from + NODES_PER_LINE))]] as const;
    const { columns, labels } = storedRows(result, rows);
    const propertiesOf = rowWriter(rows, result.fields, columns, spell);
    for (let row = 0; row < rows.length; row++) yield [nodes[row]!, propertiesOf(row, first + row)] as const;
    const label = term(lori('label'));
    for (const [node, text] of labels)
      yield [term(node), [spell.property(label, [term(literal(text))])]] as const;
  };

export function* resultTriples(result: Result, graph: Iri): Generator<Triple> {
  const statements = resultStatements(result, graph)({ term: (term) => term, property: (...pair) => pair });
  for (const [subject, properties] of statements)
    for (const [predicate, objects] of properties)
      for (const object of objects) yield { subject, predicate, object };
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
interface StoredColumn {
  readonly key: ColumnKey;
  readonly column: Column;
  readonly property: Iri;
  /** By the column's codes. */
  readonly terms: readonly (Term | undefined)[];
}

export interface StoredRows {
  readonly columns: readonly StoredColumn[];
  /** The nodes whose labels are not their own names. */
  readonly labels: readonly (readonly [Term, string])[];
}

/** A result's file and its copy are made of the same terms. */
const known = new WeakMap<Table, StoredRows>();

export const storedRows = ({ fields }: Result, rows: Table): StoredRows =>
  known.getOrInsertComputed(rows, () => {
    const columns = storedColumns(fields, rows);
    return { columns, labels: labelsIn(rows, columns) };
  });

function storedColumns(fields: Result['fields'], rows: Table): StoredColumn[] {
  const { terms } = rows;
  const term = (id: number): Term => terms.term(id);
  const number = (value: number): Term =>
    Number.isFinite(value) ? numberLiteral(value) : literal(value > 0 ? 'INF' : '-INF', `${XSD}double`);
  const stored = (key: ColumnKey, property: Iri, given?: (value: number) => Term): StoredColumn[] => {
    if (key !== 'degree' && !rows.columns[key]) return [];
    const column = rows.column(key);
    const termOf = given ?? (column.kind === 'terms' ? term : number);
    const own = mapCells(column.encoding.distinct, (value) =>
      column.isMissing(value) ? undefined : termOf(value),
    );
    return [{ key, column, property, terms: own }];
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
  ].flat();
}

function labelsIn({ terms }: Table, columns: readonly StoredColumn[]): StoredRows['labels'] {
  const labels: [Term, string][] = [];
  const isSeen = new Uint8Array(terms.dictionary.end);
  for (const { key, column, terms: own } of columns) {
    const ids = key === 'predicates' ? [] : column.encoding.distinct;
    for (let code = 0; code < ids.length; code++) {
      const [id, term] = [ids[code]!, own[code]];
      if ((term?.type !== 'uri' && term?.type !== 'bnode') || isSeen[id]) continue;
      isSeen[id] = 1;
      const label = terms.statedLabel(id);
      if (label !== undefined && label !== ownName(term)) labels.push([term, label]);
    }
  }
  return labels;
}

/** Gives the properties of each row. Each distinct value of a column is spelt once. */
function rowWriter<T, P>(
  { info: { annotations } }: Table,
  fields: Result['fields'],
  columns: readonly StoredColumn[],
  { term, property }: Speller<T, P>,
): (row: number, rank: number) => P[] {
  const spelt = columns.map(({ key, column, property: predicate, terms }) => {
    const [own, { codes }] = [term(predicate), column.encoding];
    const values = terms.map((value) => value && term(value));
    const properties = values.map((value) => (value === undefined ? undefined : property(own, [value])));
    return { key, offsets: column.offsets, codes, values, properties };
  });
  const prefixes = new Map<ColumnKey, string>([
    ['objects', `${RDF}_`],
    ...fields
      .filter(({ isSequence }) => isSequence)
      .map((each) => [fieldKey(each), memberPrefix(each)] as const),
  ]);
  const sequences = spelt
    .filter(({ key, offsets }) => offsets && prefixes.has(key))
    .map((each) => ({ ...each, prefix: prefixes.get(each.key)!, members: [] as T[] }));
  const [type, hasRank] = [property(term(TYPE), [term(lori('QueryResultNode'))]), term(lori('rank'))];
  return (row, rank) => {
    const all = [type, property(hasRank, [term(numberLiteral(rank))])];
    for (const { offsets, codes, properties } of spelt)
      for (let at = offsets?.[row] ?? row, end = offsets?.[row + 1] ?? row + 1; at < end; at++)
        if (properties[codes[at]!] !== undefined) all.push(properties[codes[at]!]!);
    for (const { offsets, codes, values, prefix, members } of sequences) {
      const [start, end] = [offsets![row]!, offsets![row + 1]!];
      for (let index = 0; end - start > 1 && index < end - start; index++) {
        const member = (members[index] ??= term(iri(prefix + (index + 1))));
        all.push(property(member, [values[codes[start + index]!]!]));
      }
    }
    if (annotations?.[row]) all.push(property(term(lori('annotations')), [term(json(annotations[row]))]));
    return all;
  };
}
