import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftMapping } from '../../../src/authoring/draft/draft-mapping.js';
import { Project } from '../../../src/project/project.js';
import { cases } from '../../support/cases.js';
import { errorsOf, folderWith } from '../../support/projects.js';
import { drafted, turtle } from './support.js';

const VISITS = 'Ward,Patient,Day\nNorth,P1,2024-03-02\nNorth,P1,2024-03-06\nSouth,P2,2024-03-03\n';

const ORDERS = `order_id,customer,Order Date,ship_date,Year,Weight (kg),status
1,Acme,2023-01-05,2023-01-07,2023,1.5,done
2,Bolt,2023-01-30,,2023,,open
3,Acme,2023-01-31,2023-02-02,2023,2.5,
4,Acme,,,,4,open
`;

test('a table gives a predicate that ranks, and says what it guessed', async () => {
  const { query, names, text, main } = await drafted({ 'data/visits.csv': VISITS });
  expect(names).toEqual(['VISIT']);
  expect(text).toContain('Guess: an answer is about visits:patient.');
  expect(text).not.toContain('operators');
  expect(main.phrases).toBeUndefined();
  expect(await query("VISIT(North), approx_at_instant('2024-03-03')")).toEqual([
    'P1 | North | 2024-03-02',
    'P1 | North | 2024-03-06 | 0.5',
  ]);
});

test('a draft has a count, a ranking, a trend and a vague time as examples', async () => {
  expect((await drafted({ 'data/visits.csv': VISITS })).main.examples).toEqual([
    'how many visits were there in 2024',
    'which patient had the most visits',
    'visits by day',
    'how many visits were there around 3 March 2024',
  ]);
});

test('every column is a field, and no gap drops a row', async () => {
  const { total, main } = await drafted({ 'data/orders.csv': ORDERS });
  expect([...main.params, ...Object.keys(main.fields)]).toEqual([
    'orderId',
    'shipDate',
    'weight',
    'status',
    'duration',
  ]);
  expect(await total('ORDER()')).toBe(4);
  expect(await total('ORDER(status=open)')).toBe(2);
  expect(await total('ORDER(customer=Acme)', 'sum(weight)')).toBe(8);
});

test('where the likeliest subject has gaps, an answer is about the row', async () => {
  const { main, total } = await drafted({ 'data/visits.csv': `${VISITS}North,,2024-03-04\n` });
  expect(main.subject).toBe('?event');
  expect([await total('VISIT()'), await total('VISIT(patient=P1)')]).toEqual([4, 2]);
});

test('each other date has a predicate with a verb, and only the main one has the word for a row', async () => {
  const { predicates, names, total } = await drafted({ 'data/orders.csv': ORDERS });
  expect(names).toEqual(['ORDER', 'ORDER_SHIPPED', 'ORDER_ACTIVE']);
  expect(predicates.ORDER).toMatchObject({ time: '?orderDate', words: { event: ['order'] } });
  expect(predicates.ORDER_SHIPPED).toMatchObject({
    time: '?shipDate',
    phrases: ['which orders were shipped'],
  });
  expect(predicates.ORDER_SHIPPED.words?.event).toBeUndefined();
  expect(await total("ORDER(), during('2023-01')")).toBe(3);
  expect(await total("ORDER_SHIPPED(), during('2023-01')")).toBe(1);
});

test.each([
  ['Weight (kg)', 'weight', 'kg'],
  ['Speed IAS in knots', 'speedIas', 'knots'],
  ['Cost Total $', 'costTotal', '$'],
  ['Humidity(%)', 'humidity', '%'],
  ['Wind speed (m/s)', 'windSpeed', 'm/s'],
  ['distance_km', 'distance', 'km'],
  ['duration_min', 'duration', 'min'],
  ['body_mass_g', 'bodyMass', 'g'],
  ['waitMinutes', 'wait', 'minutes'],
  ['Number of days', 'numberOfDays', 'days'],
  ['temp_min', 'tempMin', undefined],
  ['vitamin_c', 'vitaminC', undefined],
  ['price_per_kg', 'pricePerKg', undefined],
  ['Sales (net)', 'salesNet', undefined],
  ['Year', 'yearValue', undefined],
  ['Month', 'monthValue', undefined],
])('a column %s is the field %s', async (heading, name, unit) => {
  const { main } = await drafted({ 'data/visits.csv': `patient,date,${heading}\nP1,2020-01-01,7\n` });
  expect(main.fields).toEqual({ [name]: unit ? { value: `?${name}`, unit } : `?${name}` });
});

