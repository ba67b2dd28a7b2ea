import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { OPERATIONS } from '../../src/engine/index.js';
import { usageOf } from '../../src/plan/index.js';
import { openProject } from '../../src/index.js';
import { ROOT } from '../support/processes.js';
import { errorsOf, folderWith } from '../support/projects.js';
import { PAGES, proseOf, read, rowsUnder, spansOf, TRAVELLERS } from './pages.js';

const surface = (name, pattern) => read(`test/surface/${name}.txt`).match(pattern);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  proseOf(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .replace(/\]\(.*?\)|[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-')
        .toLowerCase(),
    );

/** Where a page's links lead within the repository. */
const linksOf = (page) =>
  (proseOf(page).match(/(?<=\]\()(?!https?:)[^)]+/g) ?? []).map((link) => {
    const [path, anchor] = link.split('#');
    return { target: path ? posix.join(posix.dirname(page), path) : page, anchor };
  });

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test("the README's table has every page", () => {
  const listed = rowsUnder('README.md', 'Part').flatMap(([, links]) => links.match(/(?<=\]\()[^)]+/g));
  expect(['README.md', 'docs/README.md', ...listed].sort()).toEqual(PAGES.toSorted());
});

test("the manual's index has every page", () => {
  const listed = linksOf('docs/README.md').map(({ target }) => target);
  expect(['README.md', 'docs/README.md', ...listed].sort()).toEqual(PAGES.toSorted());
});

test('errors.md has each code once, and no other', () => {
  const rows = ['Error', 'Warning'].flatMap((heading) => rowsUnder('docs/errors.md', heading));
  expect(rows.flatMap(([codes]) => spansOf(codes)).sort()).toEqual(surface('codes', /.+/g));
});

test('limits.md has each limit with its default', () => {
  const { limits } = JSON.parse(read('schemas/lori.json')).properties;
  const { properties } = limits.anyOf?.find((each) => each.properties) ?? limits;
  const shown = rowsUnder('docs/limits.md', 'Key').map(
    ([key, value]) => `${key} ${parseInt(value.replace(/,(?=\d)/g, ''))}`,
  );
  const real = Object.entries(properties).map(([key, each]) => `\`${key}\` ${each.default}`);
  expect(shown.sort()).toEqual(real.sort());
});

test('the manual names each flag, route, metric, YAML key and operation', () => {
  const manual = PAGES.map(read).join('\n');
  const names = [
    ...surface('cli', /(?<=^ {2})--[\w-]+|^[A-Z_]+$/gm),
    ...surface('rest', /(?<=^[A-Z]+ )(\/[\w.]+)+|^[a-z_]+(?= )/gm),
    ...surface('yaml', /(?<=\.)[a-zA-Z]+(?=[?:.[])/g),
    ...surface('language', /^[A-Z]\w+$/gm),
  ];
  const isNamed = (name) => new RegExp(`(?<!\\w)${name}(?!\\w)`).test(manual);
  expect(names.filter((name) => !isNamed(name))).toEqual([]);
});

test('scripts.md has each operation as its signature says', () => {
  const page = read('docs/scripts.md').replaceAll('\\|', '|');
  const usages = OPERATIONS.filter(({ isInternal }) => !isInternal).map(usageOf);
  expect(usages.filter((usage) => !page.includes(`\`${usage}\``))).toEqual([]);
});

test('the commands in running text exist, with their flags', () => {
  const usages = surface('cli', /^lori .*\n( .*\n)*/gm);
  const commands = PAGES.flatMap((page) => spansOf(proseOf(page))).filter((span) => /^lori [a-z]/.test(span));
  const unknown = commands.filter((command) => {
    const own = usages.filter((usage) => usage.startsWith(`lori ${command.split(' ')[1]} `)).join('');
    return !own || (command.match(/--[\w-]+/g) ?? []).some((flag) => !(usages[0] + own).includes(flag));
  });
  expect(unknown).toEqual([]);
});

// Each question here is about the travellers, and a refusal tries its hints on every predicate there is.
let travellers;
beforeAll(async () => void (travellers = await openProject(folderWith(TRAVELLERS))));

const ask = (question) => travellers.ask(question, { now: '2015-06-10T12:00' });
const questionsIn = (text) => text.match(/(?<=")(in 2015, )?\(?who [^"]+/g) ?? [];

test('the questions of vocabulary.md are understood, but for those that it calls open', async () => {
  const lines = proseOf('docs/vocabulary.md').split('\n');
  const [open, plain] = [true, false].map((isListed) =>
    lines.filter((line) => line.startsWith('- ') === isListed).flatMap(questionsIn),
  );
  expect(Math.min(open.length, plain.length)).toBeGreaterThan(1);
  // This one is for a predicate without phrases.
  for (const question of plain.filter((each) => each !== 'who travel to Tokyo')) await ask(question);
  for (const question of open)
    expect(await errorsOf(ask(question)), question).toMatchObject([{ code: 'ambiguous-question' }]);
});

test('the time phrases become what their table says', async () => {
  const isListOfWords = (phrase) => /^(before|around),/.test(phrase);
  for (const [, phrases, becomes] of rowsUnder('docs/time-phrases.md', 'Kind')) {
    const builtins = spansOf(becomes).map((name) => name.replace('…', ''));
    for (const phrase of phrases.split('; ').filter((each) => !isListOfWords(each))) {
      const { script } = (await ask(`who had flu ${phrase}`)).interpretation;
      expect(script, phrase).toMatch(new RegExp(`(${builtins.join('|')})\\(`));
    }
  }
});

test('the time phrases that are said to be refused are', async () => {
  const phrases = rowsUnder('docs/time-phrases.md', 'Reason').flatMap(([, cell]) => cell.split('; '));
  for (const phrase of phrases.filter((each) => !each.startsWith('a two-digit year')))
    expect(await errorsOf(ask(`who had flu ${phrase.replace(/ \(.*/, '')}`)), phrase).toMatchObject([
      { code: 'invalid-question' },
    ]);
});
