/** What a format makes a number stand for. Rounding, currency signs and colours change no value. */
export type NumberFormat =
  | { readonly kind: 'number' | 'year' | 'month' | 'date' }
  | { readonly kind: 'percent'; readonly factor: number }
  /** Each `null` is the place of a digit. */
  | { readonly kind: 'code'; readonly template: readonly (string | null)[] }
  | {
      readonly kind: 'dateTime' | 'clock' | 'elapsed';
      readonly hasSeconds: boolean;
      readonly hasFraction: boolean;
    };

export const PLAIN: NumberFormat = { kind: 'number' };

const idsFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

// A file leaves out the codes of the built-in formats. Those from 27 to 36 and from 50 up are East
// Asian and Thai. Where they differ by language, the code here is the one that hides the least.
const BUILT_IN: readonly (readonly [code: string, ids: readonly number[]])[] = [
  ['0%', [9, 10, 67, 68]],
  ['y-m-d', [14, 15, 16, ...idsFrom(27, 31), 34, 35, 36, ...idsFrom(50, 58), 71, 72, 73, 81]],
  ['y-m', [17, 74]],
  ['h:mm', [18, 20, 32, 75]],
  ['h:mm:ss', [19, 21, 33, 45, 76, 78]],
  ['y-m-d h:mm', [22, 77]],
  ['[h]:mm:ss', [46, 79]],
  ['mm:ss.0', [47, 80]],
];

export const builtInCode = (id: number): string => BUILT_IN.find(([, ids]) => ids.includes(id))?.[0] ?? '';

const LONGEST_CODE = 255;
const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*\]|general|am\/pm|a\/p|e[+-]|([a-z])\1*|[^]/gi;

/** Reads a format code, such as `[$-409]d\-mmm\-yy;@`, by its section for positive numbers. */
export function readFormat(code: string): NumberFormat {
  const all: string[] = code.slice(0, LONGEST_CODE).match(TOKEN) ?? [];
  const tokens = all.includes(';') ? all.slice(0, all.indexOf(';')) : all;
  // A letter for each part of a time, and a 0 for each digit.
  const parts = tokens
    .map((token) =>
      /^(?:\[(?:h+|m+|s+)\]|[.0#?])$/i.test(token) ? token : /^([ymdhse])\1*$/i.test(token) ? token[0] : '',
    )
    .join('')
    .toLowerCase();
  const timeParts = parts.replace(/(s\]?)\.0+/, '$1f');
  if (/[ymdhs]/.test(timeParts) && !/[0#?]/.test(timeParts) && !/general/i.test(tokens.join('')))
    return timeFormat(timeParts.replaceAll('.', ''));

  if (tokens.includes('%')) return { kind: 'percent', factor: 100 };
  if (tokens.some((token) => /^(?:\\%|"\s*%\s*")$/.test(token))) return { kind: 'percent', factor: 1 };
  const isConditional = /\[[<>=]/.test(code);
  if (!/^0{2,}$/.test(parts) || isConditional || tokens.some((token) => /^(?:,|e[+-])$/i.test(token)))
    return PLAIN;
  const literal = (token: string): string =>
    /^[[_*]/.test(token) ? '' : token.replace(/^[\\"]|(?<!^\\)"$/g, '');
  return { kind: 'code', template: tokens.map((token) => (token === '0' ? null : literal(token))) };
}

function timeFormat(parts: string): NumberFormat {
  const precision = { hasSeconds: parts.includes('s'), hasFraction: parts.includes('f') };
  if (parts.includes('[')) return { kind: 'elapsed', ...precision };
  // An m is minutes after hours or before seconds, and else a month. An e is the year of an era.
  const date = parts.replace(/hm|ms|[hsf]/g, '').replaceAll('e', 'y');
  if (/[hs]/.test(parts)) return { kind: date ? 'dateTime' : 'clock', ...precision };
  if (date.includes('d') || !date.includes('y')) return { kind: 'date' };
  return { kind: date.includes('m') ? 'month' : 'year' };
}
