import { stringify } from 'csv-stringify/sync';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from './support.js';
import { cases } from '../../../support/cases.js';

/** Lines are given with / between them. */
const csv = (lines, ...rest) => read(`${lines.replaceAll(' / ', '\n')}\n`, ...rest);
const valuesOf = ({ rows }) => rows.map((row) => Object.values(row).join('|'));
const namesOf = ({ rows }) => [...new Set(rows.flatMap(Object.keys))].join(' ');

test.each([
  ['Site,Temp,,Wind, / ,Min,Max,Min,Max / Fell,2,6,10,35', 'site temp_min temp_max wind_min wind_max'],
  [',Temp,,Wind, / Site,Min,Max,Mean,Gust / Fell,2,6,10,35', 'site temp_min temp_max wind_mean wind_gust'],
  [
    'Site,Temp,Temp,Wind,Wind / ,Min,Max,Min,Max / Fell,2,6,10,35',
    'site temp_min temp_max wind_min wind_max',
  ],
  ['Site,Temp,,Rain / ,Min,Max, / Fell,2,6,10', 'site temp_min temp_max rain'],
  ['Site,Kind,Temp,,Rain / ,,Min,Max,mm / Fell,a,2,6,10', 'site kind temp_min temp_max rain_mm'],
  ['Weather,, /  / Site,Herd, / ,2014,2015 / Fell,2,6', 'site herd_2014 herd_2015'],
  ['Site,Kind,Address, / ,,Street,Town / Fell,farm,High St,Leeds', 'site kind address_street address_town'],
  [
    ',May,,, / Site,Temp,,Wind, / ,Min,Max,Min,Max / Fell,2,6,10,35',
    'site may_temp_min may_temp_max may_wind_min may_wind_max',
  ],
  ['Weather,, / Site,Min,Max / Fell,2,6', 'site min max'],
  ['Region:,North,, / Site,Min,Max,Sky / Fell,2,6,clear', 'site min max sky'],
  [',Weather,, / ,Site,Min,Max / ,Fell,2,6', 'site min max'],
  ['Site,,Town / Fell,farm,Leeds', 'site column_2 town'],
  [',Site,Min / 0,Fell,2', 'column_1 site min'],
  ['Site,Sky, / Fell,clear,2', 'site sky column_3'],
  ['25%,75%,Site / 2,6,Fell', '25 75 site'],
  ['Site,Cost %,Cost / Fell,2,6', 'site cost_percent cost'],
  ['Site,Cost %,Rate (%) / Fell,2,6', 'site cost rate'],
])('%s has the columns %s', async (lines, names) => {
  const table = await csv(lines);
  expect([namesOf(table), table.rows.length, table.said]).toEqual([names, 1, '']);
});

test.each([
  ['Day,day!,Day / 1,2,3', 'day day_3 day_2'],
  ['Cost ($),Cost,Cost 2 / 1,2,3', 'cost_3 cost cost_2'],
])('%s gets the numbered names %s', async (lines, names) => {
  const table = await csv(lines);
  expect([namesOf(table), table.warnings]).toMatchObject([names, [{ code: 'same-headings', line: 1 }]]);
});

test('a row that may be headings or data is named, and a setting decides', async () => {
  const lines = 'Site,Temp,Temp / Fell,low,high / Moor,2,6';
  expect((await csv(lines)).warnings).toMatchObject([{ line: 2, hint: expect.stringContaining('allRows') }]);
  expect((await csv(lines, { allRows: true })).rows).toHaveLength(2);
  expect(namesOf(await csv(',Temp, / Site,Min,Max / Fell,2,6', { header: 2 }))).toBe('site min max');
});

test.each([
  'Closures, north /  / Lock,Shut',
  'Closures, north / Lock,Shut',
  'Closures,north / Lock,Date',
  'Closures, north, all locks /  / Lock,Shut',
  'Closures, March 2015 /  / Lock,Shut',
  'Closures, north / By lock, by day /  / Lock,Shut',
])('the title in "%s" is no header', async (top) => {
  const table = await csv(`${top} / Upper,2015-03-03 / Lower,2015-03-09 / Top,2015-03-10`);
  expect([namesOf(table), table.rows.length, table.said]).toEqual([
    expect.stringMatching(/^lock /),
    3,
    expect.stringContaining('above the header'),
  ]);
});

test.each([
  'Lock,Date /  / Upper,pending / Lower,2015-03-09',
  'Lock,Shut / Upper,pending / Lower,2015-03-09',
  'Lock, Shut / Upper, pending / Lower, 2015-03-09',
  'Lock,Shut /  / Upper,pending /  / Lower,2015-03-09',
  'Lock,State /  / Upper,open / Lower,shut',
  'Lock,State,Keeper, / Upper,open,K1,new / Lower,shut,K2,',
  'Lock,Date,State / Upper,2015-03-03,open / Old lock by the mill,,',
  'Lock,Date,State / Upper,2015-03-03,open /  / * Lower,2015-03-09,open',
  'Lock,Date,State / Upper,2015-03-03,open /  / Lower,,',
  'Lock,Date,State / Note: shut,, / Upper,2015-03-03,open',
])('both rows of "%s" are data', async (lines) => {
  const table = await csv(lines);
  expect([namesOf(table), table.rows.length]).toEqual([expect.stringMatching(/^lock /), 2]);
});

test.each([
  [',, / Source: a survey,, / "* Provisional, for now.",, / Draft,,', 3],
  ['Source: a survey,,', 1],
  [' / Figures may be revised', 1],
  [',, / Last updated:,2015-07-01, / *,Provisional,', 2],
  [' / Note: counts of sheep, cows, pigs, and goats', 1],
  ['Total,12, / ,, / (1) Estimated,,', 1],
])('the notes "%s" are counted, and are no rows', async (notes, count) => {
  const lines = `Farm,Head,Kind / Hill,5,a / Lake,7,b / ${notes}`;
  const table = await csv(lines);
  expect([valuesOf(table), table.said]).toEqual([
    ['Hill|5|a', 'Lake|7|b'],
    expect.stringMatching(`${count} rows? of notes`),
  ]);
});

