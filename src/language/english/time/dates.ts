import { dayNumber, daysInMonth, MONTH_NAMES } from '../../../core/index.js';
import type { Recurring, Time } from './occurrence.js';
import { dateOf, days, derived, months, refused, years, type Period } from './period.js';
import { MONTHS } from './vocabulary.js';
import { duringText } from './wording.js';

export const BARE_DAY = /^\d\d?$/;

const NEAR_FUTURE_YEARS = 15;

function latestYear(digits: number, now: number): number {
  const present = dateOf(now).year;
  return present - ((((present - digits) % 100) + 100) % 100);
}

/** Two digits name the latest such year, unless the next is near enough to be meant. */
function shortYear(digits: number, now: number): Period {
  const year = latestYear(digits, now);
  if (year + 100 - dateOf(now).year > NEAR_FUTURE_YEARS) return years(year);
  const readings = [year, year + 100].map((each) => duringText(years(each)));
  return refused(`The year could be ${year} or ${year + 100}.`, readings, years(year));
}

/** "2014-18", where the second number can be no month. */
function yearRange(first: number, digits: number): Period | undefined {
  return digits > 12 && digits > first % 100 ? years(first, digits - (first % 100) + 1) : undefined;
}

function readYear(word: string, now: number): Period {
  if (/^'?\d\d$/.test(word)) return shortYear(Number(word.slice(-2)), now);
  const number = Number(word.replace(/^\D+/, ''));
  if (number === 0) return refused('There is no year 0.', ['in 1 BC', 'in 1 AD'], years(0));
  return years(word.startsWith('bc') ? 1 - number : number);
}

function dayIn(year: number, month: number, day: number): Period | undefined {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? days(dayNumber(year, month, day)) : undefined;
}

export const dayOfMonth = (day: number): Recurring | undefined =>
  day >= 1 && day <= 31
    ? { cycle: 'month', at: (number) => dayIn(Math.floor(number / 12), (((number % 12) + 12) % 12) + 1, day) }
    : undefined;

const LEAP_YEAR = 2000;

function monthOf(month: number, year?: Period): Time {
  if (!year) return { cycle: 'year', at: (number) => months(number, month) };
  if (month < 1 || month > 12) return refused(`There is no month ${month}.`, [duringText(year)], year);
  return derived(year, months(dateOf(year.start).year, month));
}

function dayOf(day: number, month: number, year?: Period): Time {
  const number = year ? dateOf(year.start).year : LEAP_YEAR;
  const period = dayIn(number, month, day);
  if (period) return year ? derived(year, period) : { cycle: 'year', at: (each) => dayIn(each, month, day) };
  if (month < 1 || month > 12) return refused(`There is no month ${month}.`, ['on 15 February 2012']);
  const name = MONTH_NAMES[month - 1]! + (year ? ` ${number}` : '');
  return refused(`${name} has no day ${day}.`, [`on ${daysInMonth(number, month)} ${name}`]);
}

function dayInEitherOrder(a: number, b: number, written: string, year?: Period): Time | undefined {
  // Without a year, 0.6 and 20-25 are more likely numbers than faulty dates.
  if (!year && (Math.min(a, b) < 1 || Math.min(a, b) > 12 || Math.max(a, b) > 31)) return undefined;
  if (a === b || Math.max(a, b) > 12 || Math.min(a, b) < 1)
    return dayOf(Math.max(a, b), Math.min(a, b), year);
  const suffix = year ? ` ${dateOf(year.start).year}` : '';
  const readings = [`${a} ${MONTH_NAMES[b - 1]}${suffix}`, `${b} ${MONTH_NAMES[a - 1]}${suffix}`];
  return refused(
    `${written} could be ${readings.join(' or ')}.`,
    readings.map((reading) => `on ${reading}`),
  );
}

/** Spells out a date in digits, such as "3/4/12", with its day or its month first. */
export function inOrder(text: string, isDayFirst: boolean): string | undefined {
  const [, a, , b, year] = /^(\d\d?) ([-/.]) (\d\d?)(?: \2 (\d\d|\d{4}))?$/.exec(text) ?? [];
  const month = MONTHS[Number(isDayFirst ? b : a) - 1];
  return month && `${isDayFirst ? a : b} ${month}${year ? ` ${year.replace(/^\d\d$/, "'$&")}` : ''}`;
}

/** M for a month's name, O for an ordinal, N for a small number, Y for a year. */
function kindOf(word: string): string | undefined {
  if (MONTHS.includes(word)) return 'M';
  if (/^\d\d?(?:th)?$/.test(word)) return word.endsWith('th') ? 'O' : 'N';
  return /^(?:[1-9]\d\d|\d{4}|(?:y|bc)\d+|'\d\d)$/.test(word) ? 'Y' : undefined;
}

const SEPARATORS = ['-', '/', '.', 'of', 'in'];

/** A year, month or day, by its numbers and names in any usual order. */
export function readDate(text: string, now: number): Time | undefined {
  const words = text.replace(/^([12]\d{3})([01]\d)([0-3]\d)$/, '$1 - $2 - $3').split(' ');
  if (words.length > 5) return undefined;
  const fields: string[] = [];
  const gaps: string[] = [];
  for (const word of words) {
    if (kindOf(word)) fields.push(word);
    else if (SEPARATORS.includes(word) && fields.length > 0 && !gaps[fields.length - 1])
      gaps[fields.length - 1] = word;
    else return undefined;
  }
  if (gaps.length >= fields.length) return undefined;

  const number = (at: number): number => MONTHS.indexOf(fields[at]!) + 1 || parseInt(fields[at]!, 10);
  const year = (at: number): Period => readYear(fields[at]!, now);
  const isPunctuated = /^[-/.]$/.test(gaps[0] ?? '');
  const isUniform = isPunctuated && gaps[0] === gaps[1];
  const endsInShortYear = isUniform && fields[2]?.length === 2;
  const written = text.replace(/ ?([-/.]) ?/g, '$1');

  switch (fields.map(kindOf).join('')) {
    case 'Y':
      return year(0);
    case 'M':
      return monthOf(number(0));
    case 'O':
      return dayOfMonth(number(0));
    case 'MY':
      return monthOf(number(0), year(1));
    case 'YM':
      return monthOf(number(1), year(0));
    case 'NY':
      return isPunctuated && fields[1]!.length === 4 ? monthOf(number(0), year(1)) : undefined;
    case 'YN':
      if (!isPunctuated || fields[0]!.length !== 4) return undefined;
      return (gaps[0] === '.' ? undefined : yearRange(number(0), number(1))) ?? monthOf(number(1), year(0));
    case 'NM':
    case 'OM':
      return dayOf(number(0), number(1));
    case 'MN':
      if (gaps[0] !== 'of') return dayOf(number(1), number(0));
      return fields[1]!.length === 2 ? monthOf(number(0), year(1)) : undefined;
    case 'MO':
      return dayOf(number(1), number(0));
    case 'NN':
      return isPunctuated ? dayInEitherOrder(number(0), number(1), written) : undefined;
    case 'NMY':
    case 'OMY':
      return dayOf(number(0), number(1), year(2));
    case 'MNY':
    case 'MOY':
      return dayOf(number(1), number(0), year(2));
    case 'YMN':
    case 'YMO':
      return dayOf(number(2), number(1), year(0));
    case 'YNN':
      return isUniform ? dayOf(number(2), number(1), year(0)) : undefined;
    case 'MYN':
      return isUniform ? dayOf(number(2), number(0), year(1)) : undefined;
    case 'NYM':
      return isUniform ? dayOf(number(0), number(2), year(1)) : undefined;
    case 'NMN':
      return endsInShortYear ? dayOf(number(0), number(1), year(2)) : undefined;
    case 'NNY':
      return isUniform || (isPunctuated && !gaps[1])
        ? dayInEitherOrder(number(0), number(1), written, year(2))
        : undefined;
    case 'NNN':
      return endsInShortYear ? dayInEitherOrder(number(0), number(1), written, year(2)) : undefined;
    default:
      return undefined;
  }
}

/** "1860s", "'40s", "21st century". A century starts with its round year, as a decade does. */
export function readEra(text: string, now: number): Time | undefined {
  const [, century] = /^([1-9]\d?)th (?:- )?century$/.exec(text) ?? [];
  if (century) return years((Number(century) - 1) * 100, 100);
  const [, digits] = /^'?(\d{1,3}0) s$/.exec(text) ?? [];
  if (!digits) return undefined;
  const first = Number(digits);
  if (digits.length === 2) return years(latestYear(first, now), 10);
  if (first % 100 !== 0 || first === 2000) return years(first, 10);
  const readings = [10, 100].map((count) => duringText(years(first, count)));
  return refused(`The ${first}s could be a decade or a century.`, readings, years(first, 10));
}
