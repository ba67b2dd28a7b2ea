import { negate } from '../../../core/index.js';
import type { ValueError } from '../../../data/index.js';
import {
  groupByColumns,
  indexesTo,
  isOfTime,
  Table,
  valuesOf,
  type Compound,
  type FieldFilter,
  type Filter,
  type OperationContext,
} from '../../../plan/index.js';
import { testFor } from './tests.js';

/** A condition's degree for each code of the rows, and the values that it could not judge. */
export interface Judged {
  readonly codes: Int32Array;
  /** As far as they are sure, whatever those values would have given. */
  readonly degrees: Float64Array;
  /** The codes whose degree might have been higher. */
  readonly undecided: Map<number, Undecided>;
}

interface Undecided {
  readonly most: number;
  /** Undefined for a row that has no time. */
  readonly errors: readonly (ValueError | undefined)[];
}

export const judge = (table: Table, filter: Filter, context: OperationContext): Promise<Judged> =>
  'filters' in filter ? judgeCompound(table, filter, context) : judgeField(table, filter, context);

/** A part that cannot be judged is unknown, as in SQL: it may not matter, and its opposite is unknown too. */
async function judgeCompound(
  table: Table,
  { kind, filters }: Compound<FieldFilter>,
  context: OperationContext,
): Promise<Judged> {
  const { tNorm, budget } = context;
  // The t-conorm is the t-norm's dual.
  const join = kind === 'both' ? tNorm : (a: number, b: number) => negate(tNorm(1 - a, 1 - b));
  const degrees = new Float64Array(table.length).fill(Number(kind === 'both'));
  const undecided: Judged['undecided'] = new Map();
  for (const filter of filters) {
    const part = await judge(table, filter, context);
    const hasUndecided = undecided.size + part.undecided.size > 0;
    for (let row = 0; row < degrees.length; row++) {
      const degree = part.degrees[part.codes[row]!]!;
      if (hasUndecided) {
        const [before, own] = [undecided.get(row), part.undecided.get(part.codes[row]!)];
        if (before ?? own)
          undecided.set(row, {
            most: join(before?.most ?? degrees[row]!, own?.most ?? degree),
            errors: [...(before?.errors ?? []), ...(own?.errors ?? [])],
          });
      }
      degrees[row] = join(degrees[row]!, degree);
    }
    budget.checkTime();
  }
  for (const [row, { most }] of undecided) if (most <= degrees[row]!) undecided.delete(row);
  const codes = indexesTo(table.length);
  if (kind !== 'neither') return { codes, degrees, undecided };
  const opposite = degrees.map(negate);
  for (const [row, { most, errors }] of undecided) {
    undecided.set(row, { most: opposite[row]!, errors });
    opposite[row] = negate(most);
  }
  return { codes, degrees: opposite, undecided };
}

/** Tests each distinct value once. Of a row's several, the best counts, but for `!=` the worst. */
async function judgeField(table: Table, filter: FieldFilter, context: OperationContext): Promise<Judged> {
  const read = [filter.field, ...('other' in filter ? [filter.other] : [])];
  const columns = read.map((field) => valuesOf(table, field));
  const times = table.column('times');
  const needsTime = read.some(isOfTime) && filter.kind !== 'has' && filter.kind !== 'lacks';
  // A part of time is missing too where the time is only too coarse, which is no cause for a warning.
  const isDated = needsTime && (times.offsets || times.hasGaps) ? [times.map('numbers', () => 1)] : [];
  const { codes, size, rows, keys } = groupByColumns(table.length, [...columns, ...isDated], context.budget);
  const test = await testFor(filter, columns, table.terms, context);

  const degrees = new Float64Array(size);
  const undecided: Judged['undecided'] = new Map();
  const [values, others] = [keys[0]!.values, keys[columns.length - 1]!.values];
  const dated = keys[columns.length]?.values;
  for (let code = 0; code < size; code++) {
    const isMissing = columns[0]!.isMissing(values[code]!) || columns.at(-1)!.isMissing(others[code]!);
    const outcome = isMissing ? Number(filter.kind === 'lacks') : test(values[code]!, others[code]!);
    if (typeof outcome !== 'number') undecided.set(code, { most: 1, errors: [outcome] });
    else if (dated && dated[code] !== 1) undecided.set(code, { most: 1, errors: [undefined] });
    else degrees[code] = outcome;
  }
  if (!rows) return { codes, degrees, undecided };

  const isWorst = 'comparator' in filter && filter.comparator === '!=';
  const byRow = new Float64Array(table.length).fill(Number(isWorst));
  for (const [index, row] of rows.entries())
    byRow[row] = (isWorst ? Math.min : Math.max)(byRow[row]!, degrees[codes[index]!]!);
  const undecidedRows: Judged['undecided'] = new Map();
  for (const [index, row] of rows.entries())
    if (byRow[row] === 0 && undecided.has(codes[index]!))
      undecidedRows.set(row, undecided.get(codes[index]!)!);
  return { codes: indexesTo(table.length), degrees: byRow, undecided: undecidedRows };
}
