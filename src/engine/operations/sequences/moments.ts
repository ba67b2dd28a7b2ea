import {
  Calendar,
  exactStart,
  GRANULES,
  hasFraction,
  SECONDS,
  type Granule,
  type Span,
} from '../../../core/index.js';
import { indexesTo, Table, unnest } from '../../../plan/index.js';
import { endOf } from './gap.js';

/** How finely a time is given: a granule's place in `PRECISIONS`, or this for a fraction of a second. */
const FRACTION = -1;

const PRECISIONS = [...GRANULES].sort((a, b) => SECONDS[a] - SECONDS[b]);

/** The starts or the ends of some rows' times. Rows share few times, so each is worked out once, by its code. */
export class Moments {
  /** The row of each moment. */
  readonly rows: Int32Array;
  readonly codes: Int32Array;
  /** By code. Higher is coarser. */
  readonly precisions: Int32Array;
  private readonly times: readonly Span[];
  private readonly values: readonly (Span | undefined)[];
  private readonly known = new Map<number, Float64Array>();

  constructor(
    table: Table,
    side: 'start' | 'end',
    private readonly calendar: Calendar,
  ) {
    const { rows, values } = unnest(table.column('times'));
    this.rows = rows ?? indexesTo(table.length);
    this.codes = values.encoding.codes;
    this.times = Array.from(values.encoding.distinct, (id) => table.terms.span(id));
    this.values = side === 'end' ? this.times.map(endOf) : this.times;
    this.precisions = Int32Array.from(this.values, (value) =>
      !value || hasFraction(value) ? FRACTION : PRECISIONS.indexOf(value.startGranule),
    );
  }

  timeOf(moment: number): Span {
    return this.times[this.codes[moment]!]!;
  }

  /** By code, the number of the granule that holds each. An open end is infinite. */
  positions(precision: number): Float64Array {
    let positions = this.known.get(precision);
    if (positions) return positions;
    positions = Float64Array.from(this.values, (value) => {
      if (!value || !Number.isFinite(value.start)) return value?.start ?? Infinity;
      return precision === FRACTION
        ? exactStart(value)
        : this.calendar.numberOf(granuleOf(precision), value.start);
    });
    this.known.set(precision, positions);
    return positions;
  }
}

export const granuleOf = (precision: number): Granule => PRECISIONS[Math.max(precision, 0)]!;
