import { splitCsv } from './csv-splitter.js';

const SAMPLE_ROWS = 200;
/** On a tie the first wins. The comma comes late, since it is the likeliest to be part of a cell. */
const SEPARATORS = ['\t', ';', ',', '|'];

/** How many rows have the commonest length above 1. */
function countAlike(rows: readonly (readonly string[])[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** The separator that splits the most lines alike. */
export function sniffSeparator(sample: string): string {
  const scores = SEPARATORS.map((separator) => {
    const rows = splitCsv(sample, separator)
      .records.filter((cells) => cells.length > 1 || cells[0]!.trim())
      .slice(0, SAMPLE_ROWS);
    const alike = countAlike(rows);
    return alike * 3 > rows.length ? alike : 0;
  });
  return Math.max(...scores) === 0 ? ',' : SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}

/** The numbers of the first lines, if they have a space after each comma and most lines do not. */
export function proseLines(sample: string): Set<number> {
  const lines = sample
    .split('\n', SAMPLE_ROWS)
    .map((line) => line.replace(/"[^"]*"/g, '""').replace(/,+$/, ''));
  const isProse = (line: string): boolean => line.includes(', ') && !/,[^ ]/.test(line);
  const end = lines.findIndex((line) => line.includes(',') && !isProse(line));
  const isUsual = lines.filter(isProse).length * 2 > lines.filter((line) => line.includes(',')).length;
  return new Set(
    lines.flatMap((line, index) => (index < end && !isUsual && isProse(line) ? [index + 1] : [])),
  );
}

/** What a backslash escapes: nothing, the characters that CSV gives a meaning, or also letters as in `\t`. */
export type Escapes = 'none' | 'punctuation' | 'all';

// Noncharacters stand for what was escaped while the text is parsed.
const [QUOTE, SEPARATOR, LINE_END, NEWLINE] = ['\uFDD0', '\uFDD1', '\uFDD2', '\uFDD3'];
const LETTERS: Readonly<Record<string, string>> = { n: NEWLINE, r: '', t: '\t', 0: '\0' };

/** The text with its escapes hidden from the parser. It must not end within one. */
export function hideEscapes(text: string, separator: string, escapes: Escapes): string {
  return text.replace(/\\([^])/g, (whole, next: string) => {
    const letter = escapes === 'all' ? LETTERS[next] : undefined;
    if ((letter ?? next) === separator) return SEPARATOR;
    if (letter !== undefined) return letter;
    return next === '"' ? QUOTE : next === '\n' ? LINE_END : next === '\\' ? next : whole;
  });
}

export const restoreEscapes = (cell: string, separator: string): string =>
  cell.replace(/[\uFDD0-\uFDD3]/g, (hidden) =>
    hidden === QUOTE ? '"' : hidden === SEPARATOR ? separator : '\n',
  );

/** How many escaped line ends a record has. */
export const hiddenLineEnds = (cells: readonly string[]): number => cells.join().split(LINE_END).length - 1;

/**
 * Tells from whole lines whether their backslashes escape, as in the exports of databases, or are text, as at
 * the end of a Windows path. Undefined if the lines show nothing, and `unclear` if neither reading fits.
 */
export function sniffEscapes(lines: string, separator: string): Escapes | 'unclear' | undefined {
  const hasNull = lines
    .split('\n')
    .some((line) => line.includes('\\N') && line.split(separator).includes('\\N'));
  if (!hasNull && !['"', separator, '\n'].some((next) => lines.includes(`\\${next}`))) return undefined;
  const fitOf = (text: string): number => {
    const { records, isSound } = splitCsv(text, separator);
    return isSound ? countAlike(records) : -1;
  };
  const [plain, escaped] = [fitOf(lines), fitOf(hideEscapes(lines, separator, 'punctuation'))];
  if (plain < 0 && escaped < 0) return lines.includes('\\"') ? 'unclear' : undefined;
  // Only a database writes \N for a missing value, and it escapes every other backslash.
  const isDump =
    hasNull &&
    !lines
      .replaceAll(`\\${separator}`, '')
      .replace(/\\[\\"\nNnrt0]/g, '')
      .includes('\\');
  if (isDump && escaped >= plain) return 'all';
  return escaped > plain ? 'punctuation' : escaped < plain ? 'none' : undefined;
}
