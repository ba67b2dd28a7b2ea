import { diagnostic, type Diagnostic, type Place } from '../../core/index.js';
import { FileScope, type Fingerprint } from '../../data/index.js';
import { blankNodesIn, fieldKey, isLastingEndpointNode } from '../../plan/index.js';
import type { Result } from '../result.js';

// A blank node is known by its position in its file, so an edit can give its label to another node.

function filesWith(labels: readonly string[], sources: readonly Fingerprint[]): Fingerprint[] {
  return sources.filter(({ file }) => {
    const { prefix } = new FileScope(file);
    return labels.some((label) => label.startsWith(prefix));
  });
}

/** Whether it is the label that version 0.2 gave one of a file's anonymous nodes. */
const isNumberedIn = (file: string, label: string): boolean =>
  label.replace(/-\d+$/, '') === new FileScope(file).prefix;

/** The result, with only the files whose blank nodes it holds. */
export function withRelevantSources<T extends Result>(result: T): T {
  const { table, fields, sources } = result;
  return {
    ...result,
    sources: filesWith(
      blankNodesIn(table, ['subject', 'objects', 'events', ...fields.map(fieldKey)]),
      sources,
    ),
  };
}

/** Rows are paired by subject and object, so it is there that a stale label would give a wrong pair. */
export async function staleNodeWarnings(
  { name, table, sources }: Result,
  isCurrent: (source: Fingerprint) => Promise<boolean>,
  at: Place,
): Promise<Diagnostic[]> {
  const labels = blankNodesIn(table, ['subject', 'objects']);
  const messages: string[] = [];
  for (const source of filesWith(labels, sources))
    if (!(await isCurrent(source)))
      messages.push(
        `${name} holds blank nodes of ${source.file}, which has been edited since. They may now pair wrongly.`,
      );
  for (const { file } of sources)
    if (/\.jsonld(?:\.gz)?$/i.test(file) && labels.some((label) => isNumberedIn(file, label)))
      messages.push(
        `${name} holds nodes without "@id" of ${file}, which this version of LORI labels anew. They pair with no new row.`,
      );
  if (labels.some((label) => isLastingEndpointNode(`_${label}`)))
    messages.push(
      `${name} holds blank nodes of an endpoint. They may pair wrongly if its data has been loaded again since.`,
    );
  return messages.map((message) =>
    diagnostic('stale-result', message, at, `Run the script of ${name} again.`),
  );
}
