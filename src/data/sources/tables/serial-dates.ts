import type { TextTable } from '../../../core/index.js';

// Spreadsheets count days from the end of 1899. They take 1900 for a leap year, so days before 61 are off.
export const SERIAL_OF_1970 = 25_569;
export const FIRST_SERIAL = 61;
const LAST = 2_958_465;
const SERIAL = /^\d+(?:[.,]\d+)?$/;
const DATE_NAME =
  /(?:^|_)(?:day|time|timestamp|datetime|when|datum|fecha|dob|born|start|end)(?:_|$)|date|_(?:at|on)$/;

/** Whether a cell could be the serial of a day from 1954 to 2091. */
export const looksLikeSerial = (text: string): boolean => /^[2-6]\d{4}(?:[.,]\d+)?$/.test(text);

export const isNamedLikeDate = (name: string): boolean => DATE_NAME.test(name);

/** Reads a column's serials as dates, or as times if any has a part of a day. */
export function serialReader(texts: TextTable): (text: string) => string | undefined {
  let hasClock = false;
  for (let id = 1; id < texts.end && !hasClock; id++) hasClock = (daysOf(texts.text(id)) ?? 0) % 1 !== 0;
  return (text) => {
    const days = daysOf(text);
    if (days === undefined) return undefined;
    const seconds = Math.round((days - SERIAL_OF_1970) * 86_400);
    return new Date(seconds * 1000).toISOString().slice(0, hasClock ? 19 : 10);
  };
}

function daysOf(text: string): number | undefined {
  const days = SERIAL.test(text) ? Number(text.replace(',', '.')) : 0;
  return days >= FIRST_SERIAL && days <= LAST ? days : undefined;
}
