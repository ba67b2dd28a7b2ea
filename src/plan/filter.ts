import {
  literal,
  TEMPORAL_RELATIONS,
  type FuzzySet,
  type Place,
  type Span,
  type TemporalRelation,
  type Window,
} from '../core/index.js';
import type { Field } from './field.js';
import type { Constant, Name, Temporal } from './query/query.js';

export type Comparator = '>=' | '<=' | '!=' | '>' | '<' | '=';

/** A constant in a condition, with each way in which it can be read. The value that it meets decides which counts. */
export interface Comparand {
  readonly number?: number;
  readonly span?: Span;
  readonly name?: Name | Constant;
}

export const DEFAULT_TERMS = ['low', 'medium', 'high'] as const;
export type DefaultTerm = (typeof DEFAULT_TERMS)[number];

/** What a default term came to. */
export interface DerivedTerm {
  readonly field: string;
  readonly term: DefaultTerm;
  /** As a membership file would give it. */
  readonly shape: 'falling' | 'triangle' | 'rising';
  readonly points: readonly number[];
  readonly unit?: string;
}

/** What a condition asks of a field. */
export type Test =
  /** `in` is `=` with several comparands, and `not in` is `!=`. */
  | {
      readonly kind: 'compare';
      readonly comparator: Comparator;
      readonly comparands: readonly Comparand[];
      /** On a period, a window that every row that passes touches. */
      readonly bounds?: Temporal;
    }
  | { readonly kind: 'compareFields'; readonly comparator: Comparator; readonly other: Field }
  | {
      readonly kind: 'membership';
      readonly set: FuzzySet;
      readonly cut: number;
      readonly comparator?: Comparator;
    }
  | {
      readonly kind: 'defaultTerm';
      readonly term: DefaultTerm;
      readonly hedge: (degree: number) => number;
      readonly cut: number;
    }
  /** A temporal built-in whose arguments are constants. */
  | { readonly kind: 'window'; readonly temporal: Temporal; readonly window: Window }
  /** Its label has this text in it, whatever the case and accents. */
  | { readonly kind: 'mentions'; readonly text: string }
  | { readonly kind: 'has' | 'lacks' };

export const CONNECTIVES = ['either', 'both', 'neither'] as const;

/** Conditions that are joined into one. */
export interface Compound<Simple> {
  readonly kind: (typeof CONNECTIVES)[number];
  readonly filters: readonly (Simple | Compound<Simple>)[];
  readonly written: string;
  readonly at: Place;
}

/** The tests of single fields that these conditions are made of. */
export const testsIn = <Simple extends Test>(filters: Compound<Simple>['filters']): Simple[] =>
  filters.flatMap((filter) => ('filters' in filter ? testsIn(filter.filters) : filter));

/** The crisp built-in that a comparator stands for on times. `!=` is the opposite of `=`. */
export const TIME_RELATIONS: Readonly<Record<Comparator, TemporalRelation>> = Object.fromEntries(
  Object.entries({
    '>=': 'since',
    '<=': 'until',
    '!=': 'during',
    '>': 'after',
    '<': 'before',
    '=': 'during',
  }).map(([comparator, name]) => [
    comparator,
    TEMPORAL_RELATIONS.find((relation) => relation.name === name)!,
  ]),
) as Record<Comparator, TemporalRelation>;

/** A temporal built-in with one time, written as this text. */
export const temporalOf = (relation: TemporalRelation, text: string, at: Place): Temporal => ({
  kind: 'temporal',
  relation,
  event: { kind: 'variable', id: 'time', name: 'time', at },
  times: [{ kind: 'constant', term: literal(text), at }],
  durations: [],
  cut: 0,
  at,
});
