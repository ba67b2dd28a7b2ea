import type * as RdfJs from '@rdfjs/types';
import {
  parseTime,
  type Calendar,
  type Diagnostic,
  type RowAnnotations,
  type Term,
} from '../../core/index.js';
import type { Fingerprint } from '../../data/index.js';
import { parseTurtle } from '../../data/sources/rdf/turtle-parser.js';
import {
  Column,
  COUNT_FIELD,
  DEGREE_KINDS,
  indexesTo,
  Table,
  Terms,
  withTimesInOrder,
  type Columns,
} from '../../plan/index.js';
import type { Result, ResultHeader } from '../result.js';
import { Description, ResultFault, ResultGraph } from './descriptions.js';
import { fieldProperties, layoutSchema, type Layout } from './layout.js';
import { FORMAT_VERSION, PREDICATE } from './result-graph.js';

const parse = (text: AsyncIterable<string>, receive: (quad: RdfJs.Quad) => void): Promise<void> =>
  parseTurtle(text, { format: 'TriG', blankLabel: (label = '') => label }, receive);

function headerOf({ header }: ResultGraph, name: string): ResultHeader {
  if (!header) throw new ResultFault('it holds no result');
  const version = header.number('formatVersion');
  if (version > FORMAT_VERSION) throw new ResultFault(`it has format version ${version}`, true);
  return {
    name,
    total: header.number('rowCount'),
    script: header.text('script'),
    clock: header.text('clock'),
  };
}

/** Reads no further than it must. */
export async function readHeader(text: AsyncIterable<string>, name: string): Promise<ResultHeader> {
  const graph = new ResultGraph();
  const enough = new Error('The header is complete');
  await parse(text, (quad) => {
    graph.add(quad);
    if (['rowCount', 'script', 'clock'].every((property) => graph.header?.has(property))) throw enough;
  }).catch((error: unknown) => {
    if (error !== enough) throw error;
  });
  return headerOf(graph, name);
}

export async function readResult(
  text: AsyncIterable<string>,
  name: string,
  calendar: Calendar,
): Promise<Result> {
  const graph = new ResultGraph();
  await parse(text, (quad) => graph.add(quad));
  const header = headerOf(graph, name);
  const linked = (property: string): Description[] =>
    graph.header!.all(property).map((term) => graph.node(term));

  const nodes = linked('hasNode').map((node) => ({ node, rank: node.number('rank') }));
  if (nodes.length !== header.total)
    throw new ResultFault(`it has ${nodes.length} of its ${header.total} rows`);
  const rows = nodes.sort((a, b) => a.rank - b.rank).map(({ node }) => node);
  const layout = layoutIn(graph.header!, rows);
  return {
    ...header,
    table: tableOf(graph, rows, layout, calendar),
    fields: layout.fields,
    derivedTerms: layout.terms,
    warnings: linked('hasWarning').map((node) => node.record() as Diagnostic),
    sources: linked('hasSource').map((node) => node.record() as Fingerprint),
  };
}

function layoutIn(header: Description, rows: readonly Description[]): Layout {
  if (header.number('formatVersion') > 1) {
    const { data } = layoutSchema.safeParse(header.json('layout'));
    if (!data) throw new ResultFault('lori:layout does not describe its fields');
    return data;
  }
  // Version 1 has no fields, and does not say whether a quantifier or a trace gave the counts.
  const counted = rows.filter((row) => row.has('count'));
  const isQuantified = counted.length > 0 && counted.every((row) => row.has('quantifierDegree'));
  return { fields: counted.length > 0 ? [COUNT_FIELD] : [], columns: [], terms: [], isQuantified };
}

function tableOf(
  { header, labels }: ResultGraph,
  rows: readonly Description[],
  layout: Layout,
  calendar: Calendar,
): Table {
  const terms = new Terms(calendar);
  for (const [term, label] of labels) terms.giveLabel(terms.add(term), label);
  const ids = (read: (row: Description) => Term[], idOf = (term: Term): number => terms.add(term)): Column =>
    Column.ofLists('terms', rows.length, (row) => read(rows[row]!).map(idOf));
  const numbers = (property: string, isRequired = false): Column | undefined =>
    isRequired || rows.some((row) => row.has(property))
      ? Column.of(
          Float64Array.from(rows, (row) => (isRequired || row.has(property) ? row.number(property) : NaN)),
        )
      : undefined;
  const times = new Map<Term['value'], number>();
  const timeOf = ({ value }: Term): number => {
    if (!times.has(value)) {
      const span = parseTime(value as string, calendar);
      if (!span) throw new ResultFault(`"${value as string}" is not a time`);
      times.set(value, terms.addTime(span));
    }
    return times.get(value)!;
  };
  const columns: Columns = {
    subject: ids((row) => [row.one('hasSubject')]),
    objects: ids((row) => (row.members().length > 0 ? row.members() : row.all('hasObject'))),
    degree: numbers('hasFuzzyNumber', true),
    ...Object.fromEntries(DEGREE_KINDS.map((kind) => [`${kind}Degree`, numbers(`${kind}Degree`)])),
    count: numbers('count'),
    times: withTimesInOrder(
      ids((row) => row.all('hasTime'), timeOf),
      terms,
    ),
    events: ids((row) => row.all('hasEvent')),
    datedBy: ids((row) => row.all('datedBy')),
    predicates: ids(
      (row) => row.all('hasPredicate'),
      ({ value }) => terms.addText((value as string).slice(PREDICATE.length)),
    ),
    ...Object.fromEntries(
      fieldProperties(layout.fields).map(([key, property]) => [
        key,
        key.startsWith('field') ? ids((row) => row.all(property)) : numbers(property),
      ]),
    ),
  };
  const hasAnnotations = rows.some((row) => row.has('annotations'));
  return new Table(rows.length, terms, columns, {
    shown: layout.columns,
    keys: layout.keys,
    rowsAre: header!.text('countsEvents') === 'true' ? 'matches' : 'groups',
    order: layout.sortedBy && {
      keys: [{ column: Column.of(new Float64Array(indexesTo(rows.length))), by: 'value' }],
      fields: layout.sortedBy,
    },
    isSorted: true,
    isQuantified: layout.isQuantified,
    truth: header!.has('truth') ? header!.number('truth') : undefined,
    annotations: hasAnnotations
      ? rows.map((row) => (row.has('annotations') ? (row.json('annotations') as RowAnnotations) : undefined))
      : undefined,
  });
}
