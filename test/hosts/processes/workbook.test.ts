import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { read } from '../../data/sources/tables/support.js';
import { CLI, serve } from '../../support/processes.js';
import { folderWith } from '../../support/projects.js';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const where = ['?row visits:vet ?subject', '?row visits:day ?time'];
const root = folderWith({
  'data/visits.csv': `Vet,Day,Note\nV1,2015-03-03,${'x'.repeat(40_000)}\n`,
  'mappings/visits.yaml': { predicates: { VISITED: { where, phrases: ['who visited'] } } },
});
const ROWS = [{ subject: 'V1', degree: '1', times: '2015-03-03' }];

const { url, stop } = await serve(root);
afterAll(() => stop());

const run = (args, flags = []) =>
  spawnSync(process.execPath, [...flags, CLI, ...args, '--format', 'xlsx'], { cwd: root });

test('the command line writes a workbook for a question, a script and a stored result', async () => {
  for (const args of [
    ['ask', 'who visited'],
    ['query', 'VISITED() -> StoreResult(Seen)'],
    ['results', 'show', 'Seen'],
  ])
    expect((await read(run(args).stdout)).rows).toMatchObject(ROWS);
});

test('a terminal gets a hint instead, and nothing is stored', () => {
  const asTerminal = ['--import', 'data:text/javascript,process.stdout.isTTY=true'];
  const { status, stdout, stderr } = run(['query', 'VISITED() -> StoreResult(Unseen)'], asTerminal);
  expect([status, stdout.length, String(stderr)]).toEqual([2, 0, expect.stringContaining('> answer.xlsx')]);
  expect(existsSync(join(root, 'results/Unseen.trig'))).toBe(false);
});

test('REST gives a workbook to whoever accepts one', async () => {
  const headers = { accept: XLSX };
  for (const [path, body] of [
    ['query', 'VISITED() -> StoreResult(Sent)'],
    ['ask', 'who visited'],
    ['results/Sent'],
    ['predicates/VISITED'],
  ]) {
    const response = await fetch(`${url}/v1/${path}`, { method: body ? 'POST' : 'GET', body, headers });
    expect([response.headers.get('content-type'), response.headers.get('lori-total')]).toEqual([XLSX, '1']);
    expect((await read(Buffer.from(await response.arrayBuffer()))).rows).toMatchObject(ROWS);
  }
  const refused = await fetch(`${url}/v1/query`, {
    method: 'POST',
    body: '(?subject visits:note ?object)',
    headers,
  });
  expect([refused.status, await refused.text()]).toEqual([422, expect.stringContaining('workbook-limit')]);
});
