import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { exported } from '../../support/graphs.js';
import { codes, errorsOf, folderWith, lines, projectOf } from '../../support/projects.js';

const filesOf = (content, settings, name = 't.csv') => ({
  [`data/${name}`]: content,
  'lori.yaml': settings && { tables: { [name]: settings } },
});
const triplesOf = async (...args) =>
  (await exported(filesOf(...args), {})).triples
    .map(([s, p, o]) => `${s.split('-').at(-1)} ${p} ${o}`)
    .sort();
const open = (...args) => projectOf(filesOf(...args));

const CLEAN = 'Farm,Day,Head,Weight\nHill,2015-01-13,1200,10.5\n"Lake, Upper",2015-02-03,7,-1234.25\n';
const table = (separator, days, [head, light, heavy] = ['1200', '10.5', '-1234.25']) =>
  [
    ['Farm', 'Day', 'Head', 'Weight'],
    ['Hill', days[0], head, light],
    ['Lake, Upper', days[1], '7', heavy],
  ]
    .map(
      (cells) => `${cells.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)}\n`,
    )
    .join('');
const ISO = ['2015-01-13', '2015-02-03'];

test.each([
  ['semicolons and decimal commas', table(';', ISO, ['1.200', '10,5', '-1.234,25'])],
  ['tabs and spaces in numbers', table('\t', ISO, ['1 200', '10.5', '−1\u00a0234.25'])],
  ['bars', table('|', ISO)],
  ['thousands commas and a currency', table(',', ISO, ['1,200', '$10.5', '-$1,234.25'])],
  ['a sep= line', `sep=;\n${table(';', ISO)}`],
  [
    'a title and empty rows',
    `Cattle moves, by farm\n,,,\nPrinted,2020-01-01,,\n\n${CLEAN.replace('\nHill', '\n,,,\n\nHill')}\n\n`,
  ],
  [
    'a padded header, repeated',
    CLEAN.replace('Farm,Day', ' Farm , DAY ').replace('\n"Lake', '\nFarm,DAY,Head,Weight\n "Lake'),
  ],
  [
    'NULs after cells',
    CLEAN.replace('Hill', 'Hill\0\0').replace('1200', '1200 \0').replace('Upper"', 'Upper\0"'),
  ],
  ['serial dates', table(',', ['42017', '42038']), { columns: { day: { dates: 'serial' } } }],
  ['some serial dates', table(',', ['42017', '3 Feb 2015']), { columns: { day: { dates: 'serial' } } }],
  ['empty last columns', CLEAN.replaceAll('\n', ',,\n')],
  ['days first', table(',', ['13/01/2015', '3/2/2015'])],
  ['months first', table(',', ['1/13/2015', '02-03-2015'])],
  ['dots', table(';', ['13.01.2015', '03.02.2015'])],
  ['names of months', table(',', ['Tue, 13th January 2015', 'Feb 3, 2015'])],
  ['short names of months', table(',', ['13-Jan-2015', '03FEB2015'])],
  ['years first', table(',', ['2015/1/13', '2015年2月3日'])],
  ['midnights', table(',', ['2015-01-13 00:00:00', '2/3/2015 12:00:00 AM']), { dates: 'mdy' }],
  ['years of two digits', table(',', ['13/01/15', '03/02/15']), { dates: 'dmy' }],
])("a table with %s gives the clean file's triples", async (_, content, settings) => {
  expect(await triplesOf(content, settings)).toEqual(await triplesOf(CLEAN));
});

test.each([
  ['a,b\n1,01/02/2015\n2,03/04/2015\n', 'dates: dmy', 2],
  ['a,b\n1,13/02/2015\n2,03/14/2015\n', 'dates: dmy', 3],
  ['a;b\nx;1.234\ny;7\n', 'decimal: point', 2],
  ['a\tb\nx\t1,234\n', 'decimal: point', 2],
  ['a;b\nx;1.5\ny;2,5\nz;1,234\n', 'decimal: point', 4],
  ['Hill,2015-01-13\nLake,2015-02-03\n', 'header: 1', 1],
])('%j is ambiguous, and the error shows %s', async (content, setting, line) => {
  expect(await errorsOf(open(content))).toMatchObject([
    { code: 'ambiguous-table', file: 'data/t.csv', line, hint: expect.stringContaining(setting) },
  ]);
});

