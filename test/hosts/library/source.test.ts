import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { QueryEngine } from '@comunica/query-sparql-rdfjs-lite';
import { DataFactory, Store, termToId } from 'n3';
import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { EX, folderWith, PREFIXES } from '../../support/projects.js';
import { all, DATA, MAPPINGS, quadsOf, travel } from './support.js';

const { defaultGraph, literal, namedNode, quad } = DataFactory;
const engine = new QueryEngine();
const travelFolder = () =>
  folderWith({ 'data/travel.trig': PREFIXES + DATA, 'mappings/travel.yaml': MAPPINGS });

async function select(project, query) {
  const stream = await engine.queryBindings(`PREFIX : <${EX}> PREFIX lori: <urn:lori:vocab#> ${query}`, {
    sources: [project],
  });
  const textOf = (row) =>
    [...row].sort(([a], [b]) => a.value.localeCompare(b.value)).map(([, { value }]) => value.replace(EX, ''));
  return (await stream.toArray()).map((row) => textOf(row).join(' ')).sort();
}

test.each([
  ['quads', () => travel()],
  ['a folder', () => openProject(travelFolder())],
])('Comunica joins inferences, data and stored results of %s', async (_, open) => {
  const project = await open();
  expect(await select(project, 'SELECT ?a { ?a a :Person }')).toEqual(['ann']);
  const join = 'SELECT ?a ?b ?c { GRAPH ?a { ?row lori:hasSubject ?b ; lori:hasEvent ?trip } ?trip :km ?c }';
  expect(await select(project, join)).toEqual([]);
  await project.query('WENT() -> StoreResult(Trips)');
  expect(await select(project, join)).toEqual([
    'urn:lori:result:Trips ann 9000',
    'urn:lori:result:Trips bob 301',
  ]);
  await project.query('WENT(oslo) -> StoreResult(Trips)');
  expect(await select(project, join)).toEqual(['urn:lori:result:Trips bob 301']);
  expect(await select(project, 'SELECT ?a { ?row lori:hasSubject ?a }')).toEqual([]);
});

test('sees what another process stores and deletes', async () => {
  const folder = travelFolder();
  const [project, other] = [await openProject(folder), await openProject(folder)];
  const count = () => project.countQuads(null, namedNode('urn:lori:vocab#hasSubject'));
  await other.query('WENT() -> StoreResult(Trips)');
  expect(await count()).toBe(2);
  rmSync(join(folder, 'results'), { recursive: true });
  expect(await count()).toBe(0);
});

test.each(['none', 'rdfs', 'owl-p'])(
  'every pattern agrees with the whole graph under %s',
  async (reasoning) => {
    const project = await travel({
      settings: `reasoning: ${reasoning}`,
      quads: quadsOf(`${DATA} :Person rdfs:subClassOf :Agent . :ann owl:sameAs :anna . :anna :name "Anna"@en .
      :name rdfs:range :Name . :bob :likes :ann {| lori:degree 0.5 |} .`),
    });
    const quads = await all(project.match());
    const store = new Store(quads);
    const keys = (found) => found.map((each) => termToId(each)).sort();
    expect(store.size).toBe(quads.length);
    expect(quads.some(({ subject }) => subject.termType === 'Literal')).toBe(false);
    expect(store.countQuads(namedNode(`${EX}anna`), namedNode(`${EX}trip`), null, null)).toBe(
      reasoning === 'owl-p' ? 1 : 0,
    );
    for (const { subject, predicate, object } of quads) {
      for (let mask = 1; mask < 8; mask++) {
        const pattern = [subject, predicate, object].map((term, index) =>
          mask & (1 << index) ? term : null,
        );
        const expected = store.getQuads(...pattern, null);
        expect(keys(await all(project.match(...pattern, defaultGraph())))).toEqual(keys(expected));
        expect(await project.countQuads(...pattern)).toBe(expected.length);
      }
    }
    expect(await all(project.match(namedNode(`${EX}nobody`)))).toEqual([]);
  },
);

test('streams a large graph', async () => {
  const p = namedNode(`${EX}p`);
  const project = await travel({
    quads: Array.from({ length: 20_000 }, (_, n) => quad(namedNode(EX + n), p, literal(n))),
  });
  expect(await all(project.match(null, p))).toHaveLength(20_000);
  expect(await select(project, 'SELECT ?a { ?a :p ?b } LIMIT 2')).toHaveLength(2);
  await project.close();
  expect(() => project.match()).toThrow('closed');
});
