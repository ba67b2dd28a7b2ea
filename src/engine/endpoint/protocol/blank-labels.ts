import type { RequestGroup } from './request-group.js';
import { call, filter, select, triple, union, variable } from './syntax.js';

// SPARQL promises a blank node's label for one response only. Many stores keep it anyway.

const SAMPLE = 20;

/**
 * Asks for the same nodes twice, the second time without the first. A store that numbers them
 * afresh begins both answers alike, and one that makes labels up repeats none.
 */
export function doLabelsLast(requests: RequestGroup): Promise<boolean> {
  return requests.remembered('labels last', async () => {
    const where = [
      union([[triple('node', 'p', 'o')], [triple('s', 'p', 'node')]]),
      filter(call('isblank', variable('node'))),
    ];
    const labelsFrom = async (offset: number): Promise<unknown[]> => {
      const query = select(['node'], where, { isDistinct: true, limit: SAMPLE, offset });
      return (await requests.page(query)).solutions.map(({ node }) => node?.value);
    };
    const [first, second] = await Promise.all([labelsFrom(0), labelsFrom(1)]);
    // A store's only blank node cannot be mistaken for another.
    return second.length > 0 ? first.indexOf(second[0]) > 0 : first[0] === (await labelsFrom(0))[0];
  });
}

export function refuseBlankNodes({ store }: RequestGroup, reason: string): never {
  return store.client.fail(
    'endpoint-blank-nodes',
    `${reason}, and labels blank nodes anew in each response. LORI could not tell which nodes are the same.`,
    "Give the blank nodes IRIs in the store, raise the store's cap on rows, or narrow the question.",
  );
}
