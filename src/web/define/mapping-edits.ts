import type { PredicateSummary } from '../../authoring/describe/describe.js';
import { request } from '../api.js';
import { freeName, readIfAny, saveText, settingsFileOf, type Saved } from '../files.js';
import { valueIn, withValue } from './yaml-edit.js';

// Changes to the project's YAML that the page makes for someone who has not opened the editor.

export interface OpenFile {
  readonly name: string;
  readonly text: string;
  /** Absent for a new file. */
  readonly base?: Saved;
}

export async function openFile(name: string): Promise<OpenFile> {
  const base = await readIfAny(name);
  return { name, text: base?.text ?? '', base };
}

/** The file that defines a predicate. For one that is drafted in memory, a new file with the draft. */
export async function mappingOf({ file }: PredicateSummary): Promise<OpenFile> {
  if (file) return openFile(file);
  return { name: await freeName('mappings/draft'), text: (await request<{ text: string }>('v1/draft')).text };
}

/** Adds a word for a field, for `event` or for a word of a phrase. Gives the name of the file. */
export async function teach(predicate: PredicateSummary, key: string, word: string): Promise<string> {
  const { name, text, base } = await mappingOf(predicate);
  const path = ['predicates', predicate.name, 'words', key];
  const known = (valueIn(text, path) ?? []) as string[];
  await saveText(name, withValue(text, path, [...new Set([...known, word])]), base);
  return name;
}

export async function setForTable(file: string, setting: string, value: unknown): Promise<void> {
  const { name, text, base } = await openFile(settingsFileOf(file));
  await saveText(name, withValue(text, [setting], value), base);
}

/** The mapping with a fuzzy variable given to a field, also in the predicates that read that field in the same way. */
export function withVariable(text: string, predicate: string, field: string, variable: string): string {
  const readingIn = (name: string): string => {
    const { where, fields } = valueIn(text, ['predicates', name]) as {
      where?: unknown;
      fields?: Record<string, string | { value: string }>;
    };
    const given = fields?.[field] ?? '';
    const value = typeof given === 'string' ? given : given.value;
    const lines = JSON.stringify(where ?? []).split('"');
    return value && JSON.stringify([given, lines.filter((line) => line.split(/[\s,()]/).includes(value))]);
  };
  const isTwin = (name: string): boolean =>
    name === predicate || (readingIn(name) !== '' && readingIn(name) === readingIn(predicate));
  return Object.keys(valueIn(text, ['predicates']) as object)
    .filter(isTwin)
    .reduce((changed, name) => {
      const path = ['predicates', name, 'fields', field];
      const given = valueIn(text, path) ?? `?${field}`;
      return typeof given === 'string'
        ? withValue(changed, path, { value: given, variable })
        : withValue(changed, [...path, 'variable'], variable);
    }, text);
}
