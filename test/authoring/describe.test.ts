import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  askable,
  contentsOf,
  neighboursOf,
  profilePredicate,
  profileTable,
} from '../../src/authoring/index.js';
import { Calendar } from '../../src/core/index.js';
import { Column, Terms } from '../../src/plan/index.js';
import { Project } from '../../src/project/index.js';
import { distributionOf } from '../../src/results/index.js';
import { errorsOf, folderWith, PREFIXES } from '../support/projects.js';

const open = async (files) => askable(await Project.open(folderWith(files)));
const VISITS = `Patient,Ward,Day,Cost ($),Notes
Cy,South,2024-03-20,30,
Ada,North,2024-01-02,10,NA
Ada,North,2024-02-05,free,late
Bo,North,2024-03-05,20,
`;

test("a table's columns are described, and its first rows come in the file's order", async () => {
  const { rows, columns, firstRows } = await profileTable(
    await open({ 'data/visits.csv': VISITS }),
    'visits',
  );
  expect(rows).toBe(4);
  expect(firstRows[0]).toEqual(['Cy', 'South', '2024-03-20', '30', '']);
  expect(columns.map(({ name, type, gaps, distinct }) => `${name}: ${type} ${gaps} ${distinct}`)).toEqual([
    'Patient: name 0 3',
    'Ward: name 0 2',
    'Day: time 0 4',
    'Cost ($): number 0 4',
    'Notes: name 3 1',
  ]);
  const [, ward, day, cost, notes] = columns;
  expect(ward.commonest).toEqual([
    { label: 'North', count: 3 },
    { label: 'South', count: 1 },
  ]);
  expect(day.times).toMatchObject({ first: '2024-01-02', last: '2024-03-20' });
  expect(day.times.counts.reduce((a, b) => a + b)).toBe(4);
  expect(cost.numbers.quartiles).toEqual([10, 15, 20, 25, 30]);
  expect([cost, notes].map(({ warnings }) => warnings[0].message)).toEqual([
    expect.stringContaining('"free"'),
    expect.stringContaining('"NA"'),
  ]);
});

test('each column offers questions, and each of them has rows', async () => {
  const project = await open({ 'data/visits.csv': VISITS });
  for (const profile of [await profileTable(project, 'visits'), await profilePredicate(project, 'visit')]) {
    for (const { name, questions } of [profile, ...profile.columns]) {
      expect([name, questions.length]).not.toEqual([name, 0]);
      for (const question of questions)
        expect([question, (await project.ask(question)).results[0].total]).not.toEqual([question, 0]);
    }
  }
});

test('no question is offered about a value that the predicate leaves out', async () => {
  const where = [
    '?event visits:ward ?ward',
    '?event visits:day ?time',
    { not: ['?event visits:ward "North"'] },
  ];
  const project = await open({
    'data/visits.csv': VISITS,
    'mappings/a.yaml': { predicates: { VISIT: { where, subject: '?ward' } } },
  });
  expect((await profileTable(project, 'visits')).columns[1].questions).toEqual(['number of visits by ward']);
});

test('a graph is counted, and walked from a name, an IRI or a blank node', async () => {
  const project = await open({
    'data/visits.csv': VISITS,
    'data/people.ttl': `${PREFIXES} :ann a :Person; rdfs:label "Ann"; :trip [ :to :oslo ] . :bob a :Person; :knows :ann . :oslo a :City .`,
  });
  const { graph } = await contentsOf(project);
  expect(graph.triples).toBe(7);
  expect(graph.classes.items.map(({ term, count }) => `${term.label} ${count}`)).toEqual([
    'Person 2',
    'City 1',
  ]);
  const { asserted } = await project.data();
  const walk = (node, page) => neighboursOf(asserted, { node, ...page });
  const { links } = walk('ann');
  expect(links.map(({ direction, property }) => `${direction} ${property.label}`)).toEqual([
    'out label',
    'out trip',
    'out type',
    'in knows',
  ]);
  expect(walk(`_:${links[1].terms[0].value}`).links[0].terms[0].label).toBe('oslo');
  expect(walk('<http://example.org/Person>', { offset: 1 }).links).toMatchObject([
    { total: 2, terms: [{ label: 'bob' }] },
  ]);
  expect(walk('<http://example.org/knows>').uses.total).toBe(1);
  expect(() => walk('<urn:none>')).toThrow('Nothing in the data');
});

test('an unknown table is refused with the nearest name', async () => {
  const [error] = await errorsOf(profileTable(await open({ 'data/visits.csv': VISITS }), 'visit'));
  expect(error).toMatchObject({ code: 'unknown-table', hint: expect.stringContaining('visits') });
});

test('a histogram has each number once, in the bin that its edges name', async () => {
  const number = fc.oneof(
    fc.integer({ min: -50, max: 50 }).map((n) => n / 10),
    fc.double({ min: -1e15, max: 1e15, noNaN: true }),
  );
  await fc.assert(
    fc.property(fc.array(number, { minLength: 1, maxLength: 60 }), (numbers) => {
      const { from, step, counts, below, above } = distributionOf(
        Column.of(Float64Array.from(numbers)),
        new Terms(new Calendar()),
      );
      expect(counts.reduce((a, b) => a + b, below + above)).toBe(numbers.length);
      expect(counts.length).toBeLessThanOrEqual(42);
      expect(below).toBe(numbers.filter((each) => each < from).length);
      expect(step).toBeGreaterThan(0);
    }),
    { seed: 1, numRuns: 300 },
  );
  const { counts } = distributionOf(
    Column.of(Float64Array.of(0.1, 0.2, 0.3, 0.3, 0.7)),
    new Terms(new Calendar()),
  );
  expect(counts).toEqual([1, 1, 2, 0, 0, 0, 1]);
});
