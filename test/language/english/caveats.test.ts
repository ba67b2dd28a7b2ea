import { expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { folderWith } from '../../support/projects.js';

// Numbers that would mislead unless the answer said how they came about.

const projectOf = (tables) => openProject(folderWith(tables));
const claims = await projectOf({
  'data/claims.csv': `Claim Ref,Date,Region,Claim Type,Paid (£)
C1,2024-01-01,North,Theft,-10.5
C2,2024-01-02,North,Glass,20
C3,2024-01-03,South,Theft,30
C4,2024-01-04,North,Glass,36
C5,2024-01-05,South,Theft,50
C6,2024-01-06,South,Glass,60`,
  'data/regions.csv': 'Region,Policies\nNorth,100\nSouth,200',
});

test('a total of a joined column says that values repeat', async () => {
  expect((await claims.ask('total policies of claims')).warnings).toMatchObject([
    { code: 'assumed-reading', message: expect.stringContaining('added again for each claim') },
  ]);
  expect((await claims.ask('total policies of regions')).warnings).toEqual([]);
});

test('a total over partial matches says that it is weighted', async () => {
  const sentence = async (question) => (await claims.ask(question)).interpretation.answer;
  expect(await sentence('total paid of claims with high paid')).toMatch(/weighted by their degree\.$/);
  expect(await sentence('total paid of claims with paid under 0')).toBe('The total paid is -£10.50.');
});

test('groups by the hour need times of day', async () => {
  expect((await claims.ask('total paid by hour')).warnings).toMatchObject([{ code: 'missing-time' }]);
});

test('a departure beside a date is its time of day, and passengers are a number', async () => {
  const buses = await projectOf({
    'data/buses.csv': `Date,Departure,Stop,Passengers
2024-01-01,08:49,Quay,6
2024-01-01,18:01,Mill,34
2024-01-02,08:10,Quay,4`,
  });
  const { results, warnings } = await buses.ask('total passengers by hour');
  expect(results[0].rows.map(({ subject, values }) => [subject.label, values.totalPassengers])).toEqual([
    ['8', 10],
    ['18', 34],
  ]);
  expect(warnings).toEqual([]);
  expect((await buses.ask('total passengers by hour and weekday')).results[0].total).toBe(3);
});

test('the distribution of many amounts is their spread', async () => {
  const rows = Array.from({ length: 401 }, (_, index) => `2024-01-01,${index ** 2}`);
  const fees = await projectOf({ 'data/fees.csv': ['Date,Amount', ...rows].join('\n') });
  const { results } = await fees.ask('distribution of amount');
  expect(Object.values(results[0].rows[0].values)).toEqual([0, 40_000, 53_400, 160_000]);
});

test('"biggest" says which size it took, and a rise is a comparison of years', async () => {
  const harvests = await projectOf({
    'data/harvests.csv':
      'Date,Apiary,Yield (kg),Sale Value (£)\n2024-08-01,Mill,30,200\n2025-08-01,Oak,20,300',
  });
  expect((await harvests.ask('what was the biggest harvest')).warnings).toMatchObject([
    { message: '"biggest" was taken to be about sale value.' },
  ]);
  expect((await harvests.ask('did yield go up from 2024 to 2025')).interpretation.answer).toBe(
    'No: 20 kg against 30 kg.',
  );
});

test('rows with an item ref are items, although a column is called "item"', async () => {
  const found = await projectOf({
    'data/lost property.csv': `item_ref,found_at,airport,flight_no,item,fine
LP-1,2024-01-01,OSL,NV1,Scarf,
LP-2,2024-01-02,OSL,NV1,Scarf,5
LP-3,2024-01-03,OSL,NV2,Ring,
LP-4,2024-02-01,MAD,NV2,Ring,
LP-5,2024-02-02,MAD,NV3,Ring,
LP-6,2024-02-03,DUB,NV3,Scarf,`,
  });
  const sentence = async (question) => (await found.ask(question)).interpretation.answer;
  expect(await sentence('how many items in January 2024')).toBe('3 items in January 2024.');
  expect(await sentence('how many different items')).toBe('2 items.');
  await expect(sentence('how many airports had more than 1 item but were never fined')).rejects.toThrow(
    'never',
  );
});

test('"received per month" goes by the date of that name', async () => {
  const lab = await projectOf({
    'data/samples.csv':
      'Collected,Received,Reported,Test\n2024-01-31,2024-02-01,2024-03-01,A\n2024-01-05,,2024-01-09,B',
  });
  expect((await lab.ask('samples received per month')).interpretation.answer).toMatch(/: 2024-02 \(1\)\.$/);
});

test('a number and a field before the events are a value of that field', async () => {
  const orders = await projectOf({
    'data/orders.csv':
      'Order ID,Date,Review Stars,Order Total\nA,2024-01-01,1,10\nB,2024-01-01,2,20\nC,2024-01-01,5,40',
  });
  expect((await orders.ask('show me 1 or 2 star orders')).results[0].total).toBe(2);
});
