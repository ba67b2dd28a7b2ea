import { hasOnly, type Column } from './column.js';

const VERSION_WORDS =
  /(?:^|_)(?:versions?|ver|release|build|firmware|revision|rev|section|clause|paragraph)(?:_|$)/;
const AMOUNT_WORDS =
  /price|cost|amount|total|rate|weight|value|fee|score|mean|avg|temp|size|length|height|(?:^|_)(?:kg|lat|lon|lng)(?:_|$)/;
const DOTTED = /^\d+(?:\.\d+)*$/;

const textsOf = (column: Column, form: RegExp): string[] | undefined =>
  hasOnly(column, form)
    ? Array.from({ length: column.texts.end }, (_, id) =>
        column.isMissing(id) ? '' : column.texts.text(id),
      ).filter(Boolean)
    : undefined;

/** Whether each cell is a year and the next, as the season 2008-09 is. */
export function holdsYearPairs(column: Column): boolean {
  const texts = textsOf(column, /^\d{4}-\d\d$/) ?? [];
  return (
    texts.length > 1 && texts.every((text) => (Number(text.slice(0, 4)) + 1) % 100 === Number(text.slice(5)))
  );
}

/** A cell that reading as a number would confuse with another version. */
function clashIn({ name }: Column, texts: readonly string[]): string | undefined {
  const padded = texts.filter((text) => /^\d+\.[1-9]\d*0$/.test(text));
  if (VERSION_WORDS.test(name)) return padded[0];
  // Amounts come in all spellings, and 1.05 is one.
  if (AMOUNT_WORDS.test(name) || texts.some((text) => /\.0\d/.test(text))) return undefined;
  const all = new Set(texts);
  return padded.find(
    (text) => all.has(text.replace(/0+$/, '')) || (text.endsWith('.10') && all.has(`${text.slice(0, -2)}9`)),
  );
}

/**
 * The columns in which 1.10 is not 1.1, each with such a cell if its name does not tell. Where a table has one,
 * its other columns that are named like versions are too, so that they can be compared.
 */
export function versionColumns(columns: readonly Column[]): Map<Column, string | undefined> {
  const found = new Map<Column, string | undefined>();
  let hasClash = false;
  for (const column of columns) {
    const texts = textsOf(column, DOTTED);
    const clash = texts && clashIn(column, texts);
    hasClash ||= clash !== undefined;
    if (texts && VERSION_WORDS.test(column.name)) found.set(column, undefined);
    else if (clash) found.set(column, clash);
  }
  if (!hasClash) found.clear();
  return found;
}
