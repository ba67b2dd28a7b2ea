import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Store } from 'oxigraph';
import { expect, test } from 'vitest';
import { openProject } from '../../../../src/index.js';
import { errorsOf, folderWith } from '../../../support/projects.js';
import { read, refusal, triplesIn } from './support.js';

const readJson = (document) => read('a.jsonld', JSON.stringify(document));
const VOCABULARY = { '@vocab': 'urn:e:' };

test.each([
  'https://schema.org',
  'http://schema.org/',
  'https://www.schema.org/',
  'https://schema.org/docs/jsonldcontext.json',
  'http://schema.org/docs/jsonldcontext.jsonld',
  ['https://schema.org/', { e: 'urn:e:' }],
  { '@import': 'https://schema.org' },
])("schema.org's context needs no network: %j", async (context) => {
  const event = { id: 'urn:e:a', type: 'Event', startDate: '2023-09-22', url: 'urn:e:page', name: 'Fair' };
  expect((await readJson({ '@context': context, ...event })).triples).toEqual([
    'a http://schema.org/name "Fair"',
    'a http://schema.org/startDate "2023-09-22"^^http://schema.org/Date',
    'a http://schema.org/url page',
    'a type http://schema.org/Event',
  ]);
});

test('contexts of types, properties and inner nodes hold in any order of keys', async () => {
  const context = {
    kind: '@type',
    T: { '@id': 'urn:e:T', '@context': { has: { '@id': 'urn:e:has', '@context': { n: 'urn:e:n' } } } },
  };
  const inner = { '@id': 'urn:e:b', n: 1, grade: 'B', '@context': { grade: 'urn:e:grade' } };
  const entries = Object.entries({ has: inner, '@id': 'urn:e:a', kind: 'T', '@context': context });
  for (const order of [entries, entries.toReversed()])
    expect(await readJson(Object.fromEntries(order))).toEqual({
      triples: ['a has b', 'a type T', 'b grade "B"', 'b n "1"^^integer'],
      warnings: [],
    });
});

test('two contexts that import one keep their own terms', async () => {
  const records = ['a', 'b'].map((name) => ({
    '@context': { '@import': 'https://schema.org', p: `urn:e:${name}` },
    id: 'urn:e:s',
    p: 'v',
  }));
  expect((await readJson(records)).triples).toEqual(['s a "v"', 's b "v"']);
});

test('containers, lists, reverse properties and values give the triples that Oxigraph finds', async () => {
  const maps = Object.fromEntries(
    ['language', 'index', 'id', 'list'].map((kind) => [kind, { '@container': `@${kind}` }]),
  );
  const text = JSON.stringify({
    '@context': {
      ...VOCABULARY,
      ...maps,
      of: { '@reverse': 'urn:e:has' },
      json: { '@type': '@json' },
      more: '@nest',
    },
    '@id': 'urn:e:g',
    '@graph': [
      {
        '@id': 'urn:e:a',
        language: { en: 'Rock fall', de: ['A', 'B'], fr: null },
        index: { x: 1 },
        list: [1, ['two']],
      },
      {
        '@id': 'urn:e:b',
        language: {},
        index: {},
        id: { 'urn:e:c': { p: true } },
      },
      {
        '@id': 'urn:e:e',
        of: { '@id': 'urn:e:a' },
        json: { b: [1], a: 'x y' },
        more: { p: null, q: [] },
        list: [],
      },
      { '@id': 'urn:e:f', '@included': [{ '@id': 'urn:e:h', p: { '@type': 'urn:e:T', '@value': 'v' } }] },
    ],
  });
  const store = new Store();
  store.load(text, { format: 'application/ld+json' });
  const expected = await read('a.nq', store.dump({ format: 'application/n-quads' }));
  expect(expected.triples.length).toBeGreaterThan(15);
  expect(await read('a.jsonld', text)).toEqual(expected);
});

test('numbers have their canonical forms', async () => {
  expect((await readJson({ '@id': 'urn:e:a', 'urn:e:p': [2, 0.25, 1e21, -1e-7] })).triples).toEqual([
    'a p "-1.0E-7"^^double',
    'a p "1.0E21"^^double',
    'a p "2"^^integer',
    'a p "2.5E-1"^^double',
  ]);
});

