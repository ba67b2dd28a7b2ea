import type { Place } from '../core/index.js';
import { isOfTime, type Field } from './field.js';
import type { Compound, Test } from './filter.js';
import type { Table } from './table/table.js';

/** A condition on one of a row's fields. */
export type FieldTest = Test & { readonly field: Field; readonly at: Place };

/** What a summary reads of its rows. */
interface SummaryDemand {
  /** The fields whose every value matters. */
  readonly keys: readonly Field[];
  /** Those of which it takes a sum, a mean, the least or the greatest. */
  readonly amounts: readonly Field[];
  /** The tests in the conditions of its aggregates. */
  readonly tests: readonly FieldTest[];
}

/** Only the first rows in the order of a field are used, and those that tie with them. */
export interface Limit {
  readonly field: Field;
  readonly isDescending: boolean;
  readonly count: number;
  /** As `First` and `Last` have it: only a row of degree 1 rules out those after it, and rows without a time are counted. */
  readonly isExtreme: boolean;
}

/** How a match's rows will be used. A back end may leave out, or only count, what that does not need. */
export interface Demand {
  /** Rows that fail one of these are dropped first. */
  readonly filters: readonly (FieldTest | Compound<FieldTest>)[];
  /** Present if only a summary reads the rest, so that one row with a `weight` may stand for many events. */
  readonly summary?: SummaryDemand;
  readonly limit?: Limit;
}

/** A demand as a back end gets it. */
export interface RunningDemand extends Demand {
  /** The rows that meet the filters, without warnings. */
  filtered(rows: Table): Promise<Table>;
}

export const testsTime = (test: FieldTest): boolean =>
  isOfTime(test.field) || ('other' in test && isOfTime(test.other));
