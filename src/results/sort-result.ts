import { fail, quoted, suggest } from '../core/index.js';
import { BUILT_IN_FIELDS, COUNT_FIELD, sortKeyFor, sortKeysOf, type Field } from '../plan/index.js';
import type { Result } from './result.js';

/** The field by which each part of a row is sorted. */
const PARTS = { subject: 'subject', objects: 'object', count: 'count', times: 'time', degree: 'degree' };

/** `sort` names a part of an answer's row, such as `times` or `values.cost`, after `-` for the greatest first. */
export function sortResult(result: Result, sort: string): Result {
  const { table } = result;
  const [isDescending, name] = [sort.startsWith('-'), sort.replace(/^-/, '')];
  const fields = new Map<string, Field>([
    ...Object.entries(PARTS).map(([part, own]) => [part, BUILT_IN_FIELDS.get(own) ?? COUNT_FIELD] as const),
    ...[...(table.info.keys ?? []), ...table.info.shown].map(
      (each) => [`values.${each.name}`, each] as const,
    ),
  ]);
  const field =
    fields.get(name) ??
    fail(
      'invalid-value',
      `The rows cannot be sorted by ${quoted(name)}.`,
      undefined,
      suggest(name, fields.keys(), ''),
    );
  const order = {
    keys: [sortKeyFor(table, field, isDescending), ...sortKeysOf(table)],
    fields: [{ ...field, isDescending }],
  };
  return { ...result, table: table.with({}, { order }) };
}
