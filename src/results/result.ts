import type { Output } from '../engine/index.js';
import { firstRows, indexesTo, sorted, Table, type Field } from '../plan/index.js';
import type { Outline } from './outline.js';

export interface ResultHeader {
  /** Null unless it is stored. */
  readonly name: string | null;
  readonly total: number;
  readonly script: string;
  /** An `xsd:dateTime`. */
  readonly clock: string;
}

/** Rows, and where they came from. */
export interface Result extends ResultHeader, Output {
  readonly fields: readonly Field[];
  /** It is worked out when asked for, as few answers need it. */
  readonly outline: () => Outline;
}

export interface Page {
  readonly limit?: number;
  readonly offset?: number;
}

/** The rows of a page, in their order. */
export function rowsOn(table: Table, { offset = 0, limit = Infinity }: Page): Table {
  const end = Math.min(offset + limit, table.length);
  if (offset === 0 && end === table.length) return sorted(table);
  return table.take((table.info.isSorted ? indexesTo(end) : firstRows(table, end)).subarray(offset));
}

const ROWS_PER_PIECE = 2000;

/** The same, a few at a time, since the text of a large result outgrows the longest string. */
export function* piecesOn(table: Table, page: Page): Generator<Table> {
  const rows = rowsOn(table, page);
  const all = indexesTo(rows.length);
  for (let from = 0; from < rows.length; from += ROWS_PER_PIECE)
    yield rows.take(all.subarray(from, from + ROWS_PER_PIECE));
}
