import { fail, quoted, suggest } from '../core/index.js';
import { sortKeyFor, sortKeysOf, type SortKey } from '../plan/index.js';
import type { Result } from './result.js';

const PARTS = {
  subject: 'label',
  objects: 'label',
  count: 'value',
  times: 'time',
  degree: 'degree',
} as const;

/** `sort` names a part of an answer's row, such as `times` or `values.cost`, after `-` for the greatest first. */
export function sortResult(result: Result, sort: string): Result {
  const { table } = result;
  const [isDescending, name] = [sort.startsWith('-'), sort.replace(/^-/, '')];
  const fields = [...(table.info.keys ?? []), ...table.info.shown];
  const field = fields.find((each) => `values.${each.name}` === name);
  if (!field && !Object.hasOwn(PARTS, name)) {
    const known = [...Object.keys(PARTS), ...fields.map((each) => `values.${each.name}`)];
    fail(
      'invalid-value',
      `The rows cannot be sorted by ${quoted(name)}.`,
      undefined,
      suggest(name, known, ''),
    );
  }
  const part = name as keyof typeof PARTS;
  const key: SortKey = field
    ? sortKeyFor(table, field, isDescending)
    : { column: table.column(part), by: PARTS[part], isDescending };
  const order = { keys: [key, ...sortKeysOf(table)], fields: field ? [{ ...field, isDescending }] : [] };
  return { ...result, table: table.with({}, { order }) };
}
