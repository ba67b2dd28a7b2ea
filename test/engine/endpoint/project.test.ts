import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectOn } from '../../support/endpoints.js';
import { startOxigraph } from '../../support/oxigraph.js';
import { codes, errorsOf, lines } from '../../support/projects.js';

let store;
beforeAll(async () => void (store = await startOxigraph()));
afterAll(() => store.stop());

const predicates = { LIKES: { where: ['?subject :likes ?object'] } };
const data = ':ann :likes :tea .';

test.each([
  ['rules/a.n3', { files: { 'rules/a.n3': '{ ?a <urn:p> ?b } => { ?b <urn:p> ?a } .' } }],
  ['mappings/test.yaml', { rules: { turn: { if: ['?a :likes ?b'], then: ['?b :likes ?a'] } } }],
  ['lori.yaml', { settings: { reasoning: 'owl-p' } }],
  ['lori.yaml', { settings: { revocations: 'brave' } }],
  ['lori.yaml', { settings: { sources: ['data/more.ttl'] } }],
])('what only files can do is refused where %s asks for it', async (file, parts) => {
  expect(await errorsOf(projectOn(store, { data, predicates, ...parts }))).toMatchObject([
    { code: 'endpoint-unsupported', file, line: expect.any(Number), hint: expect.stringMatching(/store/) },
  ]);
});

test.each([
  [{ url: 'localhost:8890/sparql' }, /no URL/],
  [{ url: 'http://me:hunter@127.0.0.1/sparql' }, /may not hold a user/],
  [{ graph: '<urn:g>' }, /graph/],
  [{ authorizationEnv: 'Bearer hunter' }, /no name of an environment variable/],
  [{ uri: 'x' }, /uri/],
])('the setting %j is an error', async (endpoint, message) => {
  const errors = await errorsOf(projectOn(store, { data, predicates, settings: { endpoint } }));
  expect(errors).toMatchObject([{ file: 'lori.yaml' }]);
  expect(errors[0].message + errors[0].hint).toMatch(message);
});

test('files in data/ are not read, and a warning says so', async () => {
  const project = await projectOn(store, {
    data,
    predicates,
    files: { 'data/more.nt': '<urn:bob> <http://example.org/likes> <urn:tea> .' },
  });
  const answer = await project.query('LIKES()');
  expect([lines(answer), codes(answer)]).toEqual([['ann | tea | 1'], ['endpoint-unread-files']]);
  expect(() => project.match()).toThrow(/no RDF\/JS source/);
});

test.each([
  ':ann :likes :tea {| lori:degree 0.5 |} .',
  `${data} [] rdf:subject :ann ; rdf:predicate :likes ; rdf:object :tea ; lori:until "1990" .`,
])('annotated triples are refused, and not taken as certain', async (annotated) => {
  const project = await projectOn(store, { data: annotated, predicates });
  expect(await errorsOf(project.query('LIKES()'))).toMatchObject([
    { code: 'endpoint-unsupported', message: expect.stringMatching(/annotates/) },
  ]);
});

test('a schema that would add rows gets a warning, unless the project wants no inference', async () => {
  const parts = { data: `${data} :loves rdfs:subPropertyOf :likes . :bob :loves :tea .`, predicates };
  expect(codes(await (await projectOn(store, parts)).query('LIKES()'))).toEqual(['endpoint-inference']);
  expect(codes(await (await projectOn(store, parts)).query('(?subject :loves ?object)'))).toEqual([]);
  expect(
    codes(await (await projectOn(store, { ...parts, settings: { reasoning: 'none' } })).query('LIKES()')),
  ).toEqual([]);
});
