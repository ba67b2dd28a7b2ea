import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, lori } from '../support/processes.js';
import { filesOf, folderWith } from '../support/projects.js';
import {
  ABSENT,
  data,
  newProject,
  post,
  send,
  started,
  storing,
  upTo,
  versionOf,
} from '../support/versioned-results.js';

test('storing removes abandoned drafts, and spares those that may be in use', async () => {
  const [abandoned, inUse] = upTo(2).map(() => `.${randomUUID()}.tmp`);
  const files = Object.fromEntries(
    [abandoned, inUse, '.notes.tmp'].map((name) => [`results/${name}`, 'half']),
  );
  const root = folderWith(filesOf({ data, files }));
  for (const name of [abandoned, '.notes.tmp']) utimesSync(join(root, 'results', name), 1, 1);
  await lori(root, ['query', storing('R', 1)]);
  expect(readdirSync(join(root, 'results')).sort()).toEqual([inUse, '.notes.tmp', 'R.trig'].sort());
});

test.runIf(process.platform === 'linux')(
  'a name that a race left in two spellings is one result',
  async () => {
    const root = newProject();
    const { url } = await started(root);
    await post(url, `${storing('older', 1)}; ${storing('twin', 2)}`);
    const addOlderTwin = () => {
      copyFileSync(join(root, 'results/older.trig'), join(root, 'results/TWIN.trig'));
      utimesSync(join(root, 'results/TWIN.trig'), 1, 1);
    };
    addOlderTwin();
    expect(await versionOf(url, 'TWIN')).toBe(2);
    await post(url, storing('twin', 3));
    expect(readdirSync(join(root, 'results')).sort()).toEqual(['older.trig', 'twin.trig']);
    expect(await versionOf(url, 'TWIN')).toBe(3);
    addOlderTwin();
    await send(url, 'DELETE', '/v1/results/twin');
    expect(await versionOf(url, 'twin')).toBe(ABSENT);
  },
);

test('a damaged result is a clear error, harms no other, and can be replaced or deleted', async () => {
  const root = newProject();
  const { url } = await started(root);
  await post(url, ['Cut', 'Sound', 'Zeroed'].map(storing).join('; '));
  const text = readFileSync(join(root, 'results/Cut.trig'));
  writeFileSync(join(root, 'results/Cut.trig'), text.subarray(0, text.length >> 1));
  writeFileSync(join(root, 'results/Zeroed.trig'), Buffer.alloc(text.length));
  for (const name of ['Cut', 'Zeroed']) {
    expect(await send(url, 'GET', `/v1/results/${name}`)).toMatchObject({
      status: 500,
      body: { errors: [{ code: 'damaged-result', file: `results/${name}.trig` }] },
    });
  }
  expect(await versionOf(url, 'Sound')).toBe(1);
  const { body } = await send(url, 'GET', '/v1/results');
  expect(body.results.map(({ name }) => name)).toContain('Sound');
  expect(body.warnings).toContainEqual(expect.objectContaining({ file: 'results/Zeroed.trig' }));
  await post(url, storing('Cut', 7));
  await send(url, 'DELETE', '/v1/results/Zeroed');
  expect([await versionOf(url, 'Cut'), await versionOf(url, 'Zeroed')]).toEqual([7, ABSENT]);
});

test.skipIf(process.platform === 'win32')(
  'a write that fails stores nothing, and serving goes on',
  async () => {
    const root = newProject();
    // A limit on file size stops a write midway, as a full disk does, and needs no privileges.
    const child = spawn('sh', ['-c', 'ulimit -f 128; exec "$@"', 'sh', process.execPath, CLI, 'serve'], {
      cwd: root,
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    const [url] = /http:\S+/.exec(String(output)) ?? expect.fail('The server stopped.');
    await post(url, storing('Kept', 1));
    const tooLarge = `${storing('Small', 2)}; (?subject :n ?object) -> StoreResult(Kept)`;
    expect(await post(url, tooLarge)).toMatchObject({
      status: 500,
      body: {
        errors: [{ code: 'storage', message: expect.stringContaining('larger than the system allows') }],
      },
    });
    expect(readdirSync(join(root, 'results'))).toEqual(['Kept.trig']);
    expect(await versionOf(url, 'Kept')).toBe(1);
    await post(url, storing('Kept', 3));
    expect(await versionOf(url, 'Kept')).toBe(3);
  },
);
