import { oneLine, painterFor, widthOf } from './terminal.js';

const GAP = '  ';
const NARROWEST_COLUMN = 12;

/** Cells in aligned columns. On a terminal, the widest give way until the rows fit. */
export function columns(
  header: readonly string[],
  body: readonly (readonly string[])[],
  numeric: ReadonlySet<number> = new Set(),
): string[] {
  const shown = header.flatMap((_, index) => (body.some((cells) => cells[index]) ? [index] : []));
  const table = [header, ...body].map((cells) => shown.map((index) => oneLine(cells[index]!)));
  const widths = shown.map((_, column) =>
    table.reduce((widest, cells) => Math.max(widest, widthOf(cells[column]!)), 0),
  );
  const room =
    ((process.stdout.isTTY && process.stdout.columns) || Infinity) - GAP.length * (widths.length - 1);
  for (let excess = widths.reduce((sum, width) => sum + width, 0) - room; excess > 0; excess--) {
    const widest = Math.max(...widths);
    if (widest <= NARROWEST_COLUMN) break;
    widths[widths.lastIndexOf(widest)]!--;
  }
  const [titles = '', ...lines] = table.map((cells) =>
    cells
      .map((cell, column) => fit(cell, widths[column]!, numeric.has(shown[column]!)))
      .join(GAP)
      .trimEnd(),
  );
  return [painterFor(process.stdout)('dim', titles), ...lines];
}

function fit(text: string, width: number, isRightAligned: boolean): string {
  const characters = [...text].slice(0, width * 4);
  const isLong = widthOf(text) > width;
  while (isLong && widthOf(characters.join('')) >= width) characters.pop();
  const kept = isLong ? `${characters.join('')}…` : text;
  const padding = ' '.repeat(width - widthOf(kept));
  return isRightAligned ? padding + kept : kept + padding;
}
