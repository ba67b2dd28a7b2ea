import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { lori, serve } from '../support/processes.js';
import { appendTo, counts, HEADER, rows, started } from '../support/sales-feed.js';

async function* eventsAt(url, query) {
  const response = await fetch(`${url}/v1/watch?${new URLSearchParams(query)}`);
  expect(response.headers.get('content-type')).toMatch(/^text\/event-stream/);
  let event;
  for await (const line of createInterface(Readable.fromWeb(response.body).on('error', () => undefined)))
    if (line.startsWith('event: ')) event = line.slice(7);
    else if (line.startsWith('data: ')) yield { event, ...JSON.parse(line.slice(6)) };
}

const nextOf = async (events) => (await events.next()).value;

test.concurrent(
  'kill -9 among appends of a server and the command line loses and doubles nothing',
  async (context) => {
    const { root, file, ...first } = await started(context);
    let { url, stop } = first;
    const [sent, acknowledged] = [[], []];
    for (const appends of [3, 8]) {
      const { promise: enough, resolve } = Promise.withResolvers();
      const feed = async () => {
        for (;;) {
          const farm = `F${sent.length}`;
          sent.push(farm);
          if (!(await appendTo(url, rows(200, farm), farm).catch(() => undefined))?.ok) return;
          if (acknowledged.push(farm) >= appends) resolve();
        }
      };
      const cli = lori(root, ['append', 'sales.csv'], HEADER + rows(200, `C${appends}`));
      const feeds = [feed(), feed(), feed()];
      await enough.then(() => sleep(appends * 5));
      await Promise.all([stop('SIGKILL'), ...feeds]);
      expect((await cli).stdout).toBe('Added 200 rows to data/sales.csv.\n');
      const server = await serve(root);
      context.onTestFinished(() => server.stop('SIGKILL'));
      ({ url, stop } = server);
      const { Ash, ...found } = await counts(url);
      expect([Ash, ...new Set(Object.values(found))]).toEqual([60, 200]);
      expect(Object.keys(found)).toEqual(expect.arrayContaining([...acknowledged, `C${appends}`]));
    }
    for (const farm of sent) await appendTo(url, rows(200, farm), farm);
    expect(readFileSync(file, 'utf8').split('\n')).toHaveLength(2 + 60 + 200 * (sent.length + 2));
  },
);

test.concurrent('200 watchers are told of each change, though some never read', async (context) => {
  const { url, root, file, stop } = await started(context, { count: 3000 });
  for (let count = 0; count < 10; count++) {
    const socket = connect(new URL(url).port, '127.0.0.1')
      .pause()
      .on('error', () => undefined);
    socket.write('GET /v1/watch?script=SALE() HTTP/1.1\r\nHost: localhost\r\n\r\n');
    setTimeout(() => socket.destroy(), 60_000).unref();
    context.onTestFinished(() => void socket.destroy());
  }
  const script = 'SALE(), head < 3 -> Summarize(by=farm, n=count)';
  const [sentence, ...watchers] = [{ q: 'how many sales' }, ...Array(189).fill({ script })].map((query) =>
    eventsAt(url, query),
  );
  const all = async (expected) =>
    expect(await Promise.all(watchers.map(nextOf))).toMatchObject(watchers.map(() => expected));
  const group = (label, n) => ({ subject: { label }, values: { n } });
  await all({ event: 'answer', results: [{ rows: [group('Ash', 3)] }] });
  expect((await nextOf(sentence)).interpretation.answer).toBe('3,000 sales.');

  await appendTo(url, rows(1) + rows(2, 'Elm'));
  await all({ event: 'change', added: [group('Elm', 2)], changed: [group('Ash', 4)], removed: [], total: 2 });
  expect((await nextOf(sentence)).interpretation.answer).toBe('3,003 sales.');
  writeFileSync(join(root, '.new'), HEADER + rows(2, 'Elm'));
  renameSync(join(root, '.new'), file);
  await all({ event: 'change', added: [], changed: [], removed: [group('Ash', 4)] });
  writeFileSync(
    join(root, 'mappings/sales.yaml'),
    'predicates: { OTHER: { where: ["?a sales:day ?b"], subject: "?a" } }',
  );
  await all({ event: 'problem', errors: [{ code: 'unknown-predicate' }] });
  void stop('SIGTERM');
  expect((await watchers[0].next()).done).toBe(true);
});
