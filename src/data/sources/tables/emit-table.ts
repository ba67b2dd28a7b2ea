import { cellLiteral, escapeIri, literalType, LoriError, quoted, suggest, XSD } from '../../../core/index.js';
import type { Sink } from '../sink.js';
import { cellReader } from './cell-reader.js';
import type { Column } from './column.js';
import { missingMarksIn } from './missing-marks.js';
import { profileOf } from './profile.js';
import { settingHint, type ColumnSettings, type TableSettings } from './settings.js';
import { splitClock } from './spelt-clocks.js';
import { tableNamespace, tableWord } from './table-names.js';
import { versionColumns } from './versions.js';

/** Text that is no number, however it is spelt. */
const TOKEN = `${XSD}token`;

interface Property {
  readonly id: number;
  /** The id of a row's value, or 0. */
  readonly valueAt: (row: number) => number;
  /** The ids of its further values. */
  readonly othersAt?: (row: number) => number[];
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
  for (const column of columns) column.markMissing(missingMarksIn(column.texts, table.missing));
  const profiles = columns.map(profileOf);
  const versions = versionColumns(
    columns.filter(({ name }) => settings.get(name)?.text !== false && !settings.get(name)?.iri),
  );
  for (const [{ title, name }, example] of versions) {
    if (example === undefined || settings.get(name)?.text) continue;
    const message = `Column ${quoted(title)} has both ${example} and ${Number(example)}, and is read as text.`;
    const hint = `Are they numbers? ${settingHint(file, `columns: { ${name}: { text: false } }`)}. If not, say text: true.`;
    sink.warnings.add({ code: 'odd-cells', message, file, hint });
  }
  const marks = (['point', 'comma'] as const).filter((mark) =>
    profiles.some(({ kind, marks: shown }) => kind === 'number' && shown[mark]),
  );
  const readers = new Map(
    columns.map((column, index) => [
      column,
      cellReader(column, profiles[index]!, settings.get(column.name) ?? {}, {
        sink,
        table,
        separator,
        marks,
      }),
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
  const plain = (column: Column, { iri }: ColumnSettings = {}): Omit<Property, 'id'> => {
    const { cells, texts, lists } = column;
    const ids = new Int32Array(texts.end).fill(-1);
    const termOf = (id: number): number => {
      if (column.isMissing(id)) return 0;
      if (iri !== undefined) return terms.addIri(filledIn(iri, texts.text(id)));
      return versions.has(column)
        ? terms.addLiteral(texts.text(id), TOKEN)
        : literalOf(readers.get(column)!(id));
    };
    const idOf = (cell: number): number => (ids[cell]! < 0 ? (ids[cell] = termOf(cell)) : ids[cell]!);
    return {
      valueAt: (row) => idOf(cells[row] ?? 0),
      othersAt: lists.size > 0 ? (row) => Array.from(lists.get(row) ?? [], idOf).filter(Boolean) : undefined,
    };
  };
  const composed = ({ date, hour, time }: ColumnSettings): Omit<Property, 'id'> => {
    const [days, clocks] = [named(date!), (hour ?? time) === undefined ? undefined : named((hour ?? time)!)];
    return {
      valueAt(row) {
        const [day = 0, clock = 0] = [days.cells[row], clocks?.cells[row]];
        const clockText = !clocks || clocks.isMissing(clock) ? '' : clocks.texts.text(clock);
        return days.isMissing(day) ? 0 : literalOf(joinTime(readers.get(days)!(day), clockText));
      },
    };
  };

  const isComposed = (name: string): boolean => settings.get(name)?.date !== undefined;
  const names = new Set([...columns.map(({ name }) => name), ...settings.keys()]);
  const properties = [...names].map((name): Property => ({
    id: terms.addIri(tableNamespace(prefix) + name),
    ...(isComposed(name) ? composed(settings.get(name)!) : plain(named(name), settings.get(name))),
  }));
  for (let row = 0; row < rowCount; row++) {
    const node = terms.addBlankNode(sink.scope.label());
    for (const { id, valueAt, othersAt } of properties) {
      const value = valueAt(row);
      if (value !== 0) sink.triples.add(node, id, value);
      if (othersAt) for (const other of othersAt(row)) sink.triples.add(node, id, other);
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
