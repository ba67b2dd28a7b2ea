import { expect, test } from 'vitest';
import { errorsOf } from '../../support/projects.js';
import { askerOf, expectFigure } from './drafted.js';

// Made-up tables, asked as people talk.

const TABLES = {
  'jobs.csv': `Job #,Order Date,Due Date,Shipped Date,Customer,State,Rush,Qty,Job Price,Material Cost,Complaint
J1,2024-01-01,2024-01-05,2024-01-03,Hello Cakes,OH,Y,10,100,90,
J2,2024-01-02,2024-01-10,2024-01-14,Hello Cakes,OH,N,20,300,10,Late
J3,2024-02-01,2024-02-05,2024-02-05,Birch,TX,N,30,200,0,Late
J4,2024-02-02,2024-02-06,,Birch,TX,N,40,50,20,Smudged`,
  'accidents.csv': `Report Number,Accident Date,Shutdown Date,Restart Date,Pipeline Shutdown,Net Loss (Barrels)
1,2024-01-01,2024-01-03,2024-01-04,YES,5
2,2024-02-01,2024-02-05,2024-02-08,YES,7
3,2024-03-01,,,NO,1`,
  'medalists.csv': `ID,Year,Team,Sport,Medal,Weight,Fatal (Y/N)
1,2000,Norway,Rowing,Gold,80,N
2,2000,Norway,Athletics,Gold,,UNKNOWN
3,2004,Norway,Athletics,Silver,,Y
4,2004,Kenya,Athletics,Gold,60,N`,
  'ct_statewide.csv': `date,time,reason_for_stop,number_of_engines,total_uninjured,altitude
2024-01-01,0054,Speeding,1,100,500
2024-01-01,0830,Speeding,2,200,2000
2024-01-02,2115,Lights,2,300,7000
2024-01-02,2300,Speeding,1,400,100`,
  'charts.csv': `date,rank,song,artist,weeks-on-board
2019-01-05,1,Red,Ash,4
2019-01-05,12,Blue,Elm,2
2019-01-05,50,Grey,Oak,9
2019-01-12,2,Red,Ash,5`,
  'tickets.csv': `Ticket No,Date,Product,Gross (kg),Tare (kg),Net (t),Value ex VAT,Min Delay
1,2024-01-01,Sand,30000,10000,20,400,5
2,2024-01-02,Sand,25000,10000,15,300,0
3,2024-01-03,Clay,40000,10000,30,900,10`,
};
const ask = askerOf(TABLES);

const figureOf = (file, question, figure) => expectFigure(ask, file, question, figure);

test.each([
  ['jobs', 'Okay, first thing: how many jobs were there in January 2024? Thanks!', 2],
  ['jobs', "hey, can u tell me the total qty, it's for a chart", 100],
  ['jobs', 'State the number of jobs', 4],
  ['jobs', 'Hello Cakes jobs, how many', 2],
  ['jobs', 'how many jobs w/o a complaint', 1],
  ['jobs', 'total qty excl. Birch', 30],
  ['jobs', 'Leaving Birch out of it, how many jobs were there?', 2],
  ['jobs', 'how many customers had jobs, counting only rush jobs', 1],
  ['jobs', 'average material cost, ignoring zeros', 40],
])('%s: small talk and shorthand in "%s" give %d', figureOf);

test.each([
  ['jobs', 'average time from order to shipping', 6],
  ['jobs', 'how many jobs took over 10 days from order to shipping', 1],
  ['jobs', 'Longest we ever took from order to shipping, in days?', 12],
  ['jobs', 'average hours from order date to due date for Birch', 96],
  ['jobs', 'median time from date ordered to date shipped', 4],
  ['accidents', 'average days from shutdown to restart', 2],
])('%s: the span in "%s" gives %d', figureOf);

test.each([
  ['jobs', 'what was our most expensive job', 300],
  ['jobs', 'how many jobs over $150', 2],
  ['jobs', 'how many complaints did Hello Cakes or Birch have', 3],
  ['jobs', 'how many jobs in Ohio or Texas', 4],
  ['jobs', 'top 1 customers by maximum qty', 40],
  ['jobs', 'what share of jobs had a qty over 15, out of those with a shipped date', 0.666666666666667],
  ['accidents', 'total net barrels lost', 13],
  ['medalists', 'how many medals did Norway win', 3],
  ['medalists', 'how many rows have a missing weight', 2],
  ['medalists', 'how many were fatal', 1],
  ['ct_', 'how many stops were for speeding', 3],
  ['ct_', 'median number of uninjured', 250],
  ['ct_', 'how many stops between 1,000 and 3,000 feet', 1],
  ['ct_', 'how many stops from 07:00 to 08:59', 1],
  ['ct_', 'how many stops overnight, between 8pm and 6am', 3],
  ['charts', 'how many different artists had a top 10 song', 1],
  ['charts', 'how many entries had a rank of 12 or better', 3],
  ['charts', 'median weeks on board of entries ranked between 41 and 60', 9],
  ['tickets', 'total tonnage', 65],
  ['tickets', 'total sales value', 1600],
  ['tickets', 'total delay', 15],
])('%s: "%s" gives %d', figureOf);

test.each([
  ['Is it true that Hello Cakes had a rush job?', 1],
  ['Confirm whether Birch had any rush jobs', 0],
  ['were more than half of the jobs rush', 0],
  ['were at least 25% of the jobs rush', 1],
])('"%s" has the truth %d', async (question, truth) => {
  const { results, interpretation } = await ask('jobs', question);
  expect(results.at(-1).truth).toBe(truth);
  expect((await ask('jobs', interpretation.paraphrase)).interpretation.script).toBe(interpretation.script);
});

test.each([
  ['Highest qty job - which customer?', 'Birch: 40.'],
  ['which customers had over 40% of their jobs rush', 'Hello Cakes (50%).'],
])('"%s" is answered with %s', async (question, answer) =>
  expect((await ask('jobs', question)).interpretation.answer).toBe(answer),
);

test.each([
  ['medalists', 'which team won the most medals', 'Each row with a medal was counted.'],
  ['jobs', 'average time from due date to shipping', 'Left out 1 row in which the second date comes before'],
  ['tickets', 'how many carcasses have a gross over 26000', '"carcasses" was taken to mean every ticket.'],
])('%s: "%s" says what was assumed', async (file, question, message) =>
  expect((await ask(file, question)).warnings[0].message).toContain(message),
);

test.each(['how many jobs failed', 'hey, how many pilots', 'average, ignoring zeros'])(
  '"%s" is refused',
  async (question) => expect((await errorsOf(ask('jobs', question)))[0].code).toMatch(/-question$|^unknown-/),
);

test('an error after small talk points at its word', async () => {
  const [error] = await errorsOf(ask('jobs', 'hey, how many jobs were purple'));
  expect(error).toMatchObject({ message: expect.stringContaining('"purple"'), column: 25 });
});

test('a follow-up keeps the span', async () => {
  const previous = 'average time from order to shipping';
  const { interpretation } = await askerOf(TABLES, { previous })('jobs', 'only Birch');
  expect(interpretation.answer).toBe('The average time from order date to shipped date is 4 days.');
});
