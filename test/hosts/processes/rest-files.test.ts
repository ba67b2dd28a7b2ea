import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, expect, test } from 'vitest';
import { clientOf, posted, SMALL_PROJECT, VISITS } from '../../support/api.js';
import { serve } from '../../support/processes.js';
import { folderWith, PREFIXES } from '../../support/projects.js';

const root = folderWith({
  ...SMALL_PROJECT,
  'lori.yaml': { limits: { uploadBytes: 5000 } },
  'data/README.md': 'A note',
  'data/folder.ttl/cafe\u0301.ttl': '',
});
const outside = folderWith({ 'secret.ttl': '# secret' });
symlinkSync(outside, join(root, 'data/out'));
symlinkSync(join(outside, 'secret.ttl'), join(root, 'data/link.ttl'));
const { url, stop } = await serve(root);
afterAll(() => stop());
const call = await clientOf(url);

const drafts = () => readdirSync(root).filter((name) => name.endsWith('.tmp'));
afterEach(() => expect.poll(drafts, { timeout: 10_000 }).toEqual([]));

const put = (name, body, headers) => call(`/v1/files/${name}`, { method: 'PUT', body, headers });
const remove = (name, headers) => call(`/v1/files/${name}`, { method: 'DELETE', headers });
const visits = async () => (await call('/v1/predicates/VISITED')).body.results[0].total;

test('the list has the files that can be reached, and no others', async () => {
  expect((await call('/v1/files')).body.files.map(({ name }) => name)).toEqual([
    'data/folder.ttl/café.ttl',
    'data/visits.ttl',
    'mappings/visits.yaml',
  ]);
  expect((await call('/v1/files/data/folder.ttl/café.ttl')).status).toBe(200);
});

test('a file is served inert, tagged with its hash', async () => {
  const { body, headers } = await call('/v1/files/mappings/visits.yaml');
  const etag = `"${createHash('sha256').update(VISITS).digest('hex')}"`;
  expect(body).toBe(VISITS);
  expect(Object.fromEntries(headers)).toMatchObject({
    etag,
    'content-type': 'text/plain; charset=utf-8',
    'content-security-policy': expect.stringContaining('sandbox'),
  });
  expect((await call('/v1/files/mappings/visits.yaml', { headers: { 'if-none-match': etag } })).status).toBe(
    304,
  );
});

test('uploaded data is served at once, until it is deleted', async () => {
  const name = 'data/more/trips.ttl.gz';
  const content = gzipSync(`${PREFIXES} :cy :visited :oslo .`);
  expect(await put(name, content, { 'if-none-match': '*' })).toMatchObject({ status: 201, body: { name } });
  expect(readFileSync(join(root, name))).toEqual(content);
  expect(await visits()).toBe(3);
  expect(await put(name, content, { 'if-none-match': '*' })).toMatchObject({ status: 412 });
  expect(await remove(name, { 'if-match': '"old"' })).toMatchObject({ status: 412 });
  expect(await remove(name)).toMatchObject({ status: 204 });
  expect(await remove(name)).toMatchObject({ status: 404, code: 'unknown-file' });
  expect(await put(name, content, { 'if-match': '*' })).toMatchObject({ status: 412 });
  expect(await visits()).toBe(2);
});

test('a joined table is drafted by itself, and stays while a mapping reads it', async () => {
  await put(
    'data/claims.csv',
    'date,region,paid\n2024-01-01,North,5\n2024-01-02,North,7\n2024-01-03,South,1',
  );
  await put('data/regions.csv', 'region,zone\nNorth,A\nSouth,B');
  const { text } = (await call('/v1/draft?file=data/regions.csv')).body;
  expect(text.match(/^ {2}[A-Z\d_]+(?=:)/gm)).toEqual(['  REGION']);
  await put('mappings/regions.yaml', text);
  expect((await remove('data/regions.csv')).body.errors.map(({ message }) => message)).toEqual([
    'data/regions.csv cannot be deleted while mappings/regions.yaml reads it.',
  ]);
  for (const name of ['mappings/regions.yaml', 'data/regions.csv', 'data/claims.csv'])
    expect(await remove(name)).toMatchObject({ status: 204 });
});

