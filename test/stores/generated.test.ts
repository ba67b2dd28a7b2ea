import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparable, projectOn } from '../support/endpoints.js';
import { graphs, queries, scriptOf, written } from '../support/generated-queries.js';
import { projectWith } from '../support/projects.js';
import { onEachStore } from './stores.js';

const RUNS = Number(process.env.RUNS ?? 40);

onEachStore((store) => {
  test('generated queries give the rows of the embedded engine', async () => {
    let answered = 0;
    const property = fc.asyncProperty(graphs, queries, fc.boolean(), async (triples, query, isBlank) => {
      const define = (predicate) => ({
        ...predicate,
        subject: '?s',
        where: written(predicate.where, (items) => items),
      });
      const data = triples.map((triple) => `${triple.join(' ')} .`).join('\n');
      const parts = {
        data: isBlank ? data.replace(/:e(?=\d)/g, '_:e') : data,
        predicates: { INNER: define(query.predicates.INNER), MAIN: define(query.predicates.MAIN) },
        membership: { variables: { size: { terms: { big: { rising: [1, 5] } } } } },
      };
      const script = scriptOf(query, 'MAIN');
      const expected = comparable(await (await projectWith(parts)).query(script));
      if (expected.results[0].length > 0) answered++;
      expect(comparable(await (await projectOn(store, parts)).query(script)).results).toEqual(
        expected.results,
      );
    });
    await fc.assert(property, { numRuns: RUNS, endOnFailure: true });
    expect(answered).toBeGreaterThan(RUNS / 3);
  });
});
