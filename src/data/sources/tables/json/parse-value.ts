import { jsonFault } from '../../parse-json.js';
import { Typed } from '../records.js';

const LONG_INTEGER = /[:,[]\s*-?\d{16}/;
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN|-?\d[\d.eE+-]*/g;

/** Begins a string that stands for a numeral. Unicode keeps this character out of text. */
const NUMERAL = '\uFFFF';

/** As `JSON.parse`, but long integers keep their digits, and Python's `NaN` and `Infinity` are read. */
export function parseValue(text: string, line: number, column = 1): unknown {
  try {
    if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  } catch {
    // It is tried again below.
  }
  const quote = (token: string): string =>
    token === 'NaN' ? 'null' : /^-?(?:[1-9]\d{15,}|Infinity)$/.test(token) ? `"${NUMERAL}${token}"` : token;
  try {
    return JSON.parse(text.replace(TOKENS, quote), (_, value: unknown) =>
      typeof value === 'string' && value.startsWith(NUMERAL) ? new Typed(value.slice(1)) : value,
    );
  } catch {
    throw jsonFault(
      text.replace(TOKENS, (token) => (quote(token) === token ? token : '0'.padEnd(token.length))),
      line,
      column,
    );
  }
}
