import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { JsonSplitter } from '../../../../src/data/sources/tables/json/split-json.js';
import { cases } from '../../../support/cases.js';
import { errorsOf } from '../../../support/projects.js';
import { readTable } from '../../../support/table-files.js';

const RECORDS = [
  { Farm: 'Hill', Day: '2015-01-13', Load: { head: 1200, kg: 10.5 } },
  { Day: '2015-02-03', Farm: 'Lake, "Upper"', Load: { head: 7, kg: null } },
];
const ROWS = [
  { farm: 'Hill', day: '2015-01-13', load_head: 1200, load_kg: 10.5 },
  { farm: 'Lake, "Upper"', day: '2015-02-03', load_head: 7 },
];
const json = (value, indent) => JSON.stringify(value, null, indent);
const LINES = RECORDS.map((record) => `${json(record)}\n`).join('');
const FEATURES = RECORDS.map((properties) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [1, 2] },
  properties,
}));

test.each([
  ['a list', 't.json', json(RECORDS)],
  [
    'a list under a key',
    't.json',
    json({ count: 2, errors: [], tags: ['a'], results: RECORDS, next: null }, 2),
  ],
  ['a list under two keys', 't.json', json({ result: { records: RECORDS } })],
  ['a gzipped list', 't.json.gz', gzipSync(json(RECORDS))],
  [
    'UTF-16 with CR LF',
    't.json',
    Buffer.from(`\uFEFF${json(RECORDS, 1).replaceAll('\n', '\r\n')}`, 'utf16le'),
  ],
  ['lines', 't.jsonl', `${LINES}\n`],
  ['lines without a last line end', 't.ndjson', LINES.trim()],
  ['lines under .json', 't.json', LINES],
  ['indented objects in a row', 't.jsonl', RECORDS.map((record) => json(record, 2)).join('\n')],
  ['pages of records', 't.jsonl', RECORDS.map((record) => json([record])).join('\n')],
  ['GeoJSON', 't.geojson', json({ type: 'FeatureCollection', bbox: [0, 0, 1, 2], features: FEATURES })],
  [
    'GeoJSON with a context',
    't.json',
    json({ '@context': ['x', { a: 'b' }], type: 'FeatureCollection', features: FEATURES }),
  ],
  ['features, a line each', 't.jsonl', FEATURES.map((feature) => json(feature)).join('\n')],
  ["Python's NaN", 't.json', json(RECORDS).replace('null', 'NaN')],
])('%s reads like the clean table', async (_, name, content) => {
  expect(await readTable(name, content)).toEqual({ rows: ROWS, warnings: [] });
});

test('numbers are what the file says, whatever its strings suggest', async () => {
  const { rows } = await readTable(
    't.json',
    '[{"id": 1234567890123456789, "kg": 1.234, "share": "0,5", "note": "id: 12345678901234567"}]',
  );
  expect(rows).toEqual([{ id: '1234567890123456789', kg: 1.234, share: 0.5, note: 'id: 12345678901234567' }]);
});

test('a list gives a cell several values', async () => {
  const { rows, warnings } = await readTable(
    't.json',
    json([{ tags: ['b', 'a', 'b'], lots: [{ no: 1 }, { no: 2 }], ok: true }]),
  );
  expect(rows).toEqual([{ tags: ['a', 'b'], lots_no: [1, 2], ok: 'true' }]);
  expect(warnings).toMatchObject([{ message: expect.stringContaining('1 repeated value') }]);
});

describe('what is left out is warned of', () => {
  test.each([
    [[{ a: 1 }, {}, { a: null }], 'Passed over 2 records without any value.'],
    [{ id: 7, count: 1, lines: [{ a: 1 }] }, 'Passed over 1 value beside the list of rows, such as "id".'],
    [[{ page: 1 }, [{ a: 1 }]], 'Only the list under "*" was read, and not the 1 row under "".'],
    [
      { schema: { fields: [{ a: 1 }, { a: 2 }] }, data: [{ b: 1 }] },
      'Only the list under "data" was read, and not the 2 rows under "schema.fields".',
    ],
    [
      { county: 'Vulcan', account: 7, row_count: 1, lines: [{ a: 1 }] },
      'Passed over 2 values beside the list of rows, such as "county".',
    ],
    [[{ a: 1 }, 7, null], 'Passed over 2 values that are no objects.'],
    [
      { nodes: [{ a: 1 }], links: [{ b: 1 }, { b: 2 }] },
      'Only the list under "links" was read, and not the 1 row under "nodes".',
    ],
    [[{ a_b: 1, a: { b: 2 } }], '1 column has the name of another, and got a number: "a.b" is a_b_2.'],
    [{ name: 'settings', sizes: [1, 2] }, 'This file was not read. It is neither a table nor JSON-LD.'],
  ])('%j', async (value, message) => {
    expect((await readTable('t.json', json(value))).warnings).toMatchObject([{ message }]);
  });

  test('a key that comes twice', async () => {
    const { warnings } = await readTable('t.json', '[{"a": 1},\n{"a": 2, "b": {"a": ":"}, "a": 3}]');
    expect(warnings).toMatchObject([
      { code: 'dropped-data', line: 2, message: expect.stringMatching(/^1 key.*"a"/) },
    ]);
  });

  test('the setting sheet chooses a list', async () => {
    const content = json({ graph: { nodes: [{ a: 1 }], links: [{ b: 1 }, { b: 2 }] } });
    expect(await readTable('t.json', content, { sheet: 'graph.nodes' })).toEqual({
      rows: [{ a: 1 }],
      warnings: [],
    });
    expect(await errorsOf(readTable('t.json', content, { sheet: 'nodes' }))).toMatchObject([
      { code: 'unknown-sheet' },
    ]);
  });

  test('a lenient project goes on after a broken line', async () => {
    const { rows, warnings } = await readTable('t.jsonl', '{"a":1}\n{"a":"\n{"a":3}\n', undefined, {
      lenient: true,
    });
    expect(rows).toEqual([{ a: 1 }, { a: 3 }]);
    expect(warnings).toMatchObject([{ code: 'unread-data', line: 2 }]);
  });
});

