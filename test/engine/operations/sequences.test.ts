import { expect, test } from 'vitest';
import { valueLines } from '../../support/clinic.js';
import { projectWith } from '../../support/projects.js';

const dated = (property) => ({
  where: ['?e :who ?who', `?e :${property} ?time`],
  subject: '?who',
  event: '?e',
  time: '?time',
});

const project = (data) =>
  projectWith({
    data,
    predicates: { ONSET: dated('onset'), DEATH: dated('death') },
    membership: { variables: { wait: { terms: { usual: { triangle: [2, 10, 18] } } } } },
  });

const linesOf = async (data, script) => valueLines(await (await project(data)).query(script));

const ONE_ROW = ':e :who :ann ; :onset "2024-01-06" ; :death "2024-01-09" .';
const SPREAD = `
  :a :who :ann ; :onset "2024-01-30" . :b :who :ann ; :death "2024-01-20" .
  :c :who :bob ; :death "2024-01-26" . :d :who :cy ; :death "2024-02-01" .`;
const FRACTIONS = `
  :a :who :ann ; :onset "2024-02-09T10:00:00.900" . :b :who :ann ; :death "2024-02-09T10:00:00.100" .
  :c :who :bob ; :onset "2024-02-09T10:00:00.100" . :d :who :bob ; :death "2024-02-09T10:00:00.775" .
  :e :who :cy ; :onset "2024-02-09T10:00:00.900" . :f :who :cy ; :death "2024-02-09T10:00:00" .`;

test.each([
  [ONE_ROW, 'WithLater(ONSET(), DEATH())', ['ann | 3']],
  [ONE_ROW, 'FollowedBy(ONSET(), DEATH())', ['ann']],
  [ONE_ROW, 'WithLater(ONSET(), ONSET())', []],
  [ONE_ROW, 'FollowedBy(ONSET(), ONSET())', []],
  [ONE_ROW, 'WithNearby(DEATH(), ONSET())', ['ann | 3']],
  [ONE_ROW, 'WithNearby(ONSET(), ONSET(), on=[])', []],
  [ONE_ROW, 'WithoutNearby(DEATH(), ONSET(), gap < 3 days)', ['ann']],
  [SPREAD, 'WithNearby(ONSET(), DEATH())', ['ann | 10']],
  [SPREAD, 'WithNearby(ONSET(), DEATH(), on=[])', ['ann | 2']],
  [SPREAD, 'WithNearby(ONSET(), DEATH(), on=month)', ['ann | 4']],
  [SPREAD, 'WithNearby(ONSET(), DEATH(), gap = approx(10 days), on=[])', ['ann | 10']],
  [ONE_ROW, 'WithoutLater(ONSET(), DEATH(), gap < 3 days)', ['ann']],
  [ONE_ROW, '(?e :who ?subject), (?e :onset ?time) -> Let(A); WithLater(A, A)', []],
  [FRACTIONS, 'WithLater(ONSET(), DEATH())', ['bob | 0.0000078125', 'cy | 0']],
  [FRACTIONS, 'FollowedBy(ONSET(), DEATH())', ['bob', 'cy']],
  [FRACTIONS, "ONSET(), before('2024-02-09T10:00:00.5')", ['bob']],
  [FRACTIONS, "ONSET(), since('2024-02-09T10:00:00.5')", ['ann', 'cy']],
  [FRACTIONS, "DEATH(), after('2024-02-09T10:00:00.5')", ['bob']],
  [
    ':a :who :ann ; :onset "2012-03" . :b :who :ann ; :death "2012-04-20" .',
    'WithLater(ONSET(), DEATH())',
    ['ann | 30.4375'],
  ],
  [
    `${ONE_ROW} :f :who :ann ; :death "2024-01-15" . :g :who :ann ; :death "2024-01-22" .`,
    'WithLater(ONSET(), DEATH(), fuzzification(gap, usual))',
    ['ann | 9'],
  ],
  [
    `${ONE_ROW} :f :who :ann ; :onset "2024-01-08" . :g :who :ann ; :onset "2024-01-11" .`,
    'ONSET() -> Episodes(gap <= 2 days) -> Sort(duration, desc)',
    ['ann | 2, 2', 'ann | 0, 1'],
  ],
])('%#: the rows of a sequence', async (data, script, lines) => {
  expect(await linesOf(data, script), script).toEqual(lines);
});

test('a trace does not go back by a fraction of a second', async () => {
  const data = `
    :m1 :from :a ; :to :b ; :at "2024-02-09T10:00:00.5" .
    :m2 :from :b ; :to :c ; :at "2024-02-09T10:00:00.4" .
    :m3 :from :b ; :to :d ; :at "2024-02-09T10:00:00.5" .`;
  const MOVE = {
    where: ['?m :from ?a', '?m :to ?b', '?m :at ?t'],
    subject: '?a',
    object: '?b',
    event: '?m',
    time: '?t',
  };
  const { results } = await (
    await projectWith({ data, predicates: { MOVE } })
  ).query('Trace(MOVE(), a, forward)');
  expect(results[0].rows.map(({ subject }) => subject.label)).toEqual(['b', 'd']);
});

test.each([
  ['WithLater(ONSET(), DEATH())', 'e at 2024-01-09 is 3 days later'],
  ['WithNearby(DEATH(), ONSET())', 'e at 2024-01-06 is 3 days away'],
])('why names the partner in %s', async (script, condition) => {
  const { results } = await (await project(ONE_ROW)).query(script, { explain: true });
  expect(results[0].rows[0].why.conditions).toContainEqual({ condition, degree: 1 });
});

test('conditions read trust and source', async () => {
  const data = `
    :e :who :ann ; :onset "2024-01-06" {| lori:trust 0.4 ; lori:source :lab |} .
    :f :who :bob ; :onset "2024-01-07" .`;
  expect(await linesOf(data, 'ONSET(), trust > 0.5')).toEqual(['bob']);
  expect(await linesOf(data, 'ONSET(), source = lab')).toEqual(['ann']);
});

test.each([
  ['WithLater(ONSET(), DEATH(), who = ann)', 'Only gap can be tested here.'],
  ['WithLater(ONSET(), DEATH(), has(gap))', 'The gap must be compared with a length of time.'],
  ['WithLater(ONSET(), DEATH(), neither(gap > 1))', 'neither cannot be used on the gap.'],
  ['WithLater(ONSET(), DEATH(), on=ward)', 'These rows have no field ward.'],
  ['ONSET() -> Episodes(gap <= approx(3 days))', 'An episode needs one crisp limit on the gap.'],
  ['ONSET() -> Episodes()', 'Episodes needs more arguments.'],
])('%s is refused', async (script, message) => {
  await expect(linesOf(ONE_ROW, script)).rejects.toThrow(message);
});
