import { once } from 'node:events';
import { get } from 'node:http';
import { Parser } from 'n3';
import { afterAll, expect, test } from 'vitest';
import { bundledExamples, serve } from '../../support/processes.js';
import { lines } from '../../support/projects.js';

const { url, stop } = await serve(bundledExamples());
afterAll(() => stop());

const json = async (path, options) => (await fetch(url + path, options)).json();
const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: typeof body === 'string' ? body : JSON.stringify(body),
});

test('a script is answered as JSON or as plain text', async () => {
  const script = 'WHO_HAS_DISEASE(flu), approx_at_instant(YESTERDAY)';
  const answer = await json('/v1/query', post({ script, now: '2015-01-29T09:00:00Z' }));
  expect(answer.results[0].rows[1]).toEqual({
    subject: { type: 'uri', value: 'http://example.org/travel#mary', label: 'Mary' },
    objects: [{ type: 'uri', value: 'http://example.org/travel#flu', label: 'Flu' }],
    degree: 0.5,
    degrees: { time: 0.5 },
    times: ['2015-01-25'],
    values: {},
    events: [{ type: 'bnode', value: expect.any(String), label: expect.any(String) }],
  });
  expect(await json('/v1/query?now=2015-01-29', { method: 'POST', body: script })).toEqual(answer);
});

test('JSON shows 1,000 rows unless told otherwise, and a download shows all', async () => {
  const rows = async (options) =>
    (await json('/v1/query', post({ script: 'AIRPORT_HAD_STRIKE()', ...options }))).results[0];
  expect(await rows({})).toMatchObject({ total: 10_000, rows: { length: 1000 } });
  expect(await rows({ limit: 5000, offset: 8000 })).toMatchObject({ total: 10_000, rows: { length: 2000 } });
  const csv = await fetch(`${url}/v1/predicates/AIRPORT_HAD_STRIKE`, { headers: { accept: 'text/csv' } });
  expect((await csv.text()).trim().split('\n')).toHaveLength(10_001);
});

test.each([
  ['county_has_disease?disease=TRAUMA&around=2012-02-15&operator=most&cut=0.6', ['PONOKA | TRAUMA | 1 | 3']],
  ['WHO_TRAVEL_TO?arg.place=travel:paris&from=2015-04&to=2015-05', ['Mary | Paris | 1']],
  ['WHO_TRAVEL_TO?place=S%C3%A3o+Paulo&from=2015', ['Ann | São Paulo | 1']],
  [
    'WHO_TRAVEL_TO?place=%3Chttp://example.org/travel%23paris%3E&from=2015-04&to=2015-05',
    ['Mary | Paris | 1'],
  ],
  ['ILL_AFTER_TRIP?n=1&unit=week&disease=flu&limit=1&offset=1', ['Mary | Tokyo | 0.5']],
  [`WHO_TRAVEL_TO?place=${encodeURIComponent("x') -> StoreResult(Hack)\nWHO_TRAVEL_TO('Tokyo")}`, []],
])('GET /v1/predicates/%s', async (path, rows) =>
  expect(lines(await json(`/v1/predicates/${path}`))).toEqual(rows),
);

test('the catalogue and the health say what there is', async () => {
  const { predicates } = await json('/v1/predicates');
  expect(predicates.find(({ name }) => name === 'SLIPPERY').params).toEqual([
    { name: 'at', type: 'time', default: 'NOW' },
  ]);
  expect(await json('/health')).toMatchObject({ status: 'ok', predicates: predicates.length });
});

test('a result is stored, listed, fetched in each format and deleted', async () => {
  await json('/v1/query', post({ script: 'WHO_TRAVEL_TO(Toronto) -> StoreResult(Private)', store: false }));
  const stored = await json('/v1/query', post({ script: 'WHO_TRAVEL_TO(Toronto) -> StoreResult(Kept)' }));
  expect(await json('/v1/results')).toMatchObject({ total: 1, results: [{ name: 'Kept', total: 2 }] });
  expect(await json('/v1/results/kept')).toEqual(stored);
  for (const format of ['text/turtle', 'application/trig', 'application/n-quads']) {
    const response = await fetch(`${url}/v1/results/Kept`, { headers: { accept: format } });
    expect(response.headers.get('content-type')).toContain(format);
    expect(
      new Parser({ format })
        .parse(await response.text())
        .filter(({ predicate }) => predicate.value.endsWith('hasNode')),
    ).toHaveLength(2);
  }
  expect((await fetch(`${url}/v1/results/Kept`, { method: 'DELETE' })).status).toBe(204);
  expect((await json('/v1/results')).total).toBe(0);
});

