import type { Algebra } from '../annotations/algebra.js';
import type { Names } from '../english/lexicon.js';
import type { TNorm } from '../fuzzy/degree.js';
import type { Diagnostics } from '../language/diagnostic.js';
import type { Triple } from '../rdf/term.js';
import type { Clock } from '../time/clock.js';
import type { TimeModel } from '../time/window.js';
import type { Budget } from './budget.js';
import type { Explanation } from './explanation.js';
import type { Condition, Constant, Name, Query, Variable } from './query.js';
import type { Entity, Row } from './row.js';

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
}

/** Whatever holds the data. Nothing after it knows which one ran. */
export interface Backend {
  /** The query's rows, in no order. Patterns match `extra` as well as the data. */
  select(query: Query, context: RunContext, extra?: Iterable<Triple>): Promise<Row[]>;

  /** For each group of events, how many distinct values of the property they have. */
  countValues(
    groups: readonly (readonly Entity[])[],
    property: Constant | Name,
    context: RunContext,
  ): Promise<number[]>;

  /** The names of the terms that a variable of these conditions could take. */
  namesFor(variable: Variable, conditions: readonly Condition[], context: RunContext): Names;

  /** Runs work that uses `Names`, perhaps several times, until it has had all that it asked of them. */
  withNames<T>(work: () => T, context: RunContext): Promise<T>;

  /** Warns of each of the query's patterns that no triple matches. */
  checkPatterns(query: Pick<Query, 'conditions' | 'prefixes'>, context: RunContext): Promise<void>;
}
