import * as fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { LoriError, sourceOf } from '../../../src/core/diagnostics/diagnostic.js';
import { Project } from '../../../src/project/project.js';
import { cases } from '../../support/cases.js';
import { filesOf, folderWith, lines } from '../../support/projects.js';
import { PARTS } from '../../support/shipments.js';

const NOW = { now: '2013-12-02' };
let project;
beforeAll(async () => {
  project = await Project.open(folderWith(filesOf(PARTS)));
  await project.data();
});

const read = async (text, options = NOW) =>
  (await (await project.questions(options)).understand(sourceOf('q', text))).interpretation;

const oneOf = fc.constantFrom;
const perhaps = (...texts) => fc.oneof(fc.constant(''), oneOf(...texts));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.filter(Boolean).join(' '));

const events = joined(
  perhaps('Taber', 'Vulcan', 'expensive'),
  fc.constant('shipments'),
  perhaps('to Olds', 'to Olds or Brooks', 'not to Brooks', 'except to Fort Macleod Mart'),
  perhaps(
    'of over 100 head',
    'with no cost',
    'with a cost between 500 and 900',
    'of about 50 head',
    'longer than 3 hours',
  ),
  perhaps('last winter', 'on weekends', 'in 2012', 'around 11 February 2012', 'at night', 'in 2012 or 2013'),
);
const around = (...pairs) => fc.tuple(oneOf(...pairs), events).map(([form, text]) => form.replace('…', text));
const question = around(
  'list …',
  'how many …',
  'were there any …',
  'which species had …',
  'how many different species had …',
  'average head of … by month',
  'median head of … for each species',
  '… per weekday',
  'which month had the most …',
  'which species had the fewest …',
  'top 3 months by total head of …',
  'the 2 largest …',
  'when were the last …',
  'months with at least 2 …',
  'average number of … per month',
  'how many … within 2 weeks after reporting trauma',
  'how many … were not followed by a report of scours within a month',
);

test('a paraphrase, asked again at another time, gives the same plan', () =>
  fc.assert(
    fc.asyncProperty(question, async (text) => {
      const { script, paraphrase } = await read(text);
      expect((await read(paraphrase, { now: '2031-02-03' })).script, paraphrase).toBe(script);
    }),
    { numRuns: cases(150) },
  ));

test('the script gives the rows of the question', () =>
  fc.assert(
    fc.asyncProperty(question, async (text) => {
      const answer = await project.ask(text, NOW);
      const again = await project.query(answer.interpretation.script, NOW);
      expect([lines(again), again.results[0].rows.map(({ values }) => values)]).toEqual([
        lines(answer),
        answer.results[0].rows.map(({ values }) => values),
      ]);
    }),
    { numRuns: cases(40) },
  ));

test('a word that changes the meaning is refused, or changes the script', () =>
  fc.assert(
    fc.asyncProperty(
      question,
      fc.nat(),
      oneOf('not', 'never', 'first', 'median', 'hardly', 'twice'),
      async (text, index, word) => {
        const words = text.split(' ');
        const other = words.toSpliced(index % (words.length + 1), 0, word).join(' ');
        const script = await read(other).then(
          ({ script: own }) => own,
          (error) => (error instanceof LoriError ? undefined : Promise.reject(error)),
        );
        expect(script, other).not.toBe((await read(text)).script);
      },
    ),
    { numRuns: cases(150) },
  ));

test.each([
  ['', 'how many'],
  ['how many ', 'how many shipments'],
  ['how many shipments by ', 'how many shipments by species'],
  ['how many shipments to Le', 'how many shipments to Lethbridge'],
  ['average c', 'average cost'],
])('"%s" completes to "%s"', async (typed, text) => {
  expect((await project.complete(typed, NOW)).map((each) => each.text)).toContain(text);
});

test('a name or a time that no event has is not offered', async () => {
  const labels = async (typed, kind) =>
    (await project.complete(typed, { now: '2020-01-01' }))
      .filter((each) => each.kind === kind)
      .map(({ label }) => label);
  expect(await labels('how many shipments from Starland to ', 'name')).not.toContain('Brooks');
  expect(await labels('how many shipments from Vulcan to ', 'name')).toContain('Brooks');
  expect(await labels('how many reports ', 'time')).toEqual(['in 2013', 'in 2011']);
});
