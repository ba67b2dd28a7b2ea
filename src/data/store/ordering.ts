import { lowerBound } from '../../core/index.js';
import type { TripleList } from './triple-list.js';

/**
 * Triples sorted by three keys. Those whose first key is `id` lie from `offsets[id]` up to
 * `offsets[id + 1]`, so the first key needs neither a search nor a column.
 */
export interface Ordering {
  readonly offsets: Int32Array;
  readonly second: Int32Array;
  readonly third: Int32Array;
}

/** Where the triples with this first and second key begin. They end where `second + 1` begins. */
export function seek({ offsets, second }: Ordering, firstKey: number, secondKey: number): number {
  return lowerBound(second, secondKey, offsets[firstKey], offsets[firstKey + 1]);
}

/** Where each key's triples begin, for a counting sort. */
function offsetsFor(keys: Int32Array, length: number, termCount: number): Int32Array {
  const offsets = new Int32Array(termCount + 1);
  for (let index = 0; index < length; index++) offsets[keys[index]! + 1]!++;
  for (let id = 0; id < termCount; id++) offsets[id + 1]! += offsets[id]!;
  return offsets;
}

/** Sorts by one of the lesser keys, stably, so that the former first key becomes the second. */
export function promote(from: Ordering, key: 'second' | 'third'): Ordering {
  const keys = from[key];
  const rest = key === 'second' ? from.third : from.second;
  const termCount = from.offsets.length - 1;
  const offsets = offsetsFor(keys, keys.length, termCount);
  const next = offsets.slice();
  const [second, third] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  for (let id = 0, index = 0; id < termCount; id++) {
    for (const end = from.offsets[id + 1]!; index < end; index++) {
      const target = next[keys[index]!]!++;
      second[target] = id;
      third[target] = rest[index]!;
    }
  }
  return { offsets, second, third };
}

/** The distinct triples by subject, predicate and object, in time linear in their number. */
export function sortBySubject(
  { subjects, predicates, objects, length }: TripleList,
  termCount: number,
): Ordering {
  const offsets = offsetsFor(objects, length, termCount);
  const next = offsets.slice();
  const [second, third] = [new Int32Array(length), new Int32Array(length)];
  for (let index = 0; index < length; index++) {
    const target = next[objects[index]!]!++;
    second[target] = predicates[index]!;
    third[target] = subjects[index]!;
  }
  return withoutDuplicates(promote(promote({ offsets, second, third }, 'second'), 'third'));
}

function withoutDuplicates({ offsets, second, third }: Ordering): Ordering {
  let kept = 0;
  for (let id = 0, index = 0; id < offsets.length - 1; id++) {
    const start = kept;
    for (const end = offsets[id + 1]!; index < end; index++) {
      if (kept > start && second[index] === second[kept - 1] && third[index] === third[kept - 1]) continue;
      second[kept] = second[index]!;
      third[kept++] = third[index]!;
    }
    offsets[id] = start;
  }
  offsets[offsets.length - 1] = kept;
  return { offsets, second: second.subarray(0, kept), third: third.subarray(0, kept) };
}
