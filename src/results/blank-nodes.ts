import { diagnostic, fail, type Diagnostic, type Place } from '../language/diagnostic.js';
import { ENDPOINT_NODES, responseOf } from '../query/endpoint-nodes.js';
import type { Entity, Row } from '../query/row.js';
import { FileScope } from '../sources/file-scope.js';
import type { Fingerprint } from '../sources/fingerprint.js';
import type { Result } from './result.js';

// A blank node is known by its position in its file, so an edit can give its label to another node.

const termsOf = (row: Row): readonly Entity[] => [row.subject, ...row.objects];

function holdsNodeOf(
  { file }: Fingerprint,
  rows: readonly Row[],
  entitiesOf: (row: Row) => readonly Entity[],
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
    if (!holdsNodeOf(source, rows, termsOf) || (await isCurrent(source))) continue;
    const message = `${name} holds blank nodes of ${source.file}, which has been edited since. They may now pair wrongly.`;
    warnings.push(diagnostic('stale-result', message, at, `Run the script of ${name} again.`));
  }
  const isOfStore = ({ term }: Entity): boolean =>
    term.type === 'bnode' && term.value.startsWith(ENDPOINT_NODES);
  if (rows.some((row) => termsOf(row).some(isOfStore))) {
    const message = `${name} holds blank nodes of an endpoint. They may pair wrongly if its data has been loaded again since.`;
    warnings.push(diagnostic('stale-result', message, at, `Run the script of ${name} again.`));
  }
  return warnings;
}

const ADVICE = 'Give the blank nodes IRIs in the store, or ask for both in one predicate.';

const responsesIn = (rows: readonly Row[], entitiesOf: (row: Row) => readonly Entity[]): Set<string> =>
  new Set(rows.flatMap(entitiesOf).flatMap(({ term }) => responseOf(term) ?? []));

/** Refuses to pair rows by blank nodes whose labels hold within different responses of an endpoint. */
export function requireComparable(
  a: readonly Row[],
  b: readonly Row[],
  at: Place | undefined,
  entitiesOf = termsOf,
): void {
  if (!a.some((row) => entitiesOf(row).some(({ term }) => responseOf(term)))) return;
  const [ours, theirs] = [responsesIn(a, entitiesOf), responsesIn(b, entitiesOf)];
  if (theirs.size === 0 || new Set([...ours, ...theirs]).size === 1) return;
  const message =
    'The endpoint labels blank nodes anew in each response, so LORI cannot tell which nodes of these two results are the same.';
  fail('endpoint-blank-nodes', message, at, ADVICE);
}
