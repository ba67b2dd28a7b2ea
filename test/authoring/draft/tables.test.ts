import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftMapping } from '../../../src/authoring/draft/draft-mapping.js';
import { Project } from '../../../src/project/project.js';
import { errorsOf, folderWith } from '../../support/projects.js';
import { drafted } from './support.js';

const VISITS = 'Ward,Patient,Day\nNorth,P1,2024-03-02\nNorth,P1,2024-03-06\nSouth,P2,2024-03-03\n';

test('a table gives a predicate that ranks, and says what it guessed', async () => {
  const { ask, names, text } = await drafted({ 'data/visits.csv': VISITS });
  expect(names).toEqual(['PATIENT_HAD_VISIT']);
  expect(text).toContain('# Guess: an answer is about visits:patient.');
  expect(await ask('who had a visit in North around 3 March 2024')).toEqual([
    'P1 | North | 2024-03-02',
    'P1 | North | 2024-03-06 | 0.5',
  ]);
  expect(await ask('which visits did P2 have')).toEqual(['P2 | South | 2024-03-03']);
  expect(await ask('which patients had visits most often')).toHaveLength(2);
});

test('an empty cell drops no row, and a name still filters', async () => {
  const { ask, query } = await drafted({
    'data/visits.csv': `Id,Patient,Ward,Day\n1,P1,North,2024-03-02\n2,P1,,2024-03-03\n3,,North,2024-03-04\n4,P2,South,\n`,
  });
  expect(await ask('who had a visit')).toEqual([
    '(no patient) | North | 2024-03-04',
    'P1 | (no ward) | 2024-03-03',
    'P1 | North | 2024-03-02',
    'P2 | South',
  ]);
  expect(await ask('who had a visit in South')).toEqual(['P2 | South']);
  expect(await ask('who had a visit in 2024')).toHaveLength(3);
  expect(await query('PATIENT_HAD_VISIT(North, patient=P1)')).toEqual(['P1 | North | 2024-03-02']);
});

test('whichever cells are empty, every dated row is an answer', async () => {
  const cell = (...values) => fc.constantFrom('', ...values);
  const row = fc.tuple(
    cell('P1', 'P2'),
    cell('North', 'South'),
    cell('1', '2.5'),
    fc.integer({ min: 10, max: 28 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 8 }), async (rows) => {
      const lines = rows.map(([patient, ward, dose, day]) => `${patient},${ward},${dose},2024-03-${day}\n`);
      const { names, query } = await drafted({
        'data/visits.csv': `Patient,Ward,Dose,Day\n${lines.join('')}`,
      });
      expect(await query(`${names[0]}(), during('2024-03')`)).toHaveLength(rows.length);
    }),
    { numRuns: 25 },
  );
});

test('tables join by key, and each date is a kind of its own', async () => {
  const { ask, text } = await drafted({
    'data/Orders.csv':
      'OrderID,CustomerID,OrderDate,ShippedDate\n1,10,2020-01-01,2020-01-05\n2,10,2020-01-02,\n3,11,2020-01-20,2020-02-01\n4,12,2020-01-21,\n',
    'data/customers.csv': 'id,name,country\n10,Acme,France\n11,Bolt,Peru\n',
  });
  expect(await ask('which customers had an order in January 2020')).toHaveLength(4);
  expect(await ask('which customers had an order with country Peru')).toEqual(['11 | Bolt | 2020-01-20']);
  expect(await ask('which customers had orders shipped')).toHaveLength(2);
  expect(text).toContain('# Left out: 2 rows without this date.');
});

test('codes that overlap by chance join nothing', async () => {
  const { text } = await drafted({
    'data/tests.csv': 'herd_id,day\nX1,2020-01-01\nX1,2020-01-02\n',
    'data/cows.csv': 'cow_id,breed\nX1,Jersey\nX2,Angus\n',
  });
  expect(text).not.toContain('cows:');
});

test.each([
  ['start,end', '2020-01-01,2020-01-09', '2020-01-01/2020-01-09'],
  ['date_out,date_in', '2020-01-09,2020-01-01', '2020-01-01/2020-01-09'],
  ['Arrival,Departure', '2020-01-01,2020-01-09', '2020-01-01/2020-01-09'],
  ['Arrival,Departure', '2020-01-09,2020-01-01', '2020-01-01/2020-01-09'],
  ['ValidFrom,ValidTo', '2020-01-01,2020-01-09', '2020-01-01/2020-01-09'],
  ['Date,Hour', '2020-01-05,7', '2020-01-05T07'],
  ['Date,Time', '2020-01-05,9:30', '2020-01-05T09:30'],
  ['Date,Hours', '2020-01-05,7', '2020-01-05'],
  ['Year,Month,Day', '2020,1,5', '2020-01-05'],
  ['Year,Date', '2020,2020-01-05', '2020-01-05'],
  ['Year,Price', '2020,1999', '2020'],
  [
    'StartDate,StartTime,EndDate,EndTime',
    '2020-01-05,9:00,2020-01-06,17:30',
    '2020-01-05T09:00/2020-01-06T17:30',
  ],
])('the columns %s make one time', async (header, cells, time) => {
  const { names, project } = await drafted({ 'data/stays.csv': `guest,${header}\nG1,${cells}\n` });
  expect(names).toEqual(['GUEST_HAD_STAY']);
  const { results } = await project.ask('who had a stay on 5 January 2020');
  expect(results[0].rows.map(({ times }) => times)).toEqual([[time]]);
});

