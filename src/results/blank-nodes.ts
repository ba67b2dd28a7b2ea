import { diagnostic, fail, type Diagnostic, type Place } from '../core/index.js';
import { isLastingEndpointNode, responseOf, type Entity, type Row } from '../plan/index.js';
import { FileScope, type Fingerprint } from '../data/index.js';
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
  if (rows.some((row) => termsOf(row).some(({ key }) => isLastingEndpointNode(key)))) {
    const message = `${name} holds blank nodes of an endpoint. They may pair wrongly if its data has been loaded again since.`;
    warnings.push(diagnostic('stale-result', message, at, `Run the script of ${name} again.`));
  }
  return warnings;
}

const ANEW = 'The endpoint labels blank nodes anew in each response';
const ADVICE = 'Give the blank nodes IRIs in the store, or ask for both in one predicate.';

/** Whether both have blank nodes whose labels hold within different responses of an endpoint. */
function areIncomparable(
  a: readonly Row[],
  b: readonly Row[],
  entitiesOf: (row: Row) => readonly Entity[],
): boolean {
  if (!a.some((row) => entitiesOf(row).some(({ key }) => responseOf(key)))) return false;
  const [ours, theirs] = [a, b].map((rows) =>
    rows.flatMap(entitiesOf).flatMap(({ key }) => responseOf(key) ?? []),
  );
  return theirs!.length > 0 && new Set([...ours!, ...theirs!]).size > 1;
}

/** Refuses to pair rows by such nodes. */
export function requireComparable(
  a: readonly Row[],
  b: readonly Row[],
  at: Place,
  entitiesOf = termsOf,
): void {
  if (areIncomparable(a, b, entitiesOf))
    fail(
      'endpoint-blank-nodes',
      `${ANEW}, so LORI cannot tell which nodes of these two results are the same.`,
      at,
      ADVICE,
    );
}

/** An event never follows itself. Two such events are likely one if their subject and time are, and else hardly. */
export function doubtsAboutEvents(a: readonly Row[], b: readonly Row[], at: Place): Diagnostic[] {
  const eventsOf = ({ events }: Row): readonly Entity[] => events;
  if (!areIncomparable(a, b, eventsOf)) return [];
  const momentsOf = ({ subject, times }: Row): string[] =>
    times.map(({ start }) => `${start} ${subject.key}`);
  const moments = new Set(a.flatMap(momentsOf));
  requireComparable(
    a,
    b.filter((row) => momentsOf(row).some((moment) => moments.has(moment))),
    at,
    eventsOf,
  );
  const message = `${ANEW}, so an event with two dates could be taken to follow itself.`;
  return [diagnostic('endpoint-blank-nodes', message, at, ADVICE)];
}
