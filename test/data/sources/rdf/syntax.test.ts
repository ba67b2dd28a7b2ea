import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { about, read, refusal } from './support.js';

const SYNTAXES = {
  Turtle: '# made up\n@prefix : <urn:e:> .\n:a :p "v" .',
  'Turtle in the manner of SPARQL': 'PREFIX : <urn:e:>\n:a :p "v" .',
  'N-Triples': '<urn:e:a> <urn:e:p> "v" .\n',
  'N-Quads': '<urn:e:a> <urn:e:p> "v" .\n<urn:e:a> <urn:e:p> "v" <urn:e:g> .\n',
  TriG: '<urn:e:g> { <urn:e:a> <urn:e:p> "v" }',
  'TriG that opens with a brace': '{ <urn:e:a> <urn:e:p> "v" }',
  'RDF/XML': about('<e:p>v</e:p>'),
  'RDF/XML after a comment': `<?xml version="1.0"?><!-- made up -->${about('<e:p>v</e:p>')}`,
  'JSON-LD': '\n{ "@id": "urn:e:a", "urn:e:p": "v" }',
  'expanded JSON-LD': '[{ "@id": "urn:e:a", "urn:e:p": [{ "@value": "v" }] }]',
};

describe.each(Object.entries(SYNTAXES))('%s', (_, text) => {
  test.each(['ttl', 'nt', 'nq', 'trig', 'n3', 'owl', 'jsonld'])(
    'is read from a .%s file',
    async (extension) => {
      expect(await read(`a.${extension}`, text)).toEqual({ triples: ['a p "v"'], warnings: [] });
    },
  );
  test('is read when gzipped', async () =>
    expect((await read('a.rdf.gz', gzipSync(text))).triples).toEqual(['a p "v"']));
});

test('a stray fourth term in Turtle is no graph name', async () => {
  expect(await refusal('a.ttl', '@prefix : <urn:e:> .\n:a :p :b :c .')).toMatchObject({
    line: 2,
    column: 10,
  });
});

test('an error is that of the syntax which got furthest', async () => {
  const error = await refusal('a.nt', '@prefix : <urn:e:> .\n:a :p 1 .\n:a x:p 2 .');
  expect(error).toMatchObject({ line: 3, hint: expect.stringContaining('@prefix x:') });
});

test.each([
  [
    'OWL/XML',
    '<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration/></Ontology>',
  ],
  ['TriX', '<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>'],
  ['functional syntax', 'Prefix(:=<urn:e:>)\nOntology(<urn:e:o>)'],
  ['Manchester syntax', 'Prefix: : <urn:e:>\nOntology: <urn:e:o>'],
  ['OBO', 'format-version: 1.2\n'],
  ['HTML', '<!DOCTYPE html>\n<html><body>Not found</body></html>'],
])('%s is refused by name', async (name, text) => {
  expect((await refusal('a.owl', text)).message).toContain(name);
});

test('XML that is not RDF is left out with a warning', async () => {
  expect(
    await read('a.xml', '<?xml version="1.0"?><books><book><title>T</title></book></books>'),
  ).toMatchObject({
    triples: [],
    warnings: [{ code: 'unknown-format' }],
  });
});

const nested = (open, close, inner) => (depth) => open.repeat(depth) + inner + close.repeat(depth);
const statement = (object) => (depth) => `<urn:a> <urn:p> ${object(depth)} .\n`;

test.each([
  ['a.ttl', statement(nested('[ <urn:p> ', ' ]', '1'))],
  ['a.ttl', statement(nested('( ', ' )', '1'))],
  ['a.nt', statement(nested('<<( <urn:a> <urn:p> ', ' )>>', '"1"'))],
  ['a.trig', statement(nested('<< <urn:a> <urn:p> ', ' >>', '1'))],
  ['a.ttl', statement(nested('1 {| <urn:p> ', ' |}', '1'))],
  ['a.n3', statement(nested('[ <urn:p> ', ' ]', '1'))],
  ['a.jsonld', nested('{ "urn:p": ', ' }', '1')],
  ['a.rdf', (depth) => about(nested('<e:p rdf:parseType="Resource">', '</e:p>', '')(depth - 2))],
])('%s may nest up to the limit and no further, lenient or not (%#)', async (name, textOf) => {
  const limits = { dataNesting: 6 };
  expect((await read(name, textOf(6), { limits })).triples).not.toEqual([]);
  for (const lenient of [false, true])
    expect(await refusal(name, textOf(7), { limits, lenient })).toMatchObject({ code: 'nesting-limit' });
});

test('the limit on nesting holds after a statement that was skipped', async () => {
  const text = `nonsense .\n${statement(nested('( ', ' )', '1'))(300)}`;
  expect(await refusal('a.ttl', text, { lenient: true })).toMatchObject({ code: 'nesting-limit', line: 2 });
});
