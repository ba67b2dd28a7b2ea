import type { LabelledTerm } from '../core/index.js';

export interface ExplainedCondition {
  /** With the values that it was given. */
  readonly condition: string;
  readonly degree: number;
}

export interface ExplainedFact {
  readonly subject: LabelledTerm;
  readonly predicate: LabelledTerm;
  readonly object: LabelledTerm;
  readonly degree: number;
  /** When it holds, unless always. */
  readonly times?: readonly string[];
  /** For an inferred fact. */
  readonly rule?: string;
  readonly premises?: readonly ExplainedFact[];
  readonly conditions?: readonly ExplainedCondition[];
  /** Its premises are left out, since the row has them already or they lie too deep. */
  readonly abridged?: true;
}

/** Why a row is in the answer. */
export interface Why {
  readonly facts: readonly ExplainedFact[];
  readonly conditions: readonly ExplainedCondition[];
}

export interface ExplainedStep {
  readonly condition: string;
  /** The temporal built-in whose window it scans in the time index. */
  readonly scan?: string;
  /** Set where a pattern is read as a column, for all its nodes at once. */
  readonly column?: true;
  /** The solutions expected after it. */
  readonly estimate: number;
  readonly branches?: readonly (readonly ExplainedStep[])[];
}

/** How one query was expanded and run. */
export interface Explanation {
  readonly predicate?: string;
  readonly patterns: readonly string[];
  readonly plan: readonly ExplainedStep[];
  /** What an endpoint was asked. The plan then ran on what came back. */
  readonly sparql?: readonly string[];
  /** The rows in all of an endpoint's responses. */
  readonly rowsFetched?: number;
  /** Present if the endpoint counted the events, and did not list them: what it grouped them by. */
  readonly countedBy?: readonly string[];
}
