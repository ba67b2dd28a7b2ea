import { expect, test } from 'vitest';
import { codes, projectWith } from '../../support/projects.js';

// Enough rows for whole blocks to lie inside a window, some with a gap or a time that cannot be read.
const rows = Array.from({ length: 9000 }, (_, row) => {
  const instant = new Date(Date.UTC(2024, 0, 1) + ((row * 7919) % 9000) * 600_000).toISOString();
  const time = row === 17 ? '' : row === 4000 ? '2024-01-32T10:00:00' : instant.slice(0, 19);
  return `Farm ${row % 7},${time},${row % 11 === 0 ? '' : ((row % 97) / 10).toFixed(1)}`;
});
const predicate = (kg) => ({
  where: ['?sale sales:farm ?farm', '?sale sales:date ?date', kg],
  subject: '?farm',
  event: '?sale',
  time: '?date',
  fields: { kg: '?kg' },
});
const project = await projectWith({
  files: { 'data/sales.csv': ['farm,date,kg', ...rows].join('\n') },
  predicates: {
    WEIGHED: predicate('?sale sales:kg ?kg'),
    SALE: predicate({ optional: ['?sale sales:kg ?kg'] }),
  },
});

test.each([
  "during('2024-01-10', '2024-02-20')",
  "during('2024-01-08T02:30:00', '2024-02-19T15:50:00')",
  "during('2024')",
  "approx_in_interval('2024-01-10', '2024-02-20')",
  "approx_in_interval('2024-01-10', '2024-02-20'), kg > 3",
  "approx_in_interval('2024-01-10', '2024-02-20'), before('2024-02-01')",
  "approx_in_interval('2024-01-10', '2024-02-20'), approx_in_interval('2024-01-08', '2024-02-01')",
  "before('2024-02-11')",
  "after('2024-01-20')",
  "since('2024-01-20')",
  "until('2024-02-11')",
  "allen_during('2024-02')",
  "allen_meets('2024-02')",
])('a scan of blocks agrees with the join that explains its rows: %s', async (window) => {
  for (const name of ['SALE', 'WEIGHED']) {
    const script = `${name}(), ${window} -> Summarize(by=farm, n=count, total=sum(kg), kinds=distinct(kg))`;
    const [scanned, joined] = [await project.query(script), await project.query(script, { explain: true })];
    const valuesOf = ({ results }) => results[0].rows.map(({ values }) => values);
    expect([valuesOf(scanned), codes(scanned)]).toEqual([valuesOf(joined), codes(joined)]);
  }
});

test.each([
  ['Farm 9', ['Farm 0', 'Farm 1', 'Farm 2', 'Farm 3', 'Farm 4', 'Farm 5', 'Farm 6']],
  ['7', ['1.0', '2']],
  ['1', ['1.0', '2']],
])('a summary of a window has only the groups of its own rows, beside %s', async (outside, expected) => {
  const inside = rows.map((line, row) => line.replace(/^[^,]*/, expected[row % expected.length]));
  const own = await projectWith({
    files: { 'data/sales.csv': ['farm,date,kg', ...inside, `${outside},2024-05-01T10:00:00,1`].join('\n') },
    predicates: { SALE: predicate({ optional: ['?sale sales:kg ?kg'] }) },
  });
  const script = "SALE(), until('2024-02-20') -> Summarize(by=farm, n=count, median(kg), min(time))";
  const [scanned, joined] = [await own.query(script), await own.query(script, { explain: true })];
  const shown = ({ results }) => results[0].rows.map(({ subject, values }) => [subject.label, values]);
  expect(shown(scanned).map(([label]) => label)).toEqual(expected);
  expect(shown(scanned)).toEqual(shown(joined));
});

// A time every 20 seconds, so that whole blocks lie within one day. On the 29th, clocks went back from 00:01 to 23:01.
const dense = await projectWith({
  files: {
    'data/sales.csv': [
      'farm,date,kg',
      ...Array.from(
        { length: 26_000 },
        (_, row) => `Farm ${row % 3},${new Date(Date.UTC(2006, 9, 26) + row * 20_000).toISOString()},1`,
      ),
    ].join('\n'),
  },
  predicates: { SALE: predicate('?sale sales:kg ?kg') },
  membership: { approximate: { day: { triangle: [-4, 0, 4] }, hour: { triangle: [-40, 0, 40] } } },
  settings: { timezone: 'America/St_Johns' },
});

test.each([
  "approx_at_instant('2006-10-27')",
  "approx_at_instant('2006-10-31')",
  "approx_at_instant('2006-10-28T12')",
  "approx_at_instant('2006-11')",
  "approx_at_instant_before(1, day, '2006-10-30')",
])('blocks on the slopes of a window have the degrees that the join gives: %s', async (window) => {
  const script = `SALE(), ${window} -> Summarize(by=degree, n=count, total=sum(kg))`;
  const valuesOf = ({ results }) => results[0].rows.map(({ subject, values }) => [subject.label, values]);
  expect(valuesOf(await dense.query(script))).toEqual(valuesOf(await dense.query(script, { explain: true })));
});

test('a sum warns only of the values in its own rows', async () => {
  const own = await projectWith({
    files: { 'data/sales.csv': ['farm,date,kg', ...rows, 'Farm 1,2024-05-01T10:00:00,heavy'].join('\n') },
    predicates: { SALE: predicate('?sale sales:kg ?kg') },
  });
  const warnsIn = async (month) =>
    codes(
      await own.query(`SALE(), since('${month}'), until('${month}') -> Summarize(sum(kg), count)`),
    ).includes('unfit-value');
  expect([await warnsIn('2024-02'), await warnsIn('2024')]).toEqual([false, true]);
});
