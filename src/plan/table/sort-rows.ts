import { gather, indexesTo } from './cells.js';
import { Column } from './column.js';
import { ranksOf } from './sort-values.js';
import type { SortKey } from './table.js';
import type { Terms } from './terms.js';

/** The rows that the keys so far leave tied. */
interface Ties {
  /** Their places among the sorted rows. */
  readonly places: Int32Array;
  /** Where each run of equal rows ends, in `places`. */
  readonly ends: readonly number[];
}

/** Sorts rows in place by as many keys as fit in one number, then those still tied by the next keys, and so on. */
export function sortRows(rows: Int32Array, keys: readonly SortKey[], terms: Terms): void {
  let ties: Ties = { places: indexesTo(rows.length), ends: [rows.length] };
  for (let next = 0; next < keys.length && ties.places.length > 1;) {
    const tied = gather(rows, ties.places) as Int32Array;
    const count = tied.length;
    const packed = new Float64Array(count);
    const isWhole = next === 0 && count === keys[0]!.column.length;
    let size = 1;
    // Further keys are worth reading only while ties are likely. Terms seldom decide, and are slow to read.
    for (; next < keys.length && size < count * count && (size === 1 || keys[next]!.by !== 'term'); next++) {
      const key = keys[next]!;
      const column = isWhole ? key.column : key.column.take(tied);
      if (!differsInRuns(column, ties.ends)) continue;
      const ranks = ranksOf({ column, by: key.by, isDescending: key.isDescending }, terms);
      if (size * ranks.size * count > Number.MAX_SAFE_INTEGER) break;
      for (let index = 0; index < count; index++)
        packed[index] = packed[index]! * ranks.size + ranks.byCode[ranks.codes[index]!]!;
      size *= ranks.size;
    }
    ties = sortRuns(rows, ties, tied, packed, size);
  }
}

function differsInRuns({ values, offsets }: Column, ends: readonly number[]): boolean {
  for (let run = 0, index = 1; !offsets && run < ends.length; run++, index++)
    for (; index < ends[run]!; index++) if (values[index] !== values[index - 1]) return true;
  return offsets !== undefined;
}

/** Orders each run by its ranks, which are below `size`, and gives the ties that they leave. */
function sortRuns(
  rows: Int32Array,
  { places, ends }: Ties,
  tied: Int32Array,
  ranks: Float64Array,
  size: number,
): Ties {
  // Each run gets a range of numbers to itself, and each row a number that tells its rank and its index.
  for (let run = 0, start = 0; run < ends.length; start = ends[run++]!) {
    const length = ends[run]! - start;
    for (let index = 0; index < length; index++)
      ranks[start + index] = start * size + ranks[start + index]! * length + index;
  }
  ranks.sort();
  const left: number[] = [];
  let count = 0;
  for (let run = 0, start = 0; run < ends.length; start = ends[run++]!) {
    const length = ends[run]! - start;
    for (let index = start, first = start, former = -1; index <= start + length; index++) {
      const number = index < start + length ? ranks[index]! - start * size : -1;
      const rank = Math.floor(number / length);
      if (number >= 0) rows[places[index]!] = tied[start + number - rank * length]!;
      if (rank === former) continue;
      if (index - first > 1) {
        while (first < index) places[count++] = places[first++]!;
        left.push(count);
      }
      first = index;
      former = rank;
    }
  }
  return { places: places.slice(0, count), ends: left };
}
