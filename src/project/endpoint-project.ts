import { diagnostic, fail, type Diagnostic, type Place } from '../language/diagnostic.js';
import { counted } from '../language/wording.js';
import type { Definitions } from './definitions.js';
import type { Data } from './load-data.js';
import type { ProjectFiles } from './parse-project.js';
import type { Project } from './project.js';

// What a project gives up when its data is in a SPARQL store.

export const needsFiles = (what: string, at: Place | undefined, hint: string): Diagnostic =>
  diagnostic('endpoint-unsupported', `${what} cannot be used with an endpoint.`, at, hint);

const INFER_THERE = 'Inference is the job of the store. Have it add these conclusions, and remove the rule.';

export function localRulesIn({ rules }: ProjectFiles, { mappings }: Definitions['engine']): Diagnostic[] {
  return [
    ...rules.map(({ source }) => needsFiles('A file of rules', { source, offset: 0 }, INFER_THERE)),
    ...mappings.rules.values().map(({ at }) => needsFiles('A fuzzy rule', at, INFER_THERE)),
  ];
}

export function unreadData({ data }: ProjectFiles): Diagnostic[] {
  if (data.length === 0) return [];
  const message = `${counted(data.length, 'file in data/ is', 'files in data/ are')} not read, since the data comes from the endpoint.`;
  return [
    diagnostic(
      'endpoint-unread-files',
      message,
      undefined,
      'Load the data into the store, and move it out of data/.',
    ),
  ];
}

/** For work that needs all of the triples at hand. */
export async function localDataOf(project: Project, work: string): Promise<Data> {
  if (!project.settings.endpoint) return project.data();
  const hint = 'Put a dump of the store, or a sample, in the data/ of a project without one.';
  return fail(
    'endpoint-unsupported',
    `${work} needs the data in files, and this project has an endpoint.`,
    undefined,
    hint,
  );
}
