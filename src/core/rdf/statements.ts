import type { Dictionary } from './dictionary.js';
import { numberLiteral } from './numbers.js';
import { iri, type Term, type Triple } from './term.js';

/** The IRI that is a namespace and then a count. */
export interface NumberedIri {
  readonly type: 'numbered';
  readonly namespace: string;
  readonly count: number;
}

/** The term that has an id. */
export interface TermById {
  readonly type: 'id';
  readonly terms: Dictionary;
  readonly id: number;
}

export const termById = (terms: Dictionary, id: number): TermById => ({ type: 'id', terms, id });

export type Subject = Term | NumberedIri | TermById;

/** A term, or a cheaper stand-in for one. A number is a count, and stands for its `xsd:integer`. */
export type GraphNode = Subject | number;

/** A predicate with its objects, of which there must be some. */
export interface Property {
  readonly predicate: Term;
  readonly objects: readonly GraphNode[];
}

/** Properties of the rows of a `Statements`, laid out as a table's column is. */
export interface PropertyColumn {
  /** Present if rows have several items: row r's lie from `offsets[r]` up to `offsets[r + 1]`. */
  readonly offsets?: Int32Array;
  /** Without it, each item is its own code. */
  readonly encoding?: { readonly codes: Int32Array; readonly size: number };
  readonly propertyOf: (code: number) => Property | undefined;
}

/** Rows that each state some properties of a subject. */
export interface Statements {
  readonly length: number;
  readonly subjectOf: (row: number) => Subject;
  readonly columns: readonly PropertyColumn[];
}

export function termOfNode(node: GraphNode): Term {
  if (typeof node === 'number') return numberLiteral(node);
  if (node.type === 'id') return node.terms.term(node.id);
  return node.type === 'numbered' ? iri(node.namespace + node.count) : node;
}

const BATCH = 1024;

function* batchesOf<T>(items: Iterable<T>): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < BATCH) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

export function* statementsOf(triples: Iterable<Triple>): Generator<Statements> {
  for (const batch of batchesOf(triples)) {
    const propertyOf = (row: number): Property => ({
      predicate: batch[row]!.predicate,
      objects: [batch[row]!.object],
    });
    yield { length: batch.length, subjectOf: (row) => batch[row]!.subject, columns: [{ propertyOf }] };
  }
}

export function* triplesOf(graph: Iterable<Statements>): Generator<Triple> {
  for (const { length, subjectOf, columns } of graph)
    for (let row = 0; row < length; row++) {
      const subject = termOfNode(subjectOf(row));
      for (const { offsets, encoding, propertyOf } of columns)
        for (let at = offsets?.[row] ?? row, end = offsets?.[row + 1] ?? row + 1; at < end; at++) {
          const property = propertyOf(encoding?.codes[at] ?? at);
          for (const object of property?.objects ?? [])
            yield { subject, predicate: property!.predicate, object: termOfNode(object) };
        }
    }
}
