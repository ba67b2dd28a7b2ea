import http from 'node:http';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { excerptOf, VERSION } from '../../src/core/index.js';
import { proxyFor } from '../../src/data/http/proxy.js';
import { openProject } from '../../src/index.js';
import { projectOn } from '../support/endpoints.js';
import { listen } from '../support/http.js';
import { startOxigraph } from '../support/oxigraph.js';
import { codes, errorsOf, folderWith } from '../support/projects.js';

beforeEach(() => {
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy'])
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, undefined);
});
afterEach(() => vi.unstubAllEnvs());

const rootFor = (url, settings) => folderWith({ 'lori.yaml': { sources: [url], ...settings } });
const ask = async (root) => (await openProject(root)).query('(?subject ?p ?object)');
const objectsOf = ({ results }) => results[0].rows.map(({ objects }) => objects[0].value);
const TURTLE = { 'content-type': 'text/turtle' };
const stating = (object) => (_, response) =>
  response.writeHead(200, TURTLE).end(`<urn:a> <urn:p> ${object} .`);
const redirect = (response, location) => response.writeHead(302, { location }).end();

describe('a source', () => {
  test("makes a stored result's blank nodes stale only by changing", async () => {
    let object = '[]';
    const root = rootFor(await listen((request, response) => stating(object)(request, response)));
    await (await openProject(root)).query('(?subject ?p ?object) -> StoreResult(A)');
    const warned = async () => codes(await (await openProject(root)).query('UnionResults(A, A)'));
    expect(await warned()).toEqual([]);
    object = '1, []';
    expect(await warned()).toEqual(['stale-result']);
  });

  test('is read in its charset, also from its copy, and anew when only that changes', async () => {
    let charset = 'windows-1251';
    const url = await listen(({ headers }, response) =>
      response
        .writeHead(headers['if-none-match'] === charset ? 304 : 200, {
          'content-type': `Text/CSV; Charset="${charset}"`,
          etag: charset,
        })
        .end(iconv.encode('city\nОмск\n', 'windows-1251')),
    );
    const root = rootFor(`${url}/t`);
    for (let round = 0; round < 2; round++) expect(objectsOf(await ask(root))).toContain('Омск');
    charset = 'koi8-r';
    expect(objectsOf(await ask(root))).toContain('нЛЯЙ');
    const stated = rootFor(`${url}/t`, { tables: { [`${url}/t`]: { encoding: 'windows-1251' } } });
    expect(objectsOf(await ask(stated))).toContain('Омск');
  });

  test.each([
    ['ISO-8859-1', []],
    ['made-up', ['doubtful-encoding']],
  ])('in UTF-8 is not spoilt by the charset %s', async (charset, warnings) => {
    const url = await listen((_, response) =>
      response.setHeader('content-type', `text/turtle; charset=${charset}`).end('<urn:a> <urn:p> "é" .'),
    );
    const answer = await ask(rootFor(url));
    expect([objectsOf(answer), codes(answer)]).toEqual([['é'], warnings]);
  });

  test.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
  ])('may come as %s', async (coding, pack) => {
    const url = await listen((_, response) =>
      response.writeHead(200, { ...TURTLE, 'content-encoding': coding }).end(pack('<urn:a> <urn:p> 1 .')),
    );
    expect(objectsOf(await ask(rootFor(url)))).toEqual(['1']);
  });

  test('takes its format and base from where it has moved, whatever the ETag there', async () => {
    let place = '/1/a.ttl';
    const url = await listen(({ url: path, headers }, response) =>
      path === '/latest'
        ? redirect(response, `${place}#part`)
        : response
            .writeHead(headers['if-none-match'] ? 304 : 200, { etag: '"1"' })
            .end('<urn:a> <urn:p> <> .'),
    );
    const root = rootFor(`${url}/latest`);
    expect(objectsOf(await ask(root))).toEqual([url + place]);
    place = '/2/a.ttl';
    expect(objectsOf(await ask(root))).toEqual([url + place]);
  });

  test('gets its login, which no other server and no answer does', async () => {
    const seen = [];
    const other = await listen((request, response) => {
      seen.push(request.headers.authorization);
      stating('<#b>')(request, response);
    });
    const url = await listen((request, response) => {
      seen.push(request.headers.authorization);
      redirect(response, request.url === '/a' ? '/b' : `${other}/c`);
    });
    const answer = await ask(rootFor(`${url.replace('//', '//me:hunter@2%2F%C3%A9@')}/a`));
    const login = `Basic ${Buffer.from('me:hunter@2/é').toString('base64')}`;
    expect([seen, objectsOf(answer)]).toEqual([[login, login, undefined], [`${other}/c#b`]]);
    expect(JSON.stringify(answer)).not.toContain('hunter');
  });

  test.each([
    ['me:hunter@', '/a?key=hunter', /status 401/],
    ['me:hunter/2@', '/a', /no valid URL/],
  ])('with %s and %s keeps its secrets out of errors', async (login, path, reason) => {
    const url = await listen((_, response) => response.writeHead(401).end());
    const [error] = await errorsOf(ask(rootFor(url.replace('//', `//${login}`) + path)));
    expect(error.message).toMatch(reason);
    expect(JSON.stringify([error, excerptOf(error)])).not.toContain('hunter');
  });
});

