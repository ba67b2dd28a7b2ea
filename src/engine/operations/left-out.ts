import { counted, diagnostic, quoted, type Diagnostic, type Place } from '../../core/index.js';
import { Table } from '../../plan/index.js';

/** The warning that an operation could not use these rows. */
export function leftOut(
  operation: string,
  table: Table,
  rows: readonly number[],
  lack: 'time' | 'object',
  at: Place,
): Diagnostic[] {
  if (rows.length === 0) return [];
  const example = quoted(table.terms.label(table.column('subject').values[rows[0]!]!));
  const message = `${operation} left out ${counted(rows.length, 'row')} with no ${lack}, such as that of ${example}.`;
  const hint = `Check the predicate's ${lack} in its mapping, and in the data.`;
  return [diagnostic(lack === 'time' ? 'missing-time' : 'missing-object', message, at, hint)];
}
