import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openProject } from '../../../src/index.js';
import { projectOn } from '../../support/endpoints.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { errorsOf, filesOf, folderWith, lines, PREFIXES } from '../../support/projects.js';

const data = Array.from({ length: 25 }, (_, n) => `:p${n} :knows :q .`).join('\n');
const predicates = { KNOWS: { where: ['?subject :knows ?object'] } };
const isMain = ({ query }) => query.includes('knows') && query.includes('?object');

let store;
beforeEach(async () => void (store = await startOxigraph()));
afterEach(() => (vi.unstubAllEnvs(), store.stop()));

const answerWith = (respond, isChosen = isMain) => {
  store.options.intercept = (request, response) => isChosen(request) && (respond(response, request), true);
};
const failureOf = async (settings) =>
  (await errorsOf((await projectOn(store, { data, predicates, settings })).query('KNOWS()')))[0];

const HALF =
  '{"head":{"vars":["subject"]},"results":{"bindings":[{"subject":{"type":"uri","value":"urn:a"}},';

test.each([
  [
    'a web page',
    (response) => response.end('<!DOCTYPE html><h1>Log in</h1>'),
    'endpoint-error',
    /a web page/,
  ],
  ['other JSON', (response) => response.end('{"ok":true}'), 'endpoint-error', /not with SPARQL results/],
  ['nothing', (response) => response.end(), 'endpoint-incomplete', /cut short/],
  ['half a body', (response) => response.end(HALF), 'endpoint-incomplete', /cut short/],
  [
    'a broken connection',
    (response) => response.write(HALF, () => response.destroy()),
    'endpoint-incomplete',
    /broke off/,
  ],
  ['no response', (response) => response.destroy(), 'endpoint-unreachable', /cannot be reached/],
  [
    'an error',
    (response) => response.writeHead(500).end('Out of memory'),
    'endpoint-error',
    /500: Out of memory/,
  ],
  [
    'a redirect',
    (response) => response.writeHead(302, { location: '/login' }).end(),
    'endpoint-error',
    /redirects to \/login/,
  ],
  ['401', (response) => response.writeHead(401).end(), 'endpoint-authorization', /refuses access/],
  [
    'what it found before its own time-out',
    (response) => response.setHeader('X-SQL-State', 'S1TAT').end('{"results":{"bindings":[]}}'),
    'endpoint-incomplete',
    /only part/,
  ],
  [
    "half a body and QLever's note of a time-out",
    (response) => response.end(`${HALF}\n !!!!>># An error has occurred.\nOperation timed out.`),
    'endpoint-incomplete',
    /only part/,
  ],
  ['silence', () => undefined, 'endpoint-timeout', /did not answer within the limit of 1 second/],
  [
    'a long Retry-After',
    (response) => response.writeHead(429, { 'retry-after': 600 }).end(),
    'endpoint-busy',
    /600 seconds/,
  ],
  [
    '503 for ever',
    (response) => response.writeHead(503, { 'retry-after': 0 }).end(),
    'endpoint-busy',
    /5 attempts/,
  ],
])(
  'a store that answers with %s gives a clear error, and nothing is stored',
  async (name, respond, code, message) => {
    const settings = {
      endpoint: await store.load(PREFIXES + data),
      limits: { seconds: name === 'silence' ? 1 : 100 },
    };
    const root = folderWith(filesOf({ predicates, settings }));
    answerWith(respond);
    const errors = await errorsOf((await openProject(root)).query('KNOWS() -> StoreResult(R)'));
    expect(errors).toMatchObject([
      { code, message: expect.stringMatching(message), hint: expect.any(String) },
    ]);
    expect(existsSync(join(root, 'results/R.trig'))).toBe(false);
  },
);

test.each([
  ['Fuseki', 503, 'Query timed out', 'endpoint-timeout'],
  ['RDF4J', 503, '<html>Query evaluation took too long</html>', 'endpoint-timeout'],
  ['QLever', 429, '{"exception":"Operation timed out. Last operation: Sort"}', 'endpoint-timeout'],
  ['QLever', 429, '{"exception":"Query was canceled","query":"# query timed out"}', 'endpoint-error'],
  ['Blazegraph', 500, 'SPARQL-QUERY: …\njava.util.concurrent.TimeoutException', 'endpoint-timeout'],
  ['Virtuoso', 500, 'Virtuoso S1T00 Error SR171: Transaction timed out', 'endpoint-timeout'],
  ['a gateway', 504, '', 'endpoint-timeout'],
])('a query that %s gave up on with %i is not sent again (%#)', async (_, status, words, code) => {
  answerWith((response) => response.writeHead(status).end(words));
  expect((await failureOf()).code).toBe(code);
  expect(store.requests.filter(isMain)).toHaveLength(1);
});

test('a cap that the store announces loses no row, though it is new and odd', async () => {
  const project = await projectOn(store, { data, predicates });
  await project.query('KNOWS()');
  store.options.cap = 13;
  store.options.intercept = (_, response) => void response.setHeader('X-SPARQL-MaxRows', 13);
  expect(lines(await project.query('KNOWS()'))).toHaveLength(25);
});

