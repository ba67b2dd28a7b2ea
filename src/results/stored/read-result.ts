import type * as RdfJs from '@rdfjs/types';
import { Dictionary, withRoom, type Diagnostic, type RowAnnotations, type Term } from '../../core/index.js';
import type { Fingerprint } from '../../data/index.js';
import { parseTurtle } from '../../data/sources/rdf/turtle-parser.js';
import { Column, COUNT_FIELD, DEGREE_KINDS, fieldKey, type Contents } from '../../plan/index.js';
import type { ResultHeader } from '../result.js';
import type { ResultContents } from './contents.js';
import { Description, ResultFault, ResultGraph } from './descriptions.js';
import { fieldProperties, layoutSchema, memberPrefix, type Layout } from './layout.js';
import { FORMAT_VERSION } from './result-graph.js';

const parse = (text: AsyncIterable<string>, receive: (quad: RdfJs.Quad) => void): Promise<void> =>
  parseTurtle(text, { format: 'TriG', blankLabel: (label = '') => label }, receive);

function headerOf({ header }: ResultGraph): Omit<ResultHeader, 'name'> {
  if (!header) throw new ResultFault('it holds no result');
  const version = header.number('formatVersion');
  if (version > FORMAT_VERSION) throw new ResultFault(`it has format version ${version}`, true);
  return {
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
  return { name, ...headerOf(graph) };
}

export async function readContents(text: AsyncIterable<string>): Promise<ResultContents> {
  const graph = new ResultGraph();
  await parse(text, (quad) => graph.add(quad));
  const { total, script, clock } = headerOf(graph);
  const header = graph.header!;
  const linked = (property: string): Description[] => header.all(property).map((term) => graph.node(term));

  const nodes = linked('hasNode').map((node) => ({ node, rank: node.number('rank') }));
  if (nodes.length !== total) throw new ResultFault(`it has ${nodes.length} of its ${total} rows`);
  const rows = nodes.sort((a, b) => a.rank - b.rank).map(({ node }) => node);
  const layout = layoutIn(header, rows);
  const terms = new Dictionary();
  return {
    total,
    script,
    clock,
    layout,
    countsEvents: header.text('countsEvents') === 'true',
    truth: header.has('truth') ? header.number('truth') : undefined,
    columns: columnsOf(rows, layout, terms),
    labels: labelIds(graph.labels, terms),
    terms: terms.state,
    annotations: rows.some((row) => row.has('annotations'))
      ? rows.map((row) => (row.has('annotations') ? (row.json('annotations') as RowAnnotations) : undefined))
      : undefined,
    warnings: linked('hasWarning').map((node) => node.record() as Diagnostic),
    sources: linked('hasSource').map((node) => node.record() as Fingerprint),
  };
}

/** Of several labels of a term, the first counts. */
function labelIds(labels: Iterable<readonly [Term, string]>, terms: Dictionary): Int32Array {
  let ids = new Int32Array(0);
  for (const [term, label] of labels) {
    const id = terms.add(term);
    (ids = withRoom(ids, id + 1))[id] ||= terms.addLabel(label);
  }
  return ids;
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

function columnsOf(
  rows: readonly Description[],
  layout: Layout,
  terms: Dictionary,
): ResultContents['columns'] {
  const ids = (read: (row: Description) => Term[]): Contents => {
    const { values, offsets } = Column.ofLists('terms', rows.length, (row) =>
      read(rows[row]!).map((term) => terms.add(term)),
    );
    return { values, offsets };
  };
  const all = (property: string): Contents => ids((row) => row.all(property));
  const numbers = (property: string, isRequired = false): Contents | undefined =>
    isRequired || rows.some((row) => row.has(property))
      ? {
          values: Float64Array.from(rows, (row) =>
            isRequired || row.has(property) ? row.number(property) : NaN,
          ),
        }
      : undefined;
  const inOrder = (property: string, prefix?: string): Contents =>
    ids((row) => (row.members(prefix).length > 0 ? row.members(prefix) : row.all(property)));
  const prefixes = new Map(
    layout.fields.map((field) => [fieldKey(field), field.isSequence && memberPrefix(field)]),
  );
  return {
    subject: ids((row) => [row.one('hasSubject')]),
    objects: inOrder('hasObject'),
    degree: numbers('hasFuzzyNumber', true),
    ...Object.fromEntries(DEGREE_KINDS.map((kind) => [`${kind}Degree`, numbers(`${kind}Degree`)])),
    count: numbers('count'),
    times: all('hasTime'),
    events: all('hasEvent'),
    datedBy: all('datedBy'),
    predicates: all('hasPredicate'),
    ...Object.fromEntries(
      fieldProperties(layout.fields).map(([key, property]) => [
        key,
        prefixes.get(key)
          ? inOrder(property, prefixes.get(key))
          : key.startsWith('field')
            ? all(property)
            : numbers(property),
      ]),
    ),
  };
}