test('a note may end the file without a line end, and allRows keeps it', async () => {
  expect((await read('a,b,c\n1,2,3\nSource: a survey')).rows).toHaveLength(1);
  expect((await csv('a,b,c / x,2,3 / Source: a survey,,', { allRows: true })).rows).toHaveLength(2);
});

test.each([
  ['"a"\t"b"\n"x"\t"1"\n\uFEFF"a"\t"b"\n"y"\t"2"\n', ['x|1', 'y|2']],
  ['a,b\nx,1\uFEFFa,b\ny,2\n', ['x|1', 'y|2']],
  ['a,b\nx,1\n\uFEFF"y",2\n', ['x|1', 'y|2']],
  ['a\nx\n\uFEFFa\ny\n', ['x', 'y']],
  ['a,b\nx,1\n\uFEFFb,a\n2,y\n', ['x|1', 'y|2']],
  ['Herds,,\na,b,\n,c,d\nx,1,2\n\uFEFFHerds,,\na,b,\n,c,d\ny,3,4\n', ['x|1|2', 'y|3|4']],
])('the joined exports %j have the rows %j', async (text, values) => {
  expect(valuesOf(await read(text))).toEqual(values);
});

test('a second header with other columns is pointed out', async () => {
  expect((await csv('a,b,c / x,y,z / a,b,d / x,y,z')).said).toContain('may begin a table with other columns');
});

test.each([
  [String.raw`"x","pipe 5\", steel"`, 'x|pipe 5", steel'],
  [String.raw`"x","say \"hi\" in C:\\new"`, String.raw`x|say "hi" in C:\new`],
  [String.raw`x,one\, two`, 'x|one, two'],
  [String.raw`"C:\dir\","y"`, 'C:\\dir\\|y'],
  [String.raw`C:\dir\,\\host\new`, String.raw`C:\dir\|\\host\new`],
  [String.raw`x,"{""a"":""\""""}"`, String.raw`x|{"a":"\""}`],
])('the line %s is %s, early or late in a file', async (line, values) => {
  for (const before of [2, 12_000]) {
    const table = await read(`a,b\n${'p,q\n'.repeat(before)}${line}\np,q\n`);
    expect([valuesOf(table).at(-2), table.rows.length, table.said]).toEqual([values, before + 2, '']);
  }
});

test('paths that end in a backslash keep their lines', async () => {
  expect(valuesOf(await csv('Path / C:\\a\\ / C:\\b\\ / "C:\\c, d"'))).toHaveLength(3);
  expect(valuesOf(await csv('a,b / x,C:\\ / y,D:\\'))).toEqual(['x|C:\\', 'y|D:\\']);
});

test("a database's dump has escaped letters too, and its lines are counted rightly", async () => {
  const text = 'a\tb\nx\tone\\ttwo\\nthree\\\\\ny\t\\N\nz\tfour\\\nfive\n';
  expect((await read(text)).rows).toMatchObject([
    { b: 'one\ttwo\nthree\\' },
    { a: 'y' },
    { b: 'four\nfive' },
  ]);
  await expect(read(`${text}1\t2\t3\n`)).rejects.toMatchObject({ line: 6 });
});

test('a row is skipped once, though the file is read twice', async () => {
  const text = `a,b\n${'p,q\n'.repeat(99)}1,2,3\n${'p,q\n'.repeat(40_000)}"x","5\\", y"\n`;
  expect((await read(text, {}, { isLenient: true })).said).toMatch(/^1 statement or row was not read/);
});

test.each([
  ['at,job,level / 2015-03-03 14:05:09,123,J1,ERROR', '2015-03-03T14:05:09.123|J1|ERROR'],
  ['at,job,note / 2015-03-03 14:05:09,004,J1,', '2015-03-03T14:05:09.004|J1'],
  [
    'job,from,to / J1,2015-03-03 14:05:09,123,2015-03-03 14:05:10,456',
    'J1|2015-03-03T14:05:09.123|2015-03-03T14:05:10.456',
  ],
  ['at,status,job / 2015-03-03 14:05:09,200,J1', '2015-03-03T14:05:09|200|J1'],
])('%s is %s', async (lines, values) => {
  const table = await csv(lines);
  expect([valuesOf(table), table.said]).toEqual([[values], '']);
});

test('digits after a time are no milliseconds unless every row shows it', async () => {
  expect((await csv('at,status,job / 2015-03-03 14:05:09,200,J1,')).said).toContain(
    'may be its milliseconds',
  );
  await expect(csv('at,status,job / 14:05:09,200,J1 / 14:05:10,404,J2,J3')).rejects.toMatchObject({
    line: 3,
  });
});

test('under a full header, no row is lost without a warning', () => {
  const cell = fc.constantFrom(
    '',
    '',
    'x',
    'two words',
    'a b c.',
    '*',
    '5',
    '2015',
    '2015-03-03',
    'Note: x',
    'C:\\',
    '"',
  );
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 6 });
  return fc.assert(
    fc.asyncProperty(rows, async (data) => {
      const table = await read(stringify([['Farm', 'Kind', 'Head'], ...data]), { separator: ',' });
      const isWhole = table.rows.length === data.filter((row) => row.some(Boolean)).length;
      expect(isWhole || table.warnings.some(({ code }) => code === 'odd-rows')).toBe(true);
    }),
    { numRuns: cases(1000) },
  );
});
