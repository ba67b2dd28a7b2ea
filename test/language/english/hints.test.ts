import { expect, test } from 'vitest';
import { errorsOf, projectWith } from '../../support/projects.js';

const parts = {
  data: ':ann :had [ :on "2015-01-10" ] .',
  predicates: { ILL: { where: ['?subject :had ?event'], phrases: ['who had an illness'] } },
};

test('a hint keeps the question without a stray word, but never without its negation', async () => {
  const project = await projectWith(parts);
  const hintFor = async (question) => (await errorsOf(project.ask(question)))[0].hint;
  expect(await hintFor('who had an awful illness in 2015')).toContain('“who had an illness in 2015”');
  expect(await hintFor('who had an illness never in 2015 never')).not.toContain('2015');
});
