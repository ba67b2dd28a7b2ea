import type { MergedCell, TableRow } from '../table-row.js';
import { columnOf, MOST_COLUMNS } from './references.js';

const MERGE = /<(?:[\w.-]+:)?mergeCell\s[^<>]*?ref\s*=\s*["']\$?([A-Z]+)\$?(\d+):\$?([A-Z]+)\$?(\d+)["']/gi;
const LONGEST_TAG = 1000;

type Range = Omit<MergedCell, 'text' | 'isTyped'>;

/** A sheet's merged ranges. They follow its rows in the file, so they are gathered in a pass of their own. */
export class MergedRanges {
  private readonly byTop = new Map<number, Range[]>();
  private open: MergedCell[] = [];
  private tail = '';

  /** Searching the text takes a fraction of the time of parsing it. */
  scan(piece: string): void {
    const text = this.tail + piece;
    let end = 0;
    for (const match of text.includes('mergeCell') ? text.matchAll(MERGE) : []) {
      const [top, bottom] = [Number(match[2]), Number(match[4])];
      const [from, to] = [columnOf(match[1]!), Math.min(columnOf(match[3]!), MOST_COLUMNS - 1)];
      if (from <= to) this.byTop.getOrInsert(top, []).push({ top, bottom, from, to });
      end = match.index + match[0].length;
    }
    this.tail = text.slice(Math.max(end, text.length - LONGEST_TAG));
  }

  /** The merged cells that reach into a row. Call it for each row that has a value, from the top. */
  at(line: number, cells: readonly string[], typed: readonly boolean[]): readonly MergedCell[] | undefined {
    if (this.byTop.size === 0) return undefined;
    this.open = this.open.filter(({ bottom }) => bottom >= line);
    for (const range of this.byTop.get(line) ?? []) {
      const text = cells[range.from]?.trim();
      if (text) this.open.push({ ...range, text, isTyped: typed[range.from]! });
    }
    return this.open.length > 0 ? this.open : undefined;
  }
}

/** A row's cells without those that lie hidden under a merged cell. */
export function visibleCells({ cells, merged, line }: TableRow): readonly string[] {
  if (!merged) return cells;
  const visible = [...cells];
  for (const { top, from, to } of merged) visible.fill('', top === line ? from + 1 : from, to + 1);
  return visible;
}