test.each([
  ['a;b\nx;1.234\n', { decimal: 'comma' }, '"1234"'],
  ['a;b\nx;1,234\n', undefined, '"1.234"'],
  ['a,b\nx,1.234\n', undefined, '"1.234"'],
  ['a,b\nx,01/02/2015 3:05 pm\n', { dates: 'dmy' }, '"2015-02-01T15:05"'],
  ['a,b\nx,1.2.10\n', undefined, '"1.2.10"'],
  ['a,b\nx,"=""00012"""\n', undefined, '"00012"'],
  ['a,b\nx,5" pipe\n', undefined, '"5\\" pipe"'],
  ['a,b\nx,555 123 456\n', { columns: { b: { text: true } } }, '"555 123 456"'],
  ['a,b\nx,Red Deer/2\n', { columns: { B: { iri: 'urn:farm:{}' } } }, '<urn:farm:Red%20Deer%2F2>'],
  ['day,h\n24/11/2018,6\n', { columns: { b: { date: 'day', hour: 'h' } } }, '"2018-11-24T06"'],
  ['day,at\n20181124,6:30 PM\n', { columns: { b: { date: 'day', time: 'at' } } }, '"2018-11-24T18:30"'],
  ['a;b\nx;42017,75\n', { columns: { b: { dates: 'serial' } } }, '"2015-01-13T18:00:00"'],
  ['a\tx\tb\n1\t\t2\n', undefined, '"2"'],
])('in %j with %j, b is %s', async (content, settings, value) => {
  expect(
    (await triplesOf(content, settings))
      .filter((triple) => triple.includes('#b>'))
      .map((triple) => triple.replace(/^.*?> |\^\^.*/g, '')),
  ).toEqual([value]);
});

test('a note under the table and a short row are reported', async () => {
  const answer = await (await open('a,b,c\n1,2,3\n4,5\nSource: a survey\n')).query('(?row t:a ?subject)');
  expect([lines(answer), codes(answer)]).toEqual([
    ['1 | 1', '4 | 1'],
    ['odd-rows', 'odd-rows'],
  ]);
});

test.each([
  [{ 'other.csv': { dates: 'dmy' } }, 'unknown-table'],
  [{ 't.csv': { columns: { frm: { text: true } } } }, 'unknown-column'],
  [{ 't.csv': { encoding: 'base64' } }, 'invalid-value'],
  [{ 't.csv': { columns: { at: { hour: 'head' } } } }, 'invalid-value'],
])('the setting %j is refused as %s', async (tables, code) => {
  expect(
    await errorsOf(openProject(folderWith({ 'data/t.csv': CLEAN, 'lori.yaml': { tables } }))),
  ).toMatchObject([{ code }]);
});

const warningsOf = async (...args) => (await (await open(...args)).query('(?subject ?p ?object)')).warnings;
const naming = (code, setting) => ({ code, hint: expect.stringContaining(setting) });

describe.each([
  ['cp1251', 'Москва'],
  ['windows-1250', 'Wałbrzych'],
  ['gbk', '北京'],
  ['cp932', 'カタカナ表'],
  ['shift_jis', '東京都'],
  ['cp949', '서울 똠'],
  ['euc-kr', '서울 똠'],
])('a table in %s', (encoding, name) => {
  const text = CLEAN.replace('Hill', name);
  const bytes = iconv.encode(text, encoding);
  test('is warned of or refused, with the setting', async () => {
    expect(await warningsOf(bytes).catch((error) => error.diagnostics)).toMatchObject([
      { hint: expect.stringContaining('encoding: ') },
    ]);
  });
  test('is read with the setting, which a byte-order mark overrules', async () => {
    expect(await triplesOf(bytes, { encoding })).toEqual(await triplesOf(text));
    expect(await warningsOf(bytes, { encoding })).toEqual([]);
    expect(await triplesOf(`\uFEFF${text}`, { encoding })).toEqual(await triplesOf(text));
  });
});

