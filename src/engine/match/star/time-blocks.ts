import {
  ascending,
  indexesTo,
  isVariable,
  type Column,
  type Condition,
  type Temporal,
} from '../../../plan/index.js';
import type { Environment } from '../environment.js';
import { constantWindow, windowOperands } from '../windows.js';

// Dated nodes lie in the order of their days, so most blocks of a column lie wholly outside a window.

const BLOCK_ROWS = 1024;

/** For each block, its earliest start and its latest end. A time that is missing or in error has no bounds. */
function boundsOf({ coded: { codes, values } }: Column, environment: Environment): Float64Array {
  const [starts, ends] = [
    new Float64Array(values.length).fill(-Infinity),
    new Float64Array(values.length).fill(Infinity),
  ];
  values.forEach((id, code) => {
    const { spans = [], error } = id === 0 ? {} : environment.timeOf(id);
    if (spans.length === 1 && !error) [starts[code], ends[code]] = [spans[0]!.start, spans[0]!.end];
  });
  const bounds = new Float64Array(Math.ceil(codes.length / BLOCK_ROWS) * 2);
  for (let from = 0, at = 0; from < codes.length; from += BLOCK_ROWS) {
    let [least, most] = [Infinity, -Infinity];
    for (let row = from, end = Math.min(from + BLOCK_ROWS, codes.length); row < end; row++) {
      least = Math.min(least, starts[codes[row]!]!);
      most = Math.max(most, ends[codes[row]!]!);
    }
    bounds[at++] = least;
    bounds[at++] = most;
  }
  return bounds;
}

/** The rows that may pass the first fixed window on one of the columns. Undefined if that rules none out. */
export function rowsNearWindow(
  conditions: readonly Condition[],
  columns: ReadonlyMap<string, Column>,
  environment: Environment,
): Int32Array | undefined {
  const columnOf = ({ event }: Temporal): Column | undefined =>
    isVariable(event) ? columns.get(event.id) : undefined;
  const temporal = conditions
    .filter((each) => each.kind === 'temporal')
    .find((each) => columnOf(each) && !each.property && !windowOperands(each).some(isVariable));
  const window = temporal && constantWindow(temporal, environment);
  if (!window) return undefined;
  const column = columnOf(temporal)!;
  const bounds = environment.tableTerms.derived(column, 'bounds', () => boundsOf(column, environment));
  const { start, end } = window.support;
  const blocks = indexesTo(bounds.length / 2).filter(
    (block) => bounds[block * 2]! < end && bounds[block * 2 + 1]! > start,
  );
  if (blocks.length === bounds.length / 2) return undefined;
  const rows = new Int32Array(blocks.length * BLOCK_ROWS);
  let count = 0;
  for (const block of blocks)
    for (let row = block * BLOCK_ROWS, last = Math.min(row + BLOCK_ROWS, column.length); row < last; row++)
      rows[count++] = row;
  return ascending(rows.subarray(0, count));
}
