import { pick } from './cells.js';

/** Rows of a column, perhaps taken from rows that were taken earlier. Those of a column that is never read are never worked out. */
export class Selection {
  constructor(
    private own: Int32Array,
    private earlier?: Selection,
  ) {}

  get rows(): Int32Array {
    for (; this.earlier; this.earlier = this.earlier.earlier)
      this.own = pick(this.earlier.own, this.own) as Int32Array;
    return this.own;
  }
}
