import type { PhraseTree, Slot } from './phrase-tree.js';

// What a project gives the grammar to work with.

export interface MeasureEntry {
  readonly name: string;
  /** Its fuzzy variable, by whose name it is known too. */
  readonly variable: string;
  readonly terms: readonly string[];
}

export interface PredicateEntry {
  readonly name: string;
  readonly slots: readonly Slot[];
  readonly phrases: PhraseTree;
  readonly isDated: boolean;
  readonly measures: readonly MeasureEntry[];
}

export interface OperatorEntry {
  readonly name: string;
  /** Every way to say it. */
  readonly wordings: readonly string[];
}

export interface Lexicon {
  readonly predicates: readonly PredicateEntry[];
  readonly operators: readonly OperatorEntry[];
  readonly examples: readonly string[];
}
