import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../../bench/workload.mjs';
import { CLI, lori, serve } from '../../support/processes.js';
import { filesOf, folderWith } from '../../support/projects.js';

const [ROUNDS, VERSIONS, ROWS] = [20, 4000, 40];
const ABSENT = 'absent';
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

const data = [
  ...upTo(VERSIONS).map((version) => `:v${version} :n ${version} .`),
  ...upTo(ROWS).map((row) => `:all :has :o${row} .`),
].join('\n');
const newProject = () => folderWith(filesOf({ data }));

/** Every row's subject names the version, so a read shows which write it came from. */
const storing = (name, version) => `(?subject :n ${version}), (:all :has ?object) -> StoreResult(${name})`;

async function send(url, method, path, script) {
  const headers = { 'Content-Type': 'text/plain' };
  const response = await fetch(url + path, { method, headers, body: script });
  const text = await response.text();
  return { status: response.status, body: text && JSON.parse(text) };
}
const post = (url, script) => send(url, 'POST', '/v1/query?limit=1', script);

/** Fails unless the result is absent or whole. */
async function versionOf(url, name) {
  const { status, body } = await send(url, 'GET', `/v1/results/${name}`);
  if (status === 404) return ABSENT;
  expect(status, JSON.stringify(body)).toBe(200);
  const subjects = body.results[0].rows.map(({ subject }) => subject.label);
  expect(subjects).toEqual(Array(ROWS).fill(subjects[0]));
  return Number(subjects[0].slice(1));
}

async function started(root) {
  const server = await serve(root);
  onTestFinished(() => void server.child.kill('SIGKILL'));
  return server;
}

/** The changes made to each name, in any case, and what they allow it to hold. */
class History {
  changes = new Map();
  clock = 0;

  /** Gives the function that ends the change. One that is not acknowledged may or may not have landed. */
  begin(name, value) {
    const key = name.toLowerCase();
    const change = { value, start: this.clock++, end: Infinity, isAcknowledged: false };
    if (!this.changes.has(key)) this.changes.set(key, [{ value: ABSENT, start: -1, end: -1 }]);
    this.changes.get(key).push(change);
    return () => Object.assign(change, { end: this.clock++, isAcknowledged: true });
  }

  /** A value is ruled out by an acknowledged change that began after it had ended. */
  allowed(key) {
    const changes = this.changes.get(key);
    const latest = Math.max(...changes.map(({ start, isAcknowledged }) => (isAcknowledged ? start : -1)));
    return changes.filter(({ end }) => end >= latest).map(({ value }) => value);
  }

  /** With every writer dead, what is read is what later changes start from. */
  async verify(url) {
    for (const key of this.changes.keys()) {
      const value = await versionOf(url, key);
      expect(this.allowed(key), `the result ${key}`).toContain(value);
      this.changes.set(key, [{ value, start: -1, end: -1 }]);
    }
    const { body } = await send(url, 'GET', '/v1/results');
    expect(body.warnings).toEqual([]);
  }
}

test('kill -9 among concurrent writers loses nothing that was acknowledged', async () => {
  const root = newProject();
  const history = new History();
  const seed = Number(process.env.SEED ?? 2015);
  const random = seededRandom(seed);
  const acknowledged = { stores: 0, deletions: 0, commands: 0 };
  let writes = 0;
  const nextVersion = () => writes++ % VERSIONS;

  async function client(server, own, choose) {
    const pick = (list) => list[Math.floor(choose() * list.length)];
    while (!server.child.killed) {
      const name = pick(['shared', 'Shared', 'SHARED', `${own}a`, `${own}b`, `${own}c`]);
      const action = pick(['store', 'store', 'store', 'delete', 'read']);
      try {
        if (action === 'read') await versionOf(server.url, name);
        else if (action === 'delete') {
          const acknowledge = history.begin(name, ABSENT);
          const { status } = await send(server.url, 'DELETE', `/v1/results/${name}`);
          expect([204, 404]).toContain(status);
          if (status === 204) acknowledged.deletions++;
          acknowledge();
        } else {
          const version = nextVersion();
          const acknowledge = history.begin(name, version);
          const { status, body } = await post(server.url, storing(name, version));
          expect(status, JSON.stringify(body)).toBe(200);
          acknowledged.stores++;
          acknowledge();
        }
      } catch (error) {
        // A broken connection is a TypeError.
        if (!server.child.killed || !(error instanceof TypeError)) throw error;
      }
    }
  }

  function command(own) {
    const stores = ['Shared', own].map((name) => [name, nextVersion()]);
    const acknowledgements = stores.map(([name, version]) => history.begin(name, version));
    const script = stores.map(([name, version]) => storing(name, version)).join('; ');
    const child = spawn(process.execPath, [CLI, 'query', script], { cwd: root, stdio: 'ignore' });
    const done = once(child, 'exit').then(([status]) => {
      if (status === null) return;
      expect(status).toBe(0);
      acknowledged.commands++;
      for (const acknowledge of acknowledgements) acknowledge();
    });
    return { child, done };
  }

  for (const round of upTo(ROUNDS)) {
    const server = await started(root);
    await history.verify(server.url);
    const commands = [command('first'), command('second')];
    const clients = upTo(4).map((index) => client(server, `c${index}`, seededRandom(random() * 2 ** 32)));
    const killing = async () => {
      // Most rounds end as one command finishes, which catches the other at about its own write.
      await (round % 4 === 3 ? sleep(100 + random() * 200) : Promise.race(commands.map(({ done }) => done)));
      await sleep(random() * 20);
      for (const { child } of commands) child.kill('SIGKILL');
      await server.stop('SIGKILL');
    };
    await Promise.all([killing(), ...clients, ...commands.map(({ done }) => done)]);
  }
  await history.verify((await started(root)).url);
  for (const count of Object.values(acknowledged)) expect(count).toBeGreaterThan(0);
}, 300_000);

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
