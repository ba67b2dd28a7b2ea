import { describe, expect, test } from 'vitest';
import { openProject } from '../../../../src/index.js';
import { codes, folderWith, lines } from '../../../support/projects.js';
import { readCells, readTable } from '../../../support/table-files.js';

describe('missing values', () => {
  test.each([
    [
      ['flu', 'mange'],
      ['NA', 'N/A', 'n/a', '#N/A', 'NULL', 'null', 'NaN', '\\N', '-', '--', '—', '<NA>'],
    ],
    [
      [1, 2.5],
      ['NA', 'na', 'n.a.', 'Null', '–'],
    ],
    [
      ['2015-03-03', '2015-03-04'],
      ['NaT', 'NULL', '-'],
    ],
  ])('among %j, these state nothing: %j', async (values, marks) => {
    expect(await readCells('x', [...values, ...marks])).toEqual({
      cells: [...values, ...marks.map(() => undefined)],
      warnings: [],
    });
  });

  test.each([[['None', 'Minor']], [['ZA', 'NA', 'BW']], [['Na', 'K', 'Nan', 'Null']], [['+', '-', '+']]])(
    'all of %j are values',
    async (cells) => expect((await readCells('x', cells)).cells).toEqual(cells),
  );

  test('the setting takes the place of the usual marks', async () => {
    expect((await readCells('x', [-999, 4, 7, '?'], { missing: [-999, '?'] })).cells).toEqual([
      undefined,
      4,
      7,
      undefined,
    ]);
    expect((await readCells('x', ['NA', 'flu'], { missing: [] })).cells).toEqual(['NA', 'flu']);
  });
});

describe('numbers', () => {
  test.each([
    [
      ['(1,250.00)', '($80.50)', '$(3)', '1,200.50-', '(0.00)', '7'],
      [-1250, -80.5, -3, -1200.5, 0, 7],
    ],
    [
      ['12.5%', '-3 %', '(2%)'],
      [12.5, -3, -2],
    ],
    [
      ['12,5 %', '1.250,25 %'],
      [12.5, 1250.25],
    ],
    [
      ['(a)', '12-', '(-3)'],
      ['(a)', '12-', '(-3)'],
    ],
  ])('%j are %j', async (written, cells) => {
    expect(await readCells('x', written)).toEqual({ cells, warnings: [] });
  });

  test('a column with shares in two spellings is warned of', async () => {
    expect((await readCells('x', ['50%', '0.5'])).warnings).toEqual([
      expect.stringContaining('percent sign'),
    ]);
  });

  test.each([
    ['version', ['1.9', '1.10'], ['1.9', '1.10'], 0],
    ['app', ['1.1', '1.10', '2'], ['1.1', '1.10', '2'], 1],
    ['python', ['3.9', '3.10'], ['3.9', '3.10'], 1],
    ['version', ['1.1', '1.2'], [1.1, 1.2], 0],
    ['price', ['1.1', '1.10'], [1.1, 1.1], 0],
    ['x', ['1.1', '1.10', '1.05'], [1.1, 1.1, 1.05], 0],
  ])('under %s, %j are %j', async (name, written, cells, warnings) => {
    expect(await readCells(name, written)).toEqual({
      cells,
      warnings: Array(warnings).fill(expect.any(String)),
    });
  });

  test.each([
    ['x', ['$10', '¥1000'], '$ and ¥'],
    ['x', ['(0.12)', '(0.30)'], 'brackets'],
    ['x', ['€1.200', '€950'], 'decimal mark'],
    ['lat', ['51,123', '52,456'], 'decimal mark'],
  ])('under %s, %j are warned of', async (name, written, words) => {
    expect((await readCells(name, written)).warnings).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    ['x', ['192.168.100.200', '10.168.100.201']],
    ['home_phone', ['+441632960001', '612 345 678']],
  ])('under %s, %j are no numbers', async (name, cells) => {
    expect(await readCells(name, cells)).toEqual({ cells, warnings: [] });
  });

  test('text: false keeps numbers that look like versions', async () => {
    expect((await readCells('x', ['1.1', '1.10'], { columns: { x: { text: false } } })).cells).toEqual([
      1.1, 1.1,
    ]);
  });
});

