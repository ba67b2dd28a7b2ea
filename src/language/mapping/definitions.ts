import {
  diagnostic,
  fail,
  IDENTIFIER,
  whereIs,
  wholly,
  type Builtin,
  type FuzzySet,
  type Granule,
  type Interval,
  type NameMap,
  type Place,
  type Prefixes,
  type System,
  type Tolerance,
} from '../../core/index.js';
import type { Argument, Item, VariableSyntax } from '../script/syntax.js';

const NAME = wholly(IDENTIFIER);

export interface Definition {
  readonly name: string;
  /** Absent for one that LORI provides. */
  readonly at?: Place;
}

/** A shape as its file gives it. */
interface Shape {
  readonly kind: string;
  readonly parameters: string | readonly number[] | readonly (readonly number[])[];
}

export interface FuzzyTerm extends Definition {
  readonly shape?: Shape;
  readonly set: FuzzySet;
}

export interface FuzzyVariable extends Definition {
  readonly unit?: string;
  readonly range?: Interval;
  /** The length after which its values come round again. Its terms' sets allow for that. */
  readonly cyclic?: number;
  readonly terms: NameMap<FuzzyTerm>;
}

export interface Quantifier extends FuzzyTerm {
  readonly isRelative: boolean;
}

export interface SystemEntry extends Definition {
  /** Absent if it has errors. */
  readonly system?: System;
  readonly builtin: Builtin;
}

/** What "around", "large" and "most" mean in a project. */
export interface Membership {
  readonly approximate: Readonly<Record<Granule, Tolerance>>;
  /** What `approx` means, where x is the difference as a share of the number. */
  readonly approximateNumber: FuzzySet;
  /** Those of `approximate` that the project defines, by granule or as `number`. */
  readonly ownTolerances: readonly FuzzyTerm[];
  readonly variables: NameMap<FuzzyVariable>;
  readonly quantifiers: NameMap<Quantifier>;
  readonly systems: NameMap<SystemEntry>;
}

export interface Parameter extends Definition {
  readonly type: 'name' | 'number' | 'unit' | 'time';
  readonly default?: Argument;
}

/** One under `measures` or `fields`. */
export interface DeclaredField extends Definition {
  readonly value: VariableSyntax;
  readonly unit?: string;
  readonly variable?: FuzzyVariable;
  readonly labels?: Readonly<Record<string, string>>;
}

export type Measure = DeclaredField & { readonly variable: FuzzyVariable };

export interface Example {
  readonly text: string;
  readonly at: Place;
}

export interface Predicate extends Definition {
  readonly at: Place;
  readonly description?: string;
  readonly prefixes: Prefixes;
  readonly params: readonly Parameter[];
  readonly where: readonly Item[];
  readonly subject: VariableSyntax;
  readonly objects: readonly VariableSyntax[];
  readonly event?: VariableSyntax;
  /** None, one, or a start and an end. */
  readonly time: readonly VariableSyntax[];
  readonly fields: NameMap<DeclaredField>;
  /** Those of the fields that have a fuzzy variable. */
  readonly measures: NameMap<Measure>;
  /** Other words for a field, for `event`, or for a word of a phrase. */
  readonly words: ReadonlyMap<string, readonly string[]>;
  readonly phrases: readonly Example[];
  readonly examples: readonly Example[];
  /** Part of it could not be read. It is kept only so that its uses raise no further errors. */
  readonly isBroken: boolean;
}

export interface Operator extends Definition {
  readonly description?: string;
  readonly quantifier: Quantifier;
  readonly by: 'subject' | 'object' | 'both';
  readonly phrases: readonly Example[];
}

export interface RuleDefinition extends Definition {
  readonly at: Place;
  readonly prefixes: Prefixes;
  readonly if: readonly Item[];
  readonly then: readonly Item[];
  readonly weight: number;
}

export interface Mappings {
  readonly rules: NameMap<RuleDefinition>;
  readonly predicates: NameMap<Predicate>;
  readonly operators: NameMap<Operator>;
  /** Those of all files, for scripts. */
  readonly prefixes: Prefixes;
  /** Prefixes to which two files give different IRIs, so that a script cannot use them. */
  readonly disputedPrefixes: ReadonlySet<string>;
}

/** A definition may hide one that LORI provides, but not another of the project's. */
export function addDefinition<T extends Definition>(definitions: NameMap<T>, definition: T): void {
  const { name, at } = definition;
  const earlier = definitions.get(name)?.at;
  if (earlier) {
    const hint = `It is also at ${whereIs(diagnostic('', '', earlier))}. Names ignore case; rename one of the two.`;
    fail('defined-twice', `${name} is defined twice.`, at, hint);
  }
  definitions.set(name, definition);
}

export function requireIdentifier(name: string, at: Place): void {
  if (NAME.test(name)) return;
  fail(
    'invalid-name',
    `"${name}" cannot be a name.`,
    at,
    'Use letters, digits and _, and begin with a letter.',
  );
}
