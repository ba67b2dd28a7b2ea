import { posix } from 'node:path';
import { STANDARD_PREFIXES, TABLE } from '../../../core/index.js';

/** `Flight Date` as `flight_date`. */
export function tableWord(text: string): string {
  const lower = text.normalize().toLowerCase();
  // Unicode's classes are slow to compile, and seldom needed.
  const others = /[^ -~]/.test(lower) ? new RegExp(String.raw`[^\p{L}\p{M}\p{N}]+`, 'gu') : /[^a-z0-9]+/g;
  return lower.replace(others, '_').replace(/^_|_$/g, '');
}

/** The prefix of a table's columns. */
export function tablePrefix(file: string): string {
  const word =
    tableWord(posix.parse(file.replace(/^(https?:[^?#]*).*/i, '$1').replace(/\.gz$/i, '')).name) || 'table';
  return STANDARD_PREFIXES.has(word) ? `table_${word}` : word;
}

export const tableNamespace = (prefix: string): string => `${TABLE}${prefix}#`;

/** Gives each name once: a second `notes` becomes `notes_2`. `reserved` are those that others will ask for. */
export function uniqueNamer(reserved: ReadonlySet<string> = new Set()): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let [unique, count] = [name, counts.get(name) ?? 1];
    while (counts.has(unique) || (unique !== name && reserved.has(unique))) unique = `${name}_${++count}`;
    counts.set(unique, 1).set(name, count);
    return unique;
  };
}

/** For each of a workbook's sheets, the prefix that it has if it is a table of its own. */
export function sheetPrefixes(file: string, sheets: readonly string[]): string[] {
  const [prefix, unique] = [tablePrefix(file), uniqueNamer()];
  return sheets.map((name) => `${prefix}_${unique(tableWord(name) || 'sheet')}`);
}
