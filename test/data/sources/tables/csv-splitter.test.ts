import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvSplitter } from '../../../../src/data/sources/tables/csv-splitter.js';
import { cases } from '../../../support/cases.js';

const text = fc.string({ unit: fc.constantFrom(...'ab,,;\t  """\n\né'), maxLength: 24, size: 'max' });

function split(pieces, separator) {
  const records = [];
  const splitter = new CsvSplitter(separator, (cells, line) => records.push({ cells, line }));
  for (const piece of pieces) splitter.write(piece);
  return { records, isClosed: splitter.end(), hasStrayQuote: splitter.hasStrayQuote };
}

/** Cells are trimmed later, and empty rows left out. */
const tidy = (rows) => rows.map((cells) => cells.map((cell) => cell.trim())).filter((cells) => cells.join());

function judged(csv, delimiter, isRelaxed) {
  const options = { record_delimiter: '\n', relax_column_count: true, ltrim: delimiter !== '\t' };
  try {
    return tidy(parse(csv, { ...options, delimiter, relax_quotes: isRelaxed }));
  } catch {
    return undefined;
  }
}

test('any text is split as csv-parse splits it, wherever it is cut into pieces', async () => {
  await fc.assert(
    fc.property(text, fc.constantFrom(',', '\t', ' '), fc.nat(24), (csv, separator, cut) => {
      const { records, isClosed, hasStrayQuote } = split([csv.slice(0, cut), csv.slice(cut)], separator);
      expect(isClosed ? tidy(records.map(({ cells }) => cells)) : undefined).toEqual(
        judged(csv, separator, true),
      );
      expect(isClosed && !hasStrayQuote).toBe(judged(csv, separator, false) !== undefined);
    }),
    { numRuns: cases(3000) },
  );
});

test('a record has the line on which it begins', () => {
  expect(split(['a,"b\n', '\nc"\n\nd'], ',').records).toEqual([
    { cells: ['a', 'b\n\nc'], line: 1 },
    { cells: [''], line: 4 },
    { cells: ['d'], line: 5 },
  ]);
});
