import { counted } from '../../../../core/index.js';
import type { TableRow } from '../table-row.js';
import type { Package } from './package.js';

/** What is counted, and how much of it each byte of `limits.wholeFileBytes` allows. */
const MEASURES = {
  cells: ['The sheets span', 'cell', 1 / 8],
  gaps: ['The gaps before far-away cells span', 'cell', 1 / 128],
  merged: ['The merged ranges fill', 'cell', 1 / 128],
  characters: ['The cells hold', 'character', 4],
} as const;

/** So many empty cells for each value are no gap. */
const USUAL_GAP = 256;

/** Limits what a few bytes of a sheet can stand for: a far-away cell, a merged range or a shared string. */
export class Expansion {
  private readonly used = { cells: 0, gaps: 0, merged: 0, characters: 0 };

  constructor(private readonly parts: Package) {}

  /** `height` and `width` are those of the table so far, which has room for each row in each column. */
  add({ cells, merged }: TableRow, height: number, width: number): void {
    let [characters, values, mergedCells] = [0, 0, 0];
    for (const { length } of cells) {
      characters += length;
      if (length > 0) values++;
    }
    for (const { from, to, text } of merged ?? []) {
      mergedCells += to - from + 1;
      characters += (to - from + 1) * text.length;
    }
    const { used } = this;
    this.check('gaps', (used.gaps += Math.max(0, cells.length - values * USUAL_GAP)));
    this.check('merged', (used.merged += mergedCells));
    this.check('characters', (used.characters += characters));
    this.check(
      'cells',
      Math.max((used.cells += cells.length), height * Math.max(width, values + mergedCells)),
    );
  }

  private check(measure: keyof typeof MEASURES, amount: number): void {
    const limit = Math.floor(this.parts.sink.limits.wholeFileBytes * MEASURES[measure][2]);
    if (amount <= limit) return;
    const [subject, unit] = MEASURES[measure];
    this.parts.tooLarge(`${subject} more than the limit of ${counted(limit, unit)}.`);
  }
}
