import { numeralLiteral } from './numbers.js';
import { literal, type Literal } from './term.js';
import { XSD } from './vocabulary.js';

// No leading zeros, and no bare exponent: 00012 and 1E240 are identifiers.
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+(?:[eE][+-]?\d+)?|[eE][+-]\d+)?$/;
const TIME = /^\d{4}-(?:0[1-9]|1[0-2])(-\d\d([T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?)?$/;
const [DATE_TIME, DATE, MONTH] = [`${XSD}dateTime`, `${XSD}date`, `${XSD}gYearMonth`];

/** A table cell's literal. It depends on the text alone, so cells that read the same always join. */
export function cellLiteral(text: string): Literal {
  if (NUMBER.test(text)) return numeralLiteral(text);
  const time = TIME.exec(text);
  if (!time) return literal(text);
  return literal(text.replace(' ', 'T'), time[2] ? DATE_TIME : time[1] ? DATE : MONTH);
}

/** The datatype of text that is no number, however it is spelt, as a version is. */
export const TOKEN = `${XSD}token`;
