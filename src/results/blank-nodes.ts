import { diagnostic, type Diagnostic, type Place } from '../language/diagnostic.js';
import type { Entity, Row } from '../query/row.js';
import { FileScope } from '../sources/file-scope.js';
import type { Fingerprint } from '../sources/fingerprint.js';
import type { Result } from './result.js';

// A blank node is known by its position in its file, so an edit can give its label to another node.

function holdsNodeOf(
  { file }: Fingerprint,
  rows: readonly Row[],
  entitiesOf: (row: Row) => Entity[],
): boolean {
  const { prefix } = new FileScope(file);
  return rows.some((row) =>
    entitiesOf(row).some(({ term }) => term.type === 'bnode' && term.value.startsWith(prefix)),
  );
}

/** The result, with only the files whose blank nodes it holds. */
export function withRelevantSources<T extends Result>(result: T): T {
  const entitiesOf = (row: Row): Entity[] => [row.subject, ...row.objects, ...row.events];
  return {
    ...result,
    sources: result.sources.filter((source) => holdsNodeOf(source, result.rows, entitiesOf)),
  };
}

/** Rows are paired by subject and object, so it is there that a stale label would give a wrong pair. */
export async function staleNodeWarnings(
  { name, rows, sources }: Result,
  isCurrent: (source: Fingerprint) => Promise<boolean>,
  at: Place,
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  for (const source of sources) {
    if (!holdsNodeOf(source, rows, (row) => [row.subject, ...row.objects]) || (await isCurrent(source)))
      continue;
    const message = `${name} holds blank nodes of ${source.file}, which has been edited since. They may now pair wrongly.`;
    warnings.push(diagnostic('stale-result', message, at, `Run the script of ${name} again.`));
  }
  return warnings;
}
