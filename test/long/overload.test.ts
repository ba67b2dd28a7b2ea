import { expect, test } from 'vitest';
import { lines } from '../support/projects.js';
import { codeOf, eventually, RUNAWAY, start } from '../support/served-numbers.js';

test('in a burst of quick, slow, long and abandoned requests, each gets its own answer', async (context) => {
  const { query, gauge, url } = await start(context, { limits: { seconds: 600, waitingSeconds: 100 } });
  const leaving = new AbortController();
  const long = '(?subject :value ?a), (?object :value ?b), lessThan(?b, 4)';
  const answers = Array.from({ length: 200 }, async (_, index) => {
    if (index % 70 === 20) return void query(RUNAWAY, leaving.signal).catch(() => undefined);
    if (index % 9 === 0)
      return void query(`IS() # ${index}`, AbortSignal.timeout(index)).catch(() => undefined);
    if (index % 50 === 1) {
      const response = await fetch(`${url}/v1/query?limit=20000`, { method: 'POST', body: long });
      return expect((await response.json()).results[0].rows).toHaveLength(12_000);
    }
    expect(lines(await (await query(`(?subject :value ${index})`)).json())).toEqual([`n${index} | 1`]);
  });
  await Promise.all(answers);
  leaving.abort();
  await eventually(async () => [await gauge('running'), await gauge('waiting')], [0, 0]);
});

test('a slow query holds up no other, and stops when its client leaves', async (context) => {
  const { rows, query, gauge } = await start(context, { limits: { seconds: 600 } });
  const leaving = new AbortController();
  for (let count = 0; count < 3; count++) query(RUNAWAY, leaving.signal).catch(() => undefined);
  await eventually(() => gauge('running'), 3);
  expect(await rows()).toEqual(['a | tea | 1']);
  leaving.abort();
  await eventually(() => gauge('running'), 0);
});

test('a query ends at the limit of time or of memory, and the server goes on', async (context) => {
  const timed = await start(context, { limits: { seconds: 0.3 } });
  expect(await codeOf(await timed.query(RUNAWAY))).toEqual([422, 'time-limit']);
  const { query, rows } = await start(context, { limits: { workerMegabytes: 64 } });
  expect(await codeOf(await query('(?subject :value ?a), (?object :value ?b), lessThan(?b, 300)'))).toEqual([
    422,
    'memory-limit',
  ]);
  expect(await rows()).toEqual(['a | tea | 1']);
});

test('past its capacity the server says when to come back', async (context) => {
  const { query, gauge } = await start(context, {
    limits: { seconds: 600, workers: 1, waitingRequests: 1, waitingSeconds: 2 },
  });
  query(RUNAWAY).catch(() => undefined);
  await eventually(() => gauge('running'), 1);
  for (const response of await Promise.all([query('IS()'), query('IS()')])) {
    expect(response.headers.get('retry-after')).toMatch(/^\d+$/);
    expect(await codeOf(response)).toEqual([503, 'overloaded']);
  }
});
