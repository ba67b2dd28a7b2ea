import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LoriError } from '../../../src/index.js';
import { errorsOf, lines, projectWith } from '../../support/projects.js';

const project = await projectWith({
  data: `:ann :to "O'Hare" ; :on "2015-01-10" . :bob :to "a # b" ; :on "2015-02-10" .`,
  predicates: { WENT: { params: ['place'], where: ['?subject :to ?place', '?subject :on ?time'] } },
  settings: { limits: { scriptBytes: 5000 } },
});

test.each([
  "WENT('O''Hare')",
  'WENT("O\'Hare")',
  "WENT(‘O'Hare’)",
  'went( place = “o’hare” ) # a comment; with -> signs',
  "WENT(),\r\n\r\n  during('2015-01')",
  'WENT(), during(2015-01-10T12:00)',
  "WENT(), notEqual(place, 'a # b')",
  "rule1: WENT(), during('2015-01'),\n-> Let(A)\n",
  "WENT(), during('2015-01')\n# between\n  -> Let(A);;",
  "WENT(\n_\n), during('2015-01') →\nLet(A)",
  "WENT('a # b') -> Let(A); WENT(), before('2015-02') -> Let(a)",
  '\uFEFF(?subject :to "O\\u0027Hare")',
  "(?MainSubject WENT() @ ?time), until(?time, '2015-01')",
])('%j finds ann', async (script) => expect(lines(await project.query(script))).toEqual(['ann | 1']));

test.each([
  ['', 'syntax', '1:1', 'predicates'],
  ['WENT', 'syntax', '1:1', 'WENT()'],
  ['WENT(Red Deer)', 'syntax', '1:10', 'quotes'],
  ["WENT('open)", 'syntax', '1:6', "'"],
  ['WENT(a', 'syntax', '1:1', ')'],
  ['WENT() during(2015)', 'syntax', '1:8', '","'],
  ['WENT()\nduring(2015)', 'syntax', '2:1', 'predicate first'],
  ['WENT(), Let(A)', 'syntax', '1:9', '->'],
  ['WNET()', 'unknown-predicate', '1:1', 'WENT'],
  ['WENT(a, b)', 'too-many-arguments', '1:9', 'WENT(place)'],
  ['WENT(plaec=a)', 'unknown-parameter', '1:6', 'place'],
  ["WENT(), during('03/04/2015')", 'invalid-time', '1:16', "'2015-04-03' or '2015-03-04'"],
  ["WENT(), during('2015-02-29')", 'invalid-time', '1:16', '28 days'],
  ['WENT(), during(YESTRDAY)', 'invalid-time', '1:16', 'YESTERDAY'],
  ['WENT(), during(2016, 2015)', 'reversed-time', '1:22', 'earlier'],
  ["WENT(), approx_at_instant('2015-01', '2015-02')", 'too-many-arguments', '1:38', 'time[, cut]'],
  ['WENT(), approx_at_instant(2015, 2)', 'invalid-cut', '1:33', '0.6'],
  ['WENT(), approx_at_instant_before(1, fortnight, NOW)', 'unknown-unit', '1:37', 'week'],
  ['WENT(), approx_at_instant_before(1.5, days, NOW)', 'invalid-duration', '1:34', 'smaller unit'],
  ['WENT(), fuzzification(size, big)', 'unknown-measure', '1:23', 'place'],
  ['WENT(), notEqual(plaec, x)', 'unknown-measure', '1:18', 'place'],
  ['WENT(?x), WENT(?x)', 'shared-variable', '1:11', 'raw patterns'],
  ['(?x :to ?y)', 'no-subject', '1:1', '?subject'],
  ["WENT() -> Let('../x')", 'invalid-name', '1:15', 'letters'],
  ['WENT() -> Let(A, mots)', 'unknown-operator', '1:18', 'most'],
  ['WENT() -> Let(Trips)\nTop(Trip, 1)', 'unknown-result', '2:5', 'Trips'],
])('%j is refused as %s at %s', async (script, code, place, hint) => {
  const errors = await errorsOf(project.query(script));
  expect(errors).toMatchObject([{ code, file: '<script>', hint: expect.stringContaining(hint) }]);
  expect(`${errors[0].line}:${errors[0].column}`).toBe(place);
});

test("a script's errors come together", async () => {
  expect(
    (await errorsOf(project.query('WENT(a b)\nWENT()\nWENT(,\n  x)\nWENT'))).map(({ line }) => line),
  ).toEqual([1, 3, 5]);
  expect(
    (await errorsOf(project.query('NO() -> Let(A)\nShowResult(A)\nWENT(1, 2)'))).map(({ line }) => line),
  ).toEqual([1, 3]);
});

test('a script past the limit is refused by name', async () => {
  expect(await errorsOf(project.query('WENT();'.repeat(1000)))).toMatchObject([
    { code: 'script-limit', hint: expect.stringContaining('scriptBytes') },
  ]);
});

test('any text gets an answer or a diagnostic', async () => {
  const words = 'WENT during approx_in_interval_before fuzzification sum regex noValue Let Top MergeResults'
    .split(' ')
    .map((name) => `${name}(`);
  const pieces = fc.constantFrom(
    ...words,
    ...`( ) ) ) , , ; \n -> ' " ‘ ?subject ?x :to _ [] @ = 1 -1 2015 '2015-01' NOW day A cut= <urn:x> ^^ # \\`.split(
      ' ',
    ),
    ' ',
  );
  const property = fc.asyncProperty(
    fc.constantFrom('', 'WENT(), ', '(?subject :on ?x), '),
    fc.array(pieces, { maxLength: 12 }),
    async (start, rest) => {
      const outcome = await project.query(start + rest.join(''), { store: false }).catch((error) => error);
      if (!outcome.results) expect(outcome).toBeInstanceOf(LoriError);
    },
  );
  await fc.assert(property, { numRuns: 3000 });
});
