import type { PhraseTree, Slot } from './phrases/phrase-tree.js';
import type { Vocabulary } from './vocabulary/vocabulary.js';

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
  readonly vocabulary: Vocabulary;
  /** The predicate that names these same events, where this one only dates them otherwise. */
  readonly main?: string;
  /** Whether another predicate's events have the same noun, so that a paraphrase must use its name. */
  readonly isNounShared: boolean;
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

/** The ISO times of a predicate's first and last events. */
export type Extent = readonly [first: string, last: string];
