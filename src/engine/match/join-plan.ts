import type { IdSpan } from '../../data/index.js';
import type { Condition, Variable } from '../../plan/index.js';
import type { TimeAccess } from './time-access.js';

/** The ids between which a variable must lie to pass a window. */
export interface IdRange extends IdSpan {
  readonly variable: Variable;
}

export interface JoinStep {
  readonly condition: Condition;
  /** Set if a pattern runs from the time index. */
  readonly scan?: TimeAccess;
  /** Whether the scan also runs its temporal condition, once for each time and not for each triple. */
  readonly isGraded?: boolean;
  /** Tests the solutions as soon as this step gives them. */
  readonly idRange?: IdRange;
  /** Whether a pattern is read as a column of a star. */
  readonly isColumn?: boolean;
  /** A group's own plans. */
  readonly branches?: readonly JoinPlan[];
  /** Solutions out for each one in. */
  readonly fanOut: number;
}

export interface JoinPlan {
  readonly steps: readonly JoinStep[];
  readonly solutions: number;
  /** In partial solutions looked at. */
  readonly cost: number;
}
