import { expect, test } from 'vitest';
import { errorsOf, projectOf } from '../../support/projects.js';

// Wordings that are easily misread: each is right, says what it assumed, or is refused.

const TABLES = {
  'jobs.csv': `Ref,Date Reported,Date Repaired,Crew,Floor,Task,Cause,Urgent,Hazard,Repair Cost (£),Parts
R1,2024-01-01 08:00,2024-01-01 12:00,Alder,1,Lamp,Storm,Yes,None seen,100,2
R2,2024-01-03 08:00,2024-01-09 12:00,Alder,5,Lamp,,No,Loose wire,1500,4
R3,2024-02-01 08:00,,Birch,5,Pole,Fall,Yes,None seen,40,1
R4,2024-04-01 08:00,2024-04-03 08:00,Birch,2,Lamp,Storm,No,None seen,60,9`,
  'orders.csv': `Order Date,Promised Date,Received Date,Supplier,Product,Status,Qty,Opening Stock,Closing Stock,Rating,Miles,Rate (£)
2024-01-01,2024-01-05,2024-01-04,north-1,Rye Loaf,Paid,10,5,15,4,10,50
2024-01-02,2024-01-05,2024-01-08,north-2,Spelt Loaf,Due,20,15,35,,20,60
2024-01-20,2024-01-25,2024-01-26,south-1,Risotto Rice,Paid,5,35,40,5,30,70
2024-01-21,2024-01-25,2024-01-25,north-1,Rye Loaf,Paid,1,40,41,3,40,80`,
  'cases.csv': `Case No.,Filed,Closed,Court
C1,2024-01-01,2024-03-01,High
C2,2024-01-05,2024-01-06,Low
C3,2024-01-07,,Low`,
  'inspections.csv': `Inspection Date,Lift ID,Result,Fault Code,Fee
2024-01-01,L1,Fail,101,10
2024-01-10,L1,Pass,,10
2024-02-01,L2,Fail,101,20
2024-06-01,L2,Fail,101,30
2024-06-02,L3,Pass,,30`,
};

const projects = new Map();

async function ask(table, question) {
  if (!projects.has(table))
    projects.set(table, await projectOf({ [`data/${table}.csv`]: TABLES[`${table}.csv`] }));
  return projects.get(table).ask(question);
}

test.each([
  ['jobs', 'how many jobs, except storm ones', 2],
  ['jobs', 'how many jobs had a hazard', 1],
  ['jobs', 'how many jobs had no hazard', 3],
  ['jobs', 'how many jobs on the 5th floor', 2],
  ['jobs', 'how many were repaired the same day they were reported', 1],
  ['jobs', 'how many were repaired the same day', 1],
  ['jobs', 'how many jobs were reported in the week after R1', 1],
  ['jobs', 'how many jobs cost over 1000 in January 2024', 1],
  ['jobs', 'what share of jobs were repaired within 3 days', 0.5],
  ['jobs', "how many jobs don't have the cause recorded", 1],
  ['jobs', 'jobs by Alder - just the count', 2],
  ['jobs', 'top 1 task by job count', 3],
  ['jobs', 'how many causes has Alder never had', 1],
  ['jobs', 'how many jobs ever topped £1000', 1],
  ['jobs', 'how many were fixed within 3 days', 2, '"fixed" was taken for "repaired".'],
  ['jobs', 'which crew is cheapest', 50, 'The average repair cost was compared.'],
  ['jobs', 'which crew is the most expensive per job', 800],
  ['jobs', 'which crew had the most falls', 1],
  ['jobs', 'average cost with a hazard vs without', 1500],
  ['jobs', 'how many tasks were urgent', 2, 'was counted'],
  ['orders', 'how many orders were late', 2, 'received date is after promised date'],
  ['orders', 'how many orders are unpaid', 1, 'any status but Paid'],
  ['orders', 'how many orders are unrated', 1, 'rating is missing'],
  ['orders', 'total qty of loaves', 31, '"Rye Loaf" or "Spelt Loaf"'],
  ['orders', 'total qty of risoto', 5, '"Risotto Rice"'],
  ['orders', 'how many orders from suppliers starting with north', 3],
  ['orders', 'how many suppliers had qty over 10', 2, 'The total qty was compared'],
  ['inspections', 'how many failed lifts were re-inspected within 30 days', 1],
  ['inspections', 'how many lifts had more than 1 faults', 1],
  ['inspections', 'how much has L2 paid', 50],
  ['inspections', 'how many visits in June 2024', 2, '"visits" was taken to mean every inspection.'],
])('%s: %s', async (table, question, figure, assumption = undefined) => {
  const { results, interpretation, warnings } = await ask(table, question);
  const { rows, columns } = results.at(-1);
  expect(rows[0].values[columns[0].name]).toBe(figure);
  if (assumption) expect(warnings.map(({ message }) => message).join(' ')).toContain(assumption);
  expect((await ask(table, interpretation.paraphrase)).interpretation.script).toBe(interpretation.script);
});

test.each([
  ['is the average cost lower for urgent jobs than the rest', /^Yes/],
  ['do urgent jobs cost more than non-urgent jobs', /^No/],
])('%s', async (question, answer) =>
  expect((await ask('jobs', question)).interpretation.answer).toMatch(answer),
);

test('"to close" asks for no date, though a column is called "Closed"', async () =>
  expect((await ask('cases', 'which case took the longest to close')).interpretation.answer).toMatch(/^C1/));

test('what took the longest to repair is an event, and not a date', async () =>
  expect((await ask('jobs', 'which job took the longest to repair')).interpretation.script).toMatch(
    /Sort\(duration, desc\).*Select\(subject=ref\)$/,
  ));

test.each([
  ['orders', 'average rate per mile'],
  ['orders', 'what is the best selling rye loaf'],
  ['orders', 'how many orders were rejected'],
  ['jobs', 'compare the cost'],
  ['jobs', 'which crew had the most hits'],
  ['jobs', "how many lamp jobs weren't repaired the same day"],
])('%s: %s is refused', async (table, question) =>
  expect((await errorsOf(ask(table, question)))[0].code).toMatch(/-question$|^unknown-/),
);
