import { termKey } from '../rdf/term.js';
import type { Outcome, Value } from './builtin.js';
import { N3_MATH } from './n3-math.js';
import { N3_STRING } from './n3-string.js';

/** A property that N3 computes. */
export interface N3Builtin {
  /** A test takes the subject and the object. The others give the object, from the subject or from its members. */
  readonly kind: 'test' | 'value' | 'list';
  /** How many members the list must have. */
  readonly length?: number;
  /** Whether its second input is a regular expression. */
  readonly hasPattern?: boolean;
  readonly apply: (inputs: readonly Value[]) => Outcome;
  /** Gives the subject from the object. */
  readonly inverse?: (inputs: readonly Value[]) => Outcome;
}

export const SWAP = 'http://www.w3.org/2000/10/swap/';

const inNamespace = (prefix: string, builtins: Readonly<Record<string, N3Builtin>>): [string, N3Builtin][] =>
  Object.entries(builtins).map(([name, builtin]) => [`${prefix}:${name}`, builtin]);

/** By prefixed name. `log:equalTo` is missing because it can also bind. */
export const N3_BUILTINS: ReadonlyMap<string, N3Builtin> = new Map([
  ...inNamespace('math', N3_MATH),
  ...inNamespace('string', N3_STRING),
  ['log:notEqualTo', { kind: 'test', apply: ([a, b]) => termKey(a!.term) !== termKey(b!.term) }],
]);