test('a missing end, start or hour drops no row', async () => {
  const { ask } = await drafted({
    'data/stays.csv': 'guest,from,to\nG1,2020-01-01,2020-01-09\nG2,2020-01-02,\nG3,,2020-01-07\n',
    'data/calls.csv': `caller,date,hour\n${['0', '23', '07', '12', '', '99'].map((hour) => `C1,2020-01-05,${hour}\n`).join('')}`,
  });
  expect(await ask('who had a stay on 5 January 2020')).toEqual([
    'G1 | 2020-01-01/2020-01-09',
    'G2 | 2020-01-02/..',
    'G3 | ../2020-01-07',
  ]);
  expect((await ask('who had a call on 5 January 2020')).map((line) => line.slice(15)).sort()).toEqual([
    '',
    '',
    'T00',
    'T07',
    'T12',
    'T23',
  ]);
});

test('a time that lori.yaml composes is used as it is', async () => {
  const { ask, text } = await drafted({
    'data/weather.csv': 'date,hour,snow\n2020-01-05,7,2.5\n2020-01-05,8,3.5\n',
    'lori.yaml': { tables: { 'weather.csv': { columns: { at: { date: 'date', hour: 'hour' } } } } },
  });
  expect(text).not.toContain('strConcat');
  expect(await ask('which weather happened on 5 January 2020 at 8 am')).toEqual([
    '2020-01-05T08 | 3.5 | 2020-01-05T08',
  ]);
});

test('a date that rows repeat counts once', async () => {
  const tests = ['02', '03', '04'].map((month) => `C1,2020-${month}-01,2020-01-10\n`).join('');
  const { project } = await drafted({ 'data/milk.csv': `cow,test_date,calving_date\n${tests}` });
  const countOf = async (question) => (await project.ask(question)).results[0].rows[0].count;
  expect([await countOf('who had tests most often'), await countOf('who had calvings most often')]).toEqual([
    3, 1,
  ]);
});

test('names from the data stay text in YAML, phrases and examples', async () => {
  const { names, query, text } = await drafted({
    'data/a, #b {c}.csv':
      '"who: {x}","(a|b) [and] #",événement date,null,true,subject,object\n"O\'Neil ""x"": #1",and then,2020-01-01,a,b,c,d\nanyone,"in 2015\u001b[2J",2020-01-02,e,f,g,h\n',
    'data/売上.csv': '顧客,商品,日付\n甲,本,2020-01-01\n甲,机,2020-01-03\n',
    'data/2020.csv': 'time,user,1st\n2020-01-01,u,v\n2020-01-02,u,w\n',
  });
  expect(text).not.toMatch(/[^\P{Cc}\n]/u);
  expect(names).toHaveLength(3);
  for (const name of names) expect(await query(`${name}()`)).toHaveLength(2);
});

test("names, phrases and operators keep clear of the project's, and of each other", async () => {
  const { names, ask, text } = await drafted({
    'data/visits.csv': VISITS,
    'data/visit.csv': 'Patient,Day\nP9,2020-01-01\n',
    'mappings/own.yaml': {
      predicates: {
        patient_had_visit: {
          where: ['?event visits:ward ?subject'],
          phrases: ['who had a visit', 'which patients had a visit'],
        },
      },
      operators: { Often: { quantifier: 'most', phrases: ['most often'] } },
    },
  });
  expect(names).toHaveLength(2);
  expect(names).not.toContain('PATIENT_HAD_VISIT');
  expect(text).not.toContain('operators:');
  expect((await ask('who had a visit'))[0]).toMatch(/^North/);
});

test('without dated events, it says what a time is', async () => {
  const draftOf = async (files) => errorsOf(Project.open(folderWith(files)).then(draftMapping));
  expect(await draftOf({ 'data/prices.csv': 'item,price,timestamp\na,1999,86400\n' })).toEqual([
    {
      code: 'no-dated-events',
      message: expect.stringMatching(/no dated events.*prices:timestamp .*"86400"/),
      hint: expect.stringContaining('2012-02-15'),
    },
  ]);
  expect(await draftOf({ 'lori.yaml': '' })).toMatchObject([{ hint: 'Put a file in data/.' }]);
});

