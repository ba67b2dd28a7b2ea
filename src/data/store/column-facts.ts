import type { DigitForm } from '../../core/index.js';

/** What is known of a table's column beyond its triples. It is plain data, since the snapshot holds it. */
export interface ColumnFacts {
  /** The IRI of its property. */
  readonly property: string;
  readonly file: string;
  readonly title: string;
  /** That of its numbers, where its cells spell one. */
  readonly unit?: string;
  /** Present if its numbers are times as well. */
  readonly digits?: DigitForm;
  /** How many cells are marked as missing, and the first of them. */
  readonly missing?: { readonly count: number; readonly text: string; readonly line: number };
}
