import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOGICS, roundDegree, T_NORMS } from '../../../src/core/fuzzy/degree.js';
import { APPROX_AT_INSTANT_AFTER } from '../../../src/core/time/relations.js';
import { contextOf, followedBy, rowOf, time, TIMES, traced } from '../../support/combining.js';

const labels = (entities) => [...new Set(entities.map(({ label }) => label))].sort().join();

const rowsOver = (subjects, objects, maxLength) =>
  fc.array(
    fc
      .tuple(
        fc.constantFrom(...subjects),
        fc.uniqueArray(fc.constantFrom(...objects), { minLength: 1, maxLength: 2 }),
        fc.array(fc.constantFrom(...TIMES), { maxLength: 2 }),
        fc.constantFrom(1, 0.875, 0.75, 0.5, 0.25),
        fc.nat(12),
      )
      .map((parts) => rowOf(...parts)),
    { maxLength, size: 'max' },
  );
const logics = fc.constantFrom(...LOGICS);

function naiveFollowedBy(first, second, delay, tNorm) {
  const degreeOf = (a, b) =>
    delay
      ? APPROX_AT_INSTANT_AFTER.window({ times: [a], durations: [delay] }, time).degree(b)
      : Number(b.end > a.start);
  const found = {};
  for (const a of first) {
    for (const b of second) {
      if (a.subject.key !== b.subject.key || a.events[0].key === b.events[0].key) continue;
      const timeDegree = Math.max(0, ...a.times.flatMap((x) => b.times.map((y) => degreeOf(x, y))));
      const degree = tNorm(tNorm(a.degree, b.degree), timeDegree);
      if (degree <= 0) continue;
      const entry = (found[`${a.subject.label} ${labels([...a.objects, ...b.objects])}`] ??= {
        degree,
        events: [],
      });
      entry.degree = Math.max(entry.degree, degree);
      entry.events.push(...a.events, ...b.events);
    }
  }
  return Object.entries(found).map(
    ([key, { degree, events }]) => `${key} ${roundDegree(degree)} ${labels(events)}`,
  );
}

test('FollowedBy agrees with trying every pair', async () => {
  const rows = rowsOver('ab', 'xy', 16);
  const delays = fc.option(
    fc.record({ count: fc.nat(7), granule: fc.constantFrom('hour', 'day', 'month') }),
    {
      nil: undefined,
    },
  );
  await fc.assert(
    fc.property(rows, rows, delays, logics, (first, second, delay, logic) => {
      const actual = followedBy(first, second, delay, contextOf(logic)).rows.map(
        ({ subject, objects, degree, events }) =>
          `${subject.label} ${labels(objects)} ${roundDegree(degree)} ${labels(events)}`,
      );
      expect(actual.sort()).toEqual(naiveFollowedBy(first, second, delay, T_NORMS[logic]).sort());
    }),
    { numRuns: 400 },
  );
});

function naiveTrace(rows, start, direction, tNorm) {
  const isForward = direction === 'forward';
  const moves = rows.flatMap(({ subject, objects, times, degree }) =>
    objects.flatMap((object) => {
      const [from, to] = isForward ? [subject, object] : [object, subject];
      return times.map((span) => ({ from: from.label, to: to.label, span, degree }));
    }),
  );
  const found = {};
  const walk = (stops, spans, degree) => {
    for (const move of moves) {
      if (move.from !== stops.at(-1) || stops.includes(move.to)) continue;
      if (!spans.every((span) => (isForward ? move.span.end > span.start : span.end > move.span.start)))
        continue;
      const joint = tNorm(degree, move.degree);
      const [best, fewest] = found[move.to] ?? [0, Infinity];
      found[move.to] = [Math.max(best, joint), Math.min(fewest, stops.length)];
      walk([...stops, move.to], [...spans, move.span], joint);
    }
  };
  walk([start], [], 1);
  return Object.entries(found).flatMap(([stop, [degree, hops]]) =>
    degree > 0 ? `${stop} ${roundDegree(degree)} ${hops}` : [],
  );
}

test('Trace agrees with walking every path', async () => {
  const directions = fc.constantFrom('forward', 'backward');
  await fc.assert(
    fc.property(rowsOver('abcdef', 'abcdef', 24), directions, logics, (rows, direction, logic) => {
      const actual = traced(rows, 'a', direction, contextOf(logic)).map(
        ({ subject, degree, count }) => `${subject.label} ${degree} ${count}`,
      );
      expect(actual.sort()).toEqual(naiveTrace(rows, 'a', direction, T_NORMS[logic]).sort());
    }),
    { numRuns: 600 },
  );
});
