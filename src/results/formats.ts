import { escapeControls, FIELD, isNumeral, LORI, writeRdf, type RdfFormat } from '../core/index.js';
import type { Outcome } from './answer.js';
import { flatColumnsOf, textOfCell } from './flat-columns.js';
import type { Overview } from './overview/overview.js';
import { piecesOn, type Page, type Result } from './result.js';
import { columnsOf, headOf, showRows } from './show-rows.js';
import { withRelevantSources } from './stored/blank-nodes.js';
import { graphNameOf, resultStatements } from './stored/result-graph.js';
import { PREDICATE } from './stored/stored-rows.js';

// Each format comes in pieces, since a large result outgrows the longest string.

/** The answer's JSON, with a row on each line. */
export function* writeJson(
  { results, warnings, explain, plan, interpretation, reading }: Outcome,
  page: Page,
  overviews?: readonly Overview[],
): Generator<string> {
  yield '{"results":[';
  for (const [index, result] of results.entries()) {
    const head = headOf(result);
    yield `${index > 0 ? ',' : ''}${escapeControls(JSON.stringify(head)).slice(0, -1)},"rows":[`;
    let separator = '\n';
    for (const piece of piecesOn(result.table, page)) {
      yield (
        separator +
        escapeControls(
          showRows(piece, head.columns)
            .map((row) => JSON.stringify(row))
            .join(',\n'),
        )
      );
      separator = ',\n';
    }
    yield overviews ? `\n],"overview":${escapeControls(JSON.stringify(overviews[index]))}}` : '\n]}';
  }
  yield `],${escapeControls(JSON.stringify({ warnings, explain, plan, interpretation, reading })).slice(1)}\n`;
}

/** A spreadsheet would run text that begins like a formula. It takes the apostrophe as "text follows". */
const inert = (text: string): string =>
  /^\s*[=+\-@＝＋－＠]/.test(text) && !isNumeral(text) ? `'${text}` : text;

export async function* writeCsv(results: readonly Result[], page: Page): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync');
  const { headings, cellsOf } = flatColumnsOf(results);
  yield stringify([headings]);
  for (const { table, name } of results) {
    const columns = columnsOf(table);
    for (const piece of piecesOn(table, page)) {
      const records = showRows(piece, columns).map((row) =>
        cellsOf(row, name).map((cell) => inert(escapeControls(textOfCell(cell)))),
      );
      // Where the separator is a semicolon, a spreadsheet would start a new cell there.
      yield stringify(records, { quoted_match: ';' });
    }
  }
}

/** A workbook is made whole before any of it is given, so that a refusal never follows a part of it. */
export async function* writeXlsx(results: readonly Result[], page: Page): AsyncGenerator<Uint8Array> {
  yield* await (await import('./workbook/write-workbook.js')).workbookOf(results, page);
}

export function writeResults(results: readonly Result[], format: RdfFormat, page: Page): Generator<Buffer> {
  const graphs = results.map((result, index) => {
    // One script can show two things under one name, and each needs a graph of its own.
    const isFirst = results.findIndex(({ name }) => name === result.name) === index;
    const name = graphNameOf(isFirst ? result : { name: null }, index);
    return { name, statements: resultStatements(withRelevantSources(result), name, page) };
  });
  const rows = graphs.map(
    ({ name }, index) => [`row${index === 0 ? '' : index + 1}`, `${name.value}#`] as const,
  );
  return writeRdf(
    graphs,
    format,
    new Map([...rows, ['lori', LORI], ['field', FIELD], ['predicate', PREDICATE]]),
  );
}
