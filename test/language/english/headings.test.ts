import { expect, test } from 'vitest';
import { errorsOf, projectWith } from '../../support/projects.js';
import { askerOf, expectFigure } from './drafted.js';

// Made-up tables whose headings and cells are not in the asker's words.

const TABLES = {
  'scab_obk.csv': `OBK_ID,CPH,CNTY,FARM_TYP,CONF_DT,MACH,RSLT,PARTS_USD,No. of Objections
S1,35/451,Powys,Hill,2024-01-02,M1,POS,10,0
S2,35/451,Powys,Hill,2024-02-02,M2,NEG,20,2
S3,35/777,Devon,Hill,2024-03-02,M2,POS,40,0`,
  'race_results.csv': `raceId,raceDate,horseName,finishPosition,district
R1,2024-01-01,Arrow,1,011
R1,2024-01-01,Lantern,2,011
R2,2024-01-08,Arrow,4,012
R2,2024-01-08,Lantern,1,012
R3,2024-01-15,Lantern,1,012`,
  'rides.csv': `ride_id,started_at,ended_at,start_zone,end_zone,service,isFlagged,discount,rating,volume_m3
1,2024-01-01 10:00,2024-01-01 11:00,Park,Park,Next Day,true,0.1,5,1
2,2024-01-02 10:00,2024-01-02 13:00,Park,Quay,Next Day,false,0.8,,2
3,2024-01-03 10:00,2024-01-03 12:00,Quay,Park,Economy,false,0,0,5`,
  'films.csv': `title,year,month,genres
A,2020,June,"Drama, Horror"
B,2020,June,Horror
C,2020,Sept,"Horror, Comedy"
D,2021,June,"Comedy, Drama"`,
  'weigh_tags.csv': `Tag #,Delivery Date,Net Tons,Price/Ton,Tax 5%,calculated_host_listings_count
1,2024-09-01,10,2000,100,4
2,2024-09-01,5,1000,50,4
3,2024-09-08,1,3000,30,9
4,2024-09-08,2,3000,20,9`,
  'sheep_movements.csv': `Ref,Date,No. of Animals,Duration (mins),Activity
M1,2024-01-01,30,90,Grazing
M2,2024-01-02,12,30,Grazing`,
  'complaints.csv': `Complaint ID,Date received,Date sent to company,Company,Company response to consumer
1,2024-01-05,2024-01-06,Acme,Closed
2,2024-01-06,2024-01-19,Birch,Closed
3,2024-01-07,2024-01-09,Acme,Open`,
};

const ask = askerOf(TABLES, { now: '2025-01-01' });

test.each([
  ['scab', 'how many outbreaks were confirmed in February 2024', 1],
  ['scab', 'how many different counties', 2],
  ['scab', 'how many different holdings', 2],
  ['scab', 'how many different machines', 2],
  ['scab', 'how many outbreaks were positive', 2],
  ['scab', 'total parts cost', 70],
  ['scab', 'total parts cost for anything but Powys', 40],
  ['scab', 'how many outbreaks got no objections', 2],
  ['race', 'how many times did Lantern win', 2],
  ['race', 'how many times did Arrow finish in the top three', 1],
  ['race', 'how many results in district 11', 2],
  ['rides', 'how many rides ended in the same zone they started in', 1],
  ['rides', 'how many rides for Next Day', 2],
  ['rides', 'how many flagged rides', 1],
  ['rides', 'how many rides with a discount of 70% or more', 1],
  ['rides', 'how many rides have no rating recorded', 1],
  ['rides', 'total volume', 8],
  ['rides', 'average time from start to end in hours', 2],
  ['weigh', 'how many tons', 18],
  ['weigh', 'total tonnage', 18],
  ['weigh', 'how much tax', 200],
  ['weigh', 'longest gap between deliveries', 7],
  ['sheep', 'how many sheep were moved', 42],
  ['sheep', 'how many hours of Grazing', 2],
  ['films', 'how many Horror films', 3],
  ['films', 'how many films in June 2020', 2],
  ['films', 'how many films in September 2020', 1],
  ['complaints', 'how many complaints were received on a Saturday or Sunday', 2],
  ['complaints', 'how many complaints were sent more than 7 days after being received', 1],
])('%s: %s', (file, question, figure) => expectFigure(ask, file, question, figure));

test.each([
  ['scab', 'how many outbreaks', '"outbreaks" was taken for "obk".'],
  ['scab', 'how many different holdings', '"holdings" was taken for cph.'],
  [
    'films',
    'how many Horror films',
    '"Horror" was looked for among the values that each cell of genres lists.',
  ],
  ['rides', 'rides with a discount over 50%', 'discount was taken to be a fraction of 1.'],
])('%s: %s says what was assumed', async (file, question, message) =>
  expect((await ask(file, question)).warnings).toContainEqual(
    expect.objectContaining({ code: 'assumed-reading', message }),
  ),
);

test.each([
  ['scab', 'how many partners'],
  ['race', 'who is going to win next year'],
  ['rides', 'how much fuel was used'],
])('%s: %s is refused', async (file, question) =>
  expect((await errorsOf(ask(file, question)))[0].code).toMatch(/-question$|^unknown-/),
);

test('a noun with signs in it is short for nothing', async () => {
  const project = await projectWith({
    data: ':a :at "2024-01-01"^^xsd:date .',
    predicates: { BUILD: { where: ['?subject :at ?time'], words: { event: ['c++ build'] } } },
  });
  expect((await errorsOf(project.ask('how many cabbages')))[0].code).toBe('unknown-words');
});