describe('times', () => {
  const SPELLINGS = {
    '2015-03-03T14:05:09': [
      'Tue Mar  3 14:05:09 2015',
      '2015:03:03 14:05:09',
      '20150303T140509',
      '3. März 2015 um 14:05:09 Uhr',
    ],
    '2015-03-03T14:05:09+01:00': [
      'Tue, 03 Mar 2015 14:05:09 +0100 (CET)',
      '03/Mar/2015:14:05:09 +0100',
      '[03/Mar/2015:14:05:09 +0100]',
      'Tue Mar 03 14:05:09 CET 2015',
      'Tue Mar 03 14:05:09 +0100 2015',
      'Tue Mar 3 14:05:09 2015 +0100',
      'Tue Mar 03 2015 14:05:09 GMT+0100 (Central European Standard Time)',
      '2015-03-03 14:05:09 +0100 CET',
      '2015-03-03T14:05:09+01:00[Europe/Paris]',
    ],
    '2015-03-03T14:05:09-05:00': ['Tue, 3 Mar 2015 14:05:09 EST', '2015-03-03 02:05:09 PM UTC-5'],
    '2015-03-03T14:05:09.25Z': ['2015-03-03 14:05:09,25 UTC'],
    '2015-03-03T14:05': ['mardi 3 mars 2015 à 14h05', 'mar. 3 mars 2015 14:05'],
    '2015-08-01': [
      ...[
        '1er août 2015',
        '1 aout 2015',
        '1. Aug. 2015',
        '1 de agosto de 2015',
        '1º agosto 2015',
        '1 augustus 2015',
      ],
      ...['1 sierpnia 2015', '1. srpna 2015', '1 августа 2015 г.', '2015. augusztus 1.', '1. elokuuta 2015'],
      ...['Samstag, den 1. August 2015', 'sábado, 1 de agosto de 2015', '1 Αυγούστου 2015', '2015-W31-6'],
    ],
    '2015-12': ['décembre 2015', 'Dezember 2015', 'diciembre de 2015'],
    '2015-W09': ['2015-W09', '2015W09', '2015 week 9', 'KW 9/2015', 'Week 9, 2015'],
    '2015-Q1': ['2015 Q1', '2015Q1', 'Q1 2015', 'Q1-2015', '1Q2015', '2015-q1'],
  };
  test.each(Object.entries(SPELLINGS))('%s has other spellings', async (time, written) => {
    expect(await readCells('x', written)).toEqual({ cells: written.map(() => time), warnings: [] });
  });

  test.each([
    [['3 jui 2015', '4 jui 2015']],
    [['Set 2015', 'Set 2016']],
    [['2014-W53', '2015 Q5']],
    [['3 Mar 2015 14:05 IST', '3 Mar 2015 14:05 (Delhi)']],
    [['Hall 3 March 2015']],
  ])('%j are not surely times, and stay as they are', async (cells) => {
    expect((await readCells('x', cells)).cells).toEqual(cells);
  });

  test('midnights in UTC are days in a project of another zone, and midnights of Europe are warned of', async () => {
    const midnights = ['2015-03-03T00:00:00Z', '2015-03-04T00:00:00Z'];
    expect((await readCells('x', midnights)).cells).toEqual(midnights);
    expect((await readCells('x', midnights, {}, { timezone: 'America/Edmonton' })).cells).toEqual([
      '2015-03-03',
      '2015-03-04',
    ]);
    const eves = ['2015-03-02T23:00:00Z', '2015-03-03T23:00:00Z', '2015-06-03T22:00:00Z'];
    expect((await readCells('x', eves)).warnings).toEqual([expect.stringContaining('midnight')]);
    expect((await readCells('x', eves, {}, { timezone: 'Europe/Berlin' })).warnings).toEqual([]);
  });

  test('a column of local midnights has the days that it spells', async () => {
    const { cells } = await readCells('x', ['2015-03-03T00:00:00+01:00', '2015-04-01T00:00:00.000+02:00']);
    expect(cells).toEqual(['2015-03-03', '2015-04-01']);
  });
});

describe('accents', () => {
  const TOWN = {
    params: ['town'],
    where: ['?e t:truck ?subject', '?e t:town ?town', '?e t:day ?time'],
    object: '?town',
    fields: { to: '?town' },
  };
  const open = () =>
    openProject(
      folderWith({
        'data/t.csv':
          'truck,town,day\nT1,Håbo,2015-03-03\nT2,Habo,2016-03-04\nT3,Malmö,2015-03-05\nLulea,Luleå,2015-03-06\n',
        'mappings/m.yaml': { predicates: { TOWN } },
      }),
    );

  test.each([
    ['Håbo', ['T1']],
    ['HABO', ['T2']],
    ['Malmo', ['T3']],
    ['Lulea', ['Lulea']],
  ])('%s is the town of %j, as an argument and in a condition', async (name, trucks) => {
    const project = await open();
    for (const script of [`TOWN('${name}')`, `TOWN(), to in ('${name}', '${name}')`])
      expect(
        (await project.query(script)).results[0].rows.map(({ subject }) => subject.label),
        script,
      ).toEqual(trucks);
  });

  test('the exact spelling counts even if the rows at hand lack it', async () => {
    const project = await open();
    expect(lines(await project.query("TOWN(), during('2015'), to in (Habo, Habo)"))).toEqual([]);
    expect(lines(await project.query("TOWN(), during('2015'), to != Habo"))).toHaveLength(3);
  });
});

