import type * as RdfJs from '@rdfjs/types';
import {
  fromRdfJs,
  LORI,
  parseTime,
  RDF,
  type Calendar,
  type Diagnostic,
  type RowAnnotations,
  type Term,
} from '../../core/index.js';
import type { Fingerprint } from '../../data/index.js';
import { parseTurtle } from '../../data/sources/turtle-parser.js';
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
import { fieldProperties, layoutSchema, type Layout } from './layout.js';
import { FORMAT_VERSION, PREDICATE } from './result-graph.js';

/** A file that parses, but is not a whole result of a version that this LORI knows. */
export class ResultFault extends Error {
  constructor(
    message: string,
    readonly isNewer = false,
  ) {
    super(message);
  }
}

/** One node's properties: the local name of each, then its value, in the file's order. */
class Description {
  private readonly pairs: (string | Term)[] = [];

  add(property: string, value: Term): void {
    this.pairs.push(property, value);
  }

  all(property: string): Term[] {
    const values: Term[] = [];
    for (let index = 0; index < this.pairs.length; index += 2) {
      if (this.pairs[index] === property) values.push(this.pairs[index + 1] as Term);
    }
    return values;
  }

  /** The values of rdf:_1, rdf:_2, … */
  members(): Term[] {
    const members: Term[] = [];
    for (let index = 0; index < this.pairs.length; index += 2) {
      const property = this.pairs[index] as string;
      if (property.startsWith('_')) members[Number(property.slice(1)) - 1] = this.pairs[index + 1] as Term;
    }
    return members;
  }

  one(property: string): Term {
    const value = this.pairs[this.pairs.indexOf(property) + 1];
    if (typeof value !== 'object') throw new ResultFault(`lori:${property} is missing`);
    return value;
  }

  text(property: string): string {
    return this.one(property).value as string;
  }

  number(property: string): number {
    const value = Number(this.text(property));
    if (!(value >= 0)) throw new ResultFault(`lori:${property} is not a number`);
    return value;
  }

  json(property: string): unknown {
    try {
      return JSON.parse(this.text(property));
    } catch {
      throw new ResultFault(`lori:${property} is not JSON`);
    }
  }

  has(property: string): boolean {
    return this.pairs.includes(property);
  }

  /** All properties as the fields of an object. */
  record(): unknown {
    const properties = this.pairs.filter((item) => typeof item === 'string');
    const isNumber = (property: string): boolean => 'datatype' in this.one(property);
    return Object.fromEntries(
      properties.map((key) => [key, isNumber(key) ? this.number(key) : this.text(key)]),
    );
  }
}

/** A result file's graph, by node. */
class ResultGraph {
  header: Description | undefined;
  readonly labels: [term: Term, label: string][] = [];
  private readonly nodes = new Map<string, Description>();
  private readonly properties = new Map<string, string>();

  add({ subject, predicate, object, graph }: RdfJs.Quad): void {
    const property = this.localName(predicate.value);
    if (property === 'label') return void this.labels.push([fromRdfJs(subject), object.value]);
    let node = this.nodes.get(subject.value);
    if (!node) this.nodes.set(subject.value, (node = new Description()));
    if (property !== 'type') node.add(property, fromRdfJs(object));
    if (property === 'formatVersion' && subject.value === graph.value) this.header = node;
  }

  node(term: Term): Description {
    const node = this.nodes.get(term.value as string);
    if (!node) throw new ResultFault(`<${term.value as string}> is missing`);
    return node;
  }

  private localName(property: string): string {
    let name = this.properties.get(property);
    if (name === undefined)
      this.properties.set(property, (name = property.replace(LORI, '').replace(RDF, '')));
    return name;
  }
}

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
