import { MISSING } from './column.js';
import { filled, isNumberOrDate, isValue, type TableRow } from './table-row.js';

// A header has several rows where a heading spans columns that have headings of their own.

export interface Header {
  /** Its first and last among the rows. */
  readonly first: number;
  readonly last: number;
  /** By column, the headings of all its rows. */
  readonly titles: readonly string[];
  /** Whether its last row could also be data. */
  readonly isDoubtful: boolean;
}

/** A heading's first and last column. */
type Span = readonly [from: number, to: number];

const columnsOf = ([from, to]: Span): number[] => Array.from({ length: to - from + 1 }, (_, at) => from + at);

/** Extends the header at `index` to the rows above it and, if allowed, below. */
export function headerAround(rows: readonly TableRow[], index: number, mayTakeRows: boolean): Header {
  let [first, last, isDoubtful] = [index, index, false];
  while (mayTakeRows && rows[last + 1] && last - index < MOST_ROWS - 1) {
    const verdict = isLowerHeader(rows[last]!, rows[last + 1]!, rows.slice(last + 2));
    if (verdict === 'no') break;
    isDoubtful = verdict === 'maybe';
    last++;
  }
  while (first > 0 && isUpperHeader(rows[first - 1]!, rows[first]!)) first--;

  let titles = [...rows[last]!.cells];
  // A heading that is merged over columns without headings of their own heads each of them.
  for (const { from, to, text } of rows[last]!.merged ?? [])
    if (titles[from]) for (const column of columnsOf([from, to])) titles[column] = text;
  for (let at = last - 1; at >= first; at--) {
    const upper = [...rows[at]!.cells];
    for (const span of spansOf(rows[at]!, rows[at + 1]!))
      for (const column of columnsOf(span)) if (titles[column]) upper[column] = upper[span[0]]!;
    titles = Array.from({ length: Math.max(upper.length, titles.length) }, (_, column) =>
      [...new Set([upper[column], titles[column]])].filter(Boolean).join(' '),
    );
  }
  return { first, last, titles: Array.from(titles, (title) => title ?? ''), isDoubtful };
}

/** The upper row's headings that stand over several of the lower row's. */
function spansOf({ cells, merged = [] }: TableRow, lower: TableRow): Span[] {
  const spans = merged
    .filter(({ from, to }) => to > from && cells[from])
    .map(({ from, to }): Span => [from, to]);
  // Saved as CSV, a merged heading stands over its first column only, or is repeated.
  for (let from = 0, isMerged = spans.length > 0; !isMerged && from < cells.length; from++) {
    let to = from;
    while (cells[from] && to + 1 < lower.cells.length && [cells[from], ''].includes(cells[to + 1] ?? ''))
      to++;
    if (to > from) spans.push([from, to]);
    from = to;
  }
  return spans.filter(([from, to]) => lower.cells[from] && lower.cells.slice(from + 1, to + 1).some(Boolean));
}

/** The columns that have a heading of the upper row to themselves. */
function singlesOf(upper: TableRow, spans: readonly Span[]): number[] {
  const spanned = new Set(spans.flatMap(columnsOf));
  return [...upper.cells.keys()].filter((column) => upper.cells[column] && !spanned.has(column));
}

const MOST_ROWS = 4;

/** Whether a heading is merged over both rows. A taller cell is a label beside the table. */
const isMergedDown = (upper: TableRow, { merged = [] }: TableRow): boolean =>
  merged.some(({ top, bottom }) => top <= upper.line && bottom - top < MOST_ROWS);

/** Whether the row under a header is more of the header, and not the first of the data. */
function isLowerHeader(upper: TableRow, lower: TableRow, below: readonly TableRow[]): 'yes' | 'maybe' | 'no' {
  const spans = spansOf(upper, lower);
  const hasValues = lower.cells.some(isValue);
  if (isMergedDown(upper, lower) && (spans.length > 0 || !hasValues)) return 'yes';
  if (spans.length === 0 || lower.isAfterGap || hasValues) return 'no';
  const singles = singlesOf(upper, spans);
  const unfilled = singles.filter((column) => !lower.cells[column]);
  const isOverValues = (column: number): boolean => {
    const cell = lower.cells[column] ?? '';
    const values = below
      .map(({ cells }) => cells[column] ?? '')
      .filter((each) => each && !MISSING.test(each));
    return (
      !isNumberOrDate(cell) && !MISSING.test(cell) && values.filter(isNumberOrDate).length * 2 > values.length
    );
  };
  const hasValuesBelow = spans.some((span) => columnsOf(span).every(isOverValues));
  if (unfilled.length > 0 && unfilled.length === singles.length) {
    const isLikeData =
      !hasValuesBelow && below.some(({ cells }) => singles.every((column) => !cells[column]));
    return isLikeData ? 'maybe' : 'yes';
  }
  return !hasValuesBelow ? 'no' : unfilled.length > 0 || upper.merged ? 'yes' : 'maybe';
}

/** Whether the row above a header is more of the header, and not a title. */
function isUpperHeader(upper: TableRow, lower: TableRow): boolean {
  if (isMergedDown(upper, lower) && filled(upper) > 1) return true;
  const spans = spansOf(upper, lower);
  if (spans.length === 0 || lower.isAfterGap || upper.isProse) return false;
  const isLone = filled(upper) === 1;
  if (isLone && spans[0]![0] <= lower.cells.findIndex(Boolean)) return false;
  const singles = singlesOf(upper, spans);
  const repeats = new Set(lower.cells.filter(Boolean)).size < filled(lower);
  if (repeats || singles.some((column) => !lower.cells[column])) return true;
  if (upper.cells.some((cell) => cell.endsWith(':'))) return false;
  if (upper.merged) return spans.length > 1 || singles.length === 0 || upper.cells[0] === '';
  return singles.length === 0 && !upper.cells.some(isValue);
}