test('a column that repeats a part of the time is left to the built-in field', async () => {
  const { main, text, total } = await drafted({
    'data/visits.csv': 'patient,date,Year,Month,Weekday,Quarter\nP1,2020-05-01,2020,May,Fri,Q2\n',
  });
  expect(main.fields).toBeUndefined();
  expect(text).toContain('# visits:month repeats a part of the time');
  expect(await total('VISIT(), weekday = Friday')).toBe(1);
});

test.each([
  ['Bird Strikes 2019 final', 'Flight Date,airport', ['bird strike', 'strike', 'flight']],
  ['birdstrikes-10k', 'date,airport', ['bird strike', 'strike']],
  ['export', 'date,invoice_id', ['invoice']],
  ['data', 'date,airport', ['record']],
])('a row of %s.csv has its words', async (file, header, event) => {
  const { main } = await drafted({ [`data/${file}.csv`]: `${header}\n2020-01-01,A1\n2020-01-02,A2\n` });
  expect(main.words.event).toEqual(event);
});

test.each([
  ['visitors', 'count', { count: ['visitor'] }],
  ['unemployment', 'value', { value: ['unemployment'] }],
  ['hourly_bikes', 'Rented Bike Count', { rentedBikeCount: ['bike'] }],
])('a row of %s.csv is not what its column counts', async (file, column, words) => {
  const { main } = await drafted({ [`data/${file}.csv`]: `date,${column}\n2020-01-01,4\n2020-01-02,9\n` });
  expect(main.words).toEqual({ event: ['record'], ...words });
  expect(main.subject).toBe('?date');
});

test.each([
  ['admitted,discharged', '2020-02-27,2020-03-02', 4, 'days'],
  ['loan_date,return_date', '2020-02-27,2020-03-02', 4, 'days'],
  ['start_time,end_time', '2020-02-29 23:30,2020-03-01 00:15', 0.03125, 'days'],
  ['start_time,end_time', '2020-02-29 20:00,2020-03-01 06:30', 0.4375, 'days'],
  ['start_time,end_time,duration', '2020-02-29 23:30,2020-03-01 00:15,2700', 2700, 'seconds'],
])('a stay with %s goes by its start, and has a duration', async (header, cells, duration, unit) => {
  const { main, total } = await drafted({ 'data/stays.csv': `guest,${header}\nG1,${cells}\n` });
  expect(main.fields.duration.unit).toBe(unit);
  expect(await total('STAY(), duration > 30 minutes', 'mean(duration)')).toBe(duration);
  expect(await total("STAY(), during('2020-03')")).toBe(0);
  expect(await total("STAY_ACTIVE(), during('2020-03')")).toBe(1);
});

test('a row that is a state goes by its interval', async () => {
  const { ask, main } = await drafted({
    'data/mayors.csv':
      'Name,Born,Took office,Left office\nA,1940-01-01,1990-01-01,1996-01-01\nB,1950-01-01,1996-01-01,\n',
  });
  expect(main.time).toEqual(['?tookOffice', '?leftOffice']);
  expect(await ask('who was in office in 1995')).toEqual(['A | 1990-01-01/1996-01-01']);
  expect(await ask('who took office in 1996')).toEqual(['B | 1996-01-01']);
});

