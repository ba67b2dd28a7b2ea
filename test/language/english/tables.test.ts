import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { errorsOf, folderWith } from '../../support/projects.js';

// Questions about made-up tables that have no mapping.

const TABLES = {
  'orders.csv': `Order #,Customer,Order Date,Ship Date,Status,Qty,Order Total,Gift?,Coupon
1,Acme,2024-01-05,2024-01-07,Shipped,2,10,No,
2,Acme,2024-01-09,2024-02-02,Returned,1,50,Yes,SAVE
3,Bolt,2024-01-30,,Cancelled,5,200,No,
4,Core,2024-03-01,2024-03-02,Shipped,4,40,No,`,
  'flights.csv': `date,origin,destination,delay
2001-03-01 08:00,ORD,LAX,70
2001-03-01 09:00,LAX,ORD,-5
2001-03-12 23:00,ORD,JFK,0
2001-04-02 10:00,ORD,LAX,130`,
  'weather.csv': `date,temp_max,temp_min,precipitation
2012-01-01,5,-3,0
2012-01-02,9,1,4.5
2012-07-01,31,18,0
2012-07-02,25,20,1`,
  'results.csv': `date,home_team,away_team,home_score,away_score
2015-01-03,Rovers,United,2,2
2015-01-10,United,Rovers,1,0
2015-01-17,Rovers,Town,3,1`,
};

const ask = async (file, question) =>
  (await openProject(folderWith({ [`data/${file}`]: TABLES[file] }))).ask(question);

test.each([
  ['orders.csv', 'how many orders were cancelled', '1 order.'],
  ['orders.csv', 'how many orders were shipped in February 2024', '1 order in February 2024.'],
  ['orders.csv', 'how many orders had a coupon', '1 order.'],
  ['orders.csv', 'how many orders were not a gift', '3 orders.'],
  ['orders.csv', 'total orders', '4 orders.'],
  ['orders.csv', 'total revenue', 'The sum of order total is 300.'],
  ['orders.csv', 'the average order', 'The average order total is 75.'],
  ['orders.csv', 'list orders with a total under 20 or over 100', /^(1 and 3|2 orders)\.$/],
  ['orders.csv', 'top 1 customers by number of orders', 'Acme (2).'],
  ['orders.csv', 'average time between order date and ship date', 'The average time between them is 9 days.'],
  ['orders.csv', 'who ordered again within a week', 'Acme.'],
  ['flights.csv', 'how many flights to ORD', '1 flight.'],
  ['flights.csv', 'how many flights left ORD', '3 flights.'],
  ['flights.csv', 'how many flights were not delayed', '2 flights.'],
  ['flights.csv', 'how many flights were more than 2 hours late', '1 flight.'],
  ['flights.csv', 'how many flights from March 10 to March 20', /^1 flight from 10 March 2001/],
  ['flights.csv', 'which airport had the most arrivals', 'LAX had the most flights: 2.'],
  ['weather.csv', 'lowest temperature', /is -3\.$/],
  ['weather.csv', 'what was the hottest day', /^2012-07-01 had/],
  ['weather.csv', 'how many days had no rain', '2 days.'],
  ['results.csv', 'how many matches did Rovers play', /^3 /],
  ['results.csv', 'how many goals did Rovers score at home', /is 5\.$/],
  ['results.csv', 'how many draws', /^1 /],
])('%s: %s', async (file, question, sentence) =>
  expect((await ask(file, question)).interpretation.answer).toMatch(sentence),
);

test.each([
  ['flights.csv', 'how many flights at LAX', 'ambiguous-question'],
  ['weather.csv', 'average temperature', 'ambiguous-question'],
  ['orders.csv', 'how many orders at night', 'invalid-question'],
  ['flights.csv', 'how many accidents', 'unknown-words'],
])('%s: %s is refused', async (file, question, code) =>
  expect((await errorsOf(ask(file, question)))[0].code).toBe(code),
);
