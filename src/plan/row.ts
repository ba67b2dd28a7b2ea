import type { LabelledTerm, RowAnnotations, Span, Term } from '../core/index.js';
import type { Why } from './explanation.js';

/** A term in a row. A back end may work out each field only when it is asked for. */
export interface Entity {
  readonly term: Term;
  readonly label: string;
  /** The term with its label, as answers show it. */
  readonly shown: LabelledTerm;
  /** The term's `termKey`. */
  readonly key: string;
  /** The folded label, by which rows are ordered. */
  readonly order: string;
}

export const DEGREE_KINDS = ['time', 'value', 'data', 'quantifier'] as const;

/** What each kind of condition gave, where the query has one of that kind. */
export type Degrees = { readonly [kind in (typeof DEGREE_KINDS)[number]]?: number };

export interface Row {
  readonly subject: Entity;
  readonly objects: readonly Entity[];
  readonly degree: number;
  readonly degrees: Degrees;
  readonly count?: number;
  /** Distinct, earliest first. */
  readonly times: readonly Span[];
  readonly events: readonly Entity[];
  /** The high-level predicates that the row came from. */
  readonly predicates: readonly string[];
  /** Its trust, sources and the like, where the data has them. */
  readonly annotations?: RowAnnotations;
  /** When explaining, works out the reasons of each match behind it. */
  readonly reasons?: readonly (() => Why)[];
}
