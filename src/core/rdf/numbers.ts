import { literal, type Literal, type Term } from './term.js';
import { XSD } from './vocabulary.js';

const signed = (bits: number): [number, number] => [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
const unsigned = (bits: number): [number, number] => [0, 2 ** bits - 1];

/** The least and greatest value of each integer datatype. */
export const INTEGER_RANGES: ReadonlyMap<string, readonly [number, number]> = new Map(
  Object.entries<[number, number]>({
    integer: [-Infinity, Infinity],
    nonNegativeInteger: [0, Infinity],
    positiveInteger: [1, Infinity],
    nonPositiveInteger: [-Infinity, 0],
    negativeInteger: [-Infinity, -1],
    long: signed(64),
    int: signed(32),
    short: signed(16),
    byte: signed(8),
    unsignedLong: unsigned(64),
    unsignedInt: unsigned(32),
    unsignedShort: unsigned(16),
    unsignedByte: unsigned(8),
  }).map(([name, range]) => [XSD + name, range]),
);

const FRACTIONAL_TYPES = new Set([`${XSD}decimal`, `${XSD}double`, `${XSD}float`]);
const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export const isNumeral = (text: string): boolean => NUMERAL.test(text);

export function hasNumericType(term: Term): term is Literal & { datatype: string } {
  if (term.type !== 'literal' || term.datatype === undefined) return false;
  return INTEGER_RANGES.has(term.datatype) || FRACTIONAL_TYPES.has(term.datatype);
}

/** The number that a literal spells, or NaN. Plain strings count, since much data is untyped. */
export function numberOf(term: Term): number {
  if (term.type !== 'literal' || (term.datatype !== undefined && !hasNumericType(term))) return NaN;
  const text = term.value.trim();
  if (term.datatype !== undefined && /^[+-]?INF$/.test(text)) return Number(text.replace('INF', 'Infinity'));
  return isNumeral(text) ? Number(text) : NaN;
}

// A text that is put together anew is hashed anew at each look-up.
const [DOUBLE, DECIMAL, INTEGER] = [`${XSD}double`, `${XSD}decimal`, `${XSD}integer`];

/** The literal that Turtle makes of a bare numeral. */
export function numeralLiteral(text: string): Literal {
  return literal(text, /e/i.test(text) ? DOUBLE : text.includes('.') ? DECIMAL : INTEGER);
}

export const numberLiteral = (value: number | bigint): Literal => numeralLiteral(String(value));
