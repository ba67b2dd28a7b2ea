import type { TurtleFormat } from './rdf/turtle-parser.js';
import type { ColumnSample } from './tables/column-sample.js';
import type { TableRow } from './tables/table-row.js';

// What a reader knew at the end of a file. With it, lines that are appended can be read without those before.

interface Rows {
  readonly rowCount: number;
  readonly columns: readonly ColumnSample[];
}

export type ReaderState = {
  /** Whether further lines cannot change how those so far are read, except in ways that the columns' samples would show. */
  readonly isSettled: boolean;
  /** Why a row cannot be appended, if it cannot. */
  readonly obstacle?: string;
} & (
  | (Rows & {
      readonly kind: 'csv';
      readonly separator: string;
      readonly head: {
        readonly titles: readonly string[];
        readonly names: readonly string[];
        readonly header: TableRow;
        readonly above: readonly TableRow[];
      };
    })
  | (Rows & { readonly kind: 'jsonl' })
  | {
      readonly kind: 'turtle';
      readonly format: TurtleFormat;
      readonly prefixes: ReadonlyMap<string, string>;
      /** How many blank nodes had no label. */
      readonly anonymous: number;
    }
);

/** It is plain data, since the snapshot holds it. */
export type Ending = ReaderState & {
  readonly file: string;
  readonly bytes: number;
  /** Absent for UTF-8. */
  readonly encoding?: string;
  readonly lineEnd: '\n' | '\r\n';
  readonly isLineEnded: boolean;
};
