import { afterAll, beforeAll, describe } from 'vitest';
import { startVirtuoso } from '../../scripts/virtuoso.mjs';
import { startOxigraph } from '../support/oxigraph.js';

const STORES = {
  'Virtuoso, 100 rows at a time': () => startVirtuoso({ cap: 100 }),
  'Oxigraph, 100 rows at a time': () => startOxigraph({ cap: 100 }),
  'Oxigraph, relabelling blank nodes': () => startOxigraph({ relabels: true }),
};

/** Defines the same tests for each store. */
export function onEachStore(define) {
  describe.each(Object.entries(STORES))('%s', (name, start) => {
    const store = { isVirtuoso: name.startsWith('Virtuoso'), relabels: name.includes('relabelling') };
    beforeAll(async () => void Object.assign(store, await start()));
    afterAll(() => store.stop());
    define(store);
  });
}
