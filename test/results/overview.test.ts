import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { meetsCut } from '../../src/core/fuzzy/degree.js';
import { overviewOf } from '../../src/results/overview/overview.js';
import { Calendar } from '../../src/core/time/calendar.js';
import { GRANULES } from '../../src/core/time/granule.js';
import { parseTime } from '../../src/core/time/parse-time.js';
import { spanBetween } from '../../src/core/time/span.js';
import { tableOf } from '../support/tables.js';

const CALENDARS = ['UTC', 'America/New_York', 'Australia/Lord_Howe', 'Pacific/Apia'].map(
  (zone) => new Calendar(zone),
);
// Changes of the clocks in those zones, and the year 0.
const CENTRES = ['2024-03-10T07:00Z', '2024-04-06T15:00Z', '2011-12-30T10:00Z', '0000-01-01T00:00Z'];

const time = fc.record({
  granule: fc.constantFrom(...GRANULES),
  from: fc.integer({ min: -999, max: 999 }),
  length: fc.nat(999),
  isInterval: fc.boolean(),
});
const degree = fc.oneof(
  fc.double({ min: 1e-9, max: 1, noNaN: true }),
  fc.integer({ min: 1, max: 20 }).map((n) => n / 20 - 1e-9),
);
const rows = fc.array(fc.record({ degree, times: fc.array(time, { minLength: 1, maxLength: 2 }) }), {
  minLength: 1,
});

test('at every cut, an overview has each kept time once, in the bins where it begins and ends', async () => {
  await fc.assert(
    fc.property(
      fc.constantFrom(...CALENDARS),
      fc.constantFrom(...CENTRES),
      fc.nat(7),
      rows,
      (calendar, centre, power, drawn) => {
        const at = (granule, offset) =>
          calendar.spanAt(granule, Date.parse(centre) / 1000 + offset * 10 ** power);
        const spanOf = ({ granule, from, length, isInterval }) =>
          isInterval ? spanBetween(at(granule, from), at(granule, from + length)) : at(granule, from);
        const all = drawn.map((row) => ({ ...row, times: row.times.map(spanOf) }));
        const { cuts, timeline } = overviewOf(tableOf(all), { conditions: [] }, calendar);
        const starts = timeline.bins.map((bin) => parseTime(bin, calendar).start);
        const binOf = (instant) => starts.findLastIndex((start) => start <= instant);
        expect(starts.length).toBeLessThan(140);
        for (const { cut, total } of cuts) {
          const kept = all.filter((row) => meetsCut(row.degree, cut));
          const marked = timeline.marks
            .filter((mark) => mark.degree >= cut)
            .flatMap(({ first, last, count }) => Array(count).fill(`${first} ${last}`));
          const times = kept.flatMap((row) =>
            row.times.map(({ start, end }) => `${binOf(start)} ${binOf(end - 1)}`),
          );
          expect([total, marked.sort()]).toEqual([kept.length, times.sort()]);
        }
      },
    ),
  );
});
