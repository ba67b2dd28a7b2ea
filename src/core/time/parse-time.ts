import { Calendar } from './calendar.js';
import { dayNumber, daysInMonth } from './civil.js';
import { DAY, SECONDS, type Granule } from './granule.js';
import { OPEN, spanBetween, type Span } from './span.js';

// A bare run of more than four digits is far more often an identifier or 20120215 than a year.
const VALUE =
  /^([+-]\d{4,6}|\d{4}|\d{5,6}(?=-\d\d-))(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(\.\d+)?)?)?)?)?)?(Z|[+-]\d\d:\d\d|(?<=:[\d.]+)[+-]\d\d(?:\d\d)?)?$/;

/** Whether the text is laid out as a time value, even an impossible one such as 2012-02-30. */
export const looksLikeTime = (text: string): boolean => VALUE.test(text.trim());

/**
 * Reads an ISO 8601 value from `1996` down to the second, or an interval of two, where `..` is an
 * open end. An interval may come back reversed.
 */
export function parseTime(text: string, calendar: Calendar): Span | undefined {
  if (!text.includes('/')) return parseValue(text.trim(), calendar);
  const ends = text.split('/').map((end) => end.trim());
  const spans = ends.map((end) => parseValue(end, calendar));
  const isReadable = ends.length === 2 && ends.every((end, index) => end === OPEN || spans[index]);
  return isReadable ? spanBetween(spans[0], spans[1]) : undefined;
}

const UTC = new Calendar();

export const isTimeText = (text: string): boolean => parseTime(text, UTC) !== undefined;

function parseValue(text: string, calendar: Calendar): Span | undefined {
  const match = VALUE.exec(text);
  if (!match) return undefined;
  const [, yearText, monthText, dayText, hourText, minuteText, secondText, fractionText, zone] = match;
  const [year, month, day] = [Number(yearText), Number(monthText ?? 1), Number(dayText ?? 1)];
  const offset = zone === undefined ? undefined : parseOffset(zone);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month) || Number.isNaN(offset))
    return undefined;
  const days = dayNumber(year, month, day);

  if (hourText === undefined) {
    // A date keeps its day, whatever zone it names.
    const granule = dayText ? 'day' : monthText ? 'month' : 'year';
    const next = dayText ? days + 1 : monthText ? days + daysInMonth(year, month) : dayNumber(year + 1, 1, 1);
    const [start, end] = [calendar.zone.toInstant(days * DAY), calendar.zone.toInstant(next * DAY)];
    return span(start, end, granule, 0, zone ? text.slice(0, -zone.length) : text);
  }

  const [hour, minute, second] = [Number(hourText), Number(minuteText ?? 0), Number(secondText ?? 0)];
  const fraction = Number(fractionText ?? 0);
  const clock = hour * 3600 + minute * 60 + Math.min(second, 59);
  if (minute > 59 || second > 60 || clock + fraction > DAY) return undefined;
  const wall = days * DAY + clock;
  const start = offset === undefined ? calendar.zone.toInstant(wall) : wall - offset;
  const granule = secondText ? 'second' : minuteText ? 'minute' : 'hour';
  return span(start, start + SECONDS[granule], granule, fraction, text.replace(' ', 'T'));
}

function span(start: number, end: number, granule: Granule, fraction: number, text: string): Span {
  return { start, end, startGranule: granule, endGranule: granule, fraction, text };
}

function parseOffset(zone: string): number {
  if (zone === 'Z') return 0;
  const [hours, minutes] = [Number(zone.slice(1, 3)), zone.length > 3 ? Number(zone.slice(-2)) : 0];
  return hours > 14 || minutes > 59 ? NaN : (zone.startsWith('-') ? -60 : 60) * (hours * 60 + minutes);
}
