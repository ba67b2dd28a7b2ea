import { zstdCompressSync } from 'node:zlib';
import * as fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, test } from 'vitest';
import { LoriError } from '../../../../src/index.js';
import { cases } from '../../../support/cases.js';
import { errorsOf } from '../../../support/projects.js';
import { readTable } from '../../../support/table-files.js';

const parquet = (columns, options) =>
  Buffer.from(
    parquetWriteBuffer({
      columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
      ...options,
    }),
  );

const SAMPLE = {
  farm: ['Hill', 'Lake', null, 'Hill'],
  head: [1n, null, 3n, 2n ** 62n],
  kg: [0.5, NaN, 1e21, null],
};

test('rows come back as they were written, over several row groups', async () => {
  const row = fc.record({
    no: fc.integer(),
    farm: fc.option(fc.constantFrom('Hill', 'Håbo', 'a, b')),
    kg: fc.option(fc.integer({ min: -1e6, max: 1e6 }).map((grams) => grams / 1000)),
  });
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1 }),
    fc.integer({ min: 1, max: 5 }),
    async (rows, rowGroupSize) => {
      const columnData = Object.entries({ no: 'INT32', farm: 'STRING', kg: 'DOUBLE' }).map(
        ([name, type]) => ({
          name,
          type,
          data: rows.map((each) => each[name]),
        }),
      );
      const read = await readTable(
        't.parquet',
        Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize })),
      );
      const stated = rows.map((each) =>
        Object.fromEntries(Object.entries(each).filter(([, value]) => value !== null)),
      );
      expect(read).toEqual({ rows: stated, warnings: [] });
    },
  );
  await fc.assert(property, { numRuns: cases(20) });
});

test('pages packed with Zstandard give large integers and neighbouring times as they were written', async () => {
  const head = [1n, 1n, -1n, 2n ** 32n - 1n, 2n ** 32n + 1n, -(2n ** 31n), 2n ** 31n, 1n];
  const at = ['1969-12-31T00:00:01', '1969-12-31T23:59:59', '1970-01-01T00:00:00', '1970-01-01T09:08:07']
    .flatMap((time) => [time, `${time}.5`])
    .map((time) => `${time}Z`);
  const columnData = [
    { name: 'head', type: 'INT64', data: head },
    { name: 'at', type: 'TIMESTAMP', data: at.map((time) => new Date(time)) },
  ];
  const file = parquetWriteBuffer({
    columnData,
    codec: 'ZSTD',
    compressors: { ZSTD: (bytes) => zstdCompressSync(bytes) },
  });
  const { rows } = await readTable('t.parquet', Buffer.from(file));
  expect(rows).toEqual(head.map((count, row) => ({ head: Number(count), at: at[row] })));
});

test('values that a dictionary holds give the same rows as those that are written out', async () => {
  const columns = {
    farm: ['STRING', ['Hill', null, ' ', ' Hill', 'Lake']],
    head: ['INT64', [1n, 2n ** 62n, null]],
    kg: ['DOUBLE', [0.5, NaN, null, -3]],
    seen: ['TIMESTAMP', [new Date(0), new Date(1e12), null]],
    tags: ['JSON', [['a', 'b'], { deep: 1 }, 'c']],
  };
  const readAs = (encoding) => {
    const columnData = Object.entries(columns).map(([name, [type, values]]) => ({
      name,
      type,
      encoding,
      data: Array.from({ length: 300 }, (_, row) => values[row % values.length]),
    }));
    return readTable(
      't.parquet',
      Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 170, pageSize: 64 })),
    );
  };
  const plain = await readAs('PLAIN');
  expect(plain.rows).toHaveLength(300);
  expect(await readAs('RLE_DICTIONARY')).toEqual(plain);
});

test('a damaged file is read or refused with a diagnostic', async () => {
  const files = ['SNAPPY', 'UNCOMPRESSED'].map((codec) => parquet(SAMPLE, { codec }));
  const property = fc.asyncProperty(
    fc.constantFrom(...files),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
    async (file, edits) => {
      const damaged = Buffer.from(file);
      for (const [at, byte] of edits) damaged[at % damaged.length] = byte;
      await readTable('t.parquet', damaged).catch((error) => expect(error).toBeInstanceOf(LoriError));
    },
  );
  await fc.assert(property, { numRuns: cases(60) });
});

test('a file that is cut short is refused', async () => {
  expect(await errorsOf(readTable('t.parquet', parquet(SAMPLE).subarray(0, -20)))).toMatchObject([
    { code: 'data-syntax', file: 'data/t.parquet', hint: expect.stringContaining('cut short') },
  ]);
});

test('groups that nest past the limit are refused', async () => {
  const groups = Array.from({ length: 300 }, () => ({
    name: 'a',
    repetition_type: 'REQUIRED',
    num_children: 1,
  }));
  const schema = [
    { name: 'root', num_children: 1 },
    ...groups,
    { name: 'a', type: 'INT32', repetition_type: 'REQUIRED' },
  ];
  const value = groups.reduce((a) => ({ a }), 1);
  expect(await errorsOf(readTable('t.parquet', parquet({ a: [value] }, { schema })))).toMatchObject([
    { code: 'nesting-limit' },
  ]);
});
