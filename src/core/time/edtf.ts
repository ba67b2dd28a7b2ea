// The Extended Date/Time Format, levels 0 and 1: https://www.loc.gov/standards/datetime/

import { OPEN } from './span.js';

/** The first and last month of each season, as the northern hemisphere's weather services count them. */
const SEASONS: Readonly<Record<string, readonly [first: string, last: string]>> = {
  21: ['03', '05'],
  22: ['06', '08'],
  23: ['09', '11'],
  24: ['12', '02'],
};

/** A year as ISO 8601 writes it: four digits, or more with a sign. */
export const yearText = (year: number): string =>
  (year < 0 ? '-' : year > 9999 ? '+' : '') + String(Math.abs(year)).padStart(4, '0');

/** The ISO 8601 value or interval that EDTF text covers. Text that is no EDTF stays unreadable. */
export function edtfToIso(text: string): string {
  const ends = text.trim().split('/');
  if (ends.length === 1) return [...new Set(boundsOf(ends[0]!))].join('/');
  if (ends.length > 2 || ends.every((end) => end === '')) return text;
  // An end that is unknown is left empty. Like a missing end elsewhere, it is read as open.
  return ends.map((end, side) => (end === '' ? OPEN : boundsOf(end)[side]!)).join('/');
}

function boundsOf(qualified: string): [first: string, last: string] {
  const date = qualified.replace(/(?<=[\dX])[?~%]$/, '');
  if (/^Y-?[1-9]\d{4,}$/.test(date))
    return [yearText(Number(date.slice(1))), yearText(Number(date.slice(1)))];

  const [, year, season] = /^(-?\d{4})-(2[1-4])$/.exec(date) ?? [];
  if (season) {
    const [first, last] = SEASONS[season]!;
    return [`${year}-${first}`, `${yearText(Number(year) + (last < first ? 1 : 0))}-${last}`];
  }
  const known = date.replace(/(?<=^-?[\dX]{4})(?:-XX){1,2}$|(?<=^-?\d{4}-\d\d)-XX$/, '');
  if (!/^-?(?=.{4}$)\d+X+$/.test(known)) return [known, known];
  const [low, high] = ['0', '9'].map((digit) => Number(known.replaceAll('X', digit))) as [number, number];
  return [yearText(Math.min(low, high)), yearText(Math.max(low, high))];
}
