import type { Comparator } from '../../plan/index.js';
import type { Comparison } from './conditions/comparison.js';
import type { Condition } from './conditions/condition.js';
import type { Joiner } from './keywords.js';
import type { PredicateEntry } from './lexicon.js';
import type { Slot } from './phrases/phrase-tree.js';
import { LISTING, type Request } from './request/request.js';
import type { TimePhrase } from './time/time-phrase.js';
import type { FieldEntry } from './vocabulary/fields.js';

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
  /** Absent for "about a week later". */
  readonly comparator?: Comparator;
  readonly isApproximate?: boolean;
  /** The lower end, in "between 7 and 14 days". */
  readonly least?: number;
}

/** The delay as a condition on the gap. */
export const gapOf = ({ amount, unit, comparator, isApproximate, least }: Delay): Comparison => ({
  bounds: [
    ...(least === undefined ? [] : [{ comparator: '>=', value: least } as const]),
    { comparator: comparator ?? '=', value: amount, isApproximate: !comparator || isApproximate },
  ],
  unit,
});

/** How the events of two clauses lie in time, where it is more than "and then". */
export interface Order {
  /** Where the second is, seen from the first. */
  readonly side: 'later' | 'earlier' | 'nearby';
  readonly isNegated?: boolean;
  /** Whether the same time is too near. */
  readonly isStrict?: boolean;
  /** A period that both must be in, or that the first must be before or after. */
  readonly period?: string;
  /** The fields that they share. Absent between two phrases, which share their subject. */
  readonly on?: readonly FieldEntry[];
  /** Which of the second clause's events is meant: "the first report". */
  readonly pick?: Request['pick'];
  /** What makes periods of those events: "the year with the most reports". */
  readonly chosen?: Request;
}

/** What a clause says in a predicate's vocabulary. */
export interface Description {
  readonly conditions: readonly Condition[];
  readonly request: Request;
  /** For "never": what the events of the values in question meet. None of them may meet `conditions`. */
  readonly among?: readonly Condition[];
  /** For "both": each must hold of some event. */
  readonly allOf?: readonly Condition[];
  /** For "only": the one of `conditions` that no event may fail. */
  readonly only?: Condition;
  /** The duration that it says by two dates. */
  readonly span?: FieldEntry;
  /** For "again" and "previous". */
  readonly repeat?: 'later' | 'earlier';
  /** The conditions that the repeat need not meet. */
  readonly unrepeated?: readonly Condition[];
  /** The fields in "a county" and "the same airport". */
  readonly pairedBy: readonly FieldEntry[];
  /** Whether it has no noun or verb, and leans on the clause before. */
  readonly isBare?: boolean;
  readonly hasNoun?: boolean;
  readonly hasVerb?: boolean;
  /** Whether it opens with "a", as "a fail" does. */
  readonly hasArticle?: boolean;
  /** Whether it ends in "it", and so is about what the clause before was. */
  readonly saysIt?: boolean;
  /** Whether it says "any other", so that its events need share nothing with the first clause's. */
  readonly isUnrelated?: boolean;
  /** Whether it says "their" or "its". */
  readonly isOwn?: boolean;
  /** A time with which it opens. */
  readonly opening?: Condition;
  readonly warnings: readonly string[];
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
  /** Present where it is no phrase, and has no parts. */
  readonly description?: Description;
}

export interface Junction {
  readonly joiner: Joiner;
  readonly left: Tree;
  readonly right: Tree;
  readonly delay?: Delay;
  readonly order?: Order;
  /** Whether it is one "and then" of several. */
  readonly isChained?: boolean;
}

export type Tree = Clause | Junction;

export interface Question {
  readonly tree: Tree;
  readonly request: Request;
  /** The field by which its clauses are merged, where they have descriptions. */
  readonly key?: FieldEntry;
  /** What was assumed in reading it. */
  readonly warnings: readonly string[];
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

/** A clause with only these conditions. */
export const plainClause = (clause: Clause, conditions: readonly Condition[]): Clause => ({
  ...clause,
  modifiers: clause.modifiers.filter(({ kind }) => kind === 'operator'),
  description: { conditions, span: clause.description?.span, request: LISTING, pairedBy: [], warnings: [] },
});