describe('in a query', () => {
  const projectOf = (content, predicate, files) =>
    openProject(
      folderWith({
        'data/t.csv': content,
        'mappings/m.yaml': { predicates: { P: { event: '?e', ...predicate } } },
        ...files,
      }),
    );
  const dated = (column) => ({
    where: ['?e t:id ?subject', `?e t:${column} ?time`],
    fields: { raw: '?time' },
  });

  test.each([
    ['date', ['20150303', '20150304'], '2015-03-03'],
    ['date', ['20150303.0', '20150304.0'], '2015-03-03'],
    ['time', ['20150303140509', '20150304140509'], '2015-03-03T14:05:09'],
    ['timestamp', ['1425391509', '1425491509'], '2015-03-03T14:05:09Z'],
    ['ts', ['1425391509.25', '1425491509'], '2015-03-03T14:05:09.25Z'],
    ['created_at', ['1425391509250', '1425491509250'], '2015-03-03T14:05:09.25Z'],
    ['time', ['1425391509000001000', '1425491509000000000'], '2015-03-03T14:05:09.000001Z'],
    ['month', ['201503', '201504'], '2015-03'],
    ['year_week', ['2015-10', '2015-11'], '2015-03-02/2015-03-08'],
    ['week', ['2015-W10', '2015-W11'], '2015-03-02/2015-03-08'],
    ['x', ['2015 Q1', '2015 Q2'], '2015-01/2015-03'],
  ])('under %s, the first of %j is %s, also once it is stored', async (name, [first, second], time) => {
    const project = await projectOf(`id,${name}\na,${first}\nb,${second}\n`, dated(name));
    await project.query('P() -> First() -> StoreResult(Kept)');
    for (const script of [
      'P() -> First()',
      "P(), until('2015-03-03T23:00') -> Sort(time) -> Top(1)",
      'P() -> First() -> Let(New); MergeResults(Kept, New)',
    ]) {
      const { results, warnings } = await project.query(script);
      expect([results[0].rows.map(({ times }) => times), warnings], script).toEqual([[[time]], []]);
    }
  });

  test('digits are still numbers, and are no times under another name', async () => {
    const project = await projectOf(
      'id,date,batch\na,20150303,20150101\nb,20150304,20150102\n',
      dated('date'),
    );
    expect(lines(await project.query('P(), raw > 20150303'))).toEqual(['b | 1']);
    expect(lines(await project.query('(?e t:date 20150303), (?e t:id ?subject)'))).toEqual(['a | 1']);
    expect(codes(await project.query("(?subject t:batch ?time), during(?time, '2015')"))).toEqual([
      'unreadable-time',
    ]);
  });

  test('rows that a required column loses are counted', async () => {
    const content = 'id,kind\na,flu\nb,NA\nc,-\nd,\n';
    const required = await projectOf(content, { where: ['?e t:id ?subject', '?e t:kind ?kind'] });
    expect((await required.query('P()')).warnings).toMatchObject([
      { code: 'missing-cells', line: 3, message: expect.stringMatching(/^2 rows are left out of P/) },
    ]);
    const optional = await projectOf(content, {
      where: ['?e t:id ?subject', { optional: ['?e t:kind ?kind'] }],
    });
    expect(await optional.query('P()')).toMatchObject({ results: [{ total: 4 }], warnings: [] });
  });

  test('seasons such as 2008-09 are no months', async () => {
    const project = await projectOf('id,season\na,2008-09\nb,2009-10\n', dated('season'));
    expect(await project.query("P(), during('2009-10')")).toMatchObject({
      results: [{ total: 0 }],
      warnings: [{ code: 'unreadable-time' }],
    });
    expect((await project.query("P(raw='2009-10')")).results[0].total).toBe(1);
  });

  test('a field of percentages has their unit', async () => {
    const project = await projectOf('id,margin\na,12.5%\n', {
      where: ['?e t:id ?subject', '?e t:margin ?m'],
      fields: { margin: '?m' },
    });
    expect((await project.query('P()')).results).toMatchObject([
      { columns: [{ name: 'margin', type: 'number', unit: '%' }], rows: [{ values: { margin: 12.5 } }] },
    ]);
  });

  test('versions are told apart by every kind of condition', async () => {
    const project = await projectOf('id,version\na,1.1\nb,1.10\n', {
      where: ['?e t:id ?subject', '?e t:version ?v'],
      fields: { v: '?v' },
    });
    for (const script of ['P(v=1.10)', "P(), v = '1.10'", 'P(), v != 1.1', "P(), equal(v, '1.10')"])
      expect(lines(await project.query(script)), script).toEqual(['b | 1']);
  });
});

test.each([
  ['a total without a label', 'day,n\na,1\nb,2\nc,4\n,7\n', 3, 'row of totals'],
  ['a last row without a label that is no total', 'day,n\na,1\nb,2\nc,4\n,8\n', 4, undefined],
  ['subtotals', 'area,day,n\nNorth,a,1\nNorth,b,2\nNorth Total,,3\nSouth,a,5\n', 4, 'may hold totals'],
  ['an average', 'area,day,n\nNorth,a,1\nSouth,b,2\nAverage,,1.5\n', 3, 'may hold totals'],
  ['units over detection limits', 'sample,pb\n,mg/L\nS1,0.12\nS2,<0.05\nS3,0.3\n', 3, 'row of units'],
  ["R's row numbers", '"farm","n"\n"1","Hill",5\n"2","Lake",6\n', 2, 'taken for its number'],
])('%s', async (_, content, count, words) => {
  const { rows, warnings } = await readTable('t.csv', content);
  expect([rows.length, warnings[0]?.message]).toEqual([count, words && expect.stringContaining(words)]);
});
