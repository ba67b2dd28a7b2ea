import { termKey } from '../rdf/term.js';
import type { N3Builtin } from './builtin.js';
import { N3_MATH } from './n3-math.js';
import { N3_STRING } from './n3-string.js';

export const SWAP = 'http://www.w3.org/2000/10/swap/';

const inNamespace = (prefix: string, builtins: Readonly<Record<string, N3Builtin>>): [string, N3Builtin][] =>
  Object.entries(builtins).map(([name, builtin]) => [`${prefix}:${name}`, builtin]);

/** By prefixed name. `log:equalTo` is missing because it can also bind. */
export const N3_BUILTINS: ReadonlyMap<string, N3Builtin> = new Map([
  ...inNamespace('math', N3_MATH),
  ...inNamespace('string', N3_STRING),
  ['log:notEqualTo', { kind: 'test', apply: ([a, b]) => termKey(a!.term) !== termKey(b!.term) }],
]);