test.each([
  ['/v1/query', post({ script: 'NOPE()' }), 400, 'unknown-predicate'],
  ['/v1/query', post({ script: 'SLIPPERY()', limt: 1 }), 400, 'unknown-key'],
  ['/v1/query', post({ script: 7 }), 400, 'invalid-value'],
  ['/v1/query', post('{'), 400, 'invalid-request'],
  ['/v1/query', { method: 'POST' }, 400, 'invalid-request'],
  ['/v1/query', { method: 'POST', body: new URLSearchParams('a=1') }, 415, 'invalid-request'],
  ['/v1/query', post({ script: ' '.repeat(2 ** 20 + 1) }), 413, 'script-limit'],
  ['/v1/query', {}, 405, 'wrong-method'],
  ['/v1/predicates/NOPE', {}, 404, 'unknown-predicate'],
  ['/v1/predicates/WHO_TRAVEL_TO?plaec=Tokyo', {}, 400, 'unknown-parameter'],
  ['/v1/predicates/WHO_TRAVEL_TO?around=', {}, 400, 'invalid-time'],
  ['/v1/predicates/WHO_TRAVEL_TO', { headers: { accept: 'image/png' } }, 406, 'not-acceptable'],
  ['/v1/results/..%2Fdata%2Ftravel', {}, 404, 'unknown-result'],
  ['/v1/results/%E0', {}, 400, 'invalid-request'],
  ['/nowhere', {}, 404, 'unknown-route'],
  ['/v1/results', { headers: { origin: 'https://example.org' } }, 403, 'foreign-origin'],
])('%s is a problem document (%#)', async (path, options, status, code) => {
  const response = await fetch(url + path, options);
  expect(response.headers.get('content-type')).toContain('application/problem+json');
  expect(await response.json()).toMatchObject({ status, errors: [{ code, hint: expect.any(String) }] });
  expect(response.status).toBe(status);
});

test('a foreign Host header is refused', async () => {
  const [response] = await once(get(`${url}/v1/results`, { headers: { host: 'example.org' } }), 'response');
  expect(response.resume().statusCode).toBe(403);
});

test('a question is answered from a body or from the URL', async () => {
  const [question, now] = ['where did Susan go last month', '2015-06-10'];
  const answer = await json('/v1/ask', post({ question, now }));
  expect(lines(answer)).toEqual(['Susan | Toronto | 1', 'Susan | Toronto | 1']);
  expect(answer.interpretation.script).toBe("WHERE_PERSON_TRAVELED('Susan'), during('2015-05')");
  expect(await json(`/v1/ask?${new URLSearchParams({ q: question, now })}`)).toEqual(answer);
  expect(await json('/v1/ask?q=who+had+flue')).toMatchObject({
    status: 400,
    errors: [{ code: 'unknown-name', column: 9 }],
  });
  expect(await json('/v1/ask')).toMatchObject({ status: 400 });
});

test('a question is completed with names from the data', async () => {
  expect(await json('/v1/complete?q=who+went+to+sao')).toEqual({
    completions: [{ text: 'who went to São Paulo', label: 'São Paulo', kind: 'name', complete: true }],
  });
  expect(await json('/v1/complete?q=&limit=1000')).toMatchObject({ status: 400 });
});

test.each(['application/json', 'text/csv'])('Accept may give %s a charset', async (type) => {
  const headers = { accept: `${type}; charset=UTF-8` };
  const response = await fetch(`${url}/v1/predicates/WHO_TRAVEL_TO`, { headers });
  expect(response.headers.get('content-type')).toBe(`${type}; charset=utf-8`);
});

test("a download's headers give its totals and warnings", async () => {
  const headOf = async (body) => {
    const options = { method: 'POST', body, headers: { accept: 'text/csv' } };
    const { headers } = await fetch(`${url}/v1/query?limit=1`, options);
    return [headers.get('lori-total'), headers.get('lori-warnings')];
  };
  expect(await headOf('WHO_TRAVEL_TO(Toronto)')).toEqual(['2', null]);
  expect(await headOf('WHO_TRAVEL_TO(Toronto); WHO_TRAVEL_TO(Torontoo)')).toEqual(['2, 0', 'unknown-name']);
});

test('an error speaks of what the client sent', async () => {
  const errorOf = async (path, options) => (await json(path, options)).errors[0];
  expect((await errorOf('/v1/query?limit=1', post({ script: 'SLIPPERY()' }))).hint).toContain('in the body');
  expect((await errorOf('/v1/predicates/WHO_TRAVEL_TO?city=Tokyo')).hint).toMatch(/^Use place or person\./);
  expect((await errorOf('/v1/predicates/WHO_TRAVEL_TO?cut=2')).hint).toBe('Write cut=0.5.');
  expect(await errorOf('/v1/predicates/WHO_TRAVEL_TO?around=soon')).not.toHaveProperty('file');
});
