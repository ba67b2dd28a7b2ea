import { once } from 'node:events';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { clientOf, posted } from '../../support/api.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { lori, serve } from '../../support/processes.js';
import { filesOf, folderWith, lines, PREFIXES } from '../../support/projects.js';

const predicates = {
  LIKES: {
    params: ['object'],
    where: ['?subject :likes ?object'],
    phrases: ['who likes {object}'],
    examples: ['who likes tea'],
  },
};
let store, root, server, call;

beforeAll(async () => {
  store = await startOxigraph();
  const endpoint = await store.load(`${PREFIXES} :ann :likes :tea .`);
  root = folderWith(filesOf({ predicates, settings: { endpoint }, files: { 'data/data.ttl': undefined } }));
  server = await serve(root);
  call = await clientOf(server.url);
});
afterAll(() => Promise.all([server.stop('SIGKILL'), store.stop()]));

test('the command line checks, explains, and refuses what needs files', async () => {
  expect(await lori(root, ['check'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('the endpoint'),
  });
  const { stdout, stderr } = await lori(root, ['ask', 'who likes tea', '--explain']);
  expect(stdout + stderr).toMatch(/asks the endpoint\n +SELECT/);
  for (const command of ['export', 'draft'])
    expect(await lori(root, [command])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('has an endpoint'),
    });
});

test('the server completes names, and remembers no answer', async () => {
  expect((await call('/health')).body.source).toBe('endpoint');
  expect((await call('/v1/complete?q=who likes t')).body.completions[0].text).toContain('tea');
  const rows = async () => lines((await call('/v1/query', posted({ script: 'LIKES(tea)' }))).body);
  expect(await rows()).toEqual(['ann | tea | 1']);
  store.add(`${PREFIXES} :bob :likes :tea .`);
  expect(await rows()).toEqual(['ann | tea | 1', 'bob | tea | 1']);
});

test("a predicate's rows are described and a question's parts offered, but the graph cannot be walked", async () => {
  const { columns } = (await call('/v1/describe/predicates/LIKES')).body;
  expect(columns.at(-1).commonest[0].label).toBe('tea');
  const { reading } = (await call('/v1/ask?q=who likes tea&overview=true')).body;
  expect(reading.parts).toMatchObject([{ without: 'who likes anything' }]);
  expect((await call('/v1/describe')).body).toMatchObject({ tables: [], predicates: [{ name: 'LIKES' }] });
  expect((await call('/v1/describe/nodes?node=tea')).code).toBe('endpoint-unsupported');
});

test('a failing store is a 502, and a client that leaves ends the request to it', async () => {
  store.options.intercept = (_, response) => response.end('<html>');
  expect(await call('/v1/query', posted({ script: 'LIKES()' }))).toMatchObject({
    status: 502,
    code: 'endpoint-error',
  });

  let closed;
  store.options.intercept = (_, response) => Boolean((closed = once(response, 'close')));
  const leaving = new AbortController();
  fetch(`${server.url}/v1/query`, { method: 'POST', body: 'LIKES()', signal: leaving.signal }).catch(
    () => undefined,
  );
  await vi.waitFor(() => expect(closed).toBeDefined(), { timeout: 20_000 });
  leaving.abort();
  expect(await closed).toEqual([]);
});
