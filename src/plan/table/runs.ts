import { lowerBound } from '../../core/index.js';
import { cellsOf, kindOf, runOf, type Cells } from './cells.js';

/** Values that each hold for some neighbouring rows: the ith up to the row `ends[i]`. No run is empty. */
export interface Runs<T extends Cells = Cells> {
  readonly values: T;
  readonly ends: Int32Array;
}

/** A value for each row. */
export function expandRuns<T extends Cells>({ values, ends }: Runs<T>): T {
  const cells = cellsOf(kindOf(values), ends.at(-1) ?? 0);
  for (let run = 0, row = 0; run < ends.length; run++)
    for (const value = values[run]!, end = ends[run]!; row < end; row++) cells[row] = value;
  return cells as T;
}

/** The runs of the rows from `first` up to `end`, of which there must be some. */
export function sliceRuns({ values, ends }: Runs, first: number, end: number): Runs {
  const [from, to] = [lowerBound(ends, first + 1), lowerBound(ends, end) + 1];
  return {
    values: values.subarray(from, to),
    ends: ends.subarray(from, to).map((row) => Math.min(row, end) - first),
  };
}

/** The rows of these runs, which must be in ascending order, and where each run ends among them. */
export function takeRuns(all: Int32Array, runs: Int32Array): { rows: Int32Array; ends: Int32Array } {
  const startOf = (run: number): number => (run > 0 ? all[run - 1]! : 0);
  let count = 0;
  const ends = runs.map((run) => (count += all[run]! - startOf(run)));
  const first = count > 0 ? startOf(runs[0]!) : 0;
  if (count === 0 || all[runs.at(-1)!] === first + count) return { rows: runOf(first, first + count), ends };
  const rows = new Int32Array(count);
  for (let index = 0, at = 0; index < runs.length; index++)
    for (let row = startOf(runs[index]!); at < ends[index]!;) rows[at++] = row++;
  return { rows, ends };
}
