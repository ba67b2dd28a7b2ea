import type { Named } from '../../../plan/index.js';
import { columnOf, labelledTerms, type Column } from '../lookup/column.js';
import type { Entry } from '../lookup/listing.js';
import { entriesCalled } from '../lookup/names.js';
import { vocabularyOf } from '../lookup/vocabulary.js';
import type { RequestGroup } from '../protocol/request-group.js';
import { distinctTerms } from '../protocol/table.js';
import type { Join } from './join.js';

/** What a name stands for where it is used. */
export interface Meaning {
  readonly named: Named;
  /** Where it was looked for. */
  readonly column: Column | undefined;
  readonly entries: readonly Entry[];
}

export function meaningsIn(requests: RequestGroup, join: Join): Promise<Meaning[]> {
  const all = join.conditions.filter((condition) => condition.kind === 'named');
  return requests.map(all, async (named) => {
    const column = columnOf(join.nameOf(named.variable), join.templates) ?? (await anyLabelled(requests));
    return { named, column, entries: column ? await entriesCalled(requests, column, named.name.text) : [] };
  });
}

async function anyLabelled(requests: RequestGroup): Promise<Column | undefined> {
  const { labels } = await vocabularyOf(requests);
  return labels.length > 0 ? labelledTerms(labels) : undefined;
}

/** The ways to have a store find the names' terms. A blank node can be found by its label only. */
export function waysToFind(meanings: readonly Meaning[]): ((join: Join) => void)[][] {
  return meanings.reduce<((join: Join) => void)[][]>(
    (ways, { named, entries }) => {
      const terms = entries.flatMap(({ term }) => term ?? []);
      const labels = entries.flatMap((entry) => (entry.term ? [] : entry.labels));
      const byTerm = (join: Join): void => join.allow(join.nameOf(named.variable), terms);
      const byLabel = (join: Join): void => {
        const [property, label] = [join.freshName('labelling'), join.freshName('label')];
        join.add({ template: [join.nameOf(named.variable), property, label], isWanted: true });
        join.allow(property, distinctTerms(labels.map((each) => each.property)));
        join.allow(label, distinctTerms(labels.map((each) => each.value)));
      };
      const options = [...(terms.length > 0 ? [byTerm] : []), ...(labels.length > 0 ? [byLabel] : [])];
      return ways.flatMap((way) => options.map((option) => [...way, option]));
    },
    [[]],
  );
}