test('an origin and a destination are both parameters', async () => {
  const { ask } = await drafted({
    'data/flights.csv': 'date,origin,destination\n2020-01-01,LAX,SFO\n2020-01-02,SFO,LAX\n',
  });
  expect(await ask('which flights went to LAX')).toEqual(['SFO | LAX | 2020-01-02']);
});

test('the columns that one query has no room for are left out, with a warning', async () => {
  const numbers = Array.from({ length: 30 }, (_, index) => index);
  const { total, warnings } = await drafted({
    'data/scans.csv': `date,${numbers.map((index) => `band${index}`)}\n2020-01-01,${numbers}\n`,
    'lori.yaml': { limits: { conditions: 40 } },
  });
  expect(warnings).toMatchObject([{ code: 'partial-draft' }]);
  expect(await total("SCAN(), during('2020')", 'sum(band9)')).toBe(9);
});

test('a table without dates has a predicate, whose name hides no built-in', async () => {
  const { names, total } = await drafted({ 'data/products.csv': 'name,price,month\na,2,7\nb,,8\n' });
  expect(names).toEqual(['PRODUCT_RECORD']);
  expect(await total('PRODUCT_RECORD(), month > 7')).toBe(1);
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
    { numRuns: cases(25) },
  );
});

test('tables join by key, and each date is a kind of its own', async () => {
  const { total } = await drafted({
    'data/Orders.csv':
      'OrderID,CustomerID,OrderDate,ShippedDate\n1,10,2020-01-01,2020-01-05\n2,10,2020-01-02,\n3,11,2020-01-20,2020-02-01\n4,12,2020-01-21,\n',
    'data/customers.csv': 'id,name,country\n10,Acme,France\n11,Bolt,Peru\n',
  });
  expect(await total("ORDER(), during('2020-01')")).toBe(4);
  expect(await total('ORDER(country=Peru)')).toBe(1);
  expect(await total('ORDER_SHIPPED(customerName=Acme)')).toBe(1);
});

test('codes that overlap by chance join nothing', async () => {
  const { main } = await drafted({
    'data/tests.csv': 'herd_id,day\nX1,2020-01-01\nX1,2020-01-02\n',
    'data/cows.csv': 'cow_id,breed\nX1,Jersey\nX2,Angus\n',
  });
  expect(JSON.stringify(main)).not.toContain('cows:');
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
  const { predicates, project } = await drafted({ 'data/stays.csv': `guest,${header}\nG1,${cells}\n` });
  const { results } = await project.query(
    `${predicates.STAY_ACTIVE ? 'STAY_ACTIVE' : 'STAY'}(), during('2020-01-05')`,
  );
  expect(results[0].rows.map(({ times }) => times)).toEqual([[time]]);
});

test('a missing end, start or hour drops no row', async () => {
  const { query } = await drafted({
    'data/stays.csv': 'guest,from,to\nG1,2020-01-01,2020-01-09\nG2,2020-01-02,\nG3,,2020-01-07\n',
    'data/calls.csv': `caller,date,hour\n${['0', '23', '07', '12', '', '99'].map((hour) => `C1,2020-01-05,${hour}\n`).join('')}`,
  });
  expect(await query("STAY_ACTIVE(), during('2020-01-05')")).toEqual([
    'G1 | 2020-01-01/2020-01-09',
    'G2 | 2020-01-02/..',
    'G3 | ../2020-01-07',
  ]);
  expect((await query("CALL(), during('2020-01-05')")).map((line) => line.slice(15)).sort()).toEqual([
    '',
    '',
    'T00',
    'T07',
    'T12',
    'T23',
  ]);
});

