import { SyntaxFault } from '../../syntax-fault.js';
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

/** Where and why a text that starts at this line and column is not JSON. */
export function jsonFault(text: string, line = 1, column = 1): SyntaxFault {
  let offset = text.length;
  try {
    JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const [, dots, excerpt] = /, (\.\.\.)?"([^]*?)"(?:\.\.\.)? is not valid/.exec(message) ?? [];
    const token = /^Unexpected token '(.)'/.exec(message)?.[1];
    // The excerpt begins ten characters before the fault, unless the text does sooner.
    const inExcerpt =
      excerpt && text.indexOf(excerpt) + (dots ? 10 : Math.max(excerpt.indexOf(token ?? ''), 0));
    offset = Number(/position (\d+)/.exec(message)?.[1] ?? inExcerpt ?? offset);
  }
  const hint =
    offset >= text.trimEnd().length
      ? 'Is the file cut short?'
      : 'JSON wants double quotes, and allows no comments and no comma before a closing bracket.';
  const lines = text.slice(0, offset).split('\n');
  return new SyntaxFault(
    'This is not valid JSON.',
    hint,
    line + lines.length - 1,
    lines.at(-1)!.length + (lines.length > 1 ? 1 : column),
  );
}
