import { isUtf8 } from 'node:buffer';
import type { ParquetParsers, SchemaElement, SchemaTree } from 'hyparquet';
import { DAY, digitTimeText, type DigitForm } from '../../../../core/index.js';
import { Typed } from '../records.js';

// Parquet's logical types as cells. The library would round decimals to doubles, and times to milliseconds.

export const leavesOf = ({ element, children }: SchemaTree): SchemaElement[] =>
  children.length > 0 ? children.flatMap(leavesOf) : [element];

/** `123.45` for 12345 with two places. */
function withPlaces(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`;
}

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : String(number));

/** Writing a date takes far longer than writing a clock time, and neighbours mostly share one. */
let lastDay = { day: NaN, text: '' };

/** Units since 1970 in ISO 8601, without a zone. What is beyond all calendars stays a number. */
function timeText(units: bigint, places: number): string {
  const [count, perSecond] = [Number(units), 10 ** places];
  const day = Math.floor(count / perSecond / DAY);
  const isWhole = Number.isSafeInteger(count) && count % perSecond === 0;
  if (isWhole && day === lastDay.day) {
    const clock = count / perSecond - day * DAY;
    return (
      lastDay.text +
      [Math.floor(clock / 3600), Math.floor(clock / 60) % 60, clock % 60].map(twoDigits).join(':')
    );
  }
  const text = digitTimeText(String(units), places as DigitForm)?.slice(0, -1);
  if (text && isWhole) lastDay = { day, text: text.slice(0, -8) };
  return text ?? String(units);
}

/** For the times within one column. */
export function parsersFor(column: SchemaTree): Partial<ParquetParsers> {
  const isLocal = leavesOf(column).some(
    ({ logical_type: type }) => type?.type === 'TIMESTAMP' && !type.isAdjustedToUTC,
  );
  const timestamp = (places: number): ((units: bigint) => Typed) => {
    // Rows are often in the order of their times, and then many share one.
    let last: { units: bigint; cell: Typed } | undefined;
    return (units) => {
      if (last?.units !== units)
        last = { units, cell: new Typed(timeText(units, places) + (isLocal ? '' : 'Z')) };
      return last.cell;
    };
  };
  return {
    timestampFromMilliseconds: timestamp(3),
    timestampFromMicroseconds: timestamp(6),
    timestampFromNanoseconds: timestamp(9),
    dateFromDays: (days: number) => new Typed(timeText(BigInt(days * DAY), 0).replace(/T.*/, '')),
  };
}

const PLACES = { MILLIS: 3, MICROS: 6, NANOS: 9 };

const unitsOf = (value: unknown): bigint =>
  value instanceof Uint8Array
    ? BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString('hex')}`))
    : BigInt(value as number | bigint);

/** How to read the stored value of a decimal or a time of day. Undefined for other types. */
export function exactReader({
  converted_type: old,
  logical_type: type,
  scale = 0,
}: SchemaElement): ((value: unknown) => Typed) | undefined {
  if (type?.type === 'DECIMAL' || old === 'DECIMAL') {
    const places = Math.min(type?.type === 'DECIMAL' ? type.scale : scale, 100);
    return (value) => new Typed(withPlaces(unitsOf(value), places));
  }
  const unit =
    type?.type === 'TIME' ? type.unit : old === 'TIME_MILLIS' ? 'MILLIS' : old === 'TIME_MICROS' && 'MICROS';
  return unit ? (value) => new Typed(timeText(unitsOf(value), PLACES[unit]).slice(11)) : undefined;
}

/** With bytes as text, and each 32-bit float as the shortest number that it stands for. */
export function plainValue(value: unknown, hasFloats: boolean): unknown {
  if (typeof value === 'number' && hasFloats && Math.fround(value) === value && Number.isFinite(value)) {
    for (let digits = 6; ; digits++)
      if (Math.fround(Number(value.toPrecision(digits))) === value) return Number(value.toPrecision(digits));
  }
  if (typeof value !== 'object' || value === null || value instanceof Typed) return value;
  if (value instanceof Uint8Array) return Buffer.from(value).toString(isUtf8(value) ? 'utf8' : 'hex');
  if (Array.isArray(value)) return value.map((item) => plainValue(item, hasFloats));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainValue(item, hasFloats)]));
}
