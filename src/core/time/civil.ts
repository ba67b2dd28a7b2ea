// The proleptic Gregorian calendar, with a year 0 as in XSD 1.1. Days count from 1970-01-01.

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_BEFORE_1970 = 719_162;

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

const daysBeforeMonth = (year: number, month: number): number =>
  DAYS_BEFORE_MONTH[month - 1]! + (month > 2 && isLeap(year) ? 1 : 0);

export const daysInMonth = (year: number, month: number): number =>
  daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);

export function dayNumber(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays + daysBeforeMonth(year, month) + day - 1 - DAYS_BEFORE_1970;
}

export function civilDate(days: number): CivilDate {
  let year = 1970 + Math.floor(days / 365.2425);
  while (dayNumber(year, 1, 1) > days) year--;
  while (dayNumber(year + 1, 1, 1) <= days) year++;
  const dayOfYear = days - dayNumber(year, 1, 1);
  let month = Math.floor(dayOfYear / 31) + 1;
  if (dayOfYear >= daysBeforeMonth(year, month + 1)) month++;
  return { year, month, day: dayOfYear - daysBeforeMonth(year, month) + 1 };
}

/** The same day of another month, or that month's last day if it is shorter. */
export function addMonths(days: number, months: number): number {
  const date = civilDate(days);
  const index = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(index / 12);
  const month = index - year * 12 + 1;
  return dayNumber(year, month, Math.min(date.day, daysInMonth(year, month)));
}

/** Unlike `%`, never negative. */
export const modulo = (a: number, b: number): number => a - b * Math.floor(a / b);

/** From 0 for Monday. Day 0 was a Thursday. */
export const weekdayOf = (days: number): number => modulo(days + 3, 7);