test.each([
  ['timestamp', ['1577836800', '1577923200']],
  ['week', ['2020-W01', '2020-W02']],
])('a table is dated by a %s of %j', async (name, [first, second]) => {
  const { text } = await drafted({ 'data/visits.csv': `patient,${name}\nP1,${first}\nP2,${second}\n` });
  expect(text).toContain(`dated by visits:${name}`);
});

test('a Wikibase statement is dated by its value node, which has the precision', async () => {
  const value = (year) => `[ w:timeValue "${year}-01-01T00:00:00Z"^^xsd:dateTime ; w:timePrecision 9 ]`;
  const { text } = await drafted({
    'data/a.ttl': `@prefix w: <http://wikiba.se/ontology#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      @prefix : <http://example.org/> . :mill :built ${value(1887)} . :dam :built ${value(1901)} .`,
  });
  expect(text).toMatch(/:built \?time/);
});

test('a column that is named like a date and holds none gets a warning', async () => {
  const { warnings } = await drafted({ 'data/visits.csv': 'patient,day,due date\nP1,2020-01-01,soon\n' });
  expect(warnings).toMatchObject([
    { code: 'unreadable-time', message: expect.stringContaining('visits:due_date') },
  ]);
});

test('data that warns still gets examples', async () => {
  const days = Array.from({ length: 9 }, (_, day) => `P${day},2020-01-0${day + 1}\n`).join('');
  const { text, warnings } = await draftMapping(
    await Project.open(folderWith({ 'data/visits.csv': `patient,day\n${days}P1,soon\n` })),
  );
  expect(warnings).toMatchObject([{ code: 'odd-cells' }]);
  expect(text).toMatch(/examples:\n +- which visits did P\d have/);
});

test('of two intervals in a row, each start finds its own end', async () => {
  const { names, query } = await drafted({
    'data/spells.csv': 'farm,inBegin,inEnd,outBegin,outEnd\nF1,2020-01-01,2020-01-02,2020-01-03,2020-01-04\n',
  });
  const rows = await Promise.all(names.map((name) => query(`${name}()`)));
  expect(rows.flat().sort()).toEqual(['F1 | 2020-01-01/2020-01-02', 'F1 | 2020-01-03/2020-01-04']);
});

test('the parts of one table make one predicate, whatever each lacks', async () => {
  const { ask, names, text } = await drafted({
    'data/visits_2023.csv': 'Patient,Ward,Date\nP1,ICU,2023-03-01\nP4,ICU,2023-03-02\nP4,North,2023-03-10\n',
    'data/visits_2024.csv': 'Ward,Patient,Date\nICU,P2,2024-03-01\nICU,,2024-03-02\nICU,P3,\n',
    'data/visits_jan_2025.csv': 'Patient,Ward,Date\nP1,,2025-01-01\n',
    'data/deaths.csv': 'Patient,Ward,Date\nP7,ICU,2023-04-01\n',
  });
  expect(names).toEqual(['PATIENT_HAD_VISIT', 'PATIENT_DIED']);
  expect(text).toContain('# Drafted apart, though alike in name or columns: deaths.');
  expect(await ask('who had a visit in ICU')).toEqual([
    '(no patient) | ICU | 2024-03-02',
    'P1 | ICU | 2023-03-01',
    'P2 | ICU | 2024-03-01',
    'P3 | ICU',
    'P4 | ICU | 2023-03-02',
  ]);
  expect(await ask('which visits did P1 have')).toEqual([
    'P1 | (no ward) | 2025-01-01',
    'P1 | ICU | 2023-03-01',
  ]);
  expect(await ask('who had a visit in 2024')).toHaveLength(2);
});

test.each([
  ['UPS', 'UPS | Oslo | 2024-03-01'],
  ['DHL', '2 | Oslo | 2024-03-01'],
])('a joined name is the subject, unless two share it (%s)', async (name, line) => {
  const { query, names } = await drafted({
    'data/carriers.csv': `id,name\n1,DHL\n2,${name}\n`,
    'data/loads.csv': 'carrier_id,destination,day\n2,Oslo,2024-03-01\n1,Rome,2024-03-02\n',
  });
  expect(await query(`${names[0]}(destination=Oslo)`)).toEqual([line]);
});

test.each([
  ['stays', ['G3']],
  ['concerts', []],
])('an end is left open only for %s that may still go on', async (table, later) => {
  const { query, names, predicates, text } = await drafted({
    [`data/${table}.csv`]:
      'guest,start,end,length\nG1,2020-01-01,2020-01-02,\nG2,2020-01-01,,PT2H\nG3,2020-01-01,,\n',
  });
  const guestsIn = async (time) =>
    (await query(`${names[0]}(), during('${time}')`)).map((line) => line.slice(0, 2));
  expect(await guestsIn('2020-01-01')).toEqual(['G1', 'G2', 'G3']);
  expect(await guestsIn('2021')).toEqual(later);
  expect(predicates[names[0]].params).toEqual(['guest']);
  expect(text).toMatch(/no end is dated by|without an/);
});
