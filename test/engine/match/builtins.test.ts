import { expect, test } from 'vitest';
import { ask, codes, errorsOf, lines, projectWith } from '../../support/projects.js';

const project = await projectWith({
  data: ':x :list (1 :b "c") ; :same (1.0 :b "c") ; :three 3.0 ; :text "n/a" ; :blank [ rdf:value 3 ] ; :in :tokyo ; :big 9007199254740993 .',
  membership: { variables: { size: { terms: { big: { rising: [1, 5] } } } } },
});
const X =
  '(?subject :list ?list), (?subject :same ?same), (?subject :three ?three), (?subject :blank ?blank), (?subject :in ?in), (?subject :big ?big)';
const run = (calls) => project.query(`${X}, ${calls}`, { now: '2015-03-01T12:00:00Z' });

test.each([
  ['equal(?three, 3)', true],
  ['equal(?three, "3"^^xsd:int)', true],
  ["equal('003', ?three)", false],
  ['equal(?in, TOKYO)', true],
  ['notEqual(?in, TOKYO)', false],
  ['equal(?big, 9007199254740992)', false],
  ["equal('2012-02-15T12:00:00Z', '2012-02-15T13:00:00+01:00'^^xsd:dateTime)", true],
  ['lessThan(?three, 10)', true],
  ['greaterThan(?three, 3)', false],
  ['ge(?three, 3), le(?three, 3)', true],
  ["lessThan('2012-02-15T10:00:00.1', '2012-02-15T10:00:00.25')", true],
  ["lessThan('2015-02-28', NOW)", true],
  ['sum(1, 2, ?three)', true],
  ['sum(1, 1, 3)', false],
  ['isLiteral(?three), notLiteral(?in), isBNode(?blank), notBNode(?in), notFunctor(?in)', true],
  ['isDType(?big, xsd:decimal), notDType(?big, xsd:int), isDType(?three, xsd:decimal)', true],
  ["isDType('2012-02-30'^^xsd:date, xsd:date)", false],
  ['bound(?in, ?three)', true],
  ['noValue(?subject, :missing), noValue(?subject, :in, Paris)', true],
  ['noValue(?subject, :in, Tokyo)', false],
  ['listContains(?list, :b), listContains(?list, 1.0), listNotContains(?list, 2)', true],
  ['listEqual(?list, ?same), listNotEqual(?list, rdf:nil)', true],
  ["regex('foo bar', 'foo')", false],
  [`regex('${'a'.repeat(60)}!', '(a+)+')`, false],
  [
    'makeSkolem(?a, ?in, 1), makeSkolem(?b, ?in, 1), makeSkolem(?c, ?in, 2), equal(?a, ?b), notEqual(?a, ?c)',
    true,
  ],
])('%s is %s', async (calls, holds) => {
  expect(lines(await run(calls))).toEqual(holds ? ['x | 1'] : []);
});

test.each([
  ['sum(0.1, 0.2, ?object)', '0.3'],
  ['difference(100.1, 100, ?object)', '0.1'],
  ['addOne(?big, ?object)', '9007199254740994'],
  ['product(?three, 1.1, ?object)', '3.3'],
  ['quotient(7, 2, ?object)', '3.5'],
  ['min(?three, 2, ?a), max(?a, 1, ?object)', '2'],
  ["strConcat('a', ?three, ?object)", 'a3.0'],
  ["uriConcat(:, 'a b', ?object)", 'a%20b'],
  ["regex('foo 12', '\\w+ (\\d+)', ?object)", '12'],
  ['now(?object)', '2015-03-01T12:00:00Z'],
  ['listLength(?list, ?object)', '3'],
  ['listEntry(?list, 1, ?object)', 'b'],
])('%s binds %s', async (calls, value) => {
  expect(lines(await run(calls))).toEqual([`x | ${value} | 1`]);
});

test.each([
  ['fuzzification(?three, big)', ['x | 0.5']],
  ["fuzzification(?blank, 'not very size.BIG', ?object)", ['x | 0.75 | 0.75']],
  ["fuzzification(?three, 'somewhat big', cut=0.707107)", ['x | 0.707107']],
  ["fuzzification(?three, 'somewhat big', 0.707108)", []],
])('%s gives %j', async (calls, rows) => {
  expect(lines(await run(calls))).toEqual(rows);
});

test.each([
  'greaterThan(?text, 1)',
  'sum(?text, 1, ?y)',
  'fuzzification(?text, big)',
  'listLength(?text, ?y)',
  'quotient(1, 0, ?y)',
])('%s warns of the value that it cannot use', async (call) => {
  const answer = await run(`(?subject :text ?text), ${call}`);
  expect([lines(answer), codes(answer)]).toEqual([[], ['unfit-value']]);
});

test.each([
  ["regex(?in, '(a)\\1')", 'invalid-argument'],
  ['greaterThan(?three, many)', 'invalid-argument'],
  ["greaterThan(?three, '2015-31-01')", 'invalid-argument'],
  ['print(?in)', 'unsupported'],
  ['sum(?three, 1)', 'missing-argument'],
  ['lessThan(?three, 1, 2)', 'too-many-arguments'],
])('%s is refused as %s', async (call, code) => {
  expect(await errorsOf(run(call))).toMatchObject([{ code }]);
});

test('optional never changes the degree, and not is 1 minus the best match', async () => {
  const big = ['?subject :n ?object', 'fuzzification(?object, big)'];
  const parts = {
    data: ':a a :T ; :n 2, 4 . :b a :T ; :n 1 . :c a :T ; :n 5 .',
    predicates: {
      MAYBE: { where: ['?subject a :T', { optional: big }] },
      NEVER: { where: ['?subject a :T', { not: big }] },
    },
    membership: { variables: { size: { terms: { big: { rising: [1, 5] } } } } },
  };
  expect(await ask(parts, 'MAYBE()')).toEqual(['a | 2 | 1', 'a | 4 | 1', 'b | 1', 'c | 5 | 1']);
  expect(await ask(parts, 'NEVER()')).toEqual(['b | 1', 'a | 0.25']);
});
