import type { Diagnostic, LabelledTerm } from '../core/index.js';
import type { Interpretation, QuestionPart } from '../language/index.js';
import type { DegreeKind, DerivedTerm, Explanation, Why } from '../plan/index.js';
import type { Result } from './result.js';

/** A term of SPARQL JSON results, with a label. */
export type AnswerTerm = LabelledTerm;

/** A number, an ISO 8601 time, or a term. */
export type AnswerValue = number | string | AnswerTerm;

export interface AnswerColumn {
  readonly name: string;
  /** A column of numbers shows a value that is none as a term. */
  readonly type: 'number' | 'time' | 'term';
  readonly unit?: string;
}

export interface AnswerRow {
  readonly subject: AnswerTerm;
  readonly objects: readonly AnswerTerm[];
  /** Above 0 and at most 1, rounded to six places. */
  readonly degree: number;
  /** What each kind of condition gave, where there is one of that kind. */
  readonly degrees: { readonly [kind in DegreeKind]?: number };
  readonly count?: number;
  /** ISO 8601 values or intervals, earliest first. */
  readonly times: readonly string[];
  readonly events: readonly AnswerTerm[];
  /** By column: a list where the row has several values, and null where it has none. */
  readonly values: Readonly<Record<string, AnswerValue | readonly AnswerValue[] | null>>;
  /** For each count of graded rows: how many there are at degree 1, and how many above 0. */
  readonly bounds?: Readonly<Record<string, readonly [surely: number, atMost: number]>>;
  readonly trust?: number;
  /** Alternatives, each the sorted sources that together suffice. */
  readonly sources?: readonly (readonly string[])[];
  /** With `explain`. A row that was read from a stored result has none. */
  readonly why?: Why;
  /** The value in a program's own annotation domain. */
  readonly [domain: string]: unknown;
}

export interface AnswerResult {
  /** Null for a result that was not stored. */
  readonly name: string | null;
  /** All rows, whatever `limit` shows. */
  readonly total: number;
  readonly columns: readonly AnswerColumn[];
  /** After `Exists`, the best degree of any row, or 0. `Truth` and `Path` give one too. */
  readonly truth?: number;
  /** What `low`, `medium` and `high` came to, where the data gave them their meaning. */
  readonly terms?: readonly DerivedTerm[];
  readonly rows: readonly AnswerRow[];
}

export interface Answer {
  readonly results: readonly AnswerResult[];
  readonly warnings: readonly Diagnostic[];
  /** With `explain`: one for each predicate or statement of patterns that was asked. */
  readonly explain?: readonly Explanation[];
  /** With `explain`: a line for each operator of the script's plan. */
  readonly plan?: readonly string[];
  /** How a question in English was understood. */
  readonly interpretation?: Interpretation;
}

/** What a page needs to let a question be changed. */
export interface Reading {
  /** Whether the question changed the `previous` one. */
  readonly isFollowUp: boolean;
  readonly parts: readonly QuestionPart[];
}

/** What a script gave, before it is put in any format. */
export interface Outcome {
  readonly results: readonly Result[];
  readonly warnings: readonly Diagnostic[];
  readonly explain?: readonly Explanation[];
  readonly plan?: readonly string[];
  readonly interpretation?: Interpretation;
  readonly reading?: Reading;
  /** Whether it may change with the time alone. */
  readonly readsClock?: boolean;
}
