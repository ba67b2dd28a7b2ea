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
