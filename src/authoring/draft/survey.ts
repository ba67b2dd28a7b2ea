import { localName, RDF, RDFS, TABLE } from '../../core/index.js';
import {
  hasMatch,
  objectsOf,
  termsAt,
  type ColumnFacts,
  type Dataset,
  type Statistics,
  type Visitor,
} from '../../data/index.js';
import { columnWords } from './column-words.js';
import { entityOf, isRedundant, WIKIBASE, wordsOfCode } from './wikibase.js';
import { inFull, wordsIn, type Words } from './words.js';

export interface Step {
  readonly property: number;
  /** Against the property's direction. */
  readonly isInverse?: boolean;
}

export type Path = readonly Step[];

const SAMPLE = 500;
const SCHEMA = /^http:\/\/www\.w3\.org\/(?:2000\/01\/rdf-schema|2002\/07\/owl|2004\/02\/skos\/core)#/;

/** Evenly spaced, so that the same data always gives the same draft. */
export function sampleOf<T>(items: readonly T[], size = SAMPLE): readonly T[] {
  if (items.length <= size) return items;
  return Array.from(
    { length: size },
    (_, index) => items[Math.floor(((index + 0.5) * items.length) / size)]!,
  );
}

export const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / (items.length || 1);

/** The distinct items, the most frequent first. */
export function byFrequency<T>(items: Iterable<T>): [item: T, count: number][] {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** The questions that drafting asks of the data. */
export class Survey {
  readonly type: number;
  /** Those that state facts: not types, labels or the schema. A table's come in the order of its columns. */
  readonly properties: readonly number[];
  private readonly factual: ReadonlySet<number>;
  private readonly knownWords = new Map<number, Words>();
  private readonly samples = new Map<number, number[]>();
  private readonly columns: ReadonlyMap<string, ColumnFacts>;
  /** rdf:type, and Wikidata's "instance of". */
  private readonly classifying: readonly number[];

  constructor(readonly dataset: Dataset) {
    const { terms, graph, labels } = dataset;
    this.type = terms.findIri(`${RDF}type`);
    this.properties = graph
      .predicates()
      .filter((id) => id !== this.type && terms.isIri(id) && !SCHEMA.test(terms.text(id)))
      .filter((id) => !labels.properties.includes(id) && !isRedundant(dataset, id))
      .sort((a, b) => a - b);
    this.factual = new Set(this.properties);
    this.columns = new Map(dataset.settings.columns?.map((facts) => [facts.property, facts]));
    this.classifying = [this.type, ...this.properties.filter((id) => this.iri(id).endsWith('/direct/P31'))];
  }

  iri(id: number): string {
    return this.dataset.terms.text(id);
  }

  factsOf(column: number): ColumnFacts | undefined {
    return this.columns.get(this.iri(column));
  }

  /** What a property or class is called. A code such as P569 gives way to its label. */
  words(id: number): Words {
    if (!this.knownWords.has(id)) {
      const name = localName(this.iri(id));
      const own = this.tableOf(id) ? inFull(columnWords(this.titleOf(id))) : wordsIn(name);
      const label = /\d/.test(own.join(''))
        ? (this.dataset.labels.best(entityOf(this.dataset, id)) ?? wordsOfCode(this.iri(id)))
        : undefined;
      this.knownWords.set(id, label ? wordsIn(label) : own);
    }
    return this.knownWords.get(id)!;
  }

  /** A column's heading. */
  titleOf(column: number): string {
    const title = this.factsOf(column)?.title ?? '';
    return wordsIn(title).length > 0 ? title : localName(this.iri(column));
  }

  /** The name of the table whose column this is. */
  tableOf(property: number): string | undefined {
    const iri = this.iri(property);
    return iri.startsWith(TABLE) ? iri.slice(TABLE.length, iri.indexOf('#')) : undefined;
  }

  columnsOf(table: string): number[] {
    return this.properties.filter((property) => this.tableOf(property) === table);
  }

  holders(property: number): number[] {
    return property === 0 ? [] : termsAt(this.dataset.graph, 0, 0, property, 0);
  }

  /** How many triples, subjects and objects a table's column has. */
  sizeOf(column: number): Statistics {
    return (this.dataset.meaning.asserted ?? this.dataset.graph).statistics(column);
  }

  /** Evenly spaced among all that have the property. */
  someHolders(property: number): number[] {
    if (!this.samples.has(property)) {
      const { graph } = this.dataset;
      const stride = Math.ceil(graph.statistics(property).triples / SAMPLE);
      const found = new Set<number>();
      let count = 0;
      graph.match(0, property, 0, (subject) => (count++ % stride === 0 && found.add(subject), false));
      this.samples.set(property, [...found]);
    }
    return this.samples.get(property)!;
  }

  /** Each row counts, so that one "n/a" among few distinct dates weighs little. */
  someValues(property: number): number[] {
    return this.someHolders(property).flatMap((node) => this.values(node, property).slice(0, 3));
  }

  /** Of one node, or with 0 of all. */
  values(node: number, property: number): number[] {
    return objectsOf(this.dataset.graph, node, property);
  }

  has(node: number, { property, isInverse }: Step): boolean {
    return hasMatch(this.dataset.graph, isInverse ? 0 : node, property, isInverse ? node : 0);
  }

  follow(node: number, path: Path): number[] {
    const { graph } = this.dataset;
    let reached = [node];
    for (const { property, isInverse } of path) {
      const next: number[] = [];
      for (const from of reached)
        graph.match(isInverse ? 0 : from, property, isInverse ? from : 0, (subject, _, object) => {
          next.push(isInverse ? subject : object);
          return false;
        });
      reached = next;
    }
    return reached;
  }

  /** Where a path leads from all these nodes, from how many it leads somewhere, and whether it never breaks off. */
  reach(nodes: readonly number[], path: Path): { values: Set<number>; covered: number; isComplete: boolean } {
    const { graph } = this.dataset;
    const values = new Set<number>();
    let [covered, arrivals, isComplete] = [0, 0, true];
    const arrive = (node: number): void => {
      values.add(node);
      arrivals++;
    };
    const walk = path.reduceRight((next, { property, isInverse }) => {
      let matches = 0;
      const visit: Visitor = (subject, _, object) => {
        matches++;
        next(isInverse ? subject : object);
        return false;
      };
      return (node) => {
        const before = matches;
        graph.match(isInverse ? 0 : node, property, isInverse ? node : 0, visit);
        isComplete &&= matches > before;
      };
    }, arrive);
    for (const node of nodes) {
      const before = arrivals;
      walk(node);
      if (arrivals > before) covered++;
    }
    return { values, covered, isComplete };
  }

  /** The properties that lead from these nodes, or to them. The most used come first. */
  stepsFrom(nodes: readonly number[], isInverse = false): Step[] {
    const { graph } = this.dataset;
    const used = nodes.flatMap((node) => termsAt(graph, 1, isInverse ? 0 : node, 0, isInverse ? node : 0));
    return byFrequency(used)
      .filter(([property]) => this.factual.has(property))
      .sort((a, b) => b[1] - a[1] || a[0] - b[0])
      .map(([property]) => ({ property, isInverse }));
  }

  /** Without those that say nothing. */
  private classesOf(node: number, properties: readonly number[] = [this.type]): number[] {
    return properties
      .flatMap((property) => this.values(node, property))
      .filter(
        (id) =>
          this.dataset.terms.isIri(id) && !SCHEMA.test(this.iri(id)) && !this.iri(id).startsWith(WIKIBASE),
      );
  }

  /** A node's most specific classes. */
  typesOf(node: number): number[] {
    const { terms, graph } = this.dataset;
    const types = this.classesOf(node);
    if (types.length < 2) return types;
    const subClassOf = terms.findIri(`${RDFS}subClassOf`);
    const isBelow = (a: number, b: number): boolean => subClassOf !== 0 && hasMatch(graph, a, subClassOf, b);
    return types.filter((type) => !types.some((other) => isBelow(other, type) && !isBelow(type, other)));
  }

  /** The words of each class that most of the nodes have, the most specific first. */
  classWords(nodes: readonly number[]): Words[] {
    const sample = sampleOf(nodes);
    const specific = new Set(sample.flatMap((node) => this.typesOf(node)));
    return byFrequency(sample.flatMap((node) => this.classesOf(node, this.classifying)))
      .filter(([, count]) => count > 0.8 * sample.length)
      .sort((a, b) => Number(specific.has(b[0])) - Number(specific.has(a[0])) || a[1] - b[1])
      .map(([type]) => this.words(type));
  }
}
