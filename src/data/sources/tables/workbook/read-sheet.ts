import { counted, quoted } from '../../../../core/index.js';
import type { XmlHandlers } from '../../parse-xml.js';
import type { TableRow } from '../table-row.js';
import { isoValue, numberValue, untyped, type CellValue } from './cell-values.js';
import { MergedRanges } from './merged-ranges.js';
import { PLAIN } from './number-format.js';
import { columnLetters, columnOf, MOST_COLUMNS } from './references.js';
import { cellText, RichText, type Sheet, type Workbook } from './workbook.js';

/** Why a cell's content is left out, and what to do about it. */
const OMISSIONS = {
  formula: [
    'a formula with no stored value',
    'Open the workbook in a spreadsheet, let it calculate, and save it.',
  ],
  error: ['an error in place of a value', 'Such cells are taken as empty. Mend their formulas.'],
  date: [
    'a date that its format hides',
    'Only the time of day is read. To read the date too, give the cells a format that shows it.',
  ],
} as const;

/** Gives each row that has a value of its own, so that a record merged over several rows is one. */
export async function readSheet(
  workbook: Workbook,
  sheet: Sheet,
  onRow: (row: TableRow) => void,
): Promise<void> {
  const { parts } = workbook;
  const reader = new SheetReader(workbook, onRow);
  await parts.parse(sheet.part!, reader, (piece) => reader.merged.scan(piece));
  for (const [reason, { count, first, line }] of reader.omitted) {
    const [what, hint] = OMISSIONS[reason];
    const message = `Sheet ${quoted(sheet.name)}: ${counted(count, 'cell has', 'cells have')} ${what}, such as ${first}.`;
    parts.sink.warnings.add({ code: 'unread-cells', message, file: parts.sink.file, line, hint });
  }
}

class SheetReader implements XmlHandlers {
  readonly merged = new MergedRanges();
  readonly omitted = new Map<keyof typeof OMISSIONS, { count: number; first: string; line: number }>();
  private readonly inline = new RichText();
  private line = 0;
  private column = -1;
  private cells: string[] = [];
  private typed: boolean[] = [];
  private isInData = false;
  /** The attributes of the cell that is open. */
  private cell: Readonly<Record<string, string>> | undefined;
  private stored: string | undefined;
  private isInValue = false;
  private hasFormula = false;
  private hasResults = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly onRow: (row: TableRow) => void,
  ) {}

  open(element: string, attributes: Readonly<Record<string, string>>): void {
    if (element === 'sheetData') this.isInData = true;
    else if (!this.isInData) return;
    else if (element === 'c') {
      const column = columnOf(attributes.r ?? '');
      this.column = column < 0 ? this.column + 1 : column;
      this.cell = attributes;
      this.stored = undefined;
      this.hasFormula = false;
    } else if (element === 'v') {
      this.isInValue = true;
      this.stored = '';
    } else if (element === 'row') {
      this.line = /^[1-9]\d{0,8}$/.test(attributes.r ?? '') ? Number(attributes.r) : this.line + 1;
      this.column = -1;
    } else if (element === 'f') this.hasFormula = true;
    else this.inline.open(element);
  }

  text(piece: string): void {
    if (this.isInValue) this.stored += piece;
    else this.inline.text(piece);
  }

  close(element: string): void {
    if (element === 'v') this.isInValue = false;
    else if (element === 'c' && this.cell) this.closeCell();
    else if (element === 'row' && this.cells.length > 0) {
      const { cells, typed, line } = this;
      [this.cells, this.typed] = [[], []];
      this.onRow({ cells, typed, line, merged: this.merged.at(line, cells, typed) });
    } else if (element === 'sheetData') this.isInData = false;
    else this.inline.close(element);
  }

  private closeCell(): void {
    const { cells, typed, column } = this;
    const value = this.value(this.cell!);
    this.cell = undefined;
    if (!value?.text) return;
    if (column >= MOST_COLUMNS) this.workbook.parts.damaged(`row ${this.line} has a cell beyond column XFD`);
    if (value.hidesDate) this.omit('date');
    while (cells.length < column) {
      cells.push('');
      typed.push(false);
    }
    cells[column] = value.text;
    typed[column] = value.isTyped;
  }

  private value({ t: type, s: style }: Readonly<Record<string, string>>): CellValue | undefined {
    const { parts, strings, formats, dateSystem, isUncalculated } = this.workbook;
    const inline = this.inline.take();
    if (inline) return untyped(inline);
    const stored = this.stored?.trim();
    if (this.hasFormula) {
      // Some libraries store 0 for every formula, and ask the spreadsheet to calculate on opening.
      const isStandIn = stored === '0' && isUncalculated && !this.hasResults;
      if (isStandIn || stored === undefined || (stored === '' && type !== 'str')) return this.omit('formula');
      this.hasResults = true;
    }
    if (!stored) return undefined;
    switch (type) {
      case 's':
        return untyped(strings[Number(stored)] ?? parts.damaged(`it lacks the text of ${this.reference()}`));
      case 'str':
      case 'inlineStr':
        return untyped(cellText(stored));
      case 'b':
        return untyped(String(stored === '1' || stored.toLowerCase() === 'true'));
      case 'e':
        // #N/A is how a sheet marks a missing value.
        return stored === '#N/A' ? untyped(stored) : this.omit('error');
      case 'd':
        return isoValue(stored, formats[Number(style ?? 0)] ?? PLAIN);
      default:
        return numberValue(stored, formats[Number(style ?? 0)] ?? PLAIN, dateSystem);
    }
  }

  private omit(reason: keyof typeof OMISSIONS): undefined {
    if (!this.omitted.has(reason))
      this.omitted.set(reason, { count: 0, first: this.reference(), line: this.line });
    this.omitted.get(reason)!.count++;
  }

  private reference(): string {
    return columnLetters(Math.min(this.column, MOST_COLUMNS)) + this.line;
  }
}
