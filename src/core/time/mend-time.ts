import { daysInMonth } from './civil.js';
import { isTimeText } from './parse-time.js';

const FORMS = "Write a time as '2012', '2012-02', '2012-02-15' or '2012-02-15 16:23'.";

/** Advice for text that `parseTime` cannot read. */
export function mendTime(text: string): string {
  const parts =
    /^(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(.*)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)()$/.exec(text);
  if (!parts) return /^\d{1,3}$/.test(text) ? `A year has four digits: '${text.padStart(4, '0')}'.` : FORMS;

  const [, first = '', second = '', third = '', rest = ''] = parts;
  const isYearFirst = first.length === 4;
  const [year, a, b] = isYearFirst ? [first, second, third] : [third, second, first];
  const spell = (month: string, day: string): string =>
    `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${rest}`;
  const guesses = [...new Set([spell(a, b), spell(b, a)])].filter(isTimeText);
  const offered = guesses.slice(0, isYearFirst ? 1 : 2).map((guess) => `'${guess}'`);
  if (offered.length > 0) return `Did you mean ${offered.join(' or ')}? The order is year, month, day.`;

  const length = isYearFirst && Number(a) >= 1 && Number(a) <= 12 ? daysInMonth(Number(year), Number(a)) : 99;
  return Number(b) > length ? `${year}-${a} has ${length} days.` : FORMS;
}
