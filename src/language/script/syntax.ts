import type { Place } from '../../core/index.js';
import type { Comparator } from '../../plan/index.js';

interface Located {
  readonly at: Place;
}

export interface VariableSyntax extends Located {
  readonly kind: 'variable';
  readonly name: string;
}

/** `_` as an argument, `[]` in a pattern. */
interface WildcardSyntax extends Located {
  readonly kind: 'wildcard';
}

/** A word, number or quoted text. Where it stands decides if it is a name, a time, a unit, … */
export interface TextSyntax extends Located {
  readonly kind: 'text';
  readonly text: string;
  readonly isQuoted: boolean;
}

/** `<value>`, or `prefix:value`. */
export interface IriSyntax extends Located {
  readonly kind: 'iri';
  readonly prefix?: string;
  readonly value: string;
}

export interface LiteralSyntax extends Located {
  readonly kind: 'literal';
  readonly text: string;
  readonly language?: string;
  readonly datatype?: IriSyntax;
}

export type Argument = VariableSyntax | WildcardSyntax | TextSyntax | IriSyntax | LiteralSyntax;

export interface NamedArgument<Value = Argument> extends Located {
  readonly name: string;
  readonly value: Value;
}

export interface Call<Value = Argument> extends Located {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Value[];
  readonly named: readonly NamedArgument<Value>[];
}

/** `14 days` */
export interface QuantitySyntax extends Located {
  readonly kind: 'quantity';
  readonly amount: TextSyntax;
  readonly unit: TextSyntax;
}

/** `[year, herd]`, or after `in` `(Saturday, Sunday)` */
export interface ListSyntax extends Located {
  readonly kind: 'list';
  readonly items: readonly Expression[];
}

/** `cost > 1000`. Among a call's arguments, `cost = 1000` is a named argument instead. */
export interface ComparisonSyntax extends Located {
  readonly kind: 'comparison';
  readonly field: TextSyntax;
  readonly comparator: Comparator | 'in' | 'not in';
  readonly value: Expression;
}

/** What a script may give an operation. Predicates and built-ins take only an `Argument`. */
export type Expression = Argument | Call<Expression> | QuantitySyntax | ListSyntax | ComparisonSyntax;

export type PatternTerms = readonly [
  subject: Argument,
  predicate: Argument,
  object: Argument | TripleTermSyntax,
];

/** `<<( ?ship ex:berthedAt ?quay )>>` */
interface TripleTermSyntax extends Located {
  readonly kind: 'triple';
  readonly terms: PatternTerms;
}

/** `?trip a ex:Trip` */
export interface PatternSyntax extends Located {
  readonly kind: 'pattern';
  readonly terms: PatternTerms;
  readonly time?: VariableSyntax;
}

/** `?county COUNTY_HAS_DISEASE(?disease) @ ?when` */
export interface PredicateUse extends Located {
  readonly kind: 'use';
  readonly subject: Argument;
  readonly call: Call;
  readonly time?: VariableSyntax;
}

/** `optional` and `not` have one branch. */
interface GroupSyntax extends Located {
  readonly kind: 'any' | 'optional' | 'not';
  readonly branches: readonly (readonly Item[])[];
}

export type SimpleItem = Call | PatternSyntax | PredicateUse;
export type Item = SimpleItem | GroupSyntax;

/** A text is the name of a result, and stands alone before an arrow. */
export type BodyItem = Call<Expression> | PatternSyntax | PredicateUse | ComparisonSyntax | TextSyntax;

export interface Statement extends Located {
  readonly label?: string;
  readonly body: readonly BodyItem[];
  /** What follows each `->`. */
  readonly chain: readonly Call<Expression>[];
}