test('of two edits of one version, one lands, and its predicate gets a route', async () => {
  const name = 'mappings/other.yaml';
  const etag = (await put(name, VISITS.replace('VISITED', 'FIRST'))).headers.get('etag');
  const edits = await Promise.all(
    ['LEFT', 'RIGHT'].map((each) => put(name, VISITS.replace('VISITED', each), { 'if-match': etag })),
  );
  expect(edits.map(({ status }) => status).sort()).toEqual([200, 412]);
  const { paths } = (await call('/openapi.json')).body;
  expect(paths).toHaveProperty([`/v1/predicates/${edits[0].status === 200 ? 'LEFT' : 'RIGHT'}`]);
  await remove(name);
});

test('a broken file does not land', async () => {
  const name = 'mappings/visits.yaml';
  expect(await put(name, 'predicates: [')).toMatchObject({ status: 400, body: { errors: [{ file: name }] } });
  expect(readFileSync(join(root, name), 'utf8')).toBe(VISITS);
});

test.each([
  ['data/..%2Flori.yaml', 400, 'invalid-file-name'],
  ['mappings/..%2F..%2Fx.yaml', 400, 'invalid-file-name'],
  ['data/a%5Cb.ttl', 400, 'invalid-file-name'],
  ['data/a%00.ttl', 400, 'invalid-file-name'],
  ['data//a.ttl', 400, 'invalid-file-name'],
  ['data/.hidden/a.ttl', 400, 'invalid-file-name'],
  ['data/README.md', 400, 'invalid-file-name'],
  [`data/${'a'.repeat(300)}.ttl`, 400, 'invalid-file-name'],
  ['data/page.html', 400, 'unknown-format'],
  ['rules/a.yaml', 400, 'unknown-format'],
  ['results/a.trig', 404, 'unknown-folder'],
  ['data/link.ttl', 403, 'outside-project'],
  ['data/out/secret.ttl', 403, 'outside-project'],
  ['data/out/new/new.ttl', 403, 'outside-project'],
])('%s is out of reach', async (name, status, code) => {
  for (const answer of [
    await call(`/v1/files/${name}`),
    await put(name, ''),
    await remove(name),
    await call('/v1/check', posted({ file: decodeURIComponent(name), text: '' })),
  ])
    expect(answer).toMatchObject({ status, code });
  expect(readdirSync(outside)).toEqual(['secret.ttl']);
});

test('a file cannot take the place of a folder, or the reverse', async () => {
  for (const name of ['data/folder.ttl', 'data/visits.ttl/a.ttl'])
    expect((await put(name, '')).status).toBe(409);
});

test('an upload past the limit is refused, with or without its length', async () => {
  const body = '#'.repeat(200_000);
  expect(await put('data/big.ttl', body)).toMatchObject({ status: 413, code: 'upload-limit' });
  const streamed = { method: 'PUT', body: new Blob([body]).stream(), duplex: 'half' };
  expect(await call('/v1/files/data/big.ttl', streamed)).toMatchObject({ status: 413, code: 'upload-limit' });
});

test('an upload that breaks off leaves nothing', async () => {
  const upload = request(`${url}/v1/files/data/half.ttl`, { method: 'PUT' });
  upload.write('# half');
  await expect.poll(drafts, { timeout: 10_000 }).toHaveLength(1);
  await once(upload.destroy(), 'error');
  await expect.poll(drafts, { timeout: 10_000 }).toEqual([]);
  expect(existsSync(join(root, 'data/half.ttl'))).toBe(false);
});

test('an unsaved file is checked and previewed', async () => {
  const check = (text, script) => call('/v1/check', posted({ file: 'mappings/new.yaml', text, script }));
  const text = VISITS.replace('VISITED', 'WENT');
  const previewOf = (total) => ({ errors: [], preview: [{ answer: { results: [{ total }] } }] });
  expect((await check(text)).body).toMatchObject(previewOf(2));
  expect((await check(text, 'WENT(ex:oslo)')).body).toMatchObject(previewOf(1));
  expect(await check('predicates: [')).toMatchObject({ status: 200, body: { errors: [{ line: 1 }] } });
  expect(await check(7)).toMatchObject({ status: 400, code: 'invalid-value' });
  expect(existsSync(join(root, 'mappings/new.yaml'))).toBe(false);
});

test('a broken edit on disk makes the server stale, and it answers still', async () => {
  writeFileSync(join(root, 'mappings/visits.yaml'), 'predicates: [');
  await expect
    .poll(() => call('/health'), { timeout: 20_000 })
    .toMatchObject({ status: 200, body: { status: 'stale', problems: [{ file: 'mappings/visits.yaml' }] } });
  expect(await visits()).toBe(2);
  expect((await put('mappings/visits.yaml', VISITS)).status).toBe(200);
  expect((await call('/health')).body.status).toBe('ok');
});
