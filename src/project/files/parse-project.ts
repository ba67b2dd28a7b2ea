import {
  diagnostic,
  Diagnostics,
  suggest,
  systemFormatOf,
  type Diagnostic,
  type Source,
  type System,
} from '../../core/index.js';
import { formatOf, namesTable, type DataFile } from '../../data/index.js';
import type { RuleFile } from '../../language/rules/read-n3.js';
import { readSettings, type Settings } from './settings.js';
import { withTableFiles } from './table-settings.js';

/** A project's files as plain data, which can cross to another thread. The data itself is only listed. */
export interface ProjectTexts {
  readonly settings?: Source;
  /** The settings of single tables. */
  readonly tables?: readonly Source[];
  readonly isLenient: boolean;
  readonly membership: readonly Source[];
  readonly mappings: readonly Source[];
  readonly rules: readonly Source[];
  readonly data: readonly DataFile[];
  /** Left for whoever reads the definitions to throw with theirs. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

export interface ProjectFiles extends Omit<ProjectTexts, 'settings' | 'tables' | 'rules' | 'isLenient'> {
  readonly texts: ProjectTexts;
  readonly settings: Settings;
  readonly rules: readonly RuleFile[];
  /** Those of the .fll and .fcl files in `membership`. */
  readonly systems: readonly System[];
}

export function parseSettings(source: Source | undefined, isLenient: boolean, errors: Diagnostics): Settings {
  const settings = readSettings(source, errors);
  return { ...settings, isLenient: isLenient || settings.isLenient };
}

/** Reads no file. `parsed` spares parsing the settings again. */
export async function parseProject(texts: ProjectTexts, parsed?: Settings): Promise<ProjectFiles> {
  const errors = new Diagnostics();
  errors.add(...texts.errors);
  const stated = parsed ?? parseSettings(texts.settings, texts.isLenient, errors);
  const settings = withTableFiles(stated, texts.tables ?? [], errors);
  const tables = texts.data.filter((file) => formatOf(file)?.isTable).map(({ name }) => name);
  for (const [key, at] of settings.tablePlaces) {
    if (tables.some((name) => namesTable(key, name))) continue;
    const known = tables.map((name) => name.replace(/^data\//, ''));
    errors.add(
      diagnostic(
        'unknown-table',
        `There is no table ${key}.`,
        at,
        suggest(key, known, 'Give its path within data/.'),
      ),
    );
  }
  const rules: RuleFile[] = [];
  for (const source of texts.rules) {
    const { readN3 } = await import('../../language/rules/read-n3.js');
    errors.attempt(() => rules.push(readN3(source, settings.limits.dataNesting)));
  }
  const systems: System[] = [];
  for (const source of texts.membership.filter(systemFormatOf)) {
    const { readSystemFile } = await import('../../core/fuzzy/systems/read-file.js');
    errors.attempt(() => systems.push(...readSystemFile(source)));
  }
  return { ...texts, texts, settings, rules, systems, errors: errors.all };
}
