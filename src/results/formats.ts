import { escapeControls, isNumeral, LORI, roundDegree } from '../core/index.js';
import type { Entity, Row } from '../plan/index.js';
import type { RdfFormat } from '../core/rdf/write-rdf.js';
import { showRow, type Outcome } from './answer.js';
import { withRelevantSources } from './blank-nodes.js';
import type { Overview } from './overview.js';
import { graphNameOf, resultTriples } from './stored/result-graph.js';
import { rowsOn, type Page, type Result } from './result.js';

// Each format comes in pieces, since a large result outgrows the longest string.

const ROWS_PER_PIECE = 1000;

function* inPieces(rows: readonly Row[]): Generator<readonly Row[]> {
  for (let from = 0; from < rows.length; from += ROWS_PER_PIECE)
    yield rows.slice(from, from + ROWS_PER_PIECE);
}

/** The answer's JSON, with a row on each line. */
export function* writeJson(
  { results, warnings, explain, interpretation }: Outcome,
  page: Page,
  overviews?: readonly Overview[],
): Generator<string> {
  yield '{"results":[';
  for (const [index, result] of results.entries()) {
    yield `${index > 0 ? ',' : ''}{"name":${JSON.stringify(result.name)},"total":${result.total},"rows":[`;
    let separator = '\n';
    for (const rows of inPieces(rowsOn(result, page))) {
      yield separator + escapeControls(rows.map((row) => JSON.stringify(showRow(row))).join(',\n'));
      separator = ',\n';
    }
    yield overviews ? `\n],"overview":${escapeControls(JSON.stringify(overviews[index]))}}` : '\n]}';
  }
  yield `],${escapeControls(JSON.stringify({ warnings, explain, interpretation })).slice(1)}\n`;
}

const CSV_HEADER = ['subject', 'objects', 'degree', 'count', 'times', 'result', 'subject_iri', 'object_iris'];

/** A spreadsheet would run text that begins like a formula. It takes the apostrophe as "text follows". */
const inert = (text: string): string =>
  /^\s*[=+\-@＝＋－＠]/.test(text) && !isNumeral(text) ? `'${text}` : text;

export async function* writeCsv(results: readonly Result[], page: Page): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync');
  const iriOf = ({ term }: Entity): string => (term.type === 'uri' ? term.value : '');
  const cellsOf = ({ subject, objects, degree, count, times }: Row, name: string | null): string[] => [
    subject.label,
    objects.map(({ label }) => label).join(' | '),
    String(roundDegree(degree)),
    String(count ?? ''),
    times.map(({ text }) => text).join(' | '),
    name ?? '',
    iriOf(subject),
    objects.map(iriOf).filter(Boolean).join(' | '),
  ];
  yield stringify([CSV_HEADER]);
  for (const result of results) {
    for (const rows of inPieces(rowsOn(result, page))) {
      const records = rows.map((row) => cellsOf(row, result.name).map((cell) => inert(escapeControls(cell))));
      // Where the separator is a semicolon, a spreadsheet would start a new cell there.
      yield stringify(records, { quoted_match: ';' });
    }
  }
}

export async function* writeResults(
  results: readonly Result[],
  format: RdfFormat,
  page: Page,
): AsyncGenerator<string> {
  const { writeRdf } = await import('../core/rdf/write-rdf.js');
  const graphs = results.map((result, index) => {
    // One script can show two things under one name, and each needs a graph of its own.
    const isFirst = results.findIndex(({ name }) => name === result.name) === index;
    const name = graphNameOf(isFirst ? result : { name: null }, index);
    return { name, triples: resultTriples(withRelevantSources(result), name, page) };
  });
  // n3's writer would take an IRI such as <lori:x> for a prefixed name.
  const isMistakable = ({ key }: Entity): boolean => /[<"]lori:/.test(key);
  const isPrefixSafe = results.every(({ rows }) =>
    rows.every((row) => ![row.subject, ...row.objects, ...row.events].some(isMistakable)),
  );
  yield* writeRdf(graphs, format, new Map(isPrefixSafe ? [['lori', LORI]] : []));
}
