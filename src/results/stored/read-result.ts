import type * as RdfJs from '@rdfjs/types';
import {
  distinctSpans,
  fromRdfJs,
  LORI,
  parseTime,
  RDF,
  termKey,
  type Calendar,
  type Diagnostic,
  type Span,
  type Term,
} from '../../core/index.js';
import { DEGREE_KINDS, type Degrees, type Entity, type Row } from '../../plan/index.js';
import type { Fingerprint } from '../../data/index.js';
import { parseTurtle } from '../../data/sources/turtle-parser.js';
import { FORMAT_VERSION, PREDICATE } from './result-graph.js';
import { entityOf, type Result, type ResultHeader } from '../result.js';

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

  json(property: string): Row['annotations'] {
    try {
      return JSON.parse(this.text(property)) as Row['annotations'];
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
  readonly labels = new Map<string, string>();
  private readonly nodes = new Map<string, Description>();
  private readonly properties = new Map<string, string>();

  add({ subject, predicate, object, graph }: RdfJs.Quad): void {
    const property = this.localName(predicate.value);
    if (property === 'label') return void this.labels.set(termKey(fromRdfJs(subject)), object.value);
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
  const readRow = rowReader(graph.labels, calendar);
  return {
    ...header,
    rows: nodes.sort((a, b) => a.rank - b.rank).map(({ node }) => readRow(node)),
    countsEvents: graph.header!.text('countsEvents') === 'true',
    warnings: linked('hasWarning').map((node) => node.record() as Diagnostic),
    sources: linked('hasSource').map((node) => node.record() as Fingerprint),
  };
}

function rowReader(labels: ReadonlyMap<string, string>, calendar: Calendar): (node: Description) => Row {
  const entities = new Map<string, Entity>();
  const entity = (term: Term): Entity => {
    const key = termKey(term);
    return entities.get(key) ?? entities.set(key, entityOf(term, labels.get(key))).get(key)!;
  };
  const spans = new Map<string, Span | undefined>();
  const span = (term: Term): Span => {
    const text = term.value as string;
    const known = spans.get(text) ?? spans.set(text, parseTime(text, calendar)).get(text);
    if (!known) throw new ResultFault(`"${text}" is not a time`);
    return known;
  };
  return (node) => {
    const ordered = node.members();
    const kinds = DEGREE_KINDS.filter((kind) => node.has(`${kind}Degree`));
    const degrees: Degrees = Object.fromEntries(kinds.map((kind) => [kind, node.number(`${kind}Degree`)]));
    return {
      subject: entity(node.one('hasSubject')),
      objects: (ordered.length > 0 ? ordered : node.all('hasObject')).map(entity),
      degree: node.number('hasFuzzyNumber'),
      degrees,
      count: node.has('count') ? node.number('count') : undefined,
      annotations: node.has('annotations') ? node.json('annotations') : undefined,
      times: distinctSpans(node.all('hasTime').map(span)),
      events: node.all('hasEvent').map(entity),
      predicates: node.all('hasPredicate').map((term) => (term.value as string).slice(PREDICATE.length)),
    };
  };
}
