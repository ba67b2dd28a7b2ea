import {
  Column,
  indexesWhere,
  isVariable,
  runOf,
  type Condition,
  type Temporal,
} from '../../../plan/index.js';
import type { Environment } from '../environment.js';
import { constantWindow, windowOperands } from '../windows.js';

// Dated nodes lie in the order of their days, so most blocks of a column lie wholly outside a window
// or wholly inside it.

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

/** What the bounds of blocks tell of a condition. */
export interface NearWindow {
  readonly temporal: Temporal;
  /** Those that may pass. Absent if all may. */
  readonly rows?: Int32Array;
  /** Their times, with one standing in for all the blocks that surely pass. Absent if there are none. */
  readonly times?: Column;
}

/** For the first fixed window on one of the columns. */
export function nearWindow(
  conditions: readonly Condition[],
  columns: ReadonlyMap<string, Column>,
  environment: Environment,
): NearWindow | undefined {
  const columnOf = ({ event }: Temporal): Column | undefined =>
    isVariable(event) ? columns.get(event.id) : undefined;
  const temporal = conditions
    .filter((each) => each.kind === 'temporal')
    .find((each) => columnOf(each) && !each.property && !windowOperands(each).some(isVariable));
  const window = temporal && constantWindow(temporal, environment);
  if (!window) return undefined;
  const column = columnOf(temporal)!;
  const bounds = environment.tableTerms.derived(column, 'bounds', () => boundsOf(column, environment));
  const { support, core } = window;
  const blocks = indexesWhere(
    bounds.length / 2,
    (block) => bounds[block * 2]! < support.end && bounds[block * 2 + 1]! > support.start,
  );
  const isInside = (block: number): boolean =>
    core !== undefined && bounds[block * 2]! > core.start && bounds[block * 2 + 1]! < core.end;
  const rows = rowsOf(blocks, column.length);
  return {
    temporal,
    rows: rows.length < column.length ? rows : undefined,
    times:
      !temporal.clips && blocks.some(isInside)
        ? withStandIn(column, blocks, rows.length, isInside)
        : undefined,
  };
}

function rowsOf(blocks: Int32Array, length: number): Int32Array {
  const endOf = (block: number): number => Math.min((block + 1) * BLOCK_ROWS, length);
  if (blocks.length > 0 && blocks.at(-1)! - blocks[0]! === blocks.length - 1)
    return runOf(blocks[0]! * BLOCK_ROWS, endOf(blocks.at(-1)!));
  const rows = new Int32Array(blocks.length * BLOCK_ROWS);
  let count = 0;
  for (const block of blocks)
    for (let row = block * BLOCK_ROWS, end = endOf(block); row < end; row++) rows[count++] = row;
  return rows.subarray(0, count);
}

function withStandIn(
  column: Column,
  blocks: Int32Array,
  length: number,
  isInside: (block: number) => boolean,
): Column {
  const { codes: own, values } = column.coded;
  const edges = indexesWhere(blocks.length, (place) => !isInside(blocks[place]!));
  const rows = rowsOf(
    edges.map((place) => blocks[place]!),
    column.length,
  );
  // The stand-in comes first, so its code is the 0 that a new array is full of.
  const ids = new Int32Array(1 + rows.length);
  ids[0] = values[own[blocks.find(isInside)! * BLOCK_ROWS]!]!;
  for (let index = 0; index < rows.length; index++) ids[index + 1] = values[own[rows[index]!]!]!;
  const { codes: ofEdges, distinct } = Column.of(ids).encoding;
  const codes = new Int32Array(length);
  edges.forEach((place, index) =>
    codes.set(ofEdges.subarray(1 + index * BLOCK_ROWS, 1 + (index + 1) * BLOCK_ROWS), place * BLOCK_ROWS),
  );
  return Column.encoded(codes, distinct);
}
