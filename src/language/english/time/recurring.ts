import { CYCLES, daysInMonth, type Clock, type Cycle } from '../../../core/index.js';
import { canonicalText, cuts, isFragment } from './canonical-text.js';
import { readDays, readHours, readMonths, readWeekdays, run } from './recurring-places.js';
import { patternText, runsOf, type Field, type Pattern } from './recurring-wording.js';
import { rewritten, type Rewrites } from './rewrites.js';
import { MONTH, WEEKDAY } from './vocabulary.js';

export interface RecurringTime {
  /** All must hold. The values are names of months or weekdays, or numbers. */
  readonly parts: readonly { readonly field: Field; readonly values: readonly (string | number)[] }[];
  /** English that reads back to the same parts, and that `readTimePhrase` does not read. */
  readonly paraphrase: string;
}

const SIZES: Readonly<Record<Field, number>> = { monthOfYear: 12, dayOfMonth: 31, weekday: 7, hourOfDay: 24 };
const LEAP_YEAR = 2000;

const REWRITES: Rewrites = [
  [/\ba /g, 'any '],
  [/(?<=[a-z]) s\b/g, ''],
  [/\b(?:nighttime|overnight|night - time|by night)\b/g, 'night'],
  [/\b(?:(?:during|in|by) day$|day (?:- )?time\b)/g, 'daytime'],
  [/\b(?:12 )?noon\b/g, '12 pm'],
  [/\b(?:12 )?midnight\b/g, '12 am'],
  [/(?<!\d )\b((?:[1-9]|1[01])(?: : 00| oclock)?) in morning\b/g, '$1 am'],
  [/\b(\d\d?(?: : 00| oclock)?) in (?:afternoon|evening)\b/g, '$1 pm'],
  [/\b((?:[6-9]|1[01])(?: : 00| oclock)?) at night\b/g, '$1 pm'],
  [/\b([01]\d|2[0-3])(00|59)\b(?=.*\b0\d{3}\b|(?<=\b0\d{3}\b.*))/g, '$1 : $2'],
  [/\bafter (\d[\d :apm]*) (?:and|but) before\b/g, 'from $1 to'],
  [/^on (\d+th)$|^(?:on )?(\d\d+th)$/, '$1$2 of any month'],
  // The rest of that night is on another day, which parts that must all hold cannot say.
  [new RegExp(`(\\b${WEEKDAY}|th of ${MONTH}) night\\b`, 'g'), '$1 from 22 : 00 to 24 : 00'],
];

const NUMBERED_WEEKDAY = new RegExp(`^([1-5])th (${WEEKDAY}) (?:of|in) (.+)$`);
const WEEKDAY_AND_DAY = new RegExp(`^(${WEEKDAY}) (\\d+th)$`);
const OF_MONTHS = new RegExp(`^(?:(?:of )?${MONTH}|of any month)`);
const MONTH_AND_DAYS = new RegExp(`^(${MONTH}) (\\d.*)$`);

/** "The 15th of the month", "5 March", "Friday the 13th", "the first Monday in May". */
function readDates(text: string, clock: Clock): Pattern | undefined {
  const within = (months: string, pattern: Pattern): Pattern | undefined => {
    if (months === 'any month') return pattern;
    const monthOfYear = readMonths(months, clock);
    const exists = monthOfYear?.some(
      (month) => Math.min(...pattern.dayOfMonth!) < daysInMonth(LEAP_YEAR, month + 1),
    );
    return exists ? { ...pattern, monthOfYear } : undefined;
  };
  const [, place, weekday, whole] = NUMBERED_WEEKDAY.exec(text) ?? [];
  if (whole) {
    const end = 7 * Number(place);
    return within(whole, {
      weekday: readWeekdays(weekday!),
      dayOfMonth: run(end - 7, Math.min(end - 1, 30), 31),
    });
  }
  const [, name, day] = WEEKDAY_AND_DAY.exec(text) ?? [];
  if (day) return readDays(day) && { weekday: readWeekdays(name!), dayOfMonth: readDays(day) };
  for (const [left, right] of cuts(text.replace(MONTH_AND_DAYS, '$2 $1'))) {
    const dayOfMonth = readDays(left);
    // "The first of summer" and "2 summers" name no day of a month.
    const found = dayOfMonth && OF_MONTHS.test(right) && within(right.replace(/^of /, ''), { dayOfMonth });
    if (found) return found;
  }
  return undefined;
}

function readPiece(text: string, clock: Clock): Pattern | undefined {
  if (/^any (?:day|week|year)$/.test(text)) return {};
  const bare = text.replace(/^any /, '');
  const weekday = readWeekdays(bare);
  if (weekday) return { weekday };
  const monthOfYear = readMonths(bare, clock);
  if (monthOfYear) return { monthOfYear };
  const hourOfDay = readHours(bare);
  return hourOfDay ? { hourOfDay } : readDates(bare, clock);
}

/** Only hours may be given twice, as in "in the evening after 8 pm". */
function combined(first: Pattern, second: Pattern): Pattern | undefined {
  if (Object.keys(first).some((field) => field !== 'hourOfDay' && field in second)) return undefined;
  const hourOfDay = first.hourOfDay?.filter((hour) => second.hourOfDay?.includes(hour) ?? true);
  if (hourOfDay?.length === 0) return undefined;
  return { ...first, ...second, ...(hourOfDay && { hourOfDay }) };
}

const MOST_PIECES = 5;

function readPattern(text: string, clock: Clock, pieces = MOST_PIECES): Pattern | undefined {
  const bare = text.replace(/^(?:in|on|at|during|over|of) /, '');
  const whole = readPiece(bare, clock);
  if (whole || pieces === 1) return whole;
  for (const [left, right] of cuts(bare)) {
    const first = readPiece(left, clock);
    const rest = first && readPattern(right, clock, pieces - 1);
    const pattern = rest && combined(first, rest);
    if (pattern) return pattern;
  }
  return undefined;
}

/** Reads a text that is wholly one recurring time, such as "on weekday evenings", with or without its preposition. */
export function readRecurringTime(text: string, clock: Clock): RecurringTime | undefined {
  // Canonical text has no articles, and takes "of the month" for this month.
  const canonical = canonicalText(text.replace(/\b(of|in) (?:the|a) (month|year)\b/gi, '$1 any $2'));
  // "2 Januaries" is a count.
  if (!canonical || isFragment(canonical) || /^(?:\D+ )?\d+ [a-z]{3} s\b/.test(canonical)) return undefined;
  // "The weekend of 4 July" and "the night of 5 May" reach beyond their dates.
  if (/\b(?:weekend|night) of (?:[a-z]{3} )?\d/.test(canonical)) return undefined;
  const pattern = readPattern(rewritten(canonical, REWRITES), clock) ?? {};
  const parts = (Object.keys(SIZES) as Field[]).flatMap((field) => {
    const { names }: Cycle = CYCLES[field];
    const values = runsOf(pattern[field] ?? [], field === 'dayOfMonth' ? Infinity : SIZES[field])
      .flat()
      .map((place) => names?.[place] ?? (field === 'dayOfMonth' ? place + 1 : place));
    return values.length > 0 ? [{ field, values }] : [];
  });
  if (parts.length === 0) return undefined;
  const paraphrase = patternText(pattern);
  // A long list may have a paraphrase that is too long to read back.
  return canonicalText(paraphrase) ? { parts, paraphrase } : undefined;
}
