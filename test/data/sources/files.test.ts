import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { codes, errorsOf, lines, projectOf } from '../../support/projects.js';

const ALL = '(?subject ?property ?object)';
const objects = async (files) =>
  (await (await projectOf(files)).query(ALL)).results[0].rows.map((row) => row.objects[0].value);

const xml = (body) =>
  `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:">\n${body}\n</rdf:RDF>\n`;
const SAMPLES = {
  'a.ttl': '@prefix e: <urn:e:> .\n# a comment\ne:a e:p "5 € café" .\n',
  'a.nt': '<urn:e:a> <urn:e:p> "5 € café" .\n',
  'a.trig': '<urn:g> { <urn:e:a> <urn:e:p> "5 € café" }\n<urn:e:a> <urn:e:p> "5 € café" .\n',
  'a.nq': '<urn:e:a> <urn:e:p> "5 € café" <urn:g> .\n',
  'a.rdf': xml('<rdf:Description rdf:about="urn:e:a"><e:p>5 € café</e:p></rdf:Description>'),
  'a.n3': '<urn:e:a> <urn:e:p> "5 € café" .\n',
  'a.jsonld': '{\n"@id": "urn:e:a", "p": "5 € café", "@context": { "p": "urn:e:p" }\n}',
  'a.tsv': 'p\tq\n5 € café\t\n',
  'A.CSV': 'p\n5 € café\n',
};
const SAVED = {
  plainly: (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'as UTF-16LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'as UTF-16BE without a mark': (text) => iconv.encode(text, 'utf-16be'),
  'as Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  test.each(Object.entries(SAVED))('saved %s', async (_, save) => {
    expect(await objects({ [`data/${name}`]: save(text) })).toEqual(['5 € café']);
  });
  test('gzipped', async () =>
    expect(await objects({ [`data/deep/${name}.gz`]: gzipSync(text) })).toEqual(['5 € café']));
  test('gzipped and cut short', async () => {
    const files = { [`data/${name}.gz`]: gzipSync(text).subarray(0, -9) };
    expect(await errorsOf(projectOf(files))).toMatchObject([
      { code: 'unreadable-file', file: `data/${name}.gz` },
    ]);
  });
});

test('a character may straddle two chunks', async () => {
  const text = '€'.repeat(100_000);
  expect(await objects({ 'data/a.nt': `<urn:a> <urn:p> "${text}" .` })).toEqual([text]);
});

test.each([
  ['a.ttl', '<urn:a> <urn:p> 1 .\n<urn:a> ex:p 2 .', '2:9', '@prefix ex:'],
  ['a.ttl', '<urn:a> <urn:p> 1\n<urn:b> <urn:p> 2 .', '2:1', 'missing'],
  ['a.ttl', '<urn:a> <urn:p> "open .\n<urn:b> <urn:p> 2 .', '1:17', 'Close the string'],
  ['a.ttl', '<urn:a> <urn:p> 1 ;\n  <urn:q>', '2:10', 'cut short'],
  ['a.nt', Buffer.from('<urn:a> <urn:p> "\xc3\xa9" .\n<urn:a> <urn:p> "\xe9" .', 'latin1'), '2:18', 'UTF-8'],
  ['a.rdf', xml('<rdf:Description rdf:about="urn:a"/>').replace('</rdf:RDF>\n', ''), '3:1', 'cut short'],
  ['a.rdf', xml('<rdf:Description></rdf:Descriptio>'), '2:34', 'RDF/XML'],
  ['a.jsonld', '{\n"@id": "urn:a", "urn:p": [1', '2:28', 'cut short'],
  ['a.jsonld', '{\n"@context": "https://example.org/c", "p": 1 }', '2:14', 'in place'],
  ['a.n3', '<urn:a> <urn:p> 1 .\n{ ?x a ?y } => { ?y a ?x } .', '2:1', 'rules/'],
  ['a.csv', 'a,b\n1,2\n1,2,3\n', '3:1', 'double quotes'],
  ['a.csv', 'a,b\n1,2\n1', '3:2', 'cut short'],
  ['a.csv', 'a,b\n1,"2\n3,4\n', '2:3', 'quote'],
])('%s holding %j is refused at %s', async (name, content, place, hint) => {
  const errors = await errorsOf(projectOf({ [`data/${name}`]: content }));
  expect(errors).toMatchObject([{ file: `data/${name}`, hint: expect.stringContaining(hint) }]);
  expect(`${errors[0].line}:${errors[0].column}`).toBe(place);
});

test('a file of another kind gets a warning, and notes do not', async () => {
  const project = await projectOf({
    'data/a.nt': SAMPLES['a.nt'],
    'data/b.pdf': '',
    'data/README.md': '',
    'data/LICENSE': '',
    'data/.hidden.ttl': '!',
  });
  expect((await project.query(ALL)).warnings).toMatchObject([{ code: 'unknown-format', file: 'data/b.pdf' }]);
});