test.each([
  { '@context': { a: 'urn:x#a' }, '@graph': [{ '@id': 'urn:n1', a: 1 }] },
  { '@id': 'urn:n1', a: 1, b: [{}], '@context': { a: 'urn:x#a', b: null } },
  [{ '@id': 'urn:n1', 'urn:x#a': [{ '@value': 1 }] }],
])('%j is JSON-LD', async (value) => {
  expect((await readTable('t.json', json(value))).rows).toEqual([{ a: 1 }]);
});

test.each([
  ['[\n{"a": 1},\n{"a": 2', 'data-syntax', 3, 8],
  ['[\n{"a": 1},\n{"a": 2}', 'data-syntax', 3, 9],
  ['{"rows": [\n{"a": 1}\n],\n"next": }', 'data-syntax', 4, 9],
  ['[{"a": 1},\n {"a": NaN, "b": x}]', 'data-syntax', 2, 18],
  ['[{"a": 1},\n]', 'data-syntax', 1, 10],
  ['[{"a": 1} {"a": 2}]', 'data-syntax', 1, 11],
  [`[{"a":\n${'['.repeat(300)}`, 'nesting-limit', 2, 1],
  [json(Array.from({ length: 5000 }, (_, n) => ({ [`k${n}`]: 1 }))), 'size-limit', 1, 1],
])('fault %# is refused at its place', async (content, code, line, column) => {
  expect(await errorsOf(readTable('t.json', content))).toMatchObject([
    { code, file: 'data/t.json', line, column },
  ]);
});

describe('the splitter', () => {
  const sink = { checkNesting() {}, drop() {}, limits: { wholeFileBytes: 1e6 } };
  /** Puts the value together again from what the splitter gave. */
  function parse(text, cuts) {
    const [items, roots] = [[], []];
    const splitter = new JsonSplitter(sink, {
      item: (value) => items.push(value),
      root: (value) => roots.push(value),
    });
    const ends = [0, ...cuts.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b), text.length];
    ends.slice(1).forEach((end, index) => splitter.write(text.slice(ends[index], end)));
    splitter.end();
    return { items, roots };
  }
  const record = fc.dictionary(
    fc.string({ unit: fc.constantFrom(...'a"\\[]{},: \n') }),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const cuts = fc.array(fc.nat(), { maxLength: 6 });
  const hasLongInteger = (text) => /\d{16}/.test(text);

  test('gives each item, however the text is cut into chunks', async () => {
    await fc.assert(
      fc.property(fc.array(record), fc.nat(2), cuts, (records, indent, at) => {
        const text = json({ 'a"[': { b: records }, c: '],' }, indent);
        fc.pre(!hasLongInteger(text.replace(/\.\d+/g, '')));
        expect(parse(text, at)).toEqual({
          items: JSON.parse(json(records)),
          roots: [{ 'a"[': { b: [] }, c: '],' }],
        });
      }),
    );
  });

  test('takes a damaged text just if JSON.parse does', async () => {
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'"\\[]{},: 1'));
    await fc.assert(
      fc.property(edit, cuts, ([place, length, added], at) => {
        const whole = json({ a: 'x', rows: [{ b: [1, {}], c: '\\"' }, 2, []], d: [] });
        const from = 1 + (place % (whole.length - 1));
        const text = whole.slice(0, from) + added + whole.slice(from + length);
        const passes = (read) => {
          try {
            return read();
          } catch (error) {
            if (!/JSON|never closed/.test(error.message)) throw error;
            return false;
          }
        };
        expect(
          passes(() => parse(text, at).roots.length === 1),
          text,
        ).toBe(passes(() => Boolean(JSON.parse(text))));
      }),
      { numRuns: cases(2000) },
    );
  });
});
