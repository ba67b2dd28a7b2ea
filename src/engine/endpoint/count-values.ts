import { termKey, type Term } from '../../core/index.js';
import { responseOf } from '../../plan/index.js';
import type { Origin } from './fetch-subgraph.js';
import { refuseBlankNodes } from './protocol/blank-labels.js';
import { fetchTable } from './protocol/fetch-table.js';
import { reconcile } from './protocol/reconcile.js';
import type { RequestGroup } from './protocol/request-group.js';
import { isWritable, values } from './protocol/syntax.js';
import { batchesOf, distinctTerms, linksFrom, triplesOf } from './protocol/table.js';

/** For each group of events, how many distinct values of the properties they have. */
export async function countValues(
  requests: RequestGroup,
  groups: readonly (readonly Term[])[],
  properties: readonly string[],
  /** Where an event without an IRI was found. */
  sourcesOf: (event: Term) => readonly Origin[] | undefined,
): Promise<number[]> {
  const events = properties.length > 0 ? groups.flat().filter(({ type }) => type !== 'literal') : [];
  if (events.some((event) => responseOf(termKey(event))))
    refuseBlankNodes(requests, 'must be asked again to count the values of these events');
  const sources = events
    .filter((event) => !isWritable(event))
    .map(
      (event) =>
        sourcesOf(event) ??
        requests.store.client.fail(
          'endpoint-blank-nodes',
          'cannot be asked about the blank nodes of a stored result.',
          'Count in the script that asks for the events.',
        ),
    );
  const named = distinctTerms(events.filter(isWritable));
  const lookUps = [
    ...batchesOf(named).map((batch) => linksFrom([values('event', batch)], 'event', properties)),
    ...[...new Set(sources)].flat().map(([{ where }, name]) => linksFrom(where, name, properties)),
  ];
  const tables = await reconcile(
    requests,
    await requests.map(lookUps, (request) => fetchTable(requests, request)),
  );

  const valuesOf = new Map<string, Term[]>(events.map((event) => [termKey(event), []]));
  for (const table of tables)
    for (const { subject, object } of triplesOf(table)) valuesOf.get(termKey(subject))?.push(object);
  return groups.map(
    (group) => distinctTerms(group.flatMap((event) => valuesOf.get(termKey(event)) ?? [])).length,
  );
}
