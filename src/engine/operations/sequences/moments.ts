import {
  Calendar,
  compareNumbers,
  exactStart,
  GRANULES,
  hasFraction,
  SECONDS,
  type Granule,
  type Span,
} from '../../../core/index.js';
import { indexesTo, mapCells, runOf, Table, unnest } from '../../../plan/index.js';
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
  private readonly times: readonly (Span | undefined)[];
  private readonly values: readonly (Span | undefined)[];
  private readonly derived: <T>(name: string, derive: () => T) => T;

  constructor(
    table: Table,
    side: 'start' | 'end',
    private readonly calendar: Calendar,
  ) {
    const { rows, values: column } = unnest(table.column('times'));
    const { codes, values: ids } = column.coded;
    this.rows = rows ?? runOf(0, table.length);
    this.codes = codes;
    this.derived = (name, derive) => table.terms.derived(ids, `${side} ${name}`, derive);
    this.times = this.derived('times', () =>
      mapCells(ids, (id) => (id === 0 ? undefined : table.terms.span(id))),
    );
    this.values =
      side === 'end'
        ? this.derived('values', () => this.times.map((time) => time && endOf(time)))
        : this.times;
    this.precisions = this.derived('precisions', () =>
      Int32Array.from(this.values, (value) =>
        !value || hasFraction(value) ? FRACTION : PRECISIONS.indexOf(value.startGranule),
      ),
    );
  }

  timeOf(moment: number): Span {
    return this.times[this.codes[moment]!]!;
  }

  /** By code, the number of the granule that holds each. An open end is infinite. */
  positions(precision: number): Float64Array {
    return this.derived(`positions ${precision}`, () =>
      Float64Array.from(this.values, (value) => {
        if (!value || !Number.isFinite(value.start)) return value?.start ?? Infinity;
        return precision === FRACTION
          ? exactStart(value)
          : this.calendar.numberOf(granuleOf(precision), value.start);
      }),
    );
  }

  /** By code, the place of each in the order of time, or with `direction` -1 in the reverse. */
  ranks(direction: 1 | -1): Int32Array {
    return this.derived(`ranks ${direction}`, () => {
      const exact = this.positions(FRACTION);
      const ranks = new Int32Array(exact.length);
      const inOrder = indexesTo(exact.length).sort(
        (a, b) => direction * compareNumbers(exact[a]!, exact[b]!),
      );
      for (const [rank, code] of inOrder.entries()) ranks[code] = rank;
      return ranks;
    });
  }
}

export const granuleOf = (precision: number): Granule => PRECISIONS[Math.max(precision, 0)]!;
