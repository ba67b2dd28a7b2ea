import { isNumeral } from '../../../core/index.js';
import { MISSING, type Column, type Example } from './column.js';
import { looksLikeSerial } from './serial-dates.js';
import type { DateOrder, DecimalMark } from './settings.js';
import { ISO_START, readDate, type DateReadings } from './spelt-dates.js';
import { readNumber } from './spelt-numbers.js';

/** What a column's cells show about how to read them. */
export interface ColumnProfile {
  readonly kind: 'number' | 'time' | 'text';
  /** Cells that are not of the column's kind. */
  readonly odd: { readonly count: number; readonly example?: Example };
  /** For each decimal mark, a cell that is a number only with it. */
  readonly marks: Partial<Record<DecimalMark, Example>>;
  /** A cell whose value depends on the decimal mark. */
  readonly ambiguousNumber?: Example;
  /** The orders that make a date of every cell that needs one. */
  readonly orders: readonly DateOrder[];
  /** A cell that these orders read differently, or that rules out the last of them. */
  readonly ambiguousDate?: Example;
  readonly shortYear?: Example;
  /** A cell like a spreadsheet's count of days, if it stands among dates or all the numbers are such. */
  readonly serial?: Example;
  readonly currencies: readonly string[];
  readonly isAllBracketed: boolean;
  readonly isPercent: boolean;
  /** Whether only some of the numbers have a percent sign. */
  readonly mixesPercent: boolean;
  /** An example, if every time in UTC is a midnight in Europe, and so falls on the evening before. */
  readonly eve?: Example;
  /** Whether every time is at midnight, which is how programs write dates. */
  readonly isAllMidnight: boolean;
  /** Whether every cell is a time that is spelt as ISO 8601 has it. */
  readonly isAllIso: boolean;
  /** The cells that rule out an order of dates, and one that is not at midnight. */
  readonly evidence: readonly (Example | undefined)[];
}

// A code such as 00012 stays text, but does not count against a column of numbers.
const DIGITS = /^\d+$/;
// A code begins with a letter, so that 12kg is not one.
const CODE = /^[a-z][\w./-]*\d[a-z]*$/i;
const DIALLED =
  /(?:^|_)(?:(?:tele)?phone|tel|telefon|fax|mobile)(?:_(?:no|nr|number))?$|(?:^|_)ip(?:_addr(?:ess)?)?$/;
