import fc from 'fast-check';
import { expect, test } from 'vitest';
import { iri } from '../../src/core/rdf/term.js';
import { compareRows, ranked } from '../../src/results/rank.js';
import { entityOf } from '../../src/results/result.js';
import { Calendar } from '../../src/core/time/calendar.js';
import { parseTime } from '../../src/core/time/parse-time.js';

test('ranking by packed numbers gives the order of comparing rows', () => {
  const entity = fc
    .tuple(fc.nat(3), fc.constantFrom('a', 'A', 'é', 'b'))
    .map(([id, label]) => entityOf(iri(`urn:${label}${id}`), label));
  const time = fc.constantFrom('2001', '2001-01', '2002/..').map((text) => parseTime(text, new Calendar()));
  const row = (most) =>
    fc.record({
      degree: fc.constantFrom(1, 0.5, 0.5000001),
      subject: entity,
      objects: fc.array(entity, { maxLength: most }),
      times: fc.array(time, { maxLength: 2 }),
      events: fc.array(entity, { maxLength: 1 }),
    });
  const rows = fc
    .nat(5)
    .chain((most) => fc.array(row(most), { minLength: 40, maxLength: 1500, size: 'max' }));
  const property = fc.property(rows, (all) => {
    const order = ranked(all);
    expect(new Set(order).size).toBe(all.length);
    expect(order.findIndex((each, index) => index > 0 && compareRows(order[index - 1], each) > 0)).toBe(-1);
  });
  fc.assert(property, { numRuns: 30 });
});
