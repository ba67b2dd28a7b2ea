import { counted, quoted } from '../language/wording.js';
import { cellLiteral } from '../rdf/cell.js';
import { isNumeral } from '../rdf/numbers.js';
import { literalType } from '../rdf/term.js';
import { isTimeText } from '../time/parse-time.js';
import type { Sink } from './sink.js';
import { SyntaxFault } from './syntax-fault.js';
import { tableNamespace, tableWord } from './table-names.js';

type CellKind = 'number' | 'time' | 'text';

interface Cell {
  readonly id: number;
  readonly kind: CellKind;
}

interface Column {
  readonly title: string;
  readonly property: number;
  readonly tallies: Record<CellKind, { count: number; example: string; line: number }>;
  /** Most columns repeat a few values, which then need no second look. */
  readonly recent: Map<string, Cell>;
}

const MOST_RECENT_CELLS = 4096;
/** A column is numbers, or times, if at least this share of its cells are. */
const TYPICAL_SHARE = 0.8;

/** Turns rows into triples: each row is a node, and each column a property. */
export class Table {
  private readonly columns: Column[];

  constructor(
    header: readonly string[],
    line: number,
    private readonly sink: Sink,
  ) {
    const names = header.map((title, index) => tableWord(title) || `column_${index + 1}`);
    this.columns = names.map((name, index) => {
      const title = header[index]!;
      if (names.indexOf(name) < index) {
        const hint = 'Give each column a name of its own. Case and punctuation do not tell names apart.';
        throw new SyntaxFault(
          `Two columns are called ${name}.`,
          hint,
          line,
          (text) => text.lastIndexOf(title) + 1,
        );
      }
      const tally = (): Column['tallies'][CellKind] => ({ count: 0, example: '', line: 0 });
      const property = sink.terms.addIri(tableNamespace(sink.file) + name);
      return {
        title,
        property,
        tallies: { number: tally(), time: tally(), text: tally() },
        recent: new Map(),
      };
    });
  }

  addRow(cells: readonly string[], line: number): void {
    const { columns, sink } = this;
    if (cells.length < columns.length || cells.slice(columns.length).some((cell) => cell.trim() !== '')) {
      const message = `This row has ${counted(cells.length, 'cell')}, but the header has ${columns.length}.`;
      const isShort = cells.length < columns.length;
      const hint = isShort
        ? 'Is the file cut short? An empty cell still needs its comma.'
        : 'Put a cell that holds a comma in double quotes, and the header in the first row.';
      throw new SyntaxFault(message, hint, line, (text) => (isShort ? text.length + 1 : 1));
    }
    const row = sink.terms.addBlankNode(sink.scope.label());
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index]!;
      const text = cells[index]!.trim();
      if (text === '') continue;
      const { id, kind } = column.recent.get(text) ?? this.readCell(text, column);
      sink.triples.add(row, column.property, id);
      const tally = column.tallies[kind];
      if (tally.count++ === 0) Object.assign(tally, { example: text, line });
    }
  }

  /** Warns of the odd cells in columns of numbers or times. */
  finish(): void {
    for (const { title, tallies } of this.columns) {
      const all = tallies.number.count + tallies.time.count + tallies.text.count;
      const kind = (['number', 'time'] as const).find((each) => tallies[each].count >= all * TYPICAL_SHARE);
      const { count, example, line } = tallies.text;
      if (!kind || count === 0) continue;
      this.sink.warnings.add({
        code: 'odd-cells',
        message: `Column ${quoted(title)} holds ${kind}s, except for ${counted(count, 'cell')} such as ${quoted(example)}.`,
        file: this.sink.file,
        line,
        hint: `They stay text, and match no condition on a ${kind}.`,
      });
    }
  }

  private readCell(text: string, column: Column): Cell {
    const term = cellLiteral(text);
    const kind = isNumeral(text) ? 'number' : isTimeText(text) ? 'time' : 'text';
    const cell: Cell = { id: this.sink.terms.addLiteral(term.value, literalType(term)), kind };
    if (column.recent.size < MOST_RECENT_CELLS) column.recent.set(text, cell);
    return cell;
  }
}
