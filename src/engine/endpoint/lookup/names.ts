import { foldName, ownName } from '../../../core/index.js';
import { exactOrAll, isSpeltExactly } from '../../../data/index.js';
import { fetchTable } from '../protocol/fetch-table.js';
import type { Solution } from '../protocol/read-solutions.js';
import type { RequestGroup } from '../protocol/request-group.js';
import {
  call,
  filter,
  link,
  not,
  optional,
  or,
  select,
  subquery,
  variable,
  type Part,
  type Select,
} from '../protocol/syntax.js';
import { batchesOf } from '../protocol/table.js';
import { TERM, type Column } from './column.js';
import { entriesOf, Listing, type Entry } from './listing.js';
import { mayBeCalled } from './name-filter.js';
import { vocabularyOf } from './vocabulary.js';

const LABEL = 'label';
const SAMPLE = 1000;
const NAMES_PER_SEARCH = 50;

/** A small column is read whole, so that finding a name in it costs the store nothing. */
export function listingOf(requests: RequestGroup, column: Column, isFresh = false): Promise<Listing> {
  const lookUp = async (): Promise<Listing> => {
    const { listedNames } = requests.store.settings.limits;
    const first = (limit: number): Select => select([TERM], column.where, { isDistinct: true, limit });
    const isWhole = (await requests.count(first(listedNames + 1))) <= listedNames;
    const where = isWhole ? column.where : [subquery(first(SAMPLE))];
    return new Listing(await entriesIn(requests, where, { isWhole }), isWhole);
  };
  return requests.remembered(`names ${column.key}`, lookUp, isFresh);
}

/** Makes sure that the listing knows what is called by these names. A large column is searched once for each. */
export async function search(
  requests: RequestGroup,
  column: Column,
  listing: Listing,
  names: Iterable<string>,
): Promise<void> {
  const unknown = [...new Set([...names].filter((name) => !listing.called(name)).map(foldName))];
  for (const batch of batchesOf(unknown, NAMES_PER_SEARCH))
    listing.learn(batch, await entriesIn(requests, column.where, { isWhole: true, names: batch }));
}

/** Whatever in the column has the name. A name that is not remembered may be new, so the store is asked again. */
export async function entriesCalled(
  requests: RequestGroup,
  column: Column,
  name: string,
): Promise<readonly Entry[]> {
  for (const isFresh of [false, true]) {
    const listing = await listingOf(requests, column, isFresh);
    await search(requests, column, listing, [name]);
    const entries = listing.called(name) ?? [];
    const isExact = ({ term, labels }: Entry): boolean =>
      isSpeltExactly(
        name,
        labels.map(({ value }) => value.value),
        term && ownName(term),
      );
    if (entries.length > 0) return exactOrAll(entries, isExact);
  }
  return [];
}

/** Blank nodes are asked for by their labels alone, since their own may differ from page to page. */
async function entriesIn(
  requests: RequestGroup,
  where: readonly Part[],
  { isWhole, names }: { isWhole: boolean; names?: readonly string[] },
): Promise<Entry[]> {
  const { labels } = await vocabularyOf(requests);
  const labelled = labels.length > 0 ? link(TERM, labels, LABEL) : undefined;
  const by = labelled?.template[1];
  const columns = labelled ? [LABEL, ...(typeof by === 'string' ? [by] : [])] : [];
  const called = (...variables: string[]): Part[] =>
    names ? [filter(or(...variables.map((name) => mayBeCalled(names, variable(name)))))] : [];
  const isBlank = call('isblank', variable(TERM));
  const lookUps = labelled
    ? [
        {
          variables: [TERM, ...columns],
          rest: [optional(...labelled.where), filter(not(isBlank)), ...called(TERM, LABEL)],
        },
        { variables: columns, rest: [...labelled.where, filter(isBlank), ...called(LABEL)] },
      ]
    : [{ variables: [TERM], rest: [filter(not(isBlank)), ...called(TERM)] }];
  const answers = await requests.map(
    lookUps,
    ({ variables, rest }): Promise<{ solutions: readonly Solution[] }> =>
      isWhole
        ? fetchTable(requests, { where: [...where, ...rest], variables, templates: [] })
        : requests.page(select(variables, [...where, ...rest], { limit: SAMPLE })),
  );
  return entriesOf(
    answers
      .flatMap(({ solutions }) => solutions)
      .map((row) => ({
        term: row[TERM],
        property: typeof by === 'string' ? row[by] : by,
        value: row[LABEL],
      })),
  );
}
