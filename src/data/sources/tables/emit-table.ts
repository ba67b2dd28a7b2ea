import { cellLiteral, escapeIri, literalType, LoriError, suggest } from '../../../core/index.js';
import type { Sink } from '../sink.js';
import { cellReader } from './cell-reader.js';
import type { Column } from './column.js';
import type { ColumnSettings, TableSettings } from './settings.js';
import { splitClock } from './spelt-dates.js';
import { tableNamespace, tableWord } from './table-names.js';

interface Property {
  readonly id: number;
  /** The id of a row's value, or 0. */
  readonly valueAt: (row: number) => number;
}

/** A table as a reader found it, before its cells are understood. */
export interface ReadTable {
  /** Of its properties. */
  readonly prefix: string;
  readonly settings: TableSettings;
  /** What stood between its cells, which hints at the decimal mark. */
  readonly separator: string;
  readonly columns: readonly Column[];
  readonly rowCount: number;
}

/** Each row is a node, and each column a property. */
export function emitTable(
  { prefix, settings: table, separator, columns, rowCount }: ReadTable,
  sink: Sink,
): void {
  const { terms, file } = sink;
  const settings = new Map(Object.entries(table.columns ?? {}).map(([name, own]) => [tableWord(name), own]));
  const profiles = columns.map((column) => column.profile());
  const marks = (['point', 'comma'] as const).filter((mark) =>
    profiles.some(({ kind, marks: shown }) => kind === 'number' && shown[mark]),
  );
  const readers = new Map(
    columns.map((column, index) => [
      column,
      cellReader(column, profiles[index]!, settings.get(column.name) ?? {}, { sink, separator, marks }),
    ]),
  );

  const named = (name: string): Column => {
    const column = columns.find((each) => each.name === tableWord(name));
    if (column) return column;
    const hint = suggest(
      name,
      columns.map((each) => each.name),
      'Check the setting under tables in lori.yaml.',
    );
    throw new LoriError([
      {
        code: 'unknown-column',
        message: `lori.yaml names a column "${name}" that this table lacks.`,
        file,
        hint,
      },
    ]);
  };
  const literalOf = (text: string): number => {
    const term = cellLiteral(text);
    return terms.addLiteral(term.value, literalType(term));
  };
  const plain = (column: Column, { iri }: ColumnSettings = {}): Property['valueAt'] => {
    const ids = new Int32Array(column.texts.end);
    const idOf = (text: string): number =>
      iri === undefined ? literalOf(readers.get(column)!(text)) : terms.addIri(filledIn(iri, text));
    return (row) => {
      const cell = column.cells[row] ?? 0;
      return cell === 0 ? 0 : (ids[cell] ||= idOf(column.texts.text(cell)));
    };
  };
  const composed = ({ date, hour, time }: ColumnSettings): Property['valueAt'] => {
    const [days, clocks] = [named(date!), (hour ?? time) === undefined ? undefined : named((hour ?? time)!)];
    const textAt = (column: Column | undefined, row: number): string =>
      column?.cells[row] ? column.texts.text(column.cells[row]) : '';
    return (row) =>
      textAt(days, row) ? literalOf(joinTime(readers.get(days)!(textAt(days, row)), textAt(clocks, row))) : 0;
  };

  const isComposed = (name: string): boolean => settings.get(name)?.date !== undefined;
  const names = new Set([...columns.map(({ name }) => name), ...settings.keys()]);
  const properties = [...names].map((name): Property => ({
    id: terms.addIri(tableNamespace(prefix) + name),
    valueAt: isComposed(name) ? composed(settings.get(name)!) : plain(named(name), settings.get(name)),
  }));
  for (let row = 0; row < rowCount; row++) {
    const node = terms.addBlankNode(sink.scope.label());
    for (const { id, valueAt } of properties) {
      const value = valueAt(row);
      if (value !== 0) sink.triples.add(node, id, value);
    }
  }
}

/** A cell that is the whole IRI keeps its slashes. */
const filledIn = (template: string, text: string): string =>
  escapeIri(
    template === '{}' ? text : template.split('{}').join(text.replace(/[%/?#]/g, encodeURIComponent)),
  );

/** What cannot be read stays, so that the time is reported as unreadable. */
function joinTime(date: string, clock: string): string {
  const day = date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (/^\d\d?$/.test(clock)) return `${day}T${clock.padStart(2, '0')}`;
  // A spreadsheet keeps a time of day as one on a day in 1899.
  return clock ? splitClock(`${day} ${clock.replace(/^1899-12-3\d(?:T|$)/, '') || '0:00:00'}`).join('') : day;
}
