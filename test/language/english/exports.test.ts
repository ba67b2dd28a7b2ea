import { expect, test } from 'vitest';
import { errorsOf } from '../../support/projects.js';
import { askerOf, expectFigure } from './drafted.js';

// Questions about made-up tables with the headings and habits of real exports.

const TABLES = {
  'Breakdown Log - Plant 2.csv': `WO #,Failed At,Fixed At,Machine ID,Line,Description,Downtime (min),Repair Cost (£),Restart Count,CSAT (1-5)
W1,2024-01-01 08:00,2024-01-01 12:00,M1,North,Belt torn,240,100,0,5
W2,2024-01-01 15:00,2024-01-01 16:00,M1,North,Belt slipping,60,150,2,3
W3,2024-02-10 09:00,2024-02-10 09:30,M2,South,Motor will not start,30,200,1,4
W4,2024-03-10 09:00,2024-03-10 10:30,M2,North,Fuse blown,90,20,3,`,
  'citations.csv': `Ticket No,Issue Date,Issue Time,Plate,Plate State,Zip,Fine Amount,Year Built
T1,2023-01-02,12:10 AM,A1,OR,02906,60,1955
T2,2023-01-02,8:05 AM,A1,OR,02906,40,1961
T3,2023-01-03,12:30 PM,B2,WA,02912,0,1958
T4,2023-01-04,09:45 PM,B2,WA,02912,75,2001`,
  'trips.csv': `trip_id,cab,pickup_datetime,dropoff_datetime,PU_zone,DO_zone,trip_miles,tip_amt
a,C1,2024-07-01 10:00,2024-07-01 10:30,Midtown,Airport,12,5
b,C1,2024-07-10 10:00,2024-07-10 10:10,Airport,Midtown,3,0
c,C2,2024-07-11 10:00,2024-07-11 10:20,Midtown,Stadium,11,`,
  'loans.csv': `loan_id,checkout_ts,card_no,title,due_dt,returned_dt
1001,2024-01-02 10:00,C1,Tides,2024-01-20,2024-01-25
1002,2024-02-02 10:00,C1,Tides,2024-02-20,2024-02-25
1003,2024-02-03 10:00,C2,Tides,2024-02-21,2024-02-05
1004,2024-03-03 10:00,C2,Embers,2024-03-21,`,
  'order lines.csv': `Order ID,Order Time,Order Type,Item,Line Total
${Array.from({ length: 12 }, (_, line) => `O${line >> 1},2024-09-0${1 + (line >> 1)} 17:00,Dine-in,${line % 3 ? 'Tart' : 'Soup'},${line}`).join('\n')}`,
  'rental_agreements.csv': `agreement_id,customer_id,pickup_at,rental_days
R1,C1,2023-07-01,3
R2,C1,2023-07-09,4`,
  'lambings.csv': `Ewe Tag,Lambed,Lambs Born,Stillborn
E1,2024-03-01,2,0
E2,2024-03-02,3,1`,
  'Race Results.csv': `Race Date,Event,Runner ID,Result,Chip Time (min),Entry Fee
2024-04-14,Harbour 10K,R1,Finished,50,20
2024-04-14,Harbour 10K,R2,Finished,70,20
2024-10-06,Forest Marathon,R1,Finished,200,40`,
  'inverter_daily.csv': `reading_date,inverter_id,energy_kwh,irradiance_kwh_m2,downtime_min
${Array.from({ length: 8 }, (_, day) => `2024-06-0${1 + (day >> 1)},INV-${day % 2},100,5,${day * 100}`).join('\n')}`,
  'weighings.csv': `date,weight
2012-01-15,12.5
2012-02-17,#DIV/0!
2012-03-21,7.5
2012-03-25,8`,
  'sale results.csv': `Sale Date,Lot,Buyer,Head,Result
2024-01-02,101,Acme,7,Sold
2024-01-02,102,Bolt,5,No Sale
2024-01-09,101,Acme,3,Sold`,
  'immunisations.csv': `date,patient_id,vaccine,dose_number,price £/ml
2024-01-02,P1,Influenza,1,3
2024-02-02,P1,Influenza,2,3
2024-02-03,P2,Tetanus,1,6`,
  'appointments.csv': `appt_id,patient_id,booked_on,appt_start
A1,P1,2023-12-20,2024-01-02
A2,P2,2024-01-03,2024-02-02
A3,P1,2024-01-05,`,
  'submissions.csv': `ref,farm,date_collected,date_received,result
S1,F1,2024-01-01,2024-01-02,Positive
S2,F1,2024-01-30,2024-02-05,Negative
S3,F2,2024-02-10,2024-02-11,Positive
S4,F2,2024-02-12,2024-02-13,Positive`,
};

