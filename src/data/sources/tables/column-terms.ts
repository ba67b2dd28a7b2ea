import { cellLiteral, escapeIri, literalType, TOKEN, type Dictionary } from '../../../core/index.js';
import type { CellReader } from './cell-reader.js';
import type { Column } from './column.js';
import { splitClock } from './spelt-clocks.js';

/** The terms of one property, by row. */
export interface RowTerms {
  /** The id of a row's value, or 0. */
  readonly valueAt: (row: number) => number;
  /** The ids of its further values. */
  readonly othersAt?: (row: number) => number[];
}

/** Makes the term of one of a column's texts. */
export type TermMaker = (id: number) => number;

function addCell(terms: Dictionary, text: string): number {
  const term = cellLiteral(text);
  return terms.addLiteral(term.value, literalType(term));
}

export const literals =
  (terms: Dictionary, read: CellReader): TermMaker =>
  (id) =>
    addCell(terms, read(id));

export const tokens =
  (terms: Dictionary, { texts }: Column): TermMaker =>
  (id) =>
    terms.addLiteral(texts.text(id), TOKEN);

/** A cell that is the whole IRI keeps its slashes. */
export const iris =
  (terms: Dictionary, { texts }: Column, template: string): TermMaker =>
  (id) => {
    const text = texts.text(id);
    return terms.addIri(
      escapeIri(
        template === '{}' ? text : template.split('{}').join(text.replace(/[%/?#]/g, encodeURIComponent)),
      ),
    );
  };

/** Makes each distinct cell's term once. */
export function termsOf(column: Column, make: TermMaker): RowTerms {
  const { cells, texts, lists } = column;
  const ids = new Int32Array(texts.end).fill(-1);
  const idOf = (cell: number): number =>
    ids[cell]! < 0 ? (ids[cell] = column.isMissing(cell) ? 0 : make(cell)) : ids[cell]!;
  return {
    valueAt: (row) => idOf(cells[row] ?? 0),
    othersAt: lists.size > 0 ? (row) => Array.from(lists.get(row) ?? [], idOf).filter(Boolean) : undefined,
  };
}

/** The times that a column of dates and one of hours or clock times make. */
export const joinedTimes = (
  terms: Dictionary,
  days: Column,
  read: CellReader,
  clocks?: Column,
): RowTerms => ({
  valueAt(row) {
    const [day = 0, clock = 0] = [days.cells[row], clocks?.cells[row]];
    const clockText = !clocks || clocks.isMissing(clock) ? '' : clocks.texts.text(clock);
    return days.isMissing(day) ? 0 : addCell(terms, joinTime(read(day), clockText));
  },
});

/** What cannot be read stays, so that the time is reported as unreadable. */
function joinTime(date: string, clock: string): string {
  const whole = date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (!clock) return whole;
  const day = whole.replace(/(?<=^\d{4}-\d\d-\d\d)T.*/, '');
  if (/^\d\d?$/.test(clock)) return `${day}T${clock.padStart(2, '0')}`;
  // A spreadsheet keeps a time of day as one on a day in 1899.
  return splitClock(`${day} ${clock.replace(/^1899-12-3\d(?:T|$)/, '') || '0:00:00'}`).join('');
}
