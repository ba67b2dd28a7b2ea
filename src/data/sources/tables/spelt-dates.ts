import { Calendar, DAY, isTimeText, monthNamed, parsePeriod } from '../../../core/index.js';
import { isWeekday, monthCalled } from './month-names.js';
import type { DateOrder } from './settings.js';
import { splitClock, two } from './spelt-clocks.js';

/** A date's ISO form for each order of its parts that makes one. One that needs no order has `any`. */
export interface DateReadings extends Partial<Record<DateOrder | 'any', string>> {
  readonly hasShortYear?: boolean;
  /** Whether it is a date only among others. */
  readonly isDoubtful?: boolean;
}

/** No number begins like this. */
export const ISO_START = /^-?\d{4}-\d\d/;

const NUMERIC = /^(\d{1,4})(?:[-/]|\.\s?|[年년]\s?)(\d{1,2})(?:(?:[-/]|\.\s?|[月월]\s?)(\d{1,4})[.日일]?)?$/;
// A letter, in the scripts of Europe.
const LETTER = '[a-zA-Z\u00c0-\u00d6\u00d8-\u024f\u0370-\u04ff]';
const NAME = `(${LETTER}{3,12})\\.?`;
const OF = String.raw`(?:\s+(?:of|de|del)\s|\s+d['’])?`;
const DAY_FIRST = new RegExp(
  String.raw`^(?:(\d{1,2})(?:st|nd|rd|th|er|\.?[º°]|\.)?${OF}[\s/-]*)?${NAME},?${OF}[\s/-]*(\d{4}|\d\d)(?:\s?[гр]\.?)?$`,
  'i',
);
const MONTH_FIRST = new RegExp(
  String.raw`^${NAME}[\s/-]*(\d{1,2})(?:st|nd|rd|th)?(?:,\s*|[\s/-]+)(\d{4}|\d\d)$`,
  'i',
);
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})\.?[\s/-]${NAME}[\s/-](\d{1,2})\.?$`, 'i');
const WEEKDAY = new RegExp(String.raw`^(${LETTER}{2,13}(?:-feira)?)\.?,?\s+(?:(?:den|le|el)\s+)?`, 'i');

/** Spellings of logs, statistics offices, databases and cameras, and the same in a form that the rest reads. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^\[(.*)\]$/, '$1'],
  [
    /^(.*\d) +(\d\d?:\d\d:\d\d(?:\.\d+)?(?: [AP]M)?(?: [A-Z]{1,4}| [+-]\d{4})?) (\d{4})((?: [+-]\d{4})?)$/,
    '$1 $3 $2$4',
  ],
  [/^(\d{4})(\d\d)(\d\d)(?:T| )(\d\d):?(\d\d):?(\d\d)/, '$1-$2-$3T$4:$5:$6'],
  [/^(\d{4})M(\d\d)$/, '$1/$2'],
  [/ (\d\d)\.(\d\d)\.(\d\d(?:\.\d+)? [AP]M)/, ' $1:$2:$3'],
  [/^(\d{4}):(\d\d):(\d\d) /, '$1-$2-$3 '],
];

const PERIOD_MARK = String.raw`(?:(W|wk|week|KW|CW)|Q|quarter)\.?\s?(\d\d?)`;
const YEAR_AND_PERIOD = new RegExp(String.raw`^(\d{4})[\s/-]*${PERIOD_MARK}(?:-([1-7]))?$`, 'i');
const PERIOD_AND_YEAR = new RegExp(String.raw`^${PERIOD_MARK}[\s,/-]+(\d{4})$`, 'i');

const UTC = new Calendar();

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
const fullYear = (year: string): string =>
  year.length === 2 ? (Number(year) < 69 ? '20' : '19') + year : year;

/** Undefined if the cell is no date in any order. */
export function readDate(text: string): DateReadings | undefined {
  // A date has a year of four digits, or several numbers. That rules out most names and codes at once.
  if (text.length > 100 || !/\d\D+\d|(?<!\d)\d{4}(?!\d)/.test(text)) return undefined;
  if (ISO_START.test(text) && isTimeText(text)) return { any: text.replace(' ', 'T') };
  const usual = RESPELLINGS.reduce((spelt, [form, other]) => spelt.replace(form, other), text);
  const [date, clock] = splitClock(usual);
  const readings = readingsOf(date, clock);
  if (readings) return readings;
  // "mar." is a month in one language, and a weekday in another.
  const [lead, word] = WEEKDAY.exec(date) ?? [];
  const rest = lead && readingsOf(date.slice(lead.length), clock);
  return rest && isWeekday(word!) ? rest : undefined;
}

function readingsOf(date: string, clock: string): DateReadings | undefined {
  const iso = (year = '', month: string | number = '', day?: string): string | undefined => {
    const spelt = `${fullYear(year)}-${two(month)}${day === undefined ? '' : `-${two(day)}`}${clock}`;
    return (year.length === 2 || year.length === 4) && isTimeText(spelt) ? spelt : undefined;
  };
  const readings =
    numericReadings(date, iso) ?? (clock ? undefined : periodReadings(date)) ?? namedReadings(date, iso);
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

/** An ISO week, a day of one, or a quarter. */
function periodReadings(date: string): DateReadings | undefined {
  const [, markFirst, numberFirst, yearLast] =
    PERIOD_AND_YEAR.exec(date.replace(/^([1-4])Q\s?/, 'Q$1 ')) ?? [];
  const [, year = yearLast, isWeek = markFirst, number = numberFirst, weekday] =
    YEAR_AND_PERIOD.exec(date) ?? [];
  if (!year) return undefined;
  const label = `${year}-${isWeek ? `W${two(number!)}` : `Q${Number(number)}`}`;
  const span = parsePeriod(label, UTC);
  if (!span || (weekday && !isWeek)) return undefined;
  return {
    any: weekday
      ? new Date((span.start + (Number(weekday) - 1) * DAY) * 1000).toISOString().slice(0, 10)
      : label,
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
  // "Feb 15" may lack its year or its day.
  if (!name || (day === undefined && year!.length === 2)) return undefined;
  // "Set 2015" and "12-AGO-34" are more often a name and a code than dates in another language.
  const isDoubtful = name.length < 5 && (day === undefined || year!.length === 2);
  const month = monthNamed(name);
  const foreign = month ? undefined : monthCalled(name);
  return (month ?? foreign)
    ? {
        any: iso(year, month ?? foreign, day),
        hasShortYear: year!.length === 2,
        isDoubtful: isDoubtful && !month,
      }
    : undefined;
}
