import { counted, diagnostic, type Diagnostic, type Place, type Source } from '../../core/index.js';
import type { DataFile } from '../../data/index.js';
import type { Mappings } from '../../language/index.js';

// What a project gives up when its data is in a SPARQL store.

export const needsFiles = (what: string, at: Place | undefined, hint: string): Diagnostic =>
  diagnostic('endpoint-unsupported', `${what} cannot be used with an endpoint.`, at, hint);

const INFER_THERE = 'Inference is the job of the store. Have it add these conclusions, and remove the rule.';

export function localRulesIn(files: readonly Source[], mappings: Mappings): Diagnostic[] {
  return [
    ...files.map((source) => needsFiles('A file of rules', { source, offset: 0 }, INFER_THERE)),
    ...mappings.rules.values().map(({ at }) => needsFiles('A fuzzy rule', at, INFER_THERE)),
  ];
}

export function unreadData(data: readonly DataFile[]): Diagnostic[] {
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
