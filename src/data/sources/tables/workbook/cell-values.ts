import { SERIAL_OF_1970 } from '../serial-dates.js';
import type { NumberFormat } from './number-format.js';

export interface CellValue {
  readonly text: string;
  /** Whether the workbook holds it as a number or a time. */
  readonly isTyped: boolean;
  /** Whether it shows the time of a day that it does not show. */
  readonly hidesDate?: boolean;
}

/** `1900` takes that year for a leap year, as Excel does, and `1899` does not. */
export type DateSystem = '1900' | '1899' | '1904';

const DAY = 86_400_000;
const [DAYS_TO_1904, FALSE_LEAP_DAY] = [1462, 60];
const [FIRST_TIME, LAST_TIME] = [Date.parse('0001-01-01'), Date.parse('9999-12-31T23:59:59Z')];
/** Smaller numbers under a clock's format are sums of times that ran past midnight. */
const FIRST_REAL_DAY = 366;

const typed = (text: string): CellValue => ({ text, isTyped: true });
export const untyped = (text: string): CellValue => ({ text, isTyped: false });

/** A spreadsheet shows 15 digits of what it stores. */
const numeral = (value: number): string => String(Number(value.toPrecision(15)));
const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** A stored number, as its format shows it. */
export function numberValue(stored: string, format: NumberFormat, system: DateSystem): CellValue {
  const value = Number(stored);
  if (!Number.isFinite(value)) return untyped(stored);
  if (format.kind === 'percent') return typed(`${numeral(value * format.factor)}%`);
  if (format.kind === 'code' && Number.isSafeInteger(value) && value >= 0)
    return untyped(codeOf(String(value), format.template));
  const time =
    format.kind === 'number' || format.kind === 'code' ? undefined : timeValue(value, format, system);
  return time ?? typed(/^-?[1-9]\d*$/.test(stored) ? stored : numeral(value));
}

function codeOf(digits: string, template: readonly (string | null)[]): string {
  const places = template.filter((part) => part === null).length;
  const padded = digits.padStart(places, '0');
  // The first place takes the digits that are too many.
  let [from, to] = [0, padded.length - places];
  return template.map((part) => part ?? padded.slice(from, (from = ++to))).join('');
}

/** Undefined for a number that is no time. */
function timeValue(serial: number, format: NumberFormat, system: DateSystem): CellValue | undefined {
  const { hasSeconds = true, hasFraction = false } = 'hasSeconds' in format ? format : {};
  // A time is stored as a fraction of a day, with a rounding error.
  const step = hasFraction ? 1 : 1000;
  const milliseconds = Math.round((serial * DAY) / step) * step;
  const clock = (time: number): string =>
    `${two(time / 3_600_000)}:${two((time / 60_000) % 60)}` +
    (hasSeconds || time % 60_000 ? `:${two((time / 1000) % 60)}` : '') +
    (time % 1000 ? `.${String(time % 1000).padStart(3, '0')}` : '');
  if (!Number.isSafeInteger(milliseconds)) return undefined;
  if (format.kind === 'elapsed' || (format.kind === 'clock' && serial < 0))
    return untyped((milliseconds < 0 ? '-' : '') + clock(Math.abs(milliseconds)));
  if (format.kind === 'clock' || (serial > 0 && serial < 1))
    return { ...typed(clock(milliseconds % DAY)), hidesDate: serial >= FIRST_REAL_DAY };

  const day = Math.floor(milliseconds / DAY);
  if (system === '1900' && (day === 0 || day === FALSE_LEAP_DAY)) return undefined;
  const shift =
    system === '1904' ? DAYS_TO_1904 : Number(system === '1900' && day > 0 && day < FALSE_LEAP_DAY);
  const time = milliseconds + (shift - SERIAL_OF_1970) * DAY;
  if (time < FIRST_TIME || time > LAST_TIME) return undefined;
  const iso = new Date(time).toISOString();
  if (format.kind === 'year' || format.kind === 'month')
    return typed(iso.slice(0, format.kind === 'year' ? 4 : 7));
  // Libraries give every time a date's format, so a time of day under one is kept.
  return typed(iso.slice(0, format.kind === 'date' && time % DAY === 0 ? 10 : time % 1000 ? 23 : 19));
}

const ISO = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?Z?$/;

/** A time that is stored as ISO 8601 text. A sheet knows no zones, and shows it as it is written. */
export function isoValue(stored: string, format: NumberFormat): CellValue {
  const [, date, clock] = ISO.exec(stored) ?? [];
  const serial = Date.parse(`${date ?? '1899-12-30'}T${clock ?? '00:00'}Z`) / DAY + SERIAL_OF_1970;
  if (!(date ?? clock) || Number.isNaN(serial)) return untyped(stored);
  const isTime = !['number', 'percent', 'code'].includes(format.kind);
  const own = {
    kind: !date ? 'clock' : clock ? 'dateTime' : 'date',
    hasSeconds: true,
    hasFraction: true,
  } as const;
  const fits = isTime && (date !== undefined || format.kind === 'clock' || format.kind === 'elapsed');
  return timeValue(serial, fits ? format : own, '1899') ?? untyped(stored);
}
