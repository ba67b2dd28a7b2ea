import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, expect, test } from 'vitest';
import { clientOf, posted, SMALL_PROJECT } from '../../support/api.js';
import { serve } from '../../support/processes.js';
import { folderWith } from '../../support/projects.js';

const root = folderWith(SMALL_PROJECT);
const env = { LORI_TOKEN: 'owner-secret', LORI_READ_TOKEN: 'reader-secret', LORI_LOG: 'info' };
const { url, stop, child } = await serve(root, { env });
afterAll(() => stop());
let log = '';
child.stderr.on('data', (text) => (log += text));
const [owner, reader, impostor] = await Promise.all(
  ['owner-secret', 'reader-secret', 'owner'].map((token) =>
    clientOf(url, { authorization: `Bearer ${token}` }),
  ),
);
const stranger = await clientOf(url);
const STORING = 'VISITED() -> StoreResult(Kept)';

test.each(['/v1/predicates', '/v1/files/data/visits.ttl', '/metrics'])('%s needs a token', async (path) => {
  for (const caller of [stranger, impostor]) {
    const { status, headers } = await caller(path);
    expect([status, headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Bearer/)]);
  }
  for (const caller of [reader, owner]) expect((await caller(path)).status).toBe(200);
});

test('a reader may ask, and change nothing', async () => {
  expect((await owner('/v1/query', posted({ script: STORING }))).status).toBe(200);
  expect((await reader('/v1/query', posted({ script: STORING, store: false }))).status).toBe(200);
  for (const [path, options] of [
    ['/v1/query', posted({ script: STORING })],
    ['/v1/results/Kept', { method: 'DELETE' }],
    ['/v1/results/Kept', { ...posted({ script: 'VISITED()' }), method: 'PUT' }],
    ['/v1/files/data/new.ttl', { method: 'PUT', body: '' }],
    ['/v1/files/data/visits.ttl', { method: 'DELETE' }],
    ['/v1/query', posted({ script: 'VISITED()', files: {} })],
    ['/v1/check', posted({ file: 'data/new.ttl', text: '' })],
  ])
    expect(await reader(path, options)).toMatchObject({ status: 403, code: 'read-only' });
  expect((await reader('/v1/results/Kept')).status).toBe(200);
});

test('/health tells each caller what they may do', async () => {
  const replies = await Promise.all([owner, reader, impostor, stranger].map((caller) => caller('/health')));
  expect(replies.map(({ body }) => body.access)).toEqual(['write', 'read', 'none', 'none']);
});

test('a refusal does not wait for the body', async () => {
  const pending = request(`${url}/v1/query`, { method: 'POST', headers: { 'content-type': 'text/plain' } });
  pending.write('VIS');
  const [response] = await once(pending, 'response');
  expect(response.statusCode).toBe(401);
  pending.destroy();
});

test('the open routes show nothing of the project without a token', async () => {
  writeFileSync(join(root, 'mappings/visits.yaml'), 'predicates: { VISITED: 7 }');
  await expect.poll(async () => (await reader('/health')).body.problems, { timeout: 20_000 }).toBeDefined();
  for (const path of ['/health', '/openapi.json', '/docs']) {
    expect(JSON.stringify((await stranger(path)).body)).not.toMatch(/visit/i);
    expect(JSON.stringify((await reader(path)).body)).toMatch(/visit/i);
  }
  expect((await stranger('/health')).body.status).toBe('stale');
  expect(await new Validator().validate((await stranger('/openapi.json')).body)).toEqual({ valid: true });
});

test("a project's text is escaped in the page", async () => {
  const { body } = await reader('/docs');
  expect(body).toContain('Who went &#60;b&#62;where');
});

test('the log has a line for each request, without tokens or bodies', async () => {
  await owner('/v1/ask?q=private+question');
  await expect.poll(() => log, { timeout: 10_000 }).toContain('/v1/ask');
  const entries = log.split('\n').filter((line) => line.includes('/v1/ask'));
  expect(entries.map((line) => JSON.parse(line))).toMatchObject([
    { method: 'GET', path: '/v1/ask', status: 400 },
  ]);
  expect(log).not.toMatch(/secret|private|StoreResult/);
});

test.each([
  [{ LORI_TOKEN: '', LORI_READ_TOKEN: '' }, ['--host', '0.0.0.0'], /Without a token/],
  [{ LORI_LOG: 'loud' }, [], /LORI_LOG/],
])('%j is refused before the project is opened', (env, args, message) =>
  expect(serve(folderWith({}), { env, args })).rejects.toThrow(message),
);
