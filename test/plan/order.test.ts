import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  Calendar,
  compareSpans,
  compareText,
  foldName,
  parseTime,
  roundDegree,
} from '../../src/core/index.js';
import { firstRows } from '../../src/plan/index.js';
import { cases } from '../support/cases.js';
import { entity as entityOf, tableOf } from '../support/tables.js';

const byLabel = (a, b) => compareText(foldName(a.label), foldName(b.label)) || compareText(a.label, b.label);
const byKey = (a, b) => compareText(a.key, b.key);
const compareLists = (a, b, compare) =>
  a.map((item, index) => (index < b.length ? compare(item, b[index]) : 0)).find(Boolean) ??
  a.length - b.length;
const compareRows = (a, b) =>
  roundDegree(b.degree) - roundDegree(a.degree) ||
  byLabel(a.subject, b.subject) ||
  compareLists(a.objects, b.objects, byLabel) ||
  compareLists(a.times, b.times, compareSpans) ||
  byKey(a.subject, b.subject) ||
  compareLists(a.objects, b.objects, byKey) ||
  compareLists(a.events, b.events, byKey);

test('sorting columns gives the order of comparing rows, for all rows and for the first few', async () => {
  const entity = fc
    .tuple(fc.nat(3), fc.constantFrom('a', 'A', 'é', 'b'))
    .map(([id, label]) => entityOf(label + id, label));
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
  const property = fc.property(rows, fc.nat(60), (all, limit) => {
    const table = tableOf(all);
    const order = Array.from(firstRows(table), (row) => all[row]);
    expect(firstRows(table, limit)).toEqual(firstRows(table).subarray(0, limit));
    expect(new Set(order).size).toBe(all.length);
    expect(order.findIndex((each, index) => index > 0 && compareRows(order[index - 1], each) > 0)).toBe(-1);
  });
  await fc.assert(property, { numRuns: cases(30) });
});
