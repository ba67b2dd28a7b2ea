import { counted, listOf, quoted, type Diagnostic } from '../../../core/index.js';
import type { Sink } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { hasOnly, type Column, type Example } from './column.js';
import { MIDNIGHT, numbersIn, type ColumnProfile } from './profile.js';
import { isNamedLikeDate, serialReader } from './serial-dates.js';
import { settingHint, type ColumnSettings, type DecimalMark, type TableSettings } from './settings.js';
import { readDate, type DateReadings } from './spelt-dates.js';
import { readNumber } from './spelt-numbers.js';

export interface TableContext {
  readonly sink: Sink;
  readonly table: TableSettings;
  readonly separator: string;
  /** The decimal marks that the table's number columns prove. */
  readonly marks: readonly DecimalMark[];
}

/** Gives the clean spelling of one of a column's texts. */
export type CellReader = (id: number) => string;

const KEY = /(?:^|_)(?:id|key|no|nr|number)$/;

/** Gives each of a column's cells its clean spelling. Throws if the column is ambiguous. */
export function cellReader(
  column: Column,
  profile: ColumnProfile,
  own: ColumnSettings,
  context: TableContext,
): CellReader {
  const { sink, table } = context;
  const { file, warnings } = sink;
  const asWritten: CellReader = (id) => column.texts.text(id);
  const warn = (code: string, { line }: Example, message: string, hint: string): void =>
    warnings.add({ code, message: `Column ${quoted(column.title)} ${message}`, file, line, hint });
  if (own.dates === 'serial') return serialCellReader(column, context);
  const { kind, odd, shortYear, serial } = profile;
  if (serial && (kind === 'time' || isNamedLikeDate(column.name))) {
    const setting = settingHint(file, `columns: { ${column.name}: { dates: serial } }`);
    const message = `has numbers such as ${serial.text}, which may be a spreadsheet's dates. They stay numbers.`;
    warn('serial-dates', serial, message, `Are they dates? ${setting}. If not, say text: true.`);
  }
  // Under such a name, 2024-09 is no month.
  if (/(?:^|_)(?:year_?)?week(?:_|$)/.test(column.name) && hasOnly(column, /^\d{4}-\d\d$/))
    return (id) => asWritten(id).replace('-', '-W');
  if (kind === 'text') return asWritten;
  if (odd.count > 0) {
    const message = `holds ${kind}s, except for ${counted(odd.count, 'cell')} such as ${quoted(odd.example!.text)}.`;
    warn('odd-cells', odd.example!, message, `They stay as they are, and match no condition on a ${kind}.`);
  }
  if (kind === 'number') {
    const mark = decimalMarkOf(column, profile, context);
    const isKey = KEY.test(column.name);
    const other = mark === 'point' ? 'comma' : 'point';
    for (const [message, hint] of otherMeaningsOf(column, profile, context))
      warn('odd-cells', column.exampleOf(1), message, hint);
    return (id) => {
      const text = asWritten(id);
      const read = column.isTyped(id)
        ? (numbersIn(text, true)[0] ?? text)
        : (readNumber(text, mark) ?? (table.decimal ? undefined : readNumber(text, other)) ?? text);
      // pandas writes the key 1 as 1.0 once its column has an empty cell.
      return isKey ? read.replace(/\.0$/, '') : read;
    };
  }

  const stated = own.dates ?? table.dates;
  if (!stated && profile.ambiguousDate) {
    const problem =
      profile.orders.length === 0
        ? 'The dates are not all in one order'
        : 'Day and month cannot be told apart';
    const orders = profile.orders.length === 0 ? (['dmy', 'mdy'] as const) : profile.orders;
    refuse(
      `${problem} in column ${quoted(column.title)}`,
      profile.ambiguousDate,
      `${settingHint(file, `dates: ${orders[0]}`)}, or ${listOf(orders.slice(1))}. If they are no dates, give the column text: true.`,
      readingsOf(
        column,
        profile.ambiguousDate,
        'dates',
        orders,
        (text, order) => readDate(text)?.any ?? readDate(text)?.[order],
      ),
    );
  }
  if (shortYear)
    warn(
      'short-year',
      shortYear,
      `has years of two digits, such as ${quoted(shortYear.text)}.`,
      'They are read as 1969 to 2068.',
    );
  const isInUtc = (sink.calendar?.zone.name ?? 'UTC') === 'UTC';
  if (profile.eve && isInUtc)
    warn(
      'odd-cells',
      profile.eve,
      `has only times such as ${profile.eve.text}, which is the next day's midnight in Europe.`,
      'Are they dates? Then give their zone as timezone in lori.yaml.',
    );
  // In UTC, a midnight with Z is on the day that it spells already.
  const isDay = (date: string): boolean => profile.isAllMidnight && !(isInUtc && date.endsWith('Z'));
  const order = stated ?? profile.orders[0]!;
  return (id) => {
    const text = asWritten(id);
    const readings: DateReadings | undefined = profile.isAllIso ? { any: text } : readDate(text);
    const date = readings?.any ?? readings?.[order];
    if (readings && !date)
      warn(
        'odd-cells',
        { text, line: 1 },
        `has dates that are not in the order ${order}.`,
        'They stay as they are, and match no condition on a time.',
      );
    return (date && isDay(date) ? date.replace(MIDNIGHT, '') : date) ?? text;
  };
}

