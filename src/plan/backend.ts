import type { Algebra, Budget, Clock, Diagnostics, TimeModel, TNorm, Triple } from '../core/index.js';
import type { RunningDemand } from './demand.js';
import type { Explanation } from './explanation.js';
import type { Condition, Constant, Name, Query, Variable } from './query/query.js';
import { Table } from './table/table.js';

/** What holds for all of one script. */
export interface RunContext {
  readonly tNorm: TNorm;
  readonly algebra: Algebra;
  readonly time: TimeModel;
  readonly clock: Clock;
  readonly budget: Budget;
  readonly warnings: Diagnostics;
  /** Present when explaining. Each query adds its own, and gives its rows `reasons`. */
  readonly explanations?: Explanation[];
  /** Whether rows may hold blank nodes from an endpoint, as a stored result's may too. */
  readonly mayHaveEndpointNodes?: boolean;
  /** Turns off the rewrites and the scans of columns, so that tests can show that they change no row. */
  readonly isUnoptimized?: boolean;
}

/** The names that the data has for one field or parameter. */
export interface Names {
  /** Whether a name stands in the parameter's place, only somewhere else in the data, or nowhere. */
  fit(name: string): 'here' | 'elsewhere' | 'nowhere';
  startingWith(prefix: string, limit: number): string[];
  nearest(name: string): string[];
  /** A few of which these words are a part, or else that are one slip away from them. */
  resembling(name: string): string[];
  /** All of them, or at least `count`. The same array for as long as they stay the same. */
  sample(count: number): readonly string[] | undefined;
  /** Whether a built-in gives the values, so that the data cannot list them. */
  readonly isComputed: boolean;
}

/** Whatever holds the data. Nothing after it knows which one ran. */
export interface Backend {
  /** The query's rows, in no order. Patterns match `extra` as well as the data. */
  match(query: Query, context: RunContext, extra?: Iterable<Triple>, demand?: RunningDemand): Promise<Table>;

  /** For each row, how many distinct values of the property its events have. */
  countValues(rows: Table, property: Constant | Name, context: RunContext): Promise<number[]>;

  /** The names of the terms that a variable of these conditions could take. */
  namesFor(variable: Variable, conditions: readonly Condition[], context: RunContext): Names;

  /** Runs work that uses `Names`, perhaps several times, until it has had all that it asked of them. */
  withNames<T>(work: () => T, context: RunContext): Promise<T>;

  /** Warns of each of the query's patterns that no triple matches. */
  checkPatterns(query: Pick<Query, 'conditions' | 'prefixes'>, context: RunContext): Promise<void>;
}
