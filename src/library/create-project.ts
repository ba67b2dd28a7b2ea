import { diagnostic, Diagnostics, sourceOf, type Source } from '../language/diagnostic.js';
import { Project as Engine } from '../project/project.js';
import type { ProjectFiles } from '../project/read-project.js';
import { readSettings, type Settings } from '../project/settings.js';
import type { RuleFile } from '../rules/read-n3.js';
import { MemoryResults } from './memory-results.js';
import { checkExtensions, publish, type Extensions, type Project } from './project.js';
import { iterableOf, readQuads, type Quads } from './read-quads.js';

/** What one file would hold, or what each of several would. */
type Texts = string | readonly string[];

export interface ProjectParts extends Extensions {
  /** Read once. Graph names are dropped. */
  readonly quads: Quads;
  /** YAML. */
  readonly mappings: Texts;
  /** YAML. */
  readonly membership?: Texts;
  /** N3. */
  readonly rules?: Texts;
  /** The YAML of `lori.yaml`, without `sources` and `tables`. */
  readonly settings?: string;
}

/** A project with no folder: it touches no disk and opens no URL. Rejects as `openProject` does. */
export async function createProject(parts: ProjectParts): Promise<Project> {
  const quads = iterableOf(parts.quads);
  const extensions = checkExtensions(parts);
  const errors = new Diagnostics();
  const settings = settingsOf(parts.settings, errors);
  const rules: RuleFile[] = [];
  for (const source of sourcesOf('rules', parts.rules ?? [])) {
    const { readN3 } = await import('../rules/read-n3.js');
    errors.attempt(() => rules.push(readN3(source)));
  }
  const files: ProjectFiles = {
    settings,
    rules,
    mappings: sourcesOf('mappings', parts.mappings),
    membership: sourcesOf('membership', parts.membership ?? []),
    data: [{ name: '<quads>', path: '', bytes: 0, level: 0, fill: (sink) => readQuads(quads, sink) }],
    errors: errors.all,
    warnings: [],
  };
  const results = new MemoryResults(settings.calendar);
  return publish(await Engine.of('', files, { ...extensions, results, cache: NO_SNAPSHOTS }));
}

const NO_SNAPSHOTS = { has: async () => false, read: async () => undefined, write: async () => undefined };

/** Errors place a text in `<mappings>`, or in `<mappings[1]>` if it is one of a list. */
function sourcesOf(option: string, texts: Texts): Source[] {
  if (typeof texts === 'string') return [sourceOf(`<${option}>`, texts)];
  if (!Array.isArray(texts) || !texts.every((text) => typeof text === 'string'))
    throw new TypeError(`${option} must be a string or an array of strings`);
  return texts.map((text, index) => sourceOf(`<${option}[${index}]>`, text));
}

function settingsOf(text: string | undefined, errors: Diagnostics): Settings {
  if (text !== undefined && typeof text !== 'string') throw new TypeError('settings must be a string of YAML');
  const settings = readSettings(text === undefined ? undefined : sourceOf('<settings>', text), errors);
  const hint = 'Give the data as quads, or use openProject.';
  for (const { at } of settings.sources.slice(0, 1))
    errors.add(diagnostic('unsupported', 'A project with no folder cannot have sources.', at, hint));
  for (const at of [...settings.tablePlaces.values()].slice(0, 1))
    errors.add(diagnostic('unsupported', 'A project with no folder cannot have tables.', at, hint));
  return settings;
}