test('a time that lori.yaml composes is used as it is', async () => {
  const { query, text } = await drafted({
    'data/weather.csv': 'date,hour,snow\n2020-01-05,7,2.5\n2020-01-05,8,3.5\n',
    'lori.yaml': { tables: { 'weather.csv': { columns: { at: { date: 'date', hour: 'hour' } } } } },
  });
  expect(text).not.toContain('strConcat');
  expect(await query("WEATHER(), during('2020-01-05T08')")).toEqual(['2020-01-05T08 | 2020-01-05T08']);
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

test("names and phrases keep clear of the project's, and of each other", async () => {
  const { names, predicates } = await drafted({
    'data/orders.csv': ORDERS,
    'data/order.csv': 'Client,Day\nP9,2020-01-01\n',
    'mappings/own.yaml': {
      predicates: {
        order: { where: ['?event orders:status ?subject'], phrases: ['which order[s] were shipped'] },
      },
    },
  });
  expect(names).toEqual(['ORDER2', 'ORDER_SHIPPED', 'ORDER_ACTIVE', 'ORDER3']);
  expect(predicates.ORDER_SHIPPED.phrases).toBeUndefined();
});

test('without tables or dated events, it says what a time is', async () => {
  const draftOf = async (files) => errorsOf(Project.open(folderWith(files)).then(draftMapping));
  expect(await draftOf(turtle(':a :timestamp 86400 .'))).toEqual([
    {
      code: 'no-dated-events',
      message: expect.stringMatching(/no dated events.*timestamp.*"86400"/),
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
  expect(text).toContain(`Dated by visits:${name}`);
});

test('a Wikibase statement is dated by its value node, which has the precision', async () => {
  const value = (year) => `[ w:timeValue "${year}-01-01T00:00:00Z"^^xsd:dateTime ; w:timePrecision 9 ]`;
  const { text } = await drafted({
    'data/a.ttl': `@prefix w: <http://wikiba.se/ontology#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      @prefix : <http://example.org/> . :mill :built ${value(1887)} . :dam :built ${value(1901)} .`,
  });
  expect(text).toMatch(/:built \?built/);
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
  expect(text).toMatch(/examples:\n +- .* visits/);
});

test('of two intervals in a row, each start finds its own end', async () => {
  const { names, query } = await drafted({
    'data/spells.csv': 'farm,inBegin,inEnd,outBegin,outEnd\nF1,2020-01-01,2020-01-02,2020-01-03,2020-01-04\n',
  });
  const rows = await Promise.all(
    names.filter((name) => name.includes('ACTIVE')).map((name) => query(`${name}()`)),
  );
  expect(rows.flat().sort()).toEqual(['F1 | 2020-01-01/2020-01-02', 'F1 | 2020-01-03/2020-01-04']);
});

test('the parts of one table make one predicate, whatever each lacks', async () => {
  const { total, names } = await drafted({
    'data/visits_2023.csv': 'Patient,Ward,Date\nP1,ICU,2023-03-01\nP4,ICU,2023-03-02\nP4,North,2023-03-10\n',
    'data/visits_2024.csv': 'Ward,Patient,Date\nICU,P2,2024-03-01\nICU,,2024-03-02\nICU,P3,\n',
    'data/visits_jan_2025.csv': 'Patient,Ward,Date\nP1,,2025-01-01\n',
    'data/deaths.csv': 'Patient,Ward,Date\nP7,ICU,2023-04-01\n',
  });
  expect(names).toEqual(['VISIT', 'DEATH']);
  const scripts = ['VISIT()', 'VISIT(ward=ICU)', 'VISIT(patient=P1)', "VISIT(), during('2024')"];
  expect(await Promise.all(scripts.map((script) => total(script)))).toEqual([7, 5, 2, 2]);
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
  const { query, names, text } = await drafted({
    [`data/${table}.csv`]:
      'guest,start,end,length\nG1,2020-01-01,2020-01-02,\nG2,2020-01-01,,PT2H\nG3,2020-01-01,,\n',
  });
  const guestsIn = async (time) =>
    (await query(`${names.at(-1)}(), during('${time}')`)).map((line) => line.slice(0, 2));
  expect(await guestsIn('2020-01-01')).toEqual(['G1', 'G2', 'G3']);
  expect(await guestsIn('2021')).toEqual(later);
  expect(text).toMatch(/is dated by/);
});
