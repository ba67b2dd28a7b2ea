import { TOKEN } from '../rdf/cell.js';
import { hasNumericType, numberOf } from '../rdf/numbers.js';
import { termKey, type Term } from '../rdf/term.js';
import { XSD } from '../rdf/vocabulary.js';
import { isTimeText } from '../time/parse-time.js';
import { compareSpans } from '../time/span.js';
import { Unfit, type Builtin, type Value } from './builtin.js';

/** The exact value of an integer, which a double may be too coarse to hold. */
export function integerOf({ term }: Value): bigint | undefined {
  return term.type === 'literal' && /^[+-]?\d+$/.test(term.value) ? BigInt(term.value) : undefined;
}

function compareNumbers(a: Value, b: Value): number {
  if (a.number !== b.number) return a.number - b.number;
  const [x, y] = Number.isSafeInteger(Math.trunc(a.number)) ? [] : [integerOf(a), integerOf(b)];
  return x === undefined || y === undefined ? 0 : Number(x - y);
}

const isNumber = (value: Value): boolean => !Number.isNaN(value.number);

/** Negative, 0 or positive. Times are ordered by their starts, as in XSD. */
function compare(a: Value, b: Value): number | Unfit {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (a.time && b.time)
    return a.time.start === b.time.start ? a.time.fraction - b.time.fraction : a.time.start - b.time.start;
  if (!isNumber(a) && !a.time) return new Unfit(a, 'a number or a time');
  if (!isNumber(b) && !b.time) return new Unfit(b, 'a number or a time');
  return new Unfit(a, isNumber(b) ? 'a number' : 'a time');
}

// 00012 is a code, and not the number 12.
const isCode = ({ term }: Value): boolean => !hasNumericType(term) && /^0\d/.test(term.value as string);

function truthOf({ term }: Value): boolean | undefined {
  if (term.type !== 'literal' || term.datatype !== `${XSD}boolean`) return undefined;
  return term.value === 'true' || term.value === '1';
}

/** Equality by value: 1 is 1.0, and a date is the same date written as a plain string. */
export function sameValue(a: Value, b: Value): boolean {
  if (a === b || a.names?.(b) || b.names?.(a)) return true;
  if (a.term.type !== 'literal' || b.term.type !== 'literal') return termKey(a.term) === termKey(b.term);
  if (a.term.datatype === TOKEN || b.term.datatype === TOKEN) return a.term.value === b.term.value;
  if (isNumber(a) && isNumber(b) && (hasNumericType(a.term) || hasNumericType(b.term))) {
    return !isCode(a) && !isCode(b) && compareNumbers(a, b) === 0;
  }
  if (a.time && b.time) return compareSpans(a.time, b.time) === 0;
  if (truthOf(a) !== undefined) return truthOf(a) === truthOf(b);
  return a.term.value === b.term.value && termKey(a.term) === termKey(b.term);
}

function checkOrderable(_: number, term: Term): string | undefined {
  const isTime = term.type === 'literal' && isTimeText(term.value);
  return isTime || !Number.isNaN(numberOf(term)) ? undefined : 'a number or a time';
}

const ordering = (name: string, holds: (order: number) => boolean): Builtin => ({
  name,
  usage: '?a, ?b',
  arity: [2, 2],
  checkConstant: checkOrderable,
  evaluate([a, b]) {
    const order = compare(a!, b!);
    return order instanceof Unfit ? order : holds(order);
  },
});

const equality = (name: string, isEqual: boolean): Builtin => ({
  name,
  usage: '?a, ?b',
  arity: [2, 2],
  takesNames: true,
  evaluate: ([a, b]) => sameValue(a!, b!) === isEqual,
});

export const EQUAL = equality('equal', true);

export const COMPARISONS: readonly Builtin[] = [
  EQUAL,
  equality('notEqual', false),
  ordering('lessThan', (order) => order < 0),
  ordering('greaterThan', (order) => order > 0),
  ordering('le', (order) => order <= 0),
  ordering('ge', (order) => order >= 0),
];
