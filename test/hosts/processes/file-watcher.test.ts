import { appendFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FileWatcher } from '../../../src/hosts/workers/file-watcher.js';
import { folderWith } from '../../support/projects.js';

const name = 'mappings/a.yaml';

test.each([
  ['put in place is no edit', 'new.tmp', (path, from) => renameSync(from, path), 'appended'],
  ['deleted is no edit', undefined, (path) => rmSync(path), 'appended'],
  [
    'put in place is an edit if someone else writes it at once',
    'new.tmp',
    (path, from) => (renameSync(from, path), writeFileSync(path, '# theirs')),
    'changed',
  ],
])('a file that the server has loaded and %s', async (_, from, commit, expected) => {
  const root = folderWith({ [name]: '# old', 'new.tmp': '# new', 'data/t.csv': 'n\n1\n' });
  const { promise: first, resolve } = Promise.withResolvers();
  const watcher = new FileWatcher(root, {
    onAppended: async () => (resolve('appended'), true),
    onChanged: async () => resolve('changed'),
  });
  onTestFinished(() => watcher.close());
  await watcher.start();
  const tempFile = from && join(root, from);
  await watcher.passOver({ name, tempFile }, async () => commit(join(root, name), tempFile));
  // Edits are told before appends, so the first event shows whether there was one.
  appendFileSync(join(root, 'data/t.csv'), '2\n');
  expect(await first).toBe(expected);
});