test('an answer may be compressed', async () => {
  answerWith(
    (response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(pageOf([1, 2]))),
    (request) => isMain(request) && !request.query.includes('COUNT'),
  );
  expect(
    lines(
      await (
        await projectOn(store, { data: ':p1 :knows :q . :p2 :knows :q .', predicates })
      ).query('KNOWS()'),
    ),
  ).toEqual(['p1 | q | 1', 'p2 | q | 1']);
});

test('a project opens while its store is down', async () => {
  const project = await projectOn(store, { data, predicates });
  await store.stop();
  expect(await errorsOf(project.query('KNOWS()'))).toMatchObject([
    { code: 'endpoint-unreachable', message: expect.stringMatching(/ECONNREFUSED/) },
  ]);
});

test('429 and 503 are retried, no sooner than Retry-After says', async () => {
  const times = [];
  const refusals = [
    [429, { 'retry-after': 1 }],
    [503, {}],
  ];
  answerWith(
    (response) => response.writeHead(...refusals.shift()).end(),
    (request) => isMain(request) && times.push(Date.now()) && refusals.length > 0,
  );
  expect(lines(await (await projectOn(store, { data, predicates })).query('KNOWS()'))).toHaveLength(25);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(990);
});

test('the request is dropped at the time limit', async () => {
  let closed;
  answerWith((response) => (closed = once(response, 'close')));
  expect((await failureOf({ limits: { seconds: 1 } })).code).toBe('endpoint-timeout');
  expect(await closed).toEqual([]);
});

test.each([1, 5, 7, 25])('a silent cap of %i rows loses none', async (cap) => {
  store.options.cap = cap;
  expect(lines(await (await projectOn(store, { data, predicates })).query('KNOWS()'))).toHaveLength(25);
});

test('a cap that is lowered later loses none', async () => {
  const project = await projectOn(store, { data, predicates });
  await project.query('KNOWS()');
  store.options.cap = 10;
  expect(lines(await project.query('KNOWS()'))).toHaveLength(25);
});

const pageOf = (numbers) =>
  JSON.stringify({
    results: {
      bindings: numbers.map((n) => ({
        subject: { type: 'uri', value: `http://example.org/p${n}` },
        object: { type: 'uri', value: 'http://example.org/q' },
      })),
    },
  });
const tenFrom = (first) => Array.from({ length: 10 }, (_, index) => first + index);

test('pages that overlap are read again in order, and refused if that does not help', async () => {
  store.options.cap = 10;
  const isPage = (request) => isMain(request) && !request.query.includes('COUNT');
  answerWith(
    (response) => response.end(pageOf(tenFrom(0))),
    (request) => isPage(request) && !request.query.includes('ORDER BY'),
  );
  expect(new Set(lines(await (await projectOn(store, { data, predicates })).query('KNOWS()'))).size).toBe(25);
  answerWith((response) => response.end(pageOf(tenFrom(0))), isPage);
  expect(await failureOf()).toMatchObject({
    code: 'endpoint-incomplete',
    message: expect.stringMatching(/counts 25 rows/),
  });
});

test('the row limit refuses before the pages are fetched', async () => {
  store.options.cap = 10;
  expect((await failureOf({ limits: { rows: 20 } })).code).toBe('row-limit');
  expect(store.requests.filter(({ query }) => query.includes('OFFSET'))).toEqual([]);
});

const SECRET = `Basic ${btoa('lori:hunter-two')}`;
const withSecret = { endpoint: { authorizationEnv: 'STORE_AUTH' } };

test('the secret goes to the store, and into no explanation or error', async () => {
  vi.stubEnv('STORE_AUTH', SECRET);
  const project = await projectOn(store, { data, predicates, settings: withSecret });
  expect(JSON.stringify(await project.query('KNOWS()', { explain: true }))).not.toContain(SECRET.slice(6));
  expect(new Set(store.requests.map(({ headers }) => headers.authorization))).toEqual(new Set([SECRET]));

  answerWith((response, { headers }) =>
    response.writeHead(500).end(`Bad ${headers.authorization} for hunter-two`),
  );
  expect((await failureOf(withSecret)).message).toMatch(/500: Bad Basic \[secret\] for \[secret\]$/);
});

test.each([
  ['Bearer abc+def/ghi==', 'Bad abc+def\\/ghi\\u003d\\u003d'],
  ['Bearer abc+def/ghi==', 'Bad abc%2Bdef%2Fghi%3D%3D'],
  [`Basic ${btoa('only-a-key:')}`, 'Bad only-a-key'],
])('%s stays out of the error %s', async (secret, words) => {
  vi.stubEnv('STORE_AUTH', secret);
  answerWith((response) => response.writeHead(500).end(words));
  expect((await failureOf(withSecret)).message).toMatch(/500: Bad \[secret\]$/);
});

test.each([
  ['', /STORE_AUTH is not set/],
  ['Bearer hunter\ntwo', /STORE_AUTH holds a character/],
])('an unusable secret is named and not shown', async (value, message) => {
  vi.stubEnv('STORE_AUTH', value);
  const failure = await failureOf(withSecret);
  expect(failure.message).toMatch(message);
  expect(JSON.stringify(failure)).not.toContain('hunter');
  expect(store.requests).toEqual([]);
});
