import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/processes.js';

const FENCED = /^ *```(\w*)\n([^]*?)^ *```/gm;

export const read = (name) => readFileSync(join(ROOT, name), 'utf8').replaceAll('\r\n', '\n');

/** Some of the repository's files, by name. */
export const filesNamed = (...names: string[]) => Object.fromEntries(names.map((name) => [name, read(name)]));

export const TRAVELLERS = filesNamed('data/travel.ttl', 'mappings/travel.yaml');

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`),
];

export const TUTORIALS = ['docs/learn/table.md', 'docs/learn/rdf.md'];

/** A page without its fenced blocks. */
export const proseOf = (page) => read(page).replace(FENCED, '');

export const spansOf = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, span]) => span);

/** `lead` is the paragraph before a block, and `heading` the title of its section. */
export const BLOCKS = PAGES.flatMap((page) =>
  [...read(page).matchAll(FENCED)].map(({ 1: language, 2: text, index, input }) => ({
    page,
    language,
    text,
    lead: input.slice(0, index).trimEnd().split('\n\n').at(-1),
    heading: input
      .slice(0, index)
      .replace(FENCED, '')
      .match(/(?<=^#+ ).*/gm)
      .at(-1),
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
