import { counted, localName, PROVENANCE, roundDegree, type Sources } from '../../core/index.js';
import type { Row } from '../../plan/index.js';
import { rowsOn, whyOf, type Result } from '../../results/index.js';
import { whyLines } from './explanation.js';
import { oneLine, painterFor, widthOf } from './terminal.js';

const DEFAULT_ROWS = 50;
const MOST_LISTED = 3;
const BAR_WIDTH = 8;
const GAP = '  ';
const NARROWEST_COLUMN = 12;

/** Cells in aligned columns. On a terminal, the widest give way until the rows fit. */
export function columns(header: readonly string[], body: readonly (readonly string[])[]): string[] {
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
      .map((cell, column) => fit(cell, widths[column]!))
      .join(GAP)
      .trimEnd(),
  );
  return [painterFor(process.stdout)('dim', titles), ...lines];
}

function fit(text: string, width: number): string {
  const characters = [...text].slice(0, width * 4);
  const isLong = widthOf(text) > width;
  while (isLong && widthOf(characters.join('')) >= width) characters.pop();
  const kept = isLong ? `${characters.join('')}…` : text;
  return kept + ' '.repeat(width - widthOf(kept));
}

function bar(degree: number): string {
  const eighths = Math.max(Math.round(degree * BAR_WIDTH * 8), 1);
  return ('█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'[eighths & 7]!.trim()).padEnd(BAR_WIDTH);
}

const abridged = (texts: readonly string[]): string =>
  texts.slice(0, MOST_LISTED).join(', ') +
  (texts.length > MOST_LISTED ? ` +${texts.length - MOST_LISTED} more` : '');

function annotationText([name, value]: [string, unknown]): string {
  const sources = (): string =>
    (value as Sources).map((alternative) => alternative.map(localName).join(' and ')).join(' or ');
  return `${name} ${name === PROVENANCE.name ? sources() : JSON.stringify(value)}`;
}

const reasonLines = (row: Row | undefined): string[] =>
  row?.reasons ? whyLines(whyOf(row)).map((line) => painterFor(process.stdout)('dim', `  ${line}`)) : [];

function cellsOf({ subject, objects, degree, count, times, annotations = {} }: Row): string[] {
  const texts = times.map(({ text }) => text);
  return [
    process.stdout.isTTY ? bar(degree) : '',
    String(roundDegree(degree)),
    subject.label,
    abridged(objects.map(({ label }) => label)),
    String(count ?? ''),
    texts.length > MOST_LISTED ? `${texts[0]} … ${texts.at(-1)} (${texts.length})` : texts.join(', '),
    Object.entries(annotations).map(annotationText).join('; '),
  ];
}

export function* writeTable(results: readonly Result[], limit = DEFAULT_ROWS): Generator<string> {
  const paint = painterFor(process.stdout);
  for (const [index, result] of results.entries()) {
    const rows = rowsOn(result, { limit });
    const title = `${result.name === null ? '' : `${result.name}: `}${counted(result.total, 'row')}`;
    const rest =
      rows.length < result.total
        ? [paint('dim', `… and ${result.total - rows.length} more. See them with --limit ${result.total}.`)]
        : [];
    const table =
      rows.length > 0
        ? columns(['', 'degree', 'subject', 'objects', 'count', 'times', 'annotations'], rows.map(cellsOf))
        : [];
    yield `${index > 0 ? '\n' : ''}${[paint('bold', title), ...table.flatMap((line, number) => [line, ...reasonLines(rows[number - 1])]), ...rest].join('\n')}\n`;
  }
}
