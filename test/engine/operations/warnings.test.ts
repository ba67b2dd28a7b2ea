import { expect, test } from 'vitest';
import { codes, lines, projectWith } from '../../support/projects.js';

const visits = (who, days) => days.map((day) => `:${who} :did [ :on "2015-01-${day}" ] .`).join(' ');
const parts = {
  data: `${visits('ann', [10, 20])} ${visits('bob', [10, 11, 12])} ${visits('cy', [10, 11])}`,
  predicates: { WENT: { where: ['?subject :did ?event', '?event :on ?time'] } },
  membership: { quantifiers: { half: { rising: [0, 1], relative: true } } },
};

test.each([
  ['WENT() -> Let(R, most); Top(R, 1)', []],
  ['WENT() -> Let(R, most); Top(R, 2)', []],
  ['WENT() -> Let(R); Top(R, 1)', []],
  ['WENT() -> Let(R, half)', ['no-baseline']],
  ["WENT(), during('2015-01-10') -> Let(R, half)", []],
])('%s warns of %j', async (script, expected) => {
  expect(codes(await (await projectWith(parts)).query(script))).toEqual(expected);
});

test("FollowedBy's delay is among a row's reasons", async () => {
  const { results } = await (
    await projectWith(parts)
  ).query('WENT() -> Let(A); FollowedBy(A, A, 1, week)', { explain: true });
  expect(results[0].rows[0].why.conditions).toEqual([
    { condition: 'followed about 7 days later', degree: 0.5 },
  ]);
});

test('quantified rows of equal degree are ranked by count', async () => {
  const answer = await (await projectWith(parts)).query('WENT() -> Let(R, most); Top(R, 2)');
  expect(lines(answer)).toEqual(['bob | 1 | 3', 'ann | 1 | 2']);
});
