import type { Joiner } from './keywords.js';
import type { PredicateEntry } from './lexicon.js';
import type { Slot } from './phrase-tree.js';
import type { TimePhrase } from './time/time-phrase.js';

// A question, once it is read.

export interface Argument {
  readonly slot: Slot;
  /** Undefined where it stays free. */
  readonly value?: string;
}

/** A word of the phrase, or an argument. */
export type Part = string | Argument;

export interface Delay {
  readonly amount: number;
  readonly unit: string;
}

export type Modifier =
  | {
      readonly kind: 'time';
      readonly time: TimePhrase;
      /** As "the previous year", which may count from another clause and not from now. */
      readonly mayReferBack: boolean;
    }
  | {
      readonly kind: 'measure';
      readonly measure: string;
      readonly hedges: readonly string[];
      readonly term: string;
    }
  | { readonly kind: 'operator'; readonly operator: string; readonly wording: string }
  | { readonly kind: 'delay'; readonly delay: Delay }
  | { readonly kind: 'cut' | 'top'; readonly value: number };

export interface Clause {
  readonly predicate: PredicateEntry;
  /** With those that it shares with an earlier clause. */
  readonly parts: readonly Part[];
  /** How many of them it shares. */
  readonly shared: number;
  readonly modifiers: readonly Modifier[];
  /** For each modifier, how many parts stand before it. */
  readonly places: readonly number[];
  /** The index of its first word. */
  readonly start: number;
}

export interface Junction {
  readonly joiner: Joiner;
  readonly left: Tree;
  readonly right: Tree;
  readonly delay?: Delay;
}

export type Tree = Clause | Junction;

export interface Question {
  readonly tree: Tree;
  readonly cut?: number;
  readonly top?: number;
}

export const isJunction = (tree: Tree): tree is Junction => 'joiner' in tree;

export const clausesOf = (tree: Tree): Clause[] =>
  isJunction(tree) ? [...clausesOf(tree.left), ...clausesOf(tree.right)] : [tree];

export const modifiersOf = <K extends Modifier['kind']>(
  { modifiers }: Pick<Clause, 'modifiers'>,
  kind: K,
): (Modifier & { kind: K })[] =>
  modifiers.filter((each): each is Modifier & { kind: K } => each.kind === kind);

/** One way to read some words. Of several, only those of the lowest cost count. */
export interface Reading<T> {
  readonly value: T;
  /** The index of the first word after it. */
  readonly end: number;
  readonly cost: number;
}

/** What makes a reading less likely. */
export const COSTS = {
  /** So that "hepatitis A" beats "hepatitis", the term "very low" beats a hedged "low", and "Theresa May" a month. */
  slight: 1,
  /** A name that the data has, but never in this place. */
  elsewhere: 100,
  /** A quoted name that the data lacks. */
  nowhere: 200,
} as const;

export function cheapest<T extends { readonly cost: number }>(readings: readonly T[]): T[] {
  const least = readings.reduce((cost, reading) => Math.min(cost, reading.cost), Infinity);
  return readings.filter(({ cost }) => cost === least);
}
