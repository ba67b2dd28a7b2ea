import { call, filter, select, triple, variable } from './syntax.js';
import type { Visit } from './visit.js';

// SPARQL promises a blank node's label for one response only. Many stores keep it anyway.

const SAMPLE = 20;

/**
 * Asks for the same nodes twice, the second time without the first. A store that numbers them
 * afresh begins both answers alike, and one that makes labels up repeats none.
 */
export function doLabelsLast(visit: Visit): Promise<boolean> {
  return visit.remembered('labels last', async () => {
    for (const name of ['s', 'o']) {
      const where = [triple('s', 'p', 'o'), filter(call('isblank', variable(name)))];
      const [first, second] = await visit.map([0, 1], async (offset) => {
        const page = await visit.page(
          select([name], where, { isDistinct: true, limit: SAMPLE, offset }),
          false,
        );
        return page.solutions.map((solution) => solution[name]?.value);
      });
      if (first!.length > 1) return second!.length > 0 && first!.indexOf(second![0]) > 0;
    }
    return false;
  });
}

export function refuseBlankNodes({ store }: Visit, reason: string): never {
  return store.client.fail(
    'endpoint-blank-nodes',
    `${reason}, and labels blank nodes anew in each response. LORI could not tell which nodes are the same.`,
    "Give the blank nodes IRIs in the store, raise the store's cap on rows, or narrow the question.",
  );
}
