import { boundKeys } from '../plan/index.js';
import type { AnswerRow, AnswerTerm, AnswerValue } from './answer.js';
import type { Result } from './result.js';
import { textsOf } from './show-rows.js';

// The columns of CSV and of a workbook's sheets.

/** The values of a cell, among which a string is a time. */
export type FlatCell = readonly AnswerValue[];

const FIXED = ['subject', 'objects', 'degree', 'count', 'times', 'result', 'subject_iri', 'object_iris'];

export const textOfCell = (cell: FlatCell): string => textsOf(cell).join(' | ');

const text = (value: string): AnswerTerm => ({ type: 'literal', value, label: value });
const irisOf = (terms: readonly AnswerTerm[]): FlatCell =>
  terms.flatMap((term) => (term.type === 'uri' ? text(term.value) : []));

/** The fixed columns, then the results' own, with the bounds of their graded counts. */
export function flatColumnsOf(results: readonly Result[]): {
  headings: string[];
  cellsOf: (row: AnswerRow, resultName: string | null) => FlatCell[];
} {
  const own = new Map<string, (row: AnswerRow) => FlatCell>();
  for (const { table } of results) {
    for (const field of table.info.shown) {
      const { name } = field;
      const heading = FIXED.includes(name) ? `${name} (value)` : name;
      own.set(heading, ({ values }) => (Object.hasOwn(values, name) ? [values[name] ?? []].flat() : []));
      for (const [index, bound] of table.columns[boundKeys(field)[0]] ? ['surely', 'at most'].entries() : [])
        own.set(`${name} (${bound})`, ({ bounds }) => [bounds?.[name]?.[index] ?? []].flat());
    }
  }
  const readers = [...own.values()];
  return {
    headings: [...FIXED, ...own.keys()],
    cellsOf: (row, resultName) => [
      [row.subject],
      row.objects,
      [row.degree],
      row.count === undefined ? [] : [row.count],
      row.times,
      resultName === null ? [] : [text(resultName)],
      irisOf([row.subject]),
      irisOf(row.objects),
      ...readers.map((read) => read(row)),
    ],
  };
}
