import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { literal } from '../../../src/core/index.js';
import { valuesLike } from '../../../src/engine/endpoint/counts/amounts.js';

const totalsOf = (cents) => [cents.reduce((a, b) => a + b), Math.min(...cents), Math.max(...cents)];

test("a group's stand-ins have its count, sum, least and greatest", async () => {
  const property = fc.property(fc.array(fc.integer({ min: -9999, max: 9999 }), { minLength: 1 }), (cents) => {
    const totals = totalsOf(cents).map((total) => literal((total / 100).toFixed(2)));
    const standIns = valuesLike(cents.length, totals).flatMap(([{ value }, events]) =>
      Array(events).fill(Math.round(Number(value) * 100)),
    );
    expect([standIns.length, ...totalsOf(standIns)]).toEqual([cents.length, ...totalsOf(cents)]);
  });
  await fc.assert(property);
});

test.each([
  [3, ['100', '1', '5']],
  [1, ['3', '1', '2']],
  [2, ['1e3', '1', '999']],
  [2, ['7', '3', '3']],
])('no %d values have the totals %j', (events, totals) => {
  expect(
    valuesLike(
      events,
      totals.map((total) => literal(total)),
    ),
  ).toBeUndefined();
});
