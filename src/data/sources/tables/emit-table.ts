import { LoriError, quoted, suggest, termKey } from '../../../core/index.js';
import type { ColumnFacts } from '../../store/column-facts.js';
import type { Sink } from '../sink.js';
import { cellReader, type CellReader } from './cell-reader.js';
import { digestOf, sampleOf, type ColumnSample } from './column-sample.js';
import { iris, joinedTimes, literals, termsOf, tokens, type RowTerms } from './column-terms.js';
import type { Column } from './column.js';
import { digitFormOf } from './digit-dates.js';
import { missingMarksIn } from './missing-marks.js';
import { profileOf, type ColumnProfile } from './profile.js';
import { settingHint, type ColumnSettings, type TableSettings } from './settings.js';
import { tableNamespace, tableWord } from './table-names.js';
import { holdsYearPairs, versionColumns } from './versions.js';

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

/** What the reader of further rows needs. */
interface Emitted {
  readonly rowCount: number;
  readonly columns: ColumnSample[];
  /** False if these rows change how the earlier ones of their file are read. */
  isSettled: boolean;
}

/** Each column becomes a property. */
export function emitTable(table: ReadTable, sink: Sink): Emitted {
  const { rowCount, prefix, settings } = table;
  const earlier = sink.earlierRows;
  const rowsBefore = sink.tables.reduce((sum, each) => sum + each.rowCount, earlier?.rowCount ?? 0);
  const emitted: Emitted = { rowCount: rowsBefore + rowCount, columns: [], isSettled: true };
  const byName = propertiesOf(table, sink, emitted);
  const propertyOf = (name: string): number => sink.terms.addIri(tableNamespace(prefix) + name);
  const others: number[] = [];
  const columns = [...byName].map(([name, { cells, terms, lists = [] }]) => {
    const property = propertyOf(name);
    for (const [row, list] of lists)
      for (const value of new Set(Array.from(list, (cell) => terms[cell]!)))
        if (value !== 0 && value !== terms[cells[row]!]) others.push(row, property, value);
    return { property, cells, terms };
  });
  if (!columns.some(({ terms }) => terms.some(Boolean))) return emitted;
  const key = settings.key?.map((name) =>
    byName.has(tableWord(name)) ? propertyOf(tableWord(name)) : refuseColumn(name, byName, sink.file),
  );
  sink.tables.push({ scope: sink.scope.prefix, rowsBefore, rowCount, columns, others, key });
  return emitted;
}

/** Works out how to read each column, and adds those that the settings make. */
function propertiesOf(
  { prefix, settings: table, separator, columns, rowCount }: ReadTable,
  sink: Sink,
  emitted: Emitted,
): Map<string, RowTerms> {
  const { terms, file } = sink;
  const settings = new Map(Object.entries(table.columns ?? {}).map(([name, own]) => [tableWord(name), own]));
  const settingsOf = ({ name }: Column): ColumnSettings => settings.get(name) ?? {};
  for (const column of columns) column.markMissing(missingMarksIn(column.texts, table.missing));
  const profiles = columns.map(profileOf);
  const versions = versionsAmong(columns, settingsOf, sink);
  const marks = (['point', 'comma'] as const).filter((mark) =>
    profiles.some(({ kind, marks: shown }) => kind === 'number' && shown[mark]),
  );

  const properties = new Map<string, RowTerms>();
  const readers = new Map<string, [Column, CellReader]>();
  for (const [index, column] of columns.entries()) {
    const [own, profile] = [settingsOf(column), profiles[index]!];
    const isToken = versions.has(column) || (own.text !== false && holdsYearPairs(column));
    const isAsWritten = own.text || own.iri !== undefined || isToken;
    const read: CellReader = isAsWritten
      ? (id) => column.texts.text(id)
      : cellReader(column, profile, own, { sink, table, separator, marks });
    const make =
      own.iri !== undefined
        ? iris(terms, column, own.iri)
        : isToken
          ? tokens(terms, column)
          : literals(terms, read);
    readers.set(column.name, [column, read]);
    const made = termsOf(column, rowCount, make);
    properties.set(column.name, made);
    const facts = factsOf(column, isAsWritten ? undefined : profile);
    const readingOf = (id: number): string =>
      [made.terms[id] && termKey(terms.term(made.terms[id])), facts.unit, facts.digits].join();
    const hasDecimalComma =
      profile.kind === 'number' &&
      (table.decimal ?? (profile.marks.point ? 'point' : marks.join())) === 'comma';
    emitted.columns.push({ ...sampleOf(column, profile, readingOf), hasDecimalComma });
    const earlierIds = [...column.earlierCounts.keys()].slice(1);
    if (sink.earlierRows && sink.earlierRows.columns[index]?.digest !== digestOf(earlierIds, readingOf))
      emitted.isSettled = false;
    sink.columns.push({
      property: tableNamespace(prefix) + column.name,
      file,
      title: column.title,
      ...facts,
    });
  }

  const named = (name: string): [Column, CellReader] =>
    readers.get(tableWord(name)) ?? refuseColumn(name, readers, file);
  for (const [name, { date, hour, time = hour }] of settings) {
    if (date === undefined) named(name);
    else
      properties.set(
        name,
        joinedTimes(terms, rowCount, named(date), time === undefined ? undefined : named(time)[0]),
      );
  }
  return properties;
}

function versionsAmong(
  columns: readonly Column[],
  settingsOf: (column: Column) => ColumnSettings,
  { file, warnings }: Sink,
): Set<Column> {
  const versions = versionColumns(columns.filter((column) => settingsOf(column).text !== false));
  for (const [column, example] of versions) {
    const { text, iri } = settingsOf(column);
    if (example === undefined || text || iri) continue;
    const message = `Column ${quoted(column.title)} is read as text, since its ${example} seems to be a version, and not ${Number(example)}.`;
    const hint = `Are they numbers? ${settingHint(file, `columns: { ${column.name}: { text: false } }`)}. If not, say text: true.`;
    warnings.add({ code: 'odd-cells', message, file, hint });
  }
  return new Set(versions.keys());
}

function factsOf(column: Column, profile?: ColumnProfile): Pick<ColumnFacts, 'unit' | 'digits' | 'missing'> {
  const isNumbers = profile?.kind === 'number';
  return {
    unit: isNumbers && profile.isPercent ? '%' : undefined,
    digits: isNumbers ? digitFormOf(column) : undefined,
    missing: column.missingCells(),
  };
}

function refuseColumn(name: string, known: ReadonlyMap<string, unknown>, file: string): never {
  const message = `A setting names a column "${name}" that this table lacks.`;
  const hint = suggest(name, [...known.keys()], 'Check it under tables in lori.yaml, or in tables/.');
  throw new LoriError([{ code: 'unknown-column', message, file, hint }]);
}
