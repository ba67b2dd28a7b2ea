import { expect, test } from 'vitest';
import { errorsOf, projectOf } from '../../support/projects.js';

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
  'parcels.csv': `parcel_id,sender,sent_at,delivered_at,status,weight_kg,delivery_attempts
P1,Acme,2024-01-01 09:00,2024-01-02 09:00,Delivered,2,1
P2,Acme,2024-01-01 17:00,2024-01-06 17:00,Delivered,6000,3
P3,Bolt,2024-01-03 19:00,2024-01-06 19:00,Returned,4,2
P4,Bolt,2024-01-04 10:00,,Lost,5,0`,
  'grant_applications.csv': `Application Ref,Applicant ID,Department,Submitted,Decision Date,Amount Awarded,Rush,Outcome
G1,R1,Legal,2020-01-01,2020-05-01,0,No,Declined
G2,R1,Legal,2021-01-01,2021-02-01,300,Yes,Funded
G3,R2,Sales,2021-03-01,2021-04-01,0,No,Declined
G4,R2,Sales,2021-06-01,2021-07-01,0,No,Declined
G5,R3,Sales,2021-08-01,2021-08-21,100,No,Funded
G6,R3,Sales,2022-01-01,,,Yes,`,
  'Repair Ledger.csv': `Reported,Street,Fault Desc,Repair Cost,QC Status,Refund Amount,Resolution,To Depot
2024-01-01,Mill Lane,Flicker,10,Pass,0,Fixed,North
2024-02-02,Mill Lane,Flicker,30,Fail,5,Refunded,North
2024-02-03,Mill Lane,Flicker,20,Pass,7,Refunded,South
2025-03-04,High Street,Dark,90,Fail,0,Fixed,North
2025-03-05,High Street,Leaning,20000000,Fail,0,Fixed,North`,
  'flocks.csv': `Date,Farm,Birds Placed,Found Dead,Culled
2024-01-01,Ash,1000,3,2
2024-01-02,Elm,2000,4,5`,
  'lots.csv': `Lot ID,Sale Date,Auctioneer,Hammer Price,Num Bids,Sold
L1,2020-01-01,North,100,2,Y
L2,2020-01-02,North,,1,N
L3,2020-02-01,North,500,3,Y
L4,2020-02-02,South,400,4,Y`,
  'billing.csv': `occurred_at,account,event,amount_usd,cancel_reason
2023-01-01,a1,upgrade,,
2023-01-02,a2,upgrade,,
2023-01-03,a1,payment,10,
2023-01-04,a1,payment,10,
2023-01-05,a2,payment,90,
2023-01-06,a2,payment_failed,,
2023-02-01,a2,cancellation,,price
2023-02-02,a3,cancellation,,`,
};

const ask = async (file, question) => (await projectOf({ [`data/${file}`]: TABLES[file] })).ask(question);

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
  ['orders.csv', 'average time between order date and ship date', 'The average duration is 9 days.'],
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
  ['parcels.csv', 'how many packages took more than 2 days to arrive', '2 parcels.'],
  ['parcels.csv', 'on which weekday are the most parcels delivered', 'Saturday had the most parcels: 2.'],
  ['parcels.csv', 'which sender takes the longest to deliver on average', /^Acme and Bolt .*: 3 days\.$/],
  ['parcels.csv', 'how many parcels were sent at 5pm or later', '2 parcels.'],
  ['parcels.csv', 'how many parcels over 5 tonnes', '1 parcel.'],
  ['parcels.csv', 'anything heavier than 9000 kg?', 'No.'],
  ['parcels.csv', 'biggest sender by weight', /^Acme .*6,002 kg\.$/],
  ['parcels.csv', 'senders with 2 delivery attempts or more in total', /^Acme \(4\) and Bolt \(2\)/],
  ['parcels.csv', 'when was the next parcel after 3 January 2024', 'It was on 4 January 2024 at 10:00.'],
  ['grant_applications.csv', 'how many applicants have never been funded', '1 applicant.'],
  ['grant_applications.csv', 'how many applications are still open', /^1 /],
  ['grant_applications.csv', 'how many applications took longer than 90 days', /^1 /],
  ['grant_applications.csv', 'latest decision date', /21 August 2021/],
  ['grant_applications.csv', "Legal's share of the total amount awarded", 'The share is 75%.'],
  ['grant_applications.csv', 'how many rush applications', /^2 /],
  [
    'grant_applications.csv',
    'applicants per department',
    /Legal \(1\).*Sales \(2\)|Sales \(2\).*Legal \(1\)/,
  ],
  ['Repair Ledger.csv', 'how many repairs', /^5 /],
  ['Repair Ledger.csv', 'which street has the most faults', /^Mill Lane .*3/],
  ['Repair Ledger.csv', 'how many different faults', /^3 /],
  ['Repair Ledger.csv', 'total refunded', /is 12\.$/],
  ['Repair Ledger.csv', 'which street has the highest QC fail rate', /^High Street .*100%/],
  ['Repair Ledger.csv', 'top 1 months of 2024 by repair cost', /50/],
  ['Repair Ledger.csv', 'how many repairs cost between 10 and 50 million', /^1 /],
  ['Repair Ledger.csv', 'which destination depot had the most repairs', /^North /],
  ['flocks.csv', 'how many birds did we cull', /is 7\.$/],
  ['flocks.csv', 'how many birds were found dead', /is 7\.$/],
  ['lots.csv', 'how many lots sold', '3 lots.'],
  ['lots.csv', 'how many unsold lots', '1 lot.'],
  ['lots.csv', 'did L2 sell', 'No.'],
  ['lots.csv', 'which auctioneer gets the most bids per lot', /^South .*: 4\.$/],
  ['lots.csv', 'how much of the hammer price came from South, as a percentage', 'The share is 40%.'],
  ['billing.csv', 'how many accounts upgraded and never cancelled', '1 account.'],
  ['billing.csv', 'which account paid the most', /^a2 .*90/],
  ['billing.csv', 'which accounts had 2 or more payments', 'a1 (2).'],
  ['billing.csv', 'how many failed payments', /^1 /],
  ['billing.csv', 'how many cancellations had no cancel reason', /^1 /],
])('%s: %s', async (file, question, sentence) =>
  expect((await ask(file, question)).interpretation.answer).toMatch(sentence),
);

test.each([
  ['flights.csv', 'how many flights at LAX', 'ambiguous-question'],
  ['weather.csv', 'average temperature', 'ambiguous-question'],
  ['orders.csv', 'how many orders at night', 'invalid-question'],
  ['flights.csv', 'how many accidents', 'unknown-words'],
  ['flights.csv', 'how many flights on Monday 1 March 2001', 'invalid-question'],
  ['orders.csv', 'which customers had 2 orders in a row', 'unknown-words'],
  ['orders.csv', 'average order total of first orders', 'invalid-question'],
  ['lots.csv', 'total hammer price by hammer price', 'invalid-question'],
])('%s: %s is refused', async (file, question, code) =>
  expect((await errorsOf(ask(file, question)))[0].code).toBe(code),
);