test('an empty file gets a warning', async () => {
  expect(
    codes(await (await projectOf({ 'data/a.nt': SAMPLES['a.nt'], 'data/b.ttl': '' })).query(ALL)),
  ).toEqual(['empty-file']);
});

describe('a table', () => {
  const files = {
    'data/Farm Moves.csv': `From,Flight Date ($),Head\n2645,2015-01-10,7\n00012,,many\n${'9,2015-02-01,1\n'.repeat(4)}`,
    'data/time.csv': 'id,name\n2645,Hill\nA1,"Lake, Upper"\n12,Mill\n',
  };
  test('joins with another on cells that read the same', async () => {
    const script =
      '(?m farm_moves:from ?id), (?f table_time:id ?id), (?f table_time:name ?subject), (?m farm_moves:flight_date ?time), during(?time, 2015)';
    expect(lines(await (await projectOf(files)).query(script))).toEqual(['Hill | 1']);
  });
  test.each(['2645', '"2645"'])('has a cell that %s matches', async (cell) => {
    expect(
      lines(
        await (await projectOf(files)).query(`(?f table_time:id ${cell}), (?f table_time:name ?subject)`),
      ),
    ).toEqual(['Hill | 1']);
  });
  test('gives no triple for an empty cell, and warns of an odd one', async () => {
    const answer = await (await projectOf(files)).query('(?subject farm_moves:flight_date ?object)');
    expect([answer.results[0].total, codes(answer)]).toEqual([5, ['odd-cells']]);
    expect(answer.warnings[0]).toMatchObject({ line: 3, message: expect.stringContaining('"many"') });
  });
});

test.each(['ttl', 'nt', 'trig', 'rdf', 'jsonld'])(
  'a space in an IRI of a .%s file loads, with a warning',
  async (extension) => {
    const text = {
      rdf: xml('<rdf:Description rdf:about="urn:a b"><e:p>&lt;c d></e:p></rdf:Description>'),
      jsonld: '{"@id": "urn:a b", "urn:p": "<c d>"}',
    }[extension];
    const answer = await (
      await projectOf({ [`data/a.${extension}`]: text ?? '# <not this>\n<urn:a b> <urn:p> "<c d>" .' })
    ).query(ALL);
    expect([lines(answer), codes(answer)]).toEqual([['a%20b | <c d> | 1'], ['mended-iri']]);
  },
);

test.each([
  ['a.nt', '<urn:a> <urn:p> "1" .\n<urn:a> <urn:p> "open .\nnonsense\n<urn:a> <urn:p> "2" .', '2 statements'],
  ['a.ttl', 'PREFIX : <urn:>\n:a :p 1 .\n:a :p 9, x:y .\n:a :p [ .\n:a :p """2""" . :a :p', '3 statements'],
  ['a.trig', '@prefix : <urn:> . :g { :a :p 1 . :a x:p 9 . :a :p 2 }', '1 statement'],
  ['a.csv', 'p,q\n1,\n9,9,9\n2,\n', '1 statement'],
  ['a.rdf', xml('<rdf:Description e:p="1" e:q="2"/><oops').slice(0, -12), 'The rest'],
])('a lenient project reads what it can of %s, and counts the rest', async (name, content, count) => {
  const answer = await (
    await projectOf({ [`data/${name}`]: content, 'lori.yaml': { lenient: true } })
  ).query(ALL);
  expect(answer.results[0].rows.map((row) => row.objects[0].value)).toEqual(['1', '2']);
  expect(answer.warnings).toMatchObject([{ code: 'unread-data', message: expect.stringContaining(count) }]);
});

test.each([
  ['a.nt', `\n<urn:a> <urn:p> "${'x'.repeat(200_000)}" .`, { lineLength: 100_000 }],
  ['a.ttl', `<urn:a> <urn:p> ${'[ <urn:p> '.repeat(50_000)}`, { dataNesting: 256 }],
  ['a.jsonld', '['.repeat(50_000), { dataNesting: 256 }],
  ['a.rdf', xml('<rdf:Description><e:p>'.repeat(50_000)), { dataNesting: 256 }],
  ['a.nt.gz', gzipSync(Buffer.alloc(2 ** 26 + 1, `${'#'.repeat(2 ** 16)}\n`)), { compression: 500 }],
])('%s past a limit is refused by its name (%#)', async (name, content, limits) => {
  const errors = await errorsOf(projectOf({ [`data/${name}`]: content, 'lori.yaml': { limits } }));
  expect(errors).toMatchObject([
    { file: `data/${name}`, hint: expect.stringContaining(Object.keys(limits)[0]) },
  ]);
});

test.each([
  ['rules/a.n3', '<urn:a> <urn:p> [ <urn:p> ( [ <urn:p> 1 ] ) ] .'],
  ['data/a.jsonl', '{"a":{"b":{"c":1}}}'],
])('%s may nest up to the limit and no further', async (file, content) => {
  const within = (dataNesting) => projectOf({ [file]: content, 'lori.yaml': { limits: { dataNesting } } });
  await within(3);
  expect(await errorsOf(within(2))).toMatchObject([{ code: 'nesting-limit', file, line: 1 }]);
});
