import { ARITHMETIC } from './arithmetic.js';
import type { Builtin } from './builtin.js';
import { COMPARISONS } from './comparisons.js';
import { LISTS } from './lists.js';
import { TERM_BUILTINS } from './terms.js';
import { TEXT } from './text.js';

/** Jena's built-ins without side effects. `noValue` is missing because it expands to a `not`. */
export const JENA_BUILTINS: readonly Builtin[] = [
  ...COMPARISONS,
  ...ARITHMETIC,
  ...TEXT,
  ...TERM_BUILTINS,
  ...LISTS,
];

/** Jena's other built-ins, which change the data or the reasoner. */
export const IMPURE_BUILTINS: readonly string[] =
  'makeTemp makeInstance remove drop print listMapAsObject listMapAsSubject table tableAll hide'.split(' ');
