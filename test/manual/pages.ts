import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/processes.js';

const FENCED = /^ *```(\w*)\n([^]*?)^ *```/gm;

export const read = (name) => readFileSync(join(ROOT, name), 'utf8').replaceAll('\r\n', '\n');

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page without its fenced blocks. */
export const proseOf = (page) => read(page).replace(FENCED, '');

export const spansOf = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, span]) => span);

/** `lead` is the paragraph before a block. */
export const BLOCKS = PAGES.flatMap((page) =>
  [...read(page).matchAll(FENCED)].map(({ 1: language, 2: text, index, input }) => ({
    page,
    language,
    text,
    lead: input.slice(0, index).trimEnd().split('\n\n').at(-1),
    title: `${page} ${language}: ${text.trim().replace(/\s+/g, ' ').slice(0, 50)}`,
  })),
);

/** The rows of a page's tables that have this heading over their first column. */
export function rowsUnder(page, heading) {
  const cellsOf = (line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim());
  const rows = (proseOf(page).match(/(^\|.*\n)+/gm) ?? [])
    .map((table) => table.match(/.+/g).map((line) => cellsOf(line).slice(1, -1)))
    .filter(([header]) => header[0] === heading)
    .flatMap((table) => table.slice(2));
  if (rows.length === 0) throw new Error(`${page} has no table headed ${heading}`);
  return rows;
}
