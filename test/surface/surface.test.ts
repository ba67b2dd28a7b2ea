import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lori, ROOT, serve } from '../support/processes.js';
import { filesOf, folderWith } from '../support/projects.js';
import { libraryListing } from './library.js';
import { openApiLines, schemaLines } from './schemas.js';
import { diagnosticCodes, exportNamed, matchesInSource } from './source.js';

const ADVICE =
  'The public surface has changed. What was released must keep working, so undo any removal or renaming. ' +
  'To accept an addition, document it, run `ACCEPT_SURFACE=1 npm test -- test/surface`, and commit the listing';

const section = (title, lines) => [`# ${title}\n`, ...lines, ''];

/** A command's usage and flags, and those of its subcommands, from their help without its prose. */
async function commandLines(...words) {
  const { stdout } = await lori(ROOT, [...words, '--help']);
  const entriesUnder = (heading) =>
    new RegExp(`^${heading}:\n((?: .*\n)+)`, 'm')
      .exec(stdout)?.[1]
      .replace(/\n {3,}/g, ' ')
      .trim()
      .split(/\n +/) ?? [];
  const flags = entriesUnder('Options')
    .filter((entry) => words.length === 0 || !entry.includes('--help'))
    .map((entry) => [
      entry.split('  ')[0],
      ...(entry.match(/\((choices: |default: ["\d][^ ]*[,)]).*/) ?? []).slice(0, 1),
    ])
    .map((parts) => `  ${parts.join(' ')}`);
  const commands = entriesUnder('Commands')
    .map((entry) => entry.split(' ')[0])
    .filter((name) => name !== 'help');
  const inner = await Promise.all(commands.sort().map((name) => commandLines(...words, name)));
  return [/^Usage: (.*)/.exec(stdout)[1], ...flags.sort(), ...inner.flat()];
}

async function restListing() {
  const server = await serve(folderWith(filesOf({})), { env: { LORI_TOKEN: '', LORI_READ_TOKEN: '' } });
  try {
    const document = await (await fetch(`${server.url}/openapi.json`)).json();
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    return [...openApiLines(document), '', ...section('Metrics', metrics.match(/(?<=^# TYPE ).*/gm).sort())];
  } finally {
    await server.stop();
  }
}

const yamlListing = () =>
  readdirSync(join(ROOT, 'schemas')).flatMap((name) => {
    const schema = JSON.parse(readFileSync(join(ROOT, 'schemas', name), 'utf8'));
    const resolve = (pointer) => pointer.split('/').reduce((at, key) => (key === '#' ? schema : at[key]), {});
    return section(`schemas/${name}`, schemaLines('', schema, resolve));
  });

async function languageListing() {
  const BuiltinTable = await exportNamed('BuiltinTable');
  const lists = {
    Operations: (await exportNamed('OPERATIONS')).flatMap(({ name, aliases = [], isInternal }) =>
      isInternal ? [] : [name, ...aliases],
    ),
    Aggregates: await exportNamed('AGGREGATES'),
    'Built-in fields': (await exportNamed('BUILT_IN_FIELDS')).names(),
    'Built-ins': new BuiltinTable().names(),
    'N3 built-ins': (await exportNamed('N3_BUILTINS')).keys(),
    Hedges: (await exportNamed('HEDGES')).keys(),
    Units: await exportNamed('UNIT_NAMES'),
    'Times of the clock': matchesInSource(/(?<=\[')(NOW|TODAY|YESTERDAY|TOMORROW|(LAST|NEXT)_[A-Z]+)(?=',)/g),
  };
  return Object.entries(lists).flatMap(([title, names]) => section(title, [...names].sort()));
}

const LISTINGS = {
  'library.txt': libraryListing,
  'cli.txt': async () => [
    ...section('Commands', await commandLines()),
    ...section('Environment', matchesInSource(/(?<=\benv(\.|\['|\('))[A-Z_]+\b|(?<=')LORI_[A-Z_]+(?=')/g)),
  ],
  'rest.txt': restListing,
  'yaml.txt': yamlListing,
  'language.txt': languageListing,
  'codes.txt': diagnosticCodes,
};

test.each(Object.keys(LISTINGS))('%s lists the public surface', async (name) => {
  const file = join(ROOT, 'test/surface', name);
  const listing = `${(await LISTINGS[name]()).join('\n').trim()}\n`;
  if (process.env.ACCEPT_SURFACE) writeFileSync(file, listing);
  expect(listing, ADVICE).toBe(readFileSync(file, 'utf8').replaceAll('\r\n', '\n'));
});
