import { finished, pipeline } from 'node:stream/promises';
import { CsvError, parse, type Options } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import type { Reader } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { Table } from './table.js';

const SAMPLE_LENGTH = 2 ** 15;
const SAMPLE_ROWS = 200;
/** On a tie the first wins. The comma comes late, since it is the likeliest to be part of a cell. */
const SEPARATORS = ['\t', ';', ',', '|'];

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  ltrim: delimiter !== '\t',
});

/** The separator that splits the most lines alike. */
function sniffSeparator(sample: string): string {
  const scores = SEPARATORS.map((separator) => {
    const rows = parseAll(sample, {
      ...optionsFor(separator),
      to: SAMPLE_ROWS,
      skip_records_with_error: true,
      skip_empty_lines: true,
    });
    const counts = new Map<number, number>();
    for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    const alike = Math.max(0, ...counts.values());
    return alike * 3 > rows.length ? alike : 0;
  });
  return Math.max(...scores) === 0 ? ',' : SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}

export const readCsv: Reader = async (input, sink) => {
  const chunks = input.text()[Symbol.asyncIterator]();
  let sample = '';
  for (let next; sample.length < SAMPLE_LENGTH && !(next = await chunks.next()).done;) sample += next.value;
  const declared = /^"?sep=(.)"?[^\S\n]*(?=\n)/i.exec(sample);
  const separator = sink.table.separator ?? declared?.[1] ?? sniffSeparator(sample);
  const table = new Table(sink, separator);

  let ending = sample;
  async function* text(): AsyncGenerator<string> {
    yield sample.slice(declared?.[0].length ?? 0);
    for await (const chunk of { [Symbol.asyncIterator]: () => chunks }) {
      ending = chunk || ending;
      yield chunk;
    }
  }
  let line = 1;
  const parser = parse(optionsFor(separator));
  // Lines are counted here, because asking the parser costs an object of details for each record.
  parser.on('data', (cells: string[]) => {
    try {
      table.add(cells, line);
    } catch (error) {
      parser.destroy(error as Error);
    }
    line +=
      1 + cells.reduce((breaks, cell) => breaks + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 0);
  });
  try {
    await pipeline(text, parser);
    await finished(parser);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const hint = 'Put a cell that has a quote in double quotes, and double that quote: "5"" pipe".';
    sink.skip(
      new SyntaxFault('A quote in this row is never closed.', hint, line, (all) => all.indexOf('"') + 1),
    );
  }
  table.finish(/\n\s*$/.test(ending.slice(-100)));
};
