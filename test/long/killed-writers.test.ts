import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { seededRandom } from '../../bench/workload.mjs';
import { CLI } from '../support/processes.js';
import {
  ABSENT,
  newProject,
  post,
  send,
  started,
  storing,
  upTo,
  versionOf,
  VERSIONS,
} from '../support/versioned-results.js';

const ROUNDS = 20;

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
