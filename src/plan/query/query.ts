import type {
  Builtin,
  Duration,
  FuzzySet,
  Granule,
  Place,
  Prefixes,
  TemporalRelation,
  Term,
} from '../../core/index.js';
import type { Field } from '../field.js';

// What the MappingEngine makes and a back end evaluates. Nothing here depends on the data.

export interface Variable {
  readonly kind: 'variable';
  /** Unique within the query. */
  readonly id: string;
  /** As its author wrote it, without the `?`. */
  readonly name: string;
  readonly at: Place;
}

export interface Constant {
  readonly kind: 'constant';
  readonly term: Term;
  readonly at: Place;
}

export type Operand = Variable | Constant;

/** Every term that has this label, local name or literal text. */
export interface Name {
  readonly kind: 'name';
  readonly text: string;
  readonly at: Place;
}

export interface Pattern {
  readonly kind: 'pattern';
  readonly terms: readonly [subject: Operand, predicate: Operand, object: Operand];
  /** Receives the triple's validity, or narrows it if another pattern gave it first. */
  readonly validity?: Operand;
  readonly at: Place;
}

/** The variable is one of a name's terms. */
export interface Named {
  readonly kind: 'named';
  readonly variable: Variable;
  readonly name: Name;
  readonly at: Place;
}

/** Two operands are one term. Either may bind the other. */
export interface Same {
  readonly kind: 'same';
  readonly left: Operand;
  readonly right: Operand;
  readonly at: Place;
}

/** Binds `result` to the time from `start` through `end`. An unbound end is open. */
export interface Interval {
  readonly kind: 'interval';
  readonly start: Operand;
  readonly end: Operand;
  readonly result: Variable;
  readonly at: Place;
}

export interface BuiltinCall {
  readonly kind: 'builtin';
  readonly builtin: Builtin;
  readonly inputs: readonly (Operand | Name)[];
  readonly outputs: readonly Variable[];
  readonly at: Place;
}

export interface Graded {
  readonly cut: number;
  /** Receives the condition's own degree. */
  readonly degree?: Variable;
  readonly at: Place;
}

/** A term whose time is meant, perhaps through one of its properties. */
export interface TimeSource {
  readonly event: Operand;
  readonly property?: Constant | Name;
}

export interface Temporal extends Graded, TimeSource {
  readonly kind: 'temporal';
  readonly relation: TemporalRelation;
  readonly times: readonly Operand[];
  readonly durations: readonly (Duration | { readonly amount: Operand; readonly unit: Operand })[];
  readonly granule?: Granule;
  /** Whether it also narrows the event, a validity, to its window. */
  readonly clips?: boolean;
  /** Whether every row must pass it with its own time, so that a warning counts the events that have none. */
  readonly isOnRowTime?: boolean;
}

export interface Fuzzification extends Graded {
  readonly kind: 'fuzzification';
  readonly value: Operand;
  readonly set: FuzzySet;
  /** The set as it was written. */
  readonly term: string;
}

/** `optional` and `not` have one branch. */
export interface Group {
  readonly kind: 'any' | 'optional' | 'not';
  readonly branches: readonly (readonly Condition[])[];
  readonly at: Place;
}

export type Condition = Pattern | Named | Same | Interval | BuiltinCall | Temporal | Fuzzification | Group;

export interface QueryField {
  readonly field: Field;
  readonly value: Operand;
}

export interface Query {
  /** Their order never matters. */
  readonly conditions: readonly Condition[];
  readonly subject: Operand;
  readonly objects: readonly Operand[];
  readonly event?: Operand;
  readonly time?: TimeSource;
  /** Whether `time` is only a guess at the event's, so that having none is no cause for a warning. */
  readonly isTimeImplied: boolean;
  readonly fields: readonly QueryField[];
  /** For the plan's description, the script's conditions that a rewrite has added to `conditions`. */
  readonly pushed?: readonly string[];
  /** Whether no answer will say why its rows are there. */
  readonly omitsReasons?: boolean;
  /** The high-level predicate that it came from. */
  readonly predicate?: string;
  /** For messages. */
  readonly prefixes: Prefixes;
}

export const isGroup = (condition: Condition): condition is Group => 'branches' in condition;

export const isVariable = (operand: Operand | Name | undefined): operand is Variable =>
  operand?.kind === 'variable';

export const isSameVariable = (a: Operand | undefined, b: Operand | undefined): boolean =>
  isVariable(a) && isVariable(b) && a.id === b.id;

/** The conditions and everything nested in them, except in groups of the given kinds. */
export function flatten(conditions: readonly Condition[], ...except: Group['kind'][]): Condition[] {
  if (!conditions.some(isGroup)) return [...conditions];
  return conditions.flatMap((condition) => {
    if (!isGroup(condition)) return [condition];
    return except.includes(condition.kind) ? [] : flatten(condition.branches.flat(), ...except);
  });
}

/** What tells a query's rows apart. */
export const keysOf = ({ subject, objects, event, time }: Query): Operand[] =>
  [subject, ...objects, event, time?.event].filter((key) => key !== undefined);

/** What gives a field its values, unless they are worked out. */
export function operandOf({ name, isBuiltIn }: Field, query: Query): Operand | undefined {
  if (!isBuiltIn) return query.fields.find(({ field }) => field.name === name)?.value;
  return name === 'subject' || name === 'event'
    ? query[name]
    : name === 'object'
      ? query.objects[0]
      : undefined;
}

export const variableIds = (operands: readonly (Operand | undefined)[]): string[] =>
  operands.filter(isVariable).map(({ id }) => id);
