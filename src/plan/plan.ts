import type { Diagnostic, Duration, FuzzySet, Place } from '../core/index.js';
import type { Backend, RunContext } from './backend.js';
import type { Demand } from './demand.js';
import type { Field } from './field.js';
import type { Compound, DerivedTerm, Test } from './filter.js';
import type { Constant, Name, Query } from './query/query.js';
import { Table } from './table/table.js';

// What a script compiles to. A plan never changes, and one that a script names is shared by all that use it.

/** The rows of a predicate, or of raw patterns. */
export interface MatchPlan {
  readonly kind: 'match';
  readonly query: Query;
  readonly fields: readonly Field[];
  /** The same predicate with its names free and no conditions, to which default terms refer. */
  readonly open?: () => MatchPlan;
  /** Whether only the number of its rows matters, so that it neither warns nor explains itself. */
  readonly isQuiet?: boolean;
  readonly demand?: Omit<Demand, 'filters'> & { readonly filters: readonly Filter[] };
  readonly at: Place;
}

interface StoredPlan {
  readonly kind: 'stored';
  readonly name: string;
  readonly fields: readonly Field[];
  /** The predicate whose fields these are, if the project still has it. */
  readonly open?: () => MatchPlan | undefined;
  readonly at: Place;
}

export interface OperationPlan {
  readonly kind: 'operation';
  readonly operation: Operation;
  readonly inputs: readonly Plan[];
  readonly args: Arguments;
  /** The arguments after the inputs, as they were written. */
  readonly written: readonly string[];
  /** Writes a script that gives the rows of its first input, and stores nothing. */
  readonly inputScript?: () => string;
  /** Those that compiling it gave. */
  readonly warnings?: readonly Diagnostic[];
  readonly fields: readonly Field[];
  readonly at: Place;
}

/** Each has the `fields` of its rows, besides the built-in ones. */
export type Plan = MatchPlan | StoredPlan | OperationPlan;

export interface PlannedStatement {
  readonly plan: Plan;
  /** What `Let` or `StoreResult` calls it. */
  readonly name?: string;
  readonly isStored: boolean;
  /** Whether the answer has it. */
  readonly isShown: boolean;
  readonly at: Place;
}

/** A field where a script names it. */
export interface FieldUse {
  readonly field: Field;
  /** The rows that it is read of, before any rewrite. */
  readonly of: Plan;
  readonly at: Place;
}

/** A condition on a row's field. */
export type FieldFilter = Test & FieldUse & { readonly written: string };

export type Filter = FieldFilter | Compound<FieldFilter>;

export const AGGREGATES = ['count', 'distinct', 'sum', 'mean', 'min', 'max', 'median', 'share'] as const;

/** It is of the rows that meet its `filters`. A share with a field is one of that field's sum. */
export type Aggregate = { readonly name: string; readonly filters: readonly Filter[] } & (
  | { readonly kind: 'count' | 'share' }
  | ({ readonly kind: Exclude<(typeof AGGREGATES)[number], 'count'> } & FieldUse)
);

export interface Quantifier {
  readonly name: string;
  readonly set: FuzzySet;
  readonly isRelative: boolean;
}

/** A quantifier and a grouping. */
export interface Quantification extends Quantifier {
  readonly by: 'subject' | 'object' | 'both';
  readonly at: Place;
}

/** What a summary in words can say of an event. */
export interface Property {
  readonly filter: Filter;
  /** "size Large", "in winter" */
  readonly words: string;
  /** Whether its words have a preposition of their own. */
  readonly isPhrase?: boolean;
}

/** Makes conditions on an operation's input once its values are known, and puts them into words and scripts. */
export interface SummaryWriter {
  readonly fields: readonly Field[];
  /** The relative ones that have English words, from the lowest share to the highest. */
  readonly quantifiers: readonly Quantifier[];
  /** Undefined for a value that no script can name. */
  compare(field: Field, comparator: '=' | '!=', value: string | number): Property | undefined;
  /** The terms of its fuzzy variable, or else `low` and `high`. */
  termsOf(field: Field): Property[];
  /** Ways to divide a cycle of time, such as the year into seasons. */
  divisionsOf(field: Field): Property[][];
  /** "Q of the events with these properties have that one." `isRare` says that it is fewer than elsewhere. */
  write(
    quantifier: Quantifier,
    among: readonly Property[],
    property: Property,
    isRare: boolean,
  ): { sentence: string; script: string };
}

/** What an argument of each type compiles to. */
export interface ArgumentTypes {
  count: number;
  degree: number;
  flag: boolean;
  choice: string;
  name: Constant | Name;
  delay: Duration;
  field: FieldUse;
  fields: readonly FieldUse[];
  sortKeys: readonly (FieldUse & { readonly isDescending: boolean })[];
  conditions: readonly Filter[];
  /** Conditions on the gap between two rows. */
  gaps: readonly FieldFilter[];
  longestGap: readonly FieldFilter[];
  /** Fields of the first input, each with the `other` of that name in the second. */
  sharedFields: readonly (FieldUse & { readonly other: Field })[];
  aggregates: readonly Aggregate[];
  quantifier: Quantifier;
  quantification: Quantification;
  /** No script writes it: the compiler gives it. */
  writer: SummaryWriter;
}

export interface OperationParameter {
  readonly type: keyof ArgumentTypes;
  /** Whether it is written `name=value`, and not in its position. */
  readonly isNamed?: boolean;
  readonly isOptional?: boolean;
  readonly choices?: readonly string[];
}

export type Signature = Readonly<Record<string, OperationParameter>>;

export type Arguments<S extends Signature = Signature> = {
  readonly [name in keyof S]:
    ArgumentTypes[S[name]['type']] | (S[name] extends { isOptional: true } ? undefined : never);
};

export interface OperationContext extends RunContext {
  readonly at: Place;
  /** Those that its rows are to have. */
  readonly fields: readonly Field[];
  /** Loads the data, which most operations do without. */
  backend(): Promise<Backend>;
  /** All the rows that a field is about, whatever the script asks of them. */
  readonly population: (use: FieldUse) => Promise<Table>;
  readonly derivedTerms: DerivedTerm[];
}

/** What a script can do with rows: how it is written, and its operator. */
export interface Operation<S extends Signature = Signature> {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What its usage calls the results that it takes first. */
  readonly inputs: readonly string[];
  readonly parameters: S;
  /** Whether a last argument may name a result to store under. */
  readonly takesName?: boolean;
  /** Whether the answer has its rows even if they are named. */
  readonly isShown?: boolean;
  /** Whether only the compiler may use it. */
  readonly isInternal?: boolean;
  /** Whether it compares the terms of different rows, which stale blank nodes would mislead. */
  readonly pairsRows?: boolean;
  /** Whether its rows are some of its first input's, with the same subject, objects and event. */
  readonly keepsRows?: boolean;
  /** How many of its inputs, from the first, pass their fields on. 1 unless stated. */
  readonly carries?: number;
  /** The fields of its rows, where they are not those of its first input, or its subject and objects are new. */
  fields?(inputs: readonly Plan[], args: Arguments<S>): readonly Field[];
  run(inputs: readonly Table[], args: Arguments<S>, context: OperationContext): Table | Promise<Table>;
}

/** Gives `run` the types of its arguments. */
export const defineOperation = <const S extends Signature>(operation: Operation<S>): Operation => operation;
