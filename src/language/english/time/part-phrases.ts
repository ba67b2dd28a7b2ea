import { holdsOfEach, mapTime, recurs, type Reader, type Recurring, type Time } from './occurrence.js';
import { numberedPart, thirdOf } from './parts.js';
import { firstOf, isOneDay, joined, lastOf, months, periodAt, years } from './period.js';
import { WEEKDAY, WEEKDAYS } from './vocabulary.js';

const PIECE = `day|weekend|week|month|quarter|half|year|decade|${WEEKDAY}`;
const NUMBERED = new RegExp(`^(?:(\\d+)th|(?:(\\d+)th )?last) (?:(\\d+) )?(${PIECE})(?: (?:of |in )?(.+))?$`);
const CODED = /^(?:(.+?) (?:[-/] )?)??(q|h|week|quarter) (\d\d?)(?: (?:[-/] |of |in )?(.+))?$/;
const THIRD =
  /^(?:(early|earlier|beginning|start)|(mid)|late|later|end)(?: (?:part of|of|in day(?: on)?|in|on in|on))? (.+)$/;

/** What a part is taken of. In "the end of the month" it is the present one. */
function readWhole(reader: Reader, text: string): Time | undefined {
  return reader.single(/^(?:week|month|quarter|year)$/.test(text) ? `this ${text}` : text);
}

/** "Mid January", "the end of 2000", "earlier this year". */
export function readThird(reader: Reader, text: string): Time | undefined {
  const [, early, mid, rest] = THIRD.exec(text) ?? [];
  // "Beginning January" and "beginning in January" mean since.
  if (!rest || /^beginning (?!of)/.test(text)) return undefined;
  const whole = readWhole(reader, rest);
  const isComparative = /^(?:earlier|later) /.test(text);
  if (isComparative && whole && !recurs(whole) && whole.start <= reader.now && reader.now < whole.end) {
    const granule = isOneDay(whole) ? 'minute' : 'day';
    const present = periodAt(granule, reader.now);
    return early ? joined(firstOf(whole, granule), present) : joined(present, lastOf(whole, granule));
  }
  // "The end of Monday" is a moment, and "later on Monday" counts from one.
  if (!/^(?:early|mid|late) /.test(text) && holdsOfEach(whole, isOneDay)) return undefined;
  return mapTime(whole, (period) => thirdOf(period, early ? 0 : mid ? 1 : 2));
}

function readPart(
  reader: Reader,
  wholeText: string | undefined,
  place: number,
  count: number,
  unit: string,
): Time | undefined {
  const everyYear: Recurring = { cycle: 'year', at: years };
  const everyMonth: Recurring = {
    cycle: 'month',
    at: (month) => months(Math.floor(month / 12), (((month % 12) + 12) % 12) + 1),
  };
  const whole = wholeText ? readWhole(reader, wholeText) : WEEKDAYS.includes(unit) ? everyMonth : everyYear;
  return mapTime(whole, (period) => numberedPart(period, place, count, unit));
}

/** "The third week of 2027", "the last four months of 2021", "the second quarter". */
export function readNumbered(reader: Reader, text: string): Time | undefined {
  const [, place, fromEnd = 1, count, unit, whole] = NUMBERED.exec(text) ?? [];
  if (!unit) return undefined;
  const isWeekday = WEEKDAYS.includes(unit);
  const standsAlone = place && !count && (isWeekday || unit === 'quarter' || unit === 'half');
  if ((!whole && !standsAlone) || (count && (isWeekday || unit === 'weekend'))) return undefined;
  // In "last month 15th" and "last year March" the rest is no whole.
  if (!place && !count && !/^(?:\d+th )?last \w+ (?:of |in |this |last |next |\d{4}$)/.test(text))
    return undefined;
  if (!place && unit === 'year' && !/ (?:s|century|decade)$/.test(text)) return undefined;
  return readPart(reader, whole, place ? Number(place) : -Number(fromEnd), Number(count ?? 1), unit);
}

/** "Q1 2016", "2019-H2", "week 3 of 2027". */
export function readCoded(reader: Reader, text: string): Time | undefined {
  const [, before, code, place, after] = CODED.exec(text) ?? [];
  if (!code || (before && after)) return undefined;
  const whole = before ?? after;
  if (
    whole &&
    !holdsOfEach(readWhole(reader, whole), (period) => period.startGranule === 'year' || code === 'week')
  )
    return undefined;
  return readPart(reader, whole, Number(place), 1, code === 'q' ? 'quarter' : code === 'h' ? 'half' : code);
}
