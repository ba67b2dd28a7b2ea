// Parquet files as DuckDB writes them.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { errorsOf, folderWith } from '../support/projects.js';
import { readTable } from '../support/table-files.js';

const { DuckDBInstance } = createRequire(new URL('../../bench/package.json', import.meta.url))(
  '@duckdb/node-api',
);

async function written(query, options = '') {
  const path = join(folderWith({}), 't.parquet');
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`COPY (${query}) TO '${path}' (FORMAT parquet ${options})`);
  return readFileSync(path);
}

const CELLS = {
  day: ["DATE '1969-12-31'", '1969-12-31'],
  wall: ["TIMESTAMP '2015-03-03 14:05:09.000120'", '2015-03-03T14:05:09.00012'],
  early: ["TIMESTAMP_MS '1960-03-03 14:05:09.25'", '1960-03-03T14:05:09.25'],
  nanos: ["TIMESTAMP_NS '2015-03-03 14:05:09.123456789'", '2015-03-03T14:05:09.123456789'],
  instant: ["TIMESTAMPTZ '2015-03-03 14:05:09+01'", '2015-03-03T13:05:09Z'],
  clock: ["TIME '06:30:00'", '06:30:00'],
  price: ['-0.05::DECIMAL(9, 2)', -0.05],
  huge: ['12345678901234567890.123::DECIMAL(38, 3)', '12345678901234567890.123'],
  long: ['18446744073709551615::UBIGINT', '18446744073709551615'],
  single: ['0.1::FLOAT', 0.1],
  flag: ['true', 'true'],
  code: ["'00012'", '00012'],
  bytes: ["'\\xFF\\x00'::BLOB", 'ff00'],
  uuid: ["'00000000-0000-4000-8000-00000000000a'::UUID", '00000000-0000-4000-8000-00000000000a'],
  tags: ["['b', 'a', NULL]", ['a', 'b']],
  lot: ["{ no: 7, sold: DATE '2015-03-03' }", { lot_no: 7, lot_sold: '2015-03-03' }],
  counts: ["MAP { 'cows': 3 }", { counts_cows: 3 }],
  extra: [`'{"a": 1}'::JSON`, { extra_a: 1 }],
};

test.each(
  ['snappy', 'gzip', 'zstd', 'brotli', 'lz4', 'uncompressed'].flatMap((codec) => [
    [codec, 'v1'],
    [codec, 'v2'],
  ]),
)('each type is what it says, under %s and %s', async (codec, version) => {
  const columns = Object.entries(CELLS).map(
    ([name, [value]]) => `CASE WHEN n = 0 THEN ${value} END AS "${name}"`,
  );
  const file = await written(
    `SELECT n, ${columns.join()} FROM range(2) t(n)`,
    `, COMPRESSION ${codec}, PARQUET_VERSION ${version}`,
  );
  const cells = Object.entries(CELLS).map(([name, [, cell]]) =>
    cell.constructor === Object ? cell : { [name]: cell },
  );
  expect(await readTable('t.parquet', file)).toEqual({
    rows: [Object.assign({ n: 0 }, ...cells), { n: 1 }],
    warnings: [],
  });
});

test('a column of a type that has no cells is named in a warning', async () => {
  const { rows, warnings } = await readTable(
    't.parquet',
    await written('SELECT 1 AS n, INTERVAL 3 DAY AS stay'),
  );
  expect(rows).toEqual([{ n: 1 }]);
  expect(warnings).toMatchObject([{ code: 'unread-data', message: expect.stringContaining('"stay"') }]);
});

test('a small file of very many rows is refused', async () => {
  const file = await written('SELECT 1 AS n FROM range(40000000)', ', COMPRESSION zstd');
  expect(await errorsOf(readTable('t.parquet', file))).toMatchObject([{ code: 'size-limit' }]);
});