describe('a proxy', () => {
  const userAgent = 'HerdWatch/1.0 (you@example.org)';

  /** Passes requests on, and lists their headers. */
  async function startProxy() {
    const seen = [];
    const url = await listen((request, response) => {
      const { method, headers } = request;
      seen.push(headers);
      const onward = http.request(request.url, { method, headers, agent: false }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      );
      request.pipe(onward);
    });
    return { url, seen };
  }

  test('carries a source with our name, and leaves the rest of the program alone', async () => {
    const [proxy, url] = [await startProxy(), await listen(stating(1))];
    vi.stubEnv('HTTP_PROXY', proxy.url.replace('http://', 'me:pass@'));
    expect(objectsOf(await ask(rootFor(url, { userAgent })))).toEqual(['1']);
    await (await fetch(url)).text();
    await new Promise((resolve) => http.get(url, (reply) => reply.resume().on('end', resolve)));
    vi.stubEnv('NO_PROXY', '127.0.0.1');
    expect(objectsOf(await ask(rootFor(url)))).toEqual(['1']);
    expect(proxy.seen).toMatchObject([
      { 'proxy-authorization': `Basic ${btoa('me:pass')}`, 'user-agent': `${userAgent} LORI/${VERSION}` },
    ]);
  });

  test("carries all of an endpoint's queries", async () => {
    const [proxy, store] = [await startProxy(), await startOxigraph()];
    onTestFinished(() => store.stop());
    vi.stubEnv('http_proxy', proxy.url);
    const project = await projectOn(store, { data: ':a :p 1 .', settings: { userAgent } });
    expect(objectsOf(await project.query('(?subject <http://example.org/p> ?object)'))).toEqual(['1']);
    expect(proxy.seen).toHaveLength(store.requests.length);
    expect(store.requests[0].headers['user-agent']).toBe(`${userAgent} LORI/${VERSION}`);
  });

  test.each([
    ['wants a login', 'http', 'http', /status 407, by way of the proxy 127/],
    ['refuses a tunnel', 'https', 'http', /status 403, by way of the proxy 127/],
    ['opens no tunnel', 'https', 'http', /limit of 0.2 seconds/],
    ['is of another kind', 'http', 'socks5', /HTTP_PROXY is no URL of an HTTP or HTTPS proxy/],
  ])('that %s gives a clear error', async (name, scheme, kind, reason) => {
    const url = await listen(
      (_, response) => response.writeHead(407).end(),
      (_, socket) => name === 'refuses a tunnel' && socket.end('HTTP/1.1 403 Forbidden\r\n\r\n'),
    );
    vi.stubEnv(`${scheme.toUpperCase()}_PROXY`, url.replace('http://', `${kind}://me:hunter@`));
    const limits = { fetchSeconds: name === 'opens no tunnel' ? 0.2 : 30 };
    const errors = await errorsOf(ask(rootFor(url.replace('http', scheme), { limits })));
    expect(errors).toMatchObject([{ code: 'unreachable-source', message: expect.stringMatching(reason) }]);
    expect(JSON.stringify(errors)).not.toContain('hunter');
  });

  test.each([
    ['*', 'example.org', undefined],
    ['a.example, Example.org', 'data.example.org', 'notexample.org'],
    ['.example.org', 'example.org', 'example.org.example'],
    ['*.example.org', 'a.example.org', 'example.com'],
    ['example.org:80', 'example.org', 'example.org:8890'],
    ['192.0.2.0/25', '192.0.2.7', '192.0.2.200'],
    ['::1', '[::1]:8890', '[2001:db8::1]'],
    ['[::1]:80', '[::1]', '[::1]:81'],
  ])('is not chosen with NO_PROXY=%s for %s, but for %s', (list, direct, proxied) => {
    vi.stubEnv('HTTP_PROXY', 'proxy.example.org:3128');
    vi.stubEnv('NO_PROXY', list);
    expect(proxyFor(new URL(`http://${direct}`))).toBeUndefined();
    if (proxied) expect(proxyFor(new URL(`http://${proxied}`))?.url).toBe('http://proxy.example.org:3128');
  });
});
