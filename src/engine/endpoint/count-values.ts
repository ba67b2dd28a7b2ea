import { responseOf, type Entity } from '../../plan/index.js';
import { termKey, type Term } from '../../core/index.js';
import type { Origin } from './fetch-subgraph.js';
import { refuseBlankNodes } from './protocol/blank-labels.js';
import { fetchTable } from './protocol/fetch-table.js';
import { reconcile } from './protocol/reconcile.js';
import { isWritable, values } from './protocol/syntax.js';
import { batchesOf, distinctTerms, linksFrom, triplesOf } from './protocol/table.js';
import type { RequestGroup } from './protocol/request-group.js';

/** For each group of events, how many distinct values of the properties they have. */
export async function countValues(
  requests: RequestGroup,
  groups: readonly (readonly Entity[])[],
  properties: readonly string[],
  /** Where an event without an IRI was found. */
  sourcesOf: (event: Entity) => readonly Origin[] | undefined,
): Promise<number[]> {
  const events = properties.length > 0 ? groups.flat().filter(({ term }) => term.type !== 'literal') : [];
  if (events.some(({ key }) => responseOf(key)))
    refuseBlankNodes(requests, 'must be asked again to count the values of these events');
  const sources = events
    .filter(({ term }) => !isWritable(term))
    .map(
      (event) =>
        sourcesOf(event) ??
        requests.store.client.fail(
          'endpoint-blank-nodes',
          'cannot be asked about the blank nodes of a stored result.',
          'Count in the script that asks for the events.',
        ),
    );
  const named = distinctTerms(events.map(({ term }) => term).filter(isWritable));
  const lookUps = [
    ...batchesOf(named).map((batch) => linksFrom([values('event', batch)], 'event', properties)),
    ...[...new Set(sources)].flat().map(([{ where }, name]) => linksFrom(where, name, properties)),
  ];
  const tables = await reconcile(
    requests,
    await requests.map(lookUps, (request) => fetchTable(requests, request)),
  );

  const valuesOf = new Map<string, Term[]>(events.map(({ key }) => [key, []]));
  for (const table of tables)
    for (const { subject, object } of triplesOf(table)) valuesOf.get(termKey(subject))?.push(object);
  return groups.map((group) => distinctTerms(group.flatMap(({ key }) => valuesOf.get(key) ?? [])).length);
}
