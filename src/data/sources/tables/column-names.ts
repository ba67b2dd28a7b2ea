import { counted, listOf, quoted } from '../../../core/index.js';
import { Sink } from '../sink.js';
import { tableWord, uniqueNamer } from './table-names.js';

export interface ColumnNames {
  readonly names: readonly string[];
  /** The columns whose headings clash with another's, and whose names got a number. */
  readonly numbered: readonly number[];
}

export const unheadedName = (column: number): string => `column_${column + 1}`;

/** A name of its own for each heading. */
export function nameColumns(titles: readonly string[]): ColumnNames {
  const words = titles.map(tableWord);
  const firstTitles = new Map<string, string>();
  const clashing = new Set<string>();
  for (const [column, word] of words.entries()) {
    if (!firstTitles.has(word)) firstTitles.set(word, titles[column]!);
    else if (word && firstTitles.get(word) !== titles[column]) clashing.add(word);
  }
  const wanted = words.map((word, column) =>
    clashing.has(word)
      ? tableWord(titles[column]!.replaceAll('%', ' percent '))
      : word || unheadedName(column),
  );

  // A plain heading has the first claim to its name, and a column without a heading the last.
  const rankOf = (column: number): number =>
    !words[column] ? 2 : Number(titles[column]!.toLowerCase().replace(/\s+/g, '_') !== wanted[column]);
  const ranks = titles.map((_, column) => rankOf(column));
  const unique = uniqueNamer(new Set(wanted));
  const names = [...wanted];
  for (const column of [...titles.keys()].sort((a, b) => ranks[a]! - ranks[b]!))
    names[column] = unique(wanted[column]!);
  return {
    names,
    numbered: [...titles.keys()].filter((column) => words[column] && names[column] !== wanted[column]),
  };
}

const MOST_NAMED = 5;

export function warnOfNumbered(
  columns: readonly { title: string; name: string }[],
  { file, warnings }: Sink,
  line?: number,
): void {
  if (columns.length === 0) return;
  const renamed = columns.slice(0, MOST_NAMED).map(({ title, name }) => `${quoted(title)} is ${name}`);
  warnings.add({
    code: 'same-headings',
    message: `${counted(columns.length, 'column has', 'columns have')} the name of another, and got a number: ${listOf(renamed, 'and')}.`,
    file,
    ...(line && { line }),
    hint: 'Give each column a name of its own. Case and punctuation do not tell names apart.',
  });
}