const IP_ADDRESS = /^\d{2,3}(?:\.(?:25[0-5]|2[0-4]\d|1\d\d)){3}$/;
export const MIDNIGHT = /T00:00(?::00(?:\.0+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?$/;
const EVE_IN_UTC = /T2[123]:00(?::00(?:\.0+)?)?(?:Z|\+00:?(?:00)?)$/;

/** The cell as a numeral, with a point for its decimal mark and with a comma. */
export function numbersIn(text: string, isTyped: boolean): [point?: string, comma?: string] {
  if (DIGITS.test(text)) return [text, text];
  const numeral = isTyped ? text.replace(/%$/, '') : '';
  return isNumeral(numeral) ? [numeral, numeral] : [readNumber(text, 'point'), readNumber(text, 'comma')];
}

export function profileOf(column: Column): ColumnProfile {
  const counts = { number: 0, time: 0, text: 0, missing: 0 };
  const examples: Partial<
    Record<
      keyof typeof counts | DecimalMark | 'ambiguousNumber' | 'shortYear' | 'serial' | 'eve' | 'clock',
      Example
    >
  > = {};
  const dates = new DateEvidence();
  const currencies = new Set<string>();
  let [bracketed, addresses, isAllIso] = [0, 0, true];
  let [midnights, eves, digits, codes, serials, percents, doubtful, doubtfulTexts] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let id = 1; id < column.texts.end; id++) {
    if (column.isMissing(id)) continue;
    const example = column.exampleOf(id);
    const { text } = example;
    const isTyped = column.isTyped(id);
    const [point, comma] = ISO_START.test(text) ? [] : numbersIn(text, isTyped);
    const date = (point ?? comma) === undefined ? readDate(text) : undefined;
    const kind = date
      ? 'time'
      : (point ?? comma) !== undefined
        ? 'number'
        : MISSING.test(text)
          ? 'missing'
          : 'text';
    const tally = column.countOf(id);
    counts[kind] += tally;
    if (kind === 'number' && !DIGITS.test(text)) {
      if (/%\)?$/.test(text)) percents += tally;
      if (text.endsWith(')')) bracketed += tally;
      if (IP_ADDRESS.test(text)) addresses += tally;
      const currency = /[$€£¥₹₩₽₺]/.exec(text)?.[0];
      if (currency) currencies.add(currency);
    }
    if (kind === 'text' && CODE.test(text)) codes += tally;
    if (kind === 'number' && DIGITS.test(text)) digits += tally;
    if (kind === 'number' && looksLikeSerial(text)) {
      serials += tally;
      examples.serial ??= example;
    }
    examples[kind] ??= example;
    if (point !== comma)
      examples[point === undefined ? 'comma' : comma === undefined ? 'point' : 'ambiguousNumber'] ??= example;
    isAllIso &&= date?.any === text;
    if (!date) continue;
    dates.add(date, example);
    if (date.hasShortYear) examples.shortYear ??= example;
    if (date.isDoubtful) [doubtful, doubtfulTexts] = [doubtful + tally, doubtfulTexts + 1];
    const spelt = date.any ?? date.dmy ?? date.mdy ?? date.ymd!;
    if (MIDNIGHT.test(spelt)) midnights += tally;
    else examples.clock ??= example;
    if (EVE_IN_UTC.test(spelt)) {
      eves += tally;
      examples.eve ??= example;
    }
  }
  // Bare digits beside more than a few codes such as A1 are identifiers.
  const isIdentifiers =
    (digits === counts.number && codes * 4 > digits) ||
    addresses === counts.number ||
    DIALLED.test(column.name);
  const kind =
    (counts.time > doubtful || doubtfulTexts > 2) && counts.time >= counts.text + counts.number
      ? 'time'
      : counts.number > counts.text + counts.time && !isIdentifiers
        ? 'number'
        : 'text';
  // A year among dates is a time too.
  const strays = kind === 'number' ? counts.time : 0;
  return {
    kind,
    odd: {
      count: kind === 'text' ? 0 : counts.text + counts.missing + strays,
      example: examples.text ?? examples.missing ?? examples.time,
    },
    marks: { point: examples.point, comma: examples.comma },
    currencies: [...currencies],
    isAllBracketed: bracketed > 1 && bracketed === counts.number,
    ambiguousNumber: examples.ambiguousNumber,
    shortYear: examples.shortYear,
    serial: counts.time > 0 || serials === counts.number ? examples.serial : undefined,
    isPercent: percents * 2 > counts.number,
    mixesPercent: percents > 0 && percents < counts.number,
    eve: counts.time > 2 && eves === counts.time ? examples.eve : undefined,
    isAllMidnight: counts.time > 1 && midnights === counts.time,
    isAllIso,
    evidence: [examples.clock, ...dates.deciding],
    ...dates.conclusion(),
  };
}

class DateEvidence {
  private orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  readonly deciding: Example[] = [];
  private contrary: Example | undefined;
  /** For each pair of orders, a cell that they read differently. */
  private readonly differences = new Map<string, Example>();

  add(readings: DateReadings, example: Example): void {
    if (readings.any) return;
    if (this.orders.some((order) => !readings[order])) this.deciding.push(example);
    this.orders = this.orders.filter((order) => readings[order]);
    if (this.orders.length === 0) this.contrary ??= example;
    for (const a of this.orders) {
      for (const b of this.orders)
        if (readings[a] !== readings[b] && !this.differences.has(a + b)) this.differences.set(a + b, example);
    }
  }

  conclusion(): Pick<ColumnProfile, 'orders' | 'ambiguousDate'> {
    const { orders } = this;
    return {
      orders,
      ambiguousDate:
        this.contrary ?? orders.flatMap((a) => orders.map((b) => this.differences.get(a + b))).find(Boolean),
    };
  }
}
