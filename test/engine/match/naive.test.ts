import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cases } from '../../support/cases.js';
import { graphs, queries, scriptOf, written } from '../../support/generated-queries.js';
import { NaiveEvaluator } from '../../support/naive-evaluator.js';
import { EX, projectWith } from '../../support/projects.js';

const RUNS = cases(200);

const shown = (term) => (term?.value ?? '').replace(EX, ':');
const sorted = (rows) => rows.map(({ line, degree }) => `${line} ${(degree + 1e-7).toFixed(4)}`).sort();

test('the engine agrees with a naive evaluator, in any order of the where items', async () => {
  let answered = 0;
  const logics = fc.constantFrom('godel', 'product', 'lukasiewicz');
  const property = fc.asyncProperty(
    graphs,
    queries,
    logics,
    fc.iterator(fc.noBias(fc.nat()), { minLength: Infinity }),
    async (triples, query, logic, random) => {
      const shuffle = (items) =>
        items
          .map((item) => [random.next().value, item])
          .sort(([a], [b]) => a - b)
          .map(([, item]) => item);
      const orders = { SAME: (items) => items, REVERSED: (items) => items.toReversed(), SHUFFLED: shuffle };
      const define = (predicate, order) => ({
        ...predicate,
        subject: '?s',
        where: written(predicate.where, order),
      });
      const { INNER, MAIN } = query.predicates;
      const project = await projectWith({
        data: triples.map((triple) => `${triple.join(' ')} .`).join('\n'),
        predicates: {
          INNER: define(INNER, shuffle),
          ...Object.fromEntries(Object.entries(orders).map(([name, order]) => [name, define(MAIN, order)])),
        },
        membership: { variables: { size: { terms: { big: { rising: [1, 5] } } } } },
        settings: { logic },
      });

      const expected = sorted(
        new NaiveEvaluator(triples, logic, query.predicates).rows('MAIN', query.names, query.modifiers),
      );
      if (expected.length > 0) answered++;
      for (const name of Object.keys(orders)) {
        const { results } = await project.query(scriptOf(query, name));
        const rows = results[0].rows.map(({ subject, objects, events, times, degree }) => ({
          line: [shown(subject), shown(objects[0]), shown(events[0]), times.join()].join(' '),
          degree,
        }));
        expect(sorted(rows)).toEqual(expected);
      }
    },
  );
  await fc.assert(property, { numRuns: RUNS });
  // Agreeing on empty answers would prove little. A small sample strays further from the usual share.
  expect(answered).toBeGreaterThan(RUNS / (RUNS < 200 ? 4 : 2));
});
