import { foldName, labelled, ownName, termKey, type Diagnostic, type Term } from '../core/index.js';
import type { Entity, Row } from '../plan/index.js';
import type { Fingerprint } from '../data/index.js';

export interface RowSet {
  readonly rows: readonly Row[];
  /** Whether each row is one match, so that quantifiers count events. After combining, they count rows. */
  readonly countsEvents: boolean;
}

export interface ResultHeader {
  /** Null unless it is stored. */
  readonly name: string | null;
  readonly total: number;
  readonly script: string;
  /** An `xsd:dateTime`. */
  readonly clock: string;
}

/** Ranked rows, and where they came from. */
export interface Result extends RowSet, ResultHeader {
  readonly warnings: readonly Diagnostic[];
  /** The data files whose blank nodes it may hold. */
  readonly sources: readonly Fingerprint[];
}

export interface Page {
  readonly limit?: number;
  readonly offset?: number;
}

export const rowsOn = ({ rows }: RowSet, { offset = 0, limit = Infinity }: Page): readonly Row[] =>
  offset === 0 && limit >= rows.length ? rows : rows.slice(offset, offset + limit);

export function entityOf(term: Term, label = ownName(term)): Entity {
  return { term, label, shown: labelled(term, label), key: termKey(term), order: foldName(label) };
}

export function distinctEntities(entities: readonly Entity[]): readonly Entity[] {
  if (entities.length < 2) return entities;
  const seen = new Set<string>();
  return entities.filter(({ key }) => seen.size < seen.add(key).size);
}

/** The items by key, in order of first appearance. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
