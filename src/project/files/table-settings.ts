import type { Diagnostics, Source } from '../../core/index.js';
import { namesTable, type DataFile, type TableSettings } from '../../data/index.js';
import { YamlFile } from '../../language/index.js';
import { tableSchema, type Settings } from './settings.js';

// `tables/visits.csv.yaml` holds settings of `data/visits.csv`. Clients may write it, as they may not `lori.yaml`.

const keyOf = ({ file }: Source): string => file.replace(/^tables\/|\.ya?ml$/gi, '');

/** A file may be saved before its table is, so one without a table is not read. */
export const hasTable = (source: Source, data: readonly DataFile[]): boolean =>
  data.some(({ name }) => namesTable(keyOf(source), name));

/** Where `lori.yaml` has the same setting for a table, it wins. */
export function withTableFiles(
  settings: Settings,
  sources: readonly Source[],
  errors: Diagnostics,
): Settings {
  const stated = Object.entries(settings.tables).sort(([a], [b]) => b.length - a.length);
  const own = sources.map((source): [string, TableSettings] => {
    const [, overriding] = stated.find(([key]) => namesTable(key, keyOf(source))) ?? [];
    return [
      keyOf(source),
      { ...YamlFile.read(source, tableSchema, errors)?.get([], tableSchema), ...overriding },
    ];
  });
  return {
    ...settings,
    tables: { ...settings.tables, ...Object.fromEntries(own) },
    text: settings.text + sources.map((source) => JSON.stringify(source)).join(),
  };
}
