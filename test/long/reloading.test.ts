import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { lines, PREFIXES } from '../support/projects.js';
import { codeOf, eventually, mappingFor, RUNAWAY, start } from '../support/served-numbers.js';

// The concurrent tests mostly wait for the server to look at its files, or for the clock.
test.concurrent('changed mappings, data and sources are served without a restart', async (context) => {
  const { rows, write, root } = await start(context, { sources: ['more/x.ttl'] }, { 'more/x.ttl': PREFIXES });
  write('mappings/test.yaml', mappingFor(':hates'));
  await eventually(rows, ['a | rain | 1']);
  write('data/new.ttl', `${PREFIXES} :b :hates :snow .`);
  await eventually(rows, ['a | rain | 1', 'b | snow | 1']);
  rmSync(join(root, 'data/new.ttl'));
  await eventually(rows, ['a | rain | 1']);
  write('more/.draft', `${PREFIXES} :c :hates :fog .`);
  renameSync(join(root, 'more/.draft'), join(root, 'more/x.ttl'));
  await eventually(rows, ['a | rain | 1', 'c | fog | 1']);
});

test.concurrent('an answer in flight stays with its version', async (context) => {
  const { rows, write, url } = await start(context);
  const script = '(?subject :value ?a), (?object :value ?b), lessThan(?b, 20)';
  const response = await fetch(`${url}/v1/query?limit=100000`, { method: 'POST', body: script });
  write('data/data.ttl', `${PREFIXES} :z :likes :milk .`);
  await eventually(rows, ['z | milk | 1']);
  expect((await response.json()).results[0].rows).toHaveLength(60_000);
});

test.concurrent('a repeated script follows the clock and the stored results', async (context) => {
  const { query, url } = await start(context);
  const rows = async (script) => lines(await (await query(script)).json());
  const [clock, stored] = ['(?subject :likes ?what), now(?object)', '(?subject lori:hasSubject ?object)'];
  const first = await rows(clock);
  await vi.waitFor(async () => expect(await rows(clock)).not.toEqual(first), { timeout: 10_000 });
  expect(await rows(stored)).toEqual([]);
  for (const [property, expected] of [
    [':likes', 'a | tea | 1'],
    [':hates', 'a | rain | 1'],
    [':likes', 'a | tea | 1'],
  ]) {
    await rows(`(?subject ${property} ?object) -> StoreResult(R)`);
    expect(await rows('ShowResult(R)')).toEqual([expected]);
  }
  expect(await rows(stored)).toHaveLength(1);
  await fetch(`${url}/v1/results/R`, { method: 'DELETE' });
  expect((await query('ShowResult(R)')).status).toBe(400);
});

test('a broken edit leaves the last good version serving, even to a new worker', async (context) => {
  const { rows, write, health, query, root, gauge } = await start(context);
  rmSync(join(root, '.lori'), { recursive: true });
  write('data/data.ttl', 'broken');
  await eventually(
    health,
    expect.objectContaining({
      status: 'stale',
      problems: [expect.objectContaining({ file: 'data/data.ttl' })],
    }),
  );
  const slow = await gauge('workers');
  for (let count = 0; count < slow; count++) query(RUNAWAY).catch(() => undefined);
  await eventually(async () => (await gauge('workers')) > slow, true);
  expect(await rows()).toEqual(['a | tea | 1']);
  write('data/data.ttl', `${PREFIXES} :z :likes :milk .`);
  await eventually(rows, ['z | milk | 1']);
  expect((await health()).status).toBe('ok');
});

test('on SIGTERM it finishes what it has in hand, and exits with 0', async (context) => {
  const { query, gauge, stop } = await start(context, { limits: { seconds: 2 } });
  const answer = query(RUNAWAY).then(codeOf);
  await eventually(() => gauge('running'), 1);
  expect(await Promise.all([answer, stop('SIGTERM')])).toEqual([
    [422, 'time-limit'],
    [0, null],
  ]);
});
