import {
  Column,
  indexesTo,
  indexesWhere,
  isVariable,
  gather,
  takeRuns,
  type Condition,
  type Temporal,
} from '../../../plan/index.js';
import type { Environment } from '../environment.js';
import { constantWindow, windowOperands } from '../windows.js';

// Dated nodes lie in the order of their days, so most blocks of a column lie wholly outside a window,
// or where it gives all their times one degree.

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
  /** Their times in runs, with one standing in for each stretch of blocks that have one degree. Absent if there are none. */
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
  const { support } = window;
  const blocks = indexesWhere(
    bounds.length / 2,
    (block) => bounds[block * 2]! < support.end && bounds[block * 2 + 1]! > support.start,
  );
  const isLevel = (first: number, last: number): boolean =>
    window.isLevel?.({
      start: Math.min(bounds[first * 2]!, bounds[last * 2]!),
      end: Math.max(bounds[first * 2 + 1]!, bounds[last * 2 + 1]!),
    }) ?? false;
  const ends = indexesTo(bounds.length / 2, 1).map((count) => Math.min(count * BLOCK_ROWS, column.length));
  const { rows } = takeRuns(ends, blocks);
  return {
    temporal,
    rows: rows.length < column.length ? rows : undefined,
    times:
      !temporal.clips && blocks.some((block) => isLevel(block, block))
        ? inRuns(column, blocks, isLevel)
        : undefined,
  };
}

function inRuns(
  { coded: { codes, values } }: Column,
  blocks: Int32Array,
  isLevel: (first: number, last: number) => boolean,
): Column {
  const [own, ends]: [number[], number[]] = [[], []];
  let [count, last] = [0, -1];
  /** The block whose first time stands in for those of later ones. */
  let leader = -1;
  for (const block of blocks) {
    if (leader < 0 || !isLevel(leader, block)) leader = isLevel(block, block) ? block : -1;
    const [first, isWhole] = [block * BLOCK_ROWS, leader >= 0];
    const length = Math.min(BLOCK_ROWS, codes.length - first);
    for (let index = 0; index < (isWhole ? 1 : length); index++) {
      const code = codes[isWhole ? leader * BLOCK_ROWS : first + index]!;
      if (code === last) continue;
      if (last >= 0) ends.push(count + index);
      own.push((last = code));
    }
    count += length;
  }
  ends.push(count);
  return Column.ofRuns({ values: gather(values, new Int32Array(own)), ends: new Int32Array(ends) });
}
