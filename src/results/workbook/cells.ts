import { hasNumericType, XSD } from '../../core/index.js';
import { FIRST_SERIAL, SERIAL_OF_1970 } from '../../data/index.js';
import type { AnswerValue } from '../answer.js';

/** By the length of a time's text, the format that shows as much of it. */
export const TIME_FORMATS = new Map([
  [7, 'yyyy\\-mm'],
  [10, 'yyyy\\-mm\\-dd'],
  [16, 'yyyy\\-mm\\-dd\\ hh:mm'],
  [19, 'yyyy\\-mm\\-dd\\ hh:mm:ss'],
  [23, 'yyyy\\-mm\\-dd\\ hh:mm:ss.000'],
]);

/** The styles are the plain one, the header's, and one for each format of times. */
export const HEADER_STYLE = 1;
const TIME_STYLES = new Map([...TIME_FORMATS.keys()].map((length, index) => [length, index + 2]));

const WALL_TIME = /^\d{4}-\d\d(?:-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)?)?$/;
const TIME_TYPES = ['date', 'dateTime', 'gYearMonth'].map((name) => XSD + name);
const MOST_DIGITS = 15;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** What XML forbids or would change is written as `_x000D_`, and so is the `_` of a text that looks like that. */
export const escapeText = (text: string): string =>
  text.replace(
    /[&<>"\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[\da-fA-F]{4})/gu,
    (each) => ENTITIES[each] ?? `_x${each.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

/** A string cell is never run as a formula, whatever it begins with. */
export const textCell = (reference: string, text: string, style = 0): string =>
  `<c r="${reference}"${style ? ` s="${style}"` : ''} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;

/** Undefined for a value that a sheet could not hold exactly as a number or a time. */
export function typedCell(reference: string, value: AnswerValue): string | undefined {
  if (typeof value === 'number')
    return Number.isFinite(value) ? `<c r="${reference}"><v>${value}</v></c>` : undefined;
  if (typeof value === 'string') return timeCell(reference, value);
  if (value.type !== 'literal' || value.label !== value.value) return undefined;
  if (TIME_TYPES.includes(value.datatype ?? '')) return timeCell(reference, value.value);
  const digits = value.value.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  const isExact = digits.length <= MOST_DIGITS && (digits === '') === (Number(value.value) === 0);
  return hasNumericType(value) && isExact && value.value.trim()
    ? typedCell(reference, Number(value.value))
    : undefined;
}

function timeCell(reference: string, text: string): string | undefined {
  if (!WALL_TIME.test(text)) return undefined;
  const time = new Date(text.includes('T') ? `${text}Z` : text);
  const serial = time.getTime() / 86_400_000 + SERIAL_OF_1970;
  // JavaScript reads 30 February as a day in March.
  if (!(serial >= FIRST_SERIAL) || !time.toISOString().startsWith(text)) return undefined;
  return `<c r="${reference}" s="${TIME_STYLES.get(text.length) ?? TIME_STYLES.get(23)}"><v>${serial}</v></c>`;
}
