import { termKey, type Term, type Triple } from '../../../core/index.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { isWritable, link, values } from '../protocol/syntax.js';
import { batchesOf, linksFrom, MOST_LISTED, nodesAt, triplesOf, type Table } from '../protocol/table.js';
import { exists, TERM, type Column } from './column.js';
import type { Entry } from './listing.js';
import { listingOf } from './names.js';
import { vocabularyOf } from './vocabulary.js';

const MOST_REMEMBERED = 200_000;
const MOST_BATCHES = 5;
/** A process that asks this often will go on asking, so a small column's labels are then read at once. */
const MISSES_BEFORE_LISTING = 3;

interface Known {
  readonly labels: Map<string, readonly Triple[]>;
  readonly misses: Map<string, number>;
}

export const labelTriplesOf = ({ term, labels }: Entry): Triple[] =>
  term ? labels.map(({ property, value }) => ({ subject: term, predicate: property, object: value })) : [];

/** The labels of a variable's nodes: as triples where they are remembered, and else as a table. */
export async function labelsOf(
  requests: RequestGroup,
  table: Table,
  name: string,
  column: Column | undefined,
): Promise<{ triples?: Triple[]; table?: Table }> {
  const { labels: properties } = await vocabularyOf(requests);
  if (properties.length === 0 || table.solutions.length === 0) return {};
  if (column && !(await hasLabels(requests, column, properties))) return {};

  const known = knownTo(requests);
  const nodes = nodesAt(table, name);
  const unknown = (): Term[] => nodes.filter((node) => !known.labels.has(termKey(node)));
  if (column && unknown().length > 0) await noteMiss(requests, column, known);
  const missing = unknown();
  const isListable = missing.length <= MOST_LISTED * MOST_BATCHES || table.templates.length === 0;
  if (!isListable || !missing.every(isWritable))
    return { table: await fetchTable(requests, linksFrom(table.where, name, properties)) };

  await requests.map(batchesOf(missing), async (batch) => {
    const found = await fetchTable(requests, linksFrom([values(name, batch)], name, properties));
    const labels = new Map(batch.map((node): [string, Triple[]] => [termKey(node), []]));
    for (const each of triplesOf(found))
      if (each.object.type === 'literal') labels.get(termKey(each.subject))?.push(each);
    for (const [key, triples] of labels) known.labels.set(key, triples);
  });
  return { triples: nodes.flatMap((node) => known.labels.get(termKey(node))!) };
}

function knownTo({ store }: RequestGroup): Known {
  const known = store.recall<Known>('labels');
  if (known && known.labels.size < MOST_REMEMBERED) return known;
  return store.keep('labels', { labels: new Map(), misses: new Map() });
}

/** Events seldom have any, and there are many of them. */
const hasLabels = (
  requests: RequestGroup,
  { key, where }: Column,
  properties: readonly string[],
): Promise<boolean> =>
  requests.remembered(`has labels ${key}`, () =>
    exists(requests, TERM, [...where, ...link(TERM, properties, 'label').where]),
  );

async function noteMiss(requests: RequestGroup, column: Column, { labels, misses }: Known): Promise<void> {
  misses.set(column.key, (misses.get(column.key) ?? 0) + 1);
  if (misses.get(column.key) !== MISSES_BEFORE_LISTING) return;
  const { entries, isWhole } = await listingOf(requests, column);
  for (const entry of isWhole ? entries : [])
    if (entry.term) labels.set(termKey(entry.term), labelTriplesOf(entry));
}
