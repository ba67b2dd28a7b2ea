import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { clientOf, posted } from '../support/api.js';
import { CLI } from '../support/processes.js';
import { folderWith } from '../support/projects.js';
import { appendTo, counts, HEADER, rows, SALE, started } from '../support/sales-feed.js';

const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

test.concurrent('appends and watches obey the tokens and the limits, as described', async (context) => {
  const env = { LORI_TOKEN: 'owner', LORI_READ_TOKEN: 'reader' };
  const { url } = await started(context, {
    env,
    settings: { limits: { appendBytes: 100, watchers: 1, watchedRows: 10 } },
  });
  const [owner, reader, stranger] = await Promise.all(
    ['owner', 'reader', ''].map((token) => clientOf(url, { authorization: `Bearer ${token}` })),
  );
  const row = posted([{ day: '2024-02-01', farm: 'Elm', head: 1 }], { 'idempotency-key': '"a"' });
  expect([
    (await reader('/v1/data/sales.csv', row)).status,
    (await stranger('/v1/data/sales.csv', row)).status,
  ]).toEqual([403, 401]);
  expect((await owner('/v1/data/sales.csv', row)).body).toEqual({ added: 1, warnings: [] });
  expect((await owner('/v1/data/sales.csv', row)).headers.get('idempotent-replayed')).toBe('true');
  expect((await reader('/v1/ask?q=how many sales')).body.interpretation.answer).toBe('61 sales.');
  expect((await owner('/v1/data/sales.csv', { ...row, body: '[{"head":2}]' })).status).toBe(422);
  expect(await owner('/v1/data/sales.csv', posted([{ cows: 2 }]))).toMatchObject({
    status: 400,
    code: 'unknown-column',
  });
  expect((await owner('/v1/data/sales.csv', posted([{ farm: 'x'.repeat(100) }]))).status).toBe(413);
  const part = { method: 'PUT', body: HEADER, headers: { 'content-range': 'bytes 0-13/99' } };
  expect((await owner('/v1/files/data/sales.csv', part)).status).toBe(400);

  expect((await stranger('/v1/watch?q=how many sales')).status).toBe(401);
  expect((await reader('/v1/watch?q=how many unicorns')).status).toBe(400);
  expect((await reader('/v1/watch?script=SALE()')).code).toBe('row-limit');
  const first = await fetch(`${url}/v1/watch?q=how many sales`, {
    headers: { authorization: 'Bearer reader' },
  });
  expect([first.status, (await reader('/v1/watch?q=how many sales')).status]).toEqual([200, 503]);
});

test.concurrent('an append that the disk has no room for leaves nothing', async ({ onTestFinished }) => {
  const text = HEADER + rows(3300);
  const root = folderWith({ 'data/sales.csv': text, 'mappings/sales.yaml': { predicates: { SALE } } });
  // A limit on file size stops a write midway, as a full disk does.
  const child = spawn(
    'sh',
    ['-c', 'ulimit -f 128; exec "$@"', 'sh', process.execPath, CLI, 'serve', '--port', '0'],
    { cwd: root },
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  const [url] = /http:\S+/.exec(String(await once(child.stdout, 'data')));
  expect((await appendTo(url, rows(100, 'Elm'), 'k')).status).toBe(507);
  expect(readFileSync(join(root, 'data/sales.csv'), 'utf8')).toBe(text);
  expect((await appendTo(url, rows(1, 'Oak'), 'k')).status).toBe(200);
  expect(await counts(url)).toEqual({ Ash: 3300, Oak: 1 });
});

test.concurrent(
  'lori watch prints the rows that come as the data grows and the clock moves',
  async ({ onTestFinished }) => {
    const root = folderWith({
      'data/sales.csv': HEADER + rows(60),
      'mappings/sales.yaml': { predicates: { SALE } },
    });
    const child = spawn(process.execPath, [CLI, 'watch', 'SALE(), head > 100, until(NOW)'], { cwd: root });
    onTestFinished(() => void child.kill('SIGKILL'));
    let printed = '';
    child.stdout.on('data', (text) => (printed += text));
    const shows = (text) => soon(() => expect(printed).toContain(text));
    await shows('0 rows.');
    const later = `${new Date(Date.now() + 3000).toISOString().slice(0, 19)}Z`;
    appendFileSync(join(root, 'data/sales.csv'), `2024-02-01,Elm,101\n${later},Oak,102\n`);
    await shows('+ Elm  2024-02-01  head 101');
    await shows('+ Oak');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  },
);

test.concurrent('a data folder that is swapped, by name or by link, is served', async (context) => {
  const { url, root } = await started(context);
  for (const farm of ['Elm', 'Oak', 'Yew']) {
    mkdirSync(join(root, farm));
    writeFileSync(join(root, farm, 'sales.csv'), HEADER + rows(2, farm));
    if (farm !== 'Elm') symlinkSync(farm, join(root, 'link'));
    if (farm !== 'Yew') renameSync(join(root, 'data'), join(root, `before${farm}`));
    renameSync(join(root, farm === 'Elm' ? farm : 'link'), join(root, 'data'));
    await soon(async () => expect(await counts(url)).toEqual({ [farm]: 2 }));
  }
});

test.concurrent(
  'a slow copy is served only when it is whole, and a steady feed as it comes',
  async (context) => {
    const { url, file } = await started(context);
    writeFileSync(file, HEADER);
    for (let part = 0; part < 5; part++) {
      appendFileSync(file, rows(2, 'Elm'));
      await sleep(400);
      expect(await counts(url)).toEqual({ Ash: 60 });
    }
    await soon(async () => expect(await counts(url)).toEqual({ Elm: 10 }));

    // Each write ends within a row.
    appendFileSync(file, '2024-02-01,O');
    const feed = setInterval(() => appendFileSync(file, 'ak,1\n2024-02-01,O'), 100);
    context.onTestFinished(() => clearInterval(feed));
    await soon(async () => expect((await counts(url)).Oak).toBeGreaterThan(5));
    expect(await (await fetch(`${url}/health`)).json()).toMatchObject({ status: 'ok' });
    expect(Object.keys(await counts(url)).sort()).toEqual(['Elm', 'Oak']);
  },
);
