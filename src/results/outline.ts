import type { Span, Window } from '../core/index.js';
import type { Aggregate } from '../plan/index.js';

/** A temporal condition behind a result. */
export interface TimeCondition {
  readonly condition: string;
  readonly predicate?: string;
  /** Absent unless it is one window for the time of every row. */
  readonly fixed?: { readonly window: Window; readonly times: readonly Span[] };
}

export const ROW_KINDS = ['merge', 'sequence', 'trace', 'path', 'similarity', 'sentences'] as const;

/** What a result's plan tells of its rows, for whoever shows them. */
export interface Outline {
  /** What the subject is, and what the objects are: as a rule, fields. */
  readonly subject?: string;
  readonly objects: readonly string[];
  /** Absent for events and summaries. */
  readonly kind?: (typeof ROW_KINDS)[number];
  /** In a summary, what each column works out, and of which of the group's rows. */
  readonly aggregates?: readonly {
    readonly name: string;
    readonly kind: Aggregate['kind'];
    readonly conditions: readonly string[];
  }[];
  /** The script of the rows that were summarized. A stored result has none, since the data moves on. */
  readonly summarized?: string;
  readonly conditions: readonly TimeCondition[];
}

export const NO_OUTLINE: Outline = { objects: [], conditions: [] };
