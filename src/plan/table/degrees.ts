import type { TNorm } from '../../core/index.js';
import { gather, indexesWhere, pick, runOf, type Cells, type Codes } from './cells.js';
import { Column } from './column.js';
import { takeRuns } from './runs.js';
import { DEGREE_KINDS, Table, type ColumnKey, type DegreeKind } from './table.js';

/** For each code, the degree that a condition gives its rows, and the parts of that by kind. */
export interface Grades extends Partial<Record<DegreeKind, Float64Array>> {
  readonly degree: Float64Array;
}

/** Joins a degree to each row's, by its code. Rows that fall to 0 go. With `ends`, each code is that of a run of rows. */
export function graded(
  table: Table,
  codes: Int32Array,
  grades: Grades,
  tNorm: TNorm,
  ends?: Int32Array,
): Table {
  const kept = rowsAboveZero(codes, grades.degree);
  const runs = ends && takeRuns(ends, kept);
  const count = (runs?.rows ?? kept).length;
  const rows = count === table.length ? table : table.take(runs?.rows ?? kept);
  let picked = count === table.length ? codes : undefined;
  const byRow = (byCode: Float64Array): Column => {
    picked ??= pick(codes, kept) as Int32Array;
    return runs
      ? Column.ofRuns({ values: gather(byCode, picked), ends: runs.ends })
      : Column.lookUp({ codes: picked }, byCode);
  };
  const columns: { [key in ColumnKey]?: Column } = {};
  for (const kind of ['degree', ...DEGREE_KINDS] as const) {
    const key = kind === 'degree' ? kind : (`${kind}Degree` as const);
    const own = grades[kind];
    if (own) columns[key] = joined(rows.columns[key], count, byRow, own, tNorm);
  }
  const result = rows.with(columns, { truth: undefined });
  // Łukasiewicz's t-norm can make 0 of two degrees above it.
  const degrees = result.isCrisp || rows.isCrisp ? undefined : result.column('degree').values;
  return degrees?.includes(0) ? result.take(indexesWhere(count, (row) => degrees[row]! > 0)) : result;
}

function rowsAboveZero(codes: Int32Array, byCode: Float64Array): Int32Array {
  const isKept = new Uint8Array(byCode.length);
  for (let code = 0; code < byCode.length; code++) if (byCode[code]! > 0) isKept[code] = 1;
  let [first, end] = [0, codes.length];
  while (first < end && isKept[codes[first]!] === 0) first++;
  while (first < end && isKept[codes[end - 1]!] === 0) end--;
  let gap = first;
  while (gap < end && isKept[codes[gap]!] === 1) gap++;
  if (gap === end) return runOf(first, end);
  const rows = new Int32Array(end - first);
  let count = 0;
  // This loop has no branch to mispredict.
  for (let row = first; row < end; row++) {
    rows[count] = row;
    count += isKept[codes[row]!]!;
  }
  return rows.subarray(0, count);
}

function isCrisp(degrees: Float64Array): boolean {
  for (let code = 0; code < degrees.length; code++)
    if (degrees[code] !== 0 && degrees[code] !== 1) return false;
  return true;
}

function joined(
  before: Column | undefined,
  length: number,
  byRow: (byCode: Float64Array) => Column,
  byCode: Float64Array,
  tNorm: TNorm,
): Column {
  const isUnset = !before || before.constant === 1 || Number.isNaN(before.constant);
  if (isCrisp(byCode)) return isUnset ? Column.constant('numbers', 1, length) : before;
  if (isUnset) return byRow(byCode);
  const [earlier, degrees] = [before.values, byRow(byCode).values];
  for (let row = 0; row < length; row++)
    if (!Number.isNaN(earlier[row])) degrees[row] = tNorm(earlier[row]!, degrees[row]!);
  return Column.of(degrees);
}

/** For each code, the best degree of its rows. Undefined for crisp rows. */
export function bestDegrees({ codes, size }: Codes, degrees: Cells | undefined): Float64Array | undefined {
  if (!degrees) return undefined;
  const best = new Float64Array(size);
  for (let row = 0; row < codes.length; row++)
    if (degrees[row]! > best[codes[row]!]!) best[codes[row]!] = degrees[row]!;
  return best;
}
