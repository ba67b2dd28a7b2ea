import { TextTable, withRoom } from '../../../core/index.js';
import { looksLikeSerial } from './serial-dates.js';
import type { DateOrder, DecimalMark } from './settings.js';
import { readDate, type DateReadings } from './spelt-dates.js';
import { readNumber } from './spelt-numbers.js';

/** A cell, and the first line that has it. */
export interface Example {
  readonly text: string;
  readonly line: number;
}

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
  /** Whether every time is at midnight, which is how programs write dates. */
  readonly isAllMidnight: boolean;
}

export const MISSING = /^(?:n\/?a|#n\/a|n\.a\.|nan|null|none|nil|unknown|missing|tbd|[-–—?.]+)$/i;
// A code such as 00012 stays text, but does not count against a column of numbers.
const DIGITS = /^\d+$/;
// A code begins with a letter, so that 12kg is not one.
const CODE = /^[a-z][\w./-]*\d[a-z]*$/i;
export const MIDNIGHT = /T00:00(?::00(?:\.0+)?)?$/;

/** A column's cells, kept as ids of distinct texts, because how to read them depends on the whole column. */
export class Column {
  /** By row; 0 for an empty cell. */
  cells = new Int32Array(64);
  readonly texts = new TextTable();
  /** By text: how many cells have it, and the first one's line. */
  private tallies = new Int32Array(64);

  constructor(
    readonly title: string,
    readonly name: string,
  ) {}

  /** A typed cell is one that its format holds as a number or a time, given as a plain numeral or in ISO 8601. */
  set(row: number, text: string, line: number, isTyped = false): void {
    if (row >= this.cells.length) this.cells = withRoom(this.cells, row + 1);
    const id = (this.cells[row] = this.texts.add(Number(isTyped), text));
    if (id * 2 >= this.tallies.length) this.tallies = withRoom(this.tallies, id * 2 + 2);
    if (this.tallies[id * 2]!++ === 0) this.tallies[id * 2 + 1] = line;
  }

  /** The first line with a text that the column has. */
  lineOf(text: string): number {
    return this.tallies[this.texts.add(0, text) * 2 + 1]!;
  }

  profile(): ColumnProfile {
    const counts = { number: 0, time: 0, text: 0, missing: 0 };
    const examples: Partial<
      Record<keyof typeof counts | DecimalMark | 'ambiguousNumber' | 'shortYear' | 'serial', Example>
    > = {};
    const dates = new DateEvidence();
    let [midnights, digits, codes, serials] = [0, 0, 0, 0];
    for (let id = 1; id < this.texts.end; id++) {
      const text = this.texts.text(id);
      const example = { text, line: this.tallies[id * 2 + 1]! };
      const [point, comma] = DIGITS.test(text)
        ? [text, text]
        : [readNumber(text, 'point'), readNumber(text, 'comma')];
      const date = (point ?? comma) === undefined ? readDate(text) : undefined;
      const kind = date
        ? 'time'
        : (point ?? comma) !== undefined
          ? 'number'
          : MISSING.test(text)
            ? 'missing'
            : 'text';
      const tally = this.tallies[id * 2]!;
      counts[kind] += tally;
      if (kind === 'text' && CODE.test(text)) codes += tally;
      if (kind === 'number' && DIGITS.test(text)) digits += tally;
      if (kind === 'number' && looksLikeSerial(text)) {
        serials += tally;
        examples.serial ??= example;
      }
      examples[kind] ??= example;
      if (point !== comma)
        examples[point === undefined ? 'comma' : comma === undefined ? 'point' : 'ambiguousNumber'] ??=
          example;
      if (!date) continue;
      dates.add(date, example);
      if (date.hasShortYear) examples.shortYear ??= example;
      if (MIDNIGHT.test(date.any ?? date.dmy ?? date.mdy ?? date.ymd!)) midnights += tally;
    }
    // Bare digits beside more than a few codes such as A1 are identifiers.
    const isIdentifiers = digits === counts.number && codes * 4 > digits;
    const kind =
      counts.time > 0 && counts.time >= counts.text + counts.number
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
      ambiguousNumber: examples.ambiguousNumber,
      shortYear: examples.shortYear,
      serial: counts.time > 0 || serials === counts.number ? examples.serial : undefined,
      isAllMidnight: counts.time > 1 && midnights === counts.time,
      ...dates.conclusion(),
    };
  }
}

class DateEvidence {
  private orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  private contrary: Example | undefined;
  /** For each pair of orders, a cell that they read differently. */
  private readonly differences = new Map<string, Example>();

  add(readings: DateReadings, example: Example): void {
    if (readings.any) return;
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