const ask = askerOf(TABLES);

test.each([
  ['breakdown', 'how many breakdowns mention belt', 2],
  ['breakdown', 'how many breakdowns have "not start" in the description', 1],
  ['breakdown', 'how many breakdowns were fixed within 4 hours', 4],
  ['breakdown', 'how many hours of downtime', 7],
  ['breakdown', 'average downtime in hours', 1.75],
  ['breakdown', 'average csat score', 4],
  ['breakdown', 'breakdowns on North - how many?', 3],
  ['breakdown', 'how many breakdowns restarted at least twice', 2],
  ['breakdown', 'how many breakdowns came after W2', 2],
  ['breakdown', 'how many breakdowns on the same day as W1', 2],
  ['breakdown', 'how many breakdowns after the day of W1', 2],
  ['breakdown', 'how many breakdowns in the 45 days after W2', 1],
  ['breakdown', 'how many breakdowns in the same month as the most expensive breakdown', 1],
  ['breakdown', 'total repair cost in the month with the most breakdowns', 250],
  ['breakdown', 'how many days between the first and last breakdown of M2', 29],
  ['breakdown', 'how many machines broke down twice on the same day', 1],
  ['breakdown', 'which machine had the biggest single repair cost', 200],
  ['citations', 'how many citations before 1am', 1],
  ['citations', 'how many citations between 8am and 1pm', 2],
  ['citations', 'how many citations at 9pm or later', 1],
  ['citations', 'how many citations in zip 02906', 2],
  ['citations', 'how many citations built in the 1950s', 2],
  ['trips', 'how many trips from Midtown to the Airport', 1],
  ['trips', 'how many trips between Midtown and Airport, either direction', 2],
  ['trips', 'which cab had the most trips', 2],
  ['trips', 'median distance', 11],
  ['trips', 'how many trips with distance over 10 in July 2024', 2],
  ['trips', 'average duration in minutes', 20],
  ['trips', 'how many trips with a tip', 1],
  ['loans', 'how many loans came back after their due date', 2],
  ['loans', 'how many cards borrowed the same title more than once', 1],
  ['sale', 'how many lots', 3],
  ['sale', 'how many head were sold', 10],
  ['sale', "how many lots didn't sell", 1],
  ['immunisations', 'how many vaccinations', 3],
  ['immunisations', 'how many second doses', 1],
  ['immunisations', 'average price', 4],
  ['appointments', 'how many appointments in February 2024', 1],
  ['appointments', 'how many appointments were made in January 2024', 2],
  ['weighings', 'total weight', 28],
  ['race', 'how many entries in 2024', 3],
  ['race', 'how many results were under 3 hours', 2],
  ['inverter', 'how many inverters are there', 2],
  ['inverter', 'total kWh', 800],
  ['inverter', 'how many readings with more than 8 hours of downtime', 3],
  ['order', 'how many orders were there', 6],
  ['rental', 'how many rentals in July 2023', 2],
  ['rental', 'total rental days', 7],
  ['lambings', 'how many lambs were born in 2024', 5],
  ['lambings', 'how many lambings in 2024', 2],
  ['submissions', 'how many submissions came back positive', 3],
  ['submissions', 'which farms have 2 or more positive results', 2],
])('%s: %s', (file, question, figure) => expectFigure(ask, file, question, figure));

test.each([
  ['breakdown', 'average downtmie', '"downtmie" was taken for "downtime".'],
  ['citations', 'how many citations from Oregon', '"Oregon" was taken for "OR".'],
  ['immunisations', 'how many flu shots', '"flu" was taken for "Influenza".'],
  ['submissions', 'how many submissions in January 2024', 'The times are those of date collected.'],
])('%s: %s says what was assumed', async (file, question, message) =>
  expect((await ask(file, question)).warnings).toContainEqual(
    expect.objectContaining({ code: 'assumed-reading', message: expect.stringContaining(message) }),
  ),
);

test.each([
  ['breakdown', 'how many breakdowns will we get in 2025'],
  ['breakdown', 'which machine is going to break down next'],
  ['breakdown', 'average yield by line'],
  ['submissions', 'how many submissions with result Positive, other than Positive'],
  ['breakdown', 'average repair cost in hours'],
  ['breakdown', 'gap between the highest and lowest repair cost'],
  ['trips', 'how many zones show up as a dropoff zone but never as a pickup zone'],
])('%s: %s is refused', async (file, question) =>
  expect((await errorsOf(ask(file, question)))[0].code).toMatch(/-question$|^unknown-/),
);