test('Western text in Windows-1252 gets no warning', async () => {
  const text = 'a,b\nConceição,“Größe” 5 m³\nHämeenlinnassa sää,« été » à 5 °C…\nØrsted,£5 ±½\n';
  expect(await warningsOf(iconv.encode(text, 'windows-1252'))).toEqual([]);
});

test('a stated encoding that does not fit is reported', async () => {
  expect(await warningsOf('a,b\nx,Омск\n', { encoding: 'cp1251' })).toMatchObject([
    { code: 'doubtful-encoding' },
  ]);
  for (const encoding of ['utf-8', 'gbk'])
    expect(await errorsOf(open(Buffer.from('a,b\nx,\xe9\n', 'latin1'), { encoding }))).toMatchObject([
      { code: 'encoding', line: 2 },
    ]);
});

test.each([
  ['totals', `${CLEAN}Total,,1207,-1223.75\n`, 4],
  ['rounded totals', `${CLEAN}Grand total:,,,"-1,223.8"\n`, 4],
  ['units', CLEAN.replace('\n', '\n,yyyy-mm-dd,head,kg\n'), 2],
  ['units in brackets', CLEAN.replace('\n', '\n(name),-,[1],[kg]\n'), 2],
])('a row of %s is passed over with a warning, unless all rows are wanted', async (_, content, line) => {
  const clean = await triplesOf(CLEAN);
  expect(await triplesOf(content)).toEqual(clean);
  expect(await warningsOf(content)).toMatchObject([{ ...naming('odd-rows', 'allRows: true'), line }]);
  expect((await triplesOf(content, { allRows: true })).length).toBeGreaterThan(clean.length);
});

test.each([
  ['firm,staff\nShell,5\nEni,6\nTotal,7\n', ['odd-rows']],
  ['firm,staff\nShell,5\nTotal,5\nEni,6\n', ['odd-rows']],
  ['firm,staff\nShell,many\nTotem,5\nEni,6\n', ['odd-cells']],
  ['id,staff\nA1,\n2,5\n3,6\n', []],
])('every row of %j is data', async (content, expected) => {
  expect(await triplesOf(content)).toEqual(await triplesOf(content, { allRows: true }));
  expect((await warningsOf(content)).map(({ code }) => code)).toEqual(expected);
});

test('serial dates are pointed out when they load, or when they are asked for as times', async () => {
  for (const content of [table(',', ['42017', '42038']), 'a,b\nx,2015-01-13\ny,42038\n'])
    expect(await warningsOf(content)).toMatchObject([naming('serial-dates', 'dates: serial')]);
  const answer = await (await open('a,b\nx,42017\n')).query('(?subject t:b ?time), during(?time, 2015)');
  expect(answer.warnings).toMatchObject([naming('unreadable-time', 'dates: serial')]);
  expect(await warningsOf('a,b\nx,42017\ny,soon\n', { columns: { b: { dates: 'serial' } } })).toMatchObject([
    { code: 'odd-cells', line: 3 },
  ]);
});

test('a key that was written as a float joins the whole number', async () => {
  const project = await openProject(
    folderWith({ 'data/a.csv': 'id,name\n1,Acme\n', 'data/b.csv': 'customer_id,weight\n1.0,2.0\n,3.0\n' }),
  );
  const script = '(?a a:id ?id), (?a a:name ?subject), (?b b:customer_id ?id), (?b b:weight ?object)';
  expect(lines(await project.query(script))).toEqual(['Acme | 2.0 | 1']);
});
