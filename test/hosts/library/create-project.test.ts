import { EventEmitter } from 'node:events';
import { readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { DataFactory, Store } from 'n3';
import { expect, test } from 'vitest';
import { errorsOf, EX, folderWith, lines, PREFIXES } from '../../support/projects.js';
import { all, DATA, MAPPINGS, quadsOf, travel } from './support.js';

const { blankNode, namedNode, quad, variable } = DataFactory;
const BOTH = ['ann | tokyo | 1', 'bob | oslo | 1'];

function bareStream(quads, error) {
  const stream = Object.assign(new EventEmitter(), { read: () => null });
  queueMicrotask(() => {
    for (const each of quads) stream.emit('data', each);
    stream.emit(error ? 'error' : 'end', error);
  });
  return stream;
}

test.each([
  ['an array', (quads) => quads],
  ['a store', (quads) => new Store(quads)],
  [
    'an async iterable',
    async function* (quads) {
      yield* quads;
    },
  ],
  ['a Node stream', (quads) => Readable.from(quads)],
  ['a bare RDF/JS stream', (quads) => bareStream(quads)],
])('reads all graphs of %s', async (_, wrap) => {
  const project = await travel({ quads: wrap(quadsOf(DATA)) });
  expect(lines(await project.query('WENT()'))).toEqual(BOTH);
  expect(lines(await project.ask('who went to oslo'))).toEqual(['bob | oslo | 1']);
});

test("rejects with a stream's own error", async () => {
  await expect(travel({ quads: bareStream(quadsOf(DATA), new Error('cut off')) })).rejects.toThrow('cut off');
});

test('takes annotations, rules and settings', async () => {
  const project = await travel({
    quads: quadsOf(':a :p :b {| lori:degree 0.5 |} . :b :p :c {| lori:degree 0.4 |} .'),
    rules: `${PREFIXES} { ?x :p ?y . ?y :p ?z } => { ?x :q ?z } .`,
    settings: 'logic: product',
  });
  expect(lines(await project.query('(?subject :q ?object)'))).toEqual(['a | c | 0.2']);
});

test('keeps results in memory, each project its own', async () => {
  const [before, folder] = [process.cwd(), folderWith({})];
  process.chdir(folder);
  try {
    const project = await travel();
    await project.query('WENT(tokyo) -> StoreResult(A)\nWENT(oslo) -> StoreResult(B)');
    expect(lines(await project.query('UnionResults(a, B)'))).toEqual(BOTH);
    expect(await errorsOf((await travel()).query('UnionResults(A, B)'))).toContainEqual(
      expect.objectContaining({ code: 'unknown-result' }),
    );
    expect(readdirSync(folder)).toEqual([]);
  } finally {
    process.chdir(before);
  }
});

test('stores a blank node whose label Turtle cannot write', async () => {
  const project = await travel({
    quads: [quad(blankNode('a b.'), namedNode(`${EX}p`), namedNode(`${EX}c d`))],
  });
  await project.query('(?subject :p ?object) -> StoreResult(Odd)');
  const [{ subject, object }] = await all(project.match(null, namedNode(`${EX}p`)));
  expect(object.value).toBe(`${EX}c%20d`);
  expect(await project.countQuads(null, null, subject, namedNode('urn:lori:result:Odd'))).toBe(1);
});

test.each([
  [{ mappings: MAPPINGS.replace(':km', 'no:km') }, '<mappings>', 10],
  [{ mappings: [MAPPINGS, '\npredicates: 3'] }, '<mappings[1]>', 2],
  [{ membership: 'nonsense: 1' }, '<membership>', 1],
  [{ rules: '\n{ ?a ?b } => .' }, '<rules>', 2],
  [{ settings: 'logic: godel\nsources: [data/more.ttl]' }, '<settings>', 2],
  [{ quads: [...quadsOf(':a :p :b .'), quad(variable('x'), namedNode(EX), namedNode(EX))] }, '<quads>', 2],
  [{ quads: [null] }, '<quads>', 1],
])('places error %#', async (parts, file, line) => {
  expect((await errorsOf(travel(parts)))[0]).toMatchObject({ file, line });
});

test.each([{ quads: 'text' }, { quads: undefined }, { mappings: {} }, { settings: {} }])(
  'refuses %o',
  async (parts) => {
    await expect(travel(parts)).rejects.toThrow(/must be/);
  },
);
