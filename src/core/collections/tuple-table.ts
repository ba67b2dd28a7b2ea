import { mix, withRoom } from './arrays.js';

export interface TupleTableState {
  readonly cells: Int32Array;
  readonly buckets: Int32Array;
}

/** Numbers the distinct tuples of integers that it is given, from 0. */
export class TupleTable {
  size: number;
  private cells: Int32Array;
  /** Open addressing. Holds a tuple's number plus 1. */
  private buckets: Int32Array;

  constructor(
    readonly width: number,
    state?: TupleTableState,
  ) {
    this.size = (state?.cells.length ?? 0) / width;
    this.cells = state?.cells ?? new Int32Array(32 * width);
    this.buckets = state?.buckets ?? new Int32Array(64);
  }

  /** With room for so many tuples, so that it need not grow. */
  static sized(width: number, count: number): TupleTable {
    const buckets = new Int32Array(2 ** Math.ceil(Math.log2(count * 2 + 1)));
    return Object.assign(new TupleTable(width, { cells: new Int32Array(count * width), buckets }), {
      size: 0,
    });
  }

  get state(): TupleTableState {
    return { cells: this.cells.subarray(0, this.size * this.width), buckets: this.buckets };
  }

  cell(tuple: number, column: number): number {
    return this.cells[tuple * this.width + column]!;
  }

  /** The tuple's number, or -1. */
  find(tuple: Int32Array): number {
    return this.buckets[this.bucketOf(tuple)]! - 1;
  }

  /** The tuple's number, which is the former `size` if it is new. */
  add(tuple: Int32Array): number {
    const bucket = this.bucketOf(tuple);
    if (this.buckets[bucket] !== 0) return this.buckets[bucket]! - 1;
    const { width } = this;
    if (this.size * width === this.cells.length) this.cells = withRoom(this.cells, (this.size + 1) * width);
    for (let column = 0; column < width; column++) this.cells[this.size * width + column] = tuple[column]!;
    this.buckets[bucket] = ++this.size;
    if (this.size * 2 > this.buckets.length) this.grow();
    return this.size - 1;
  }

  private bucketOf(tuple: Int32Array): number {
    const { buckets, cells, width } = this;
    const mask = buckets.length - 1;
    for (let bucket = hashOf(tuple, 0, width) & mask; ; bucket = (bucket + 1) & mask) {
      const entry = buckets[bucket]!;
      if (entry === 0) return bucket;
      let column = 0;
      while (column < width && cells[(entry - 1) * width + column] === tuple[column]) column++;
      if (column === width) return bucket;
    }
  }

  private grow(): void {
    const buckets = new Int32Array(this.buckets.length * (this.size < 2 ** 16 ? 4 : 2));
    const mask = buckets.length - 1;
    for (let tuple = 0; tuple < this.size; tuple++) {
      let bucket = hashOf(this.cells, tuple * this.width, this.width) & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
      buckets[bucket] = tuple + 1;
    }
    this.buckets = buckets;
  }
}

function hashOf(cells: Int32Array, from: number, width: number): number {
  let hash = width;
  for (let column = 0; column < width; column++) hash = mix(hash, cells[from + column]!);
  return hash;
}
