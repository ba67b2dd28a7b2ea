import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';

const RELEASED = 'test/fixtures/release-0.2/surface';

/** Each line with those that it stands under. A list of choices gives one entry for each. */
function entriesOf(...path) {
  const above = [];
  return readFileSync(join(ROOT, ...path), 'utf8')
    .match(/.+/g)
    .flatMap((line) => {
      const depth = line.search(/\S/);
      above.length = depth;
      above[depth] = line.trim();
      const entry = above.filter(Boolean).join(' > ');
      const [choices] = /(?<=choices: ).*(?=, default)|(?<=enum=\[).*(?=\])/.exec(line) ?? [];
      return choices?.split(/, ?/).map((choice) => entry.replace(choices, choice)) ?? entry;
    });
}

const GONE = {
  // Warnings whose causes were mended. CHANGELOG.md names them.
  'codes.txt': ['loose-chain', 'tied-rows', 'unwatched'],
  // It is now described as a Triple.
  'rest.txt': ['Term.value: object'],
  // The same pattern now has a-z first.
  'yaml.txt': ['.language?: string pattern="^[A-Za-z]+(?:-[A-Za-z0-9]+)*$"'],
};

test.each(readdirSync(join(ROOT, RELEASED)))('%s still has what release 0.2 had', (name) => {
  const now = new Set(entriesOf('test/surface', name));
  expect(entriesOf(RELEASED, name).filter((entry) => !now.has(entry))).toEqual(GONE[name] ?? []);
});