test('invalid IRIs are escaped wherever they stand', async () => {
  const context = { ...VOCABULARY, id: '@id', link: { '@type': '@id' } };
  const node = {
    id: 'http://example.org/R7|up stream',
    '@type': 'Wet land',
    'first name': 'a b',
    link: 'urn:e:{x} y',
  };
  expect(await readJson({ '@context': context, ...node })).toMatchObject({
    triples: ['first%20name "a b"', 'link %7Bx%7D%20y', 'type Wet%20land'].map(
      (rest) => `http://example.org/R7%7Cup%20stream ${rest}`,
    ),
    warnings: [{ code: 'mended-iri' }],
  });
});

test.each([
  ['[{ "urn:e:p": 1, "on": 2 }, { "on": 3, "@foo": 4 }]', /^3 keys .*"on" and "@foo"/],
  ['{ "@context": { "@base": null }, "@id": "near", "urn:e:p": 1 }', /^1 IRI .*"near"/],
  ['{ "_:p": 1 }', /^1 IRI .*"_:p"/],
  ['{ "@graph": ["loose", { "@value": 2 }] }', /^2 values .*"loose"/],
  ['{ "urn:e:p": "a:b", "urn:e:q": { "urn:e:p": 1 }, "urn:e:p": 2 }', /^1 key .*"urn:e:p"/],
  ['{ "urn:e:p": { "@value": "v", "@language": "old english" } }', /^1 language tag/],
])('what %s loses is counted', async (text, message) => {
  expect((await read('a.jsonld', text)).warnings).toMatchObject([
    { code: 'dropped-data', message: expect.stringMatching(message) },
  ]);
});

test('a long graph shares its context and its blank nodes', async () => {
  const graph = Array.from({ length: 2100 }, (_, n) => ({ '@id': '_:one', n }));
  const root = folderWith({ 'data/a.jsonld': JSON.stringify({ '@graph': graph, '@context': VOCABULARY }) });
  const answer = await (
    await openProject(root)
  ).query('(?subject <urn:e:n> 0), (?subject <urn:e:n> ?object)');
  expect(answer.results[0].total).toBe(2100);
});

test.each([
  ['{\n"@context": { "a": "urn:e:a",\n"bad": 5 } }', 3],
  ['{\n"urn:e:p": 1,\n"@id": 77 }', 3],
  ['"text"', 1],
])('%j is refused at its line', async (text, line) => {
  expect(await refusal('a.jsonld', text)).toMatchObject({ code: 'data-syntax', line });
});

const contextOf = (context) => JSON.stringify({ '@context': context });
const withLocalContexts = (files?) =>
  folderWith({
    'data/a.jsonld': JSON.stringify({
      '@context': ['https://example.org/c', 'near.jsonld'],
      '@id': 'urn:e:a',
      p: 'v',
      q: 'w',
    }),
    'data/near.jsonld': contextOf({ q: 'urn:e:q' }),
    'contexts/c.json': contextOf({ p: 'urn:e:p' }),
    'lori.yaml': {
      contexts: { 'http://example.org/c/': 'contexts/c.json', 'near.jsonld': 'data/near.jsonld' },
    },
    ...files,
  });

test('a context comes from a local file, and a change to it outdates the cache', async () => {
  const root = withLocalContexts();
  expect(await triplesIn(root)).toEqual({ triples: ['a p "v"', 'a q "w"'], warnings: [] });
  writeFileSync(join(root, 'contexts/c.json'), contextOf({ p: 'urn:e:r' }));
  expect((await triplesIn(root)).triples).toEqual(['a q "w"', 'a r "v"']);
});

test.each([
  [undefined, { code: 'unknown-source', file: 'lori.yaml' }],
  ['{\n"@context": {', { code: 'data-syntax', file: 'contexts/c.json', line: 2 }],
  ['{ "p": "urn:e:p" }', { file: 'contexts/c.json', message: expect.stringContaining('@context') }],
  [contextOf('https://example.org/other'), { message: expect.stringContaining('https://example.org/other') }],
  [contextOf('https://example.org/c'), { message: expect.stringContaining('Cyclical') }],
])('a context file that holds %j is refused', async (content, error) => {
  expect(await errorsOf(openProject(withLocalContexts({ 'contexts/c.json': content })))).toMatchObject([
    error,
  ]);
});
