import { hasTimeType, XSD, type Term } from '../../../core/index.js';
import {
  call,
  constant,
  filter,
  isWritable,
  or,
  text,
  values,
  variable,
  type Part,
} from '../protocol/syntax.js';

export const isPlainString = (term: Term): boolean =>
  term.type === 'literal' && !term.datatype && !term['xml:lang'];

const isBoolean = (term: Term): boolean => term.type === 'literal' && term.datatype === `${XSD}boolean`;

/**
 * Lets a variable be these terms only. Virtuoso tells "a" from "a"^^xsd:string, finds no boolean
 * through VALUES, and takes the year 2013 for its first day. So some terms are found by their text.
 */
export function oneOf(name: string, terms: readonly Term[]): Part {
  const areDays = terms.every(({ value }) => /^\d{4}-\d\d-\d\d$/.test(value as string));
  const isListed = (term: Term): boolean =>
    isWritable(term) && !isBoolean(term) && (areDays || !hasTimeType(term));
  const listed = terms
    .filter(isListed)
    .flatMap((term) => (isPlainString(term) ? [term, { ...term, datatype: `${XSD}string` }] : term));
  const spelt = terms.filter((term) => !isListed(term)).map(({ value }) => text(value as string));
  if (spelt.length === 0) return values(name, listed);
  const isSpelt = call('in', call('str', variable(name)), ...spelt);
  return filter(or(listed.length > 0 && call('in', variable(name), ...listed.map(constant)), isSpelt));
}