/** Ways in which a column's numbers may mean something else, each with a hint. */
function* otherMeaningsOf(
  { name }: Column,
  profile: ColumnProfile,
  { sink, table, marks }: TableContext,
): Generator<[message: string, hint: string]> {
  const { currencies, ambiguousNumber } = profile;
  if (profile.mixesPercent)
    yield ['has numbers both with and without a percent sign.', '12.5% is read as 12.5, and not as 0.125.'];
  if (currencies.length > 1)
    yield [
      `has amounts in ${listOf(currencies, 'and')}.`,
      'They are read without their currency, so do not add them up.',
    ];
  if (profile.isAllBracketed)
    yield [
      'has only numbers in brackets, which are read as negative.',
      `Are they not? ${settingHint(sink.file, `columns: { ${name}: { text: true } }`)}`,
    ];
  // Money seldom has three places, and no latitude is in the thousands.
  const guessed = !table.decimal && marks.length === 0 ? (ambiguousNumber?.text ?? '') : '';
  if (
    guessed.includes('.')
      ? currencies.length > 0
      : guessed && /^(?:lat|lon|lng|latitude|longitude)$/.test(name)
  )
    yield [
      `has numbers such as ${guessed}, in which the decimal mark is a guess.`,
      `${settingHint(sink.file, 'decimal: point')}, or comma.`,
    ];
}

function serialCellReader(column: Column, { sink: { file, warnings }, table }: TableContext): CellReader {
  const readSerial = serialReader(column.texts);
  let hasWarned = false;
  return (id) => {
    const { text, line } = column.exampleOf(id);
    const spelt = readSerial(text) ?? readDate(text)?.any ?? (table.dates && readDate(text)?.[table.dates]);
    if (spelt === undefined && !hasWarned) {
      hasWarned = true;
      const message = `Column ${quoted(column.title)} has cells that are not serial dates, such as ${quoted(text)}.`;
      const hint = 'They stay as they are, and match no condition on a time.';
      warnings.add({ code: 'odd-cells', message, file, line, hint });
    }
    return spelt ?? text;
  };
}

function decimalMarkOf(
  column: Column,
  { marks, ambiguousNumber }: ColumnProfile,
  context: TableContext,
): DecimalMark {
  const { sink, table, separator } = context;
  const own = (['point', 'comma'] as const).filter((mark) => marks[mark]);
  const proven = own.length > 0 ? own : context.marks;
  if (table.decimal || proven.length === 1 || !ambiguousNumber) return table.decimal ?? proven[0] ?? 'point';
  // Where the comma is the decimal mark, spreadsheets separate cells with semicolons.
  const hasComma = ambiguousNumber.text.includes(',');
  if (own.length === 0 && (separator === ',' || (!hasComma && separator !== ';'))) return 'point';
  if (proven.length === 0 && hasComma && separator === ';') return 'comma';
  return refuse(
    `Decimals and thousands cannot be told apart in column ${quoted(column.title)}`,
    ambiguousNumber,
    `${settingHint(sink.file, 'decimal: point')}, or comma.`,
    readingsOf(column, ambiguousNumber, 'decimal', ['point', 'comma'] as const, readNumber),
  );
}

const FIRST_CELLS = 4;

/** How each value of a setting reads the column's first cells, and the one in doubt. */
function readingsOf<Value extends string>(
  column: Column,
  doubtful: Example,
  setting: keyof TableSettings,
  values: readonly Value[],
  read: (text: string, value: Value) => string | undefined,
): Diagnostic['readings'] {
  const first = Array.from({ length: Math.min(FIRST_CELLS, column.texts.end - 1) }, (_, index) => index + 1);
  const texts = new Set([
    ...first.filter((id) => !column.isMissing(id)).map((id) => column.texts.text(id)),
    doubtful.text,
  ]);
  return values.map((value) => ({
    setting,
    value,
    cells: [...texts].map((text) => [text, read(text, value) ?? text]),
  }));
}

function refuse(
  problem: string,
  { text, line }: Example,
  hint: string,
  readings: Diagnostic['readings'],
): never {
  throw new SyntaxFault(
    `${problem}, as in ${quoted(text)}.`,
    hint,
    line,
    (all) => all.indexOf(text) + 1,
    'ambiguous-table',
    readings,
  );
}
