import type { NameMap, Place } from '../../core/index.js';
import type { BuiltinCall, Constant, Interval, Pattern, Same, Variable } from '../../plan/index.js';
import type { TextSyntax } from '../script/syntax.js';
import type { FuzzyVariable } from './definitions.js';

// The parts of a query whose predicates are expanded, but whose calls are yet to be read. Only now is it
// known which parameters a pattern matches, and so whether a built-in gets a parameter's match or its text.

export type ExpandedArgument = Variable | Constant | TextSyntax;

export interface ExpandedCall {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly ExpandedArgument[];
  readonly named: NameMap<{ readonly name: string; readonly value: ExpandedArgument; readonly at: Place }>;
  /** Set after a predicate in a script, where the call was written without its event. */
  readonly isEventImplied?: boolean;
  /** The predicate's event, whose properties a temporal call may name. */
  readonly owner?: Variable | Constant;
  /** The fuzzy variable of the measure that is its first argument. */
  readonly variable?: FuzzyVariable;
  readonly at: Place;
}

interface ExpandedGroup {
  readonly kind: 'any' | 'optional' | 'not';
  readonly branches: readonly (readonly Expanded[])[];
  readonly at: Place;
}

export type Expanded = Pattern | Same | Interval | BuiltinCall | ExpandedCall | ExpandedGroup;

/** What a call gave a parameter: a name, or a typed value. When a definition is only checked, a placeholder for one. */
export type Given = TextSyntax | (Constant & { readonly isTime?: boolean }) | 'any name' | 'any value';
