import type { XmlHandlers } from '../../parse-xml.js';
import type { DateSystem } from './cell-values.js';
import { unescaped } from './escapes.js';
import { builtInCode, readFormat, type NumberFormat } from './number-format.js';
import type { Package } from './package.js';

export interface Sheet {
  readonly name: string;
  readonly isVisible: boolean;
  /** Absent for a chart, or any other sheet without cells. */
  readonly part?: string;
}

/** What a workbook's sheets share. */
export interface Workbook {
  readonly parts: Package;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly dateSystem: DateSystem;
  /** Whether its writer left the formulas for a spreadsheet to work out. */
  readonly isUncalculated: boolean;
}

const isTrue = (value?: string): boolean => value === '1' || value === 'true';

export async function readWorkbook(parts: Package): Promise<Workbook> {
  const roots = await parts.relationshipsOf('');
  const main = roots.find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  const related = await parts.relationshipsOf(main);
  const byId = new Map(related.map((each) => [each.id, each]));
  const sheets: Sheet[] = [];
  let [dateSystem, isUncalculated] = ['1900' as DateSystem, false];
  await parts.parse(main, {
    open(element, attributes) {
      if (element === 'calcPr') isUncalculated = isTrue(attributes.fullCalcOnLoad);
      if (element === 'workbookPr' && isTrue(attributes.date1904)) dateSystem = '1904';
      else if (element === 'workbookPr' && !isTrue(attributes.dateCompatibility ?? '1')) dateSystem = '1899';
      if (element !== 'sheet') return;
      const name = unescaped(attributes.name ?? '');
      const isVisible = (attributes.state ?? 'visible') === 'visible';
      const id = Object.entries(attributes).find(([key]) => /(?:^|:)id$/.test(key))?.[1];
      const target = byId.get(id ?? '');
      if (!target && isVisible) parts.damaged(`it lacks the sheet ${JSON.stringify(name)}`);
      sheets.push({ name, isVisible, part: target?.type === 'worksheet' ? target.part : undefined });
    },
  });
  if (sheets.length === 0) parts.damaged('it has no sheets');

  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) =>
    [related.find(({ type }) => type === wanted)?.part ?? '', `xl/${wanted}.xml`].find((part) =>
      parts.has(part),
    ),
  );
  return {
    parts,
    sheets,
    strings: strings ? await readStrings(parts, strings) : [],
    formats: styles ? await readFormats(parts, styles) : [],
    dateSystem,
    isUncalculated,
  };
}

/** Gathers a string from its runs. A phonetic run is a reading aid above the text, and no part of it. */
export class RichText implements XmlHandlers {
  private pieces = '';
  private isInText = false;
  private isPhonetic = false;

  open(element: string): void {
    if (element === 'rPh') this.isPhonetic = true;
    this.isInText = element === 't' && !this.isPhonetic;
  }

  text(piece: string): void {
    if (this.isInText) this.pieces += piece;
  }

  close(element: string): void {
    if (element === 'rPh') this.isPhonetic = false;
    this.isInText = false;
  }

  take(): string {
    const { pieces } = this;
    this.pieces = '';
    return cellText(pieces);
  }
}

/** Line ends are as in a text file, so that a sheet and its CSV give the same. */
export function cellText(stored: string): string {
  const text = unescaped(stored);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

async function readStrings(parts: Package, part: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await parts.parse(part, {
    open: (element) => rich.open(element),
    text: (piece) => rich.text(piece),
    close: (element) => (element === 'si' ? strings.push(rich.take()) : rich.close(element)),
  });
  return strings;
}

async function readFormats(parts: Package, part: string): Promise<NumberFormat[]> {
  const formats = new Map<number, NumberFormat>();
  const ids: number[] = [];
  // Named styles and conditional formats have elements of the same names.
  let list: string | undefined;
  await parts.parse(part, {
    open(element, { numFmtId, formatCode }) {
      if (element === 'numFmts' || element === 'cellXfs') list = element;
      if (list === 'numFmts' && element === 'numFmt')
        formats.set(Number(numFmtId), readFormat(formatCode ?? ''));
      if (list === 'cellXfs' && element === 'xf') ids.push(Number(numFmtId ?? 0));
    },
    close(element) {
      if (element === list) list = undefined;
    },
  });
  for (const id of ids) if (!formats.has(id)) formats.set(id, readFormat(builtInCode(id)));
  return ids.map((id) => formats.get(id)!);
}
