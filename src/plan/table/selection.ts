import { isRun, pick, runOf } from './cells.js';

/** A run of a run is still one. */
const composed = (earlier: Int32Array, rows: Int32Array): Int32Array =>
  isRun(earlier) && isRun(rows)
    ? runOf(earlier[rows[0]!]!, earlier[rows[0]!]! + rows.length)
    : (pick(earlier, rows) as Int32Array);

/** Rows of a column, perhaps taken from rows that were taken earlier. Those of a column that is never read are never worked out. */
export class Selection {
  constructor(
    private own: Int32Array,
    private earlier?: Selection,
  ) {}

  get rows(): Int32Array {
    for (; this.earlier; this.earlier = this.earlier.earlier) this.own = composed(this.earlier.own, this.own);
    return this.own;
  }
}
