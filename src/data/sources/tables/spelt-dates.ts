import { isTimeText, MONTH_NAMES, monthNamed } from '../../../core/index.js';
import type { DateOrder } from './settings.js';

/** A date's ISO form for each order of its parts that makes one. One that needs no order has `any`. */
export interface DateReadings extends Partial<Record<DateOrder | 'any', string>> {
  readonly hasShortYear?: boolean;
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const CLOCK =
  /(?:,?\s+(?:at\s+)?|T)(\d{1,2})(?::(\d\d)(:\d\d(?:[.,]\d+)?)?\s*([ap]\.?m\.?)?|\s*([ap]\.?m\.?))\s*(Z|UTC|GMT|[+-]\d\d:?\d\d)?$/i;
const NUMERIC = /^(\d{1,4})(?:[-/]|\.\s?|[年년]\s?)(\d{1,2})(?:(?:[-/]|\.\s?|[月월]\s?)(\d{1,4})[.日일]?)?$/;
const NAME = `((?:${MONTH_NAMES.map((name) => name.slice(0, 3)).join('|')})[a-z]*)\\.?`;
const DAY_FIRST = new RegExp(
  String.raw`^(?:(\d{1,2})(?:st|nd|rd|th|\.)?(?:\s+of)?[\s/-]*)?${NAME},?[\s/-]*(\d{4}|\d\d)$`,
  'i',
);
const MONTH_FIRST = new RegExp(
  String.raw`^${NAME}[\s/-]*(\d{1,2})(?:st|nd|rd|th)?(?:,\s*|[\s/-]+)(\d{4}|\d\d)$`,
  'i',
);
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[\s/-]${NAME}[\s/-](\d{1,2})$`, 'i');

const two = (digits: string | number): string => String(digits).padStart(2, '0');

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
const fullYear = (year: string): string =>
  year.length === 2 ? (Number(year) < 69 ? '20' : '19') + year : year;

/** `T16:23` for a clock time at the end of the text, and what comes before it. */
export function splitClock(text: string): [date: string, clock: string] {
  const match = CLOCK.exec(text);
  if (!match) return [text, ''];
  const [, hour, minute, second = '', withMinutes, alone, zone = ''] = match;
  const half = (withMinutes ?? alone)?.[0]!.toLowerCase();
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const offset = /^[a-z]/i.test(zone) ? 'Z' : zone.replace(/(\d\d)(\d\d)$/, '$1:$2');
  return [
    text.slice(0, match.index),
    `T${two(hours)}${minute ? `:${minute}` : ''}${second.replace(',', '.')}${offset}`,
  ];
}

/** Undefined if the cell is no date in any order. */
export function readDate(text: string): DateReadings | undefined {
  if (text.length > 60 || !/\d/.test(text)) return undefined;
  if (/^-?\d{4}-\d\d/.test(text) && isTimeText(text)) return { any: text.replace(' ', 'T') };
  const [date, clock] = splitClock(text.replace(WEEKDAY, ''));
  const iso = (year = '', month: string | number = '', day?: string): string | undefined => {
    const spelt = `${fullYear(year)}-${two(month)}${day === undefined ? '' : `-${two(day)}`}${clock}`;
    return (year.length === 2 || year.length === 4) && isTimeText(spelt) ? spelt : undefined;
  };
  const readings = numericReadings(date, iso) ?? namedReadings(date, iso);
  return readings && (readings.any ?? readings.dmy ?? readings.mdy ?? readings.ymd) ? readings : undefined;
}

type Iso = (year?: string, month?: string | number, day?: string) => string | undefined;

function numericReadings(date: string, iso: Iso): DateReadings | undefined {
  const monthAndYear = /^(\d\d)[/-](\d{4})$/.exec(date);
  if (monthAndYear) return { any: iso(monthAndYear[2], monthAndYear[1]) };
  const [, a, b, c] = NUMERIC.exec(date) ?? [];
  if (a?.length === 4)
    return c === undefined && !/^\d{4}\/\d\d$/.test(date) ? undefined : { any: iso(a, b, c) };
  // 1.2.10 is more often a version than a date.
  if (!a || !c || (c.length < 4 && date.includes('.') && date.length < 8)) return undefined;
  return {
    dmy: iso(c, b, a),
    mdy: iso(c, a, b),
    ymd: c.length === 2 && b!.length === 2 ? iso(a, b, c) : undefined,
    hasShortYear: c.length === 2,
  };
}

function namedReadings(date: string, iso: Iso): DateReadings | undefined {
  const [dayFirst, monthFirst, yearFirst] = [DAY_FIRST, MONTH_FIRST, YEAR_FIRST].map((form) =>
    form.exec(date),
  );
  const [year, name, day] = dayFirst
    ? [dayFirst[3], dayFirst[2], dayFirst[1]]
    : monthFirst
      ? [monthFirst[3], monthFirst[1], monthFirst[2]]
      : (yearFirst?.slice(1) ?? []);
  const month = monthNamed(name ?? '');
  // "Feb 15" may lack its year or its day.
  if (!month || (day === undefined && year!.length === 2)) return undefined;
  return { any: iso(year, month, day), hasShortYear: year!.length === 2 };
}
