import { expect, test } from 'vitest';
import { checkProject } from '../../src/authoring/check.js';
import { Project } from '../../src/project/project.js';
import { filesOf, folderWith } from '../support/projects.js';
import { PARTS } from '../support/shipments.js';

async function warningsFor(words) {
  const predicates = { SHIPMENT: { ...PARTS.predicates.SHIPMENT, words } };
  const { warnings } = await checkProject(await Project.open(folderWith(filesOf({ ...PARTS, predicates }))));
  return warnings.map(({ code, message }) => `${code}: ${message}`);
}

test.each([
  [{ head: ['animals'], sent: ['moved'], event: ['consignment'] }, []],
  [
    { head: ['animals'], species: ['animal'] },
    ['shared-word: In SHIPMENT, head and species are both called "animal".'],
  ],
  [{ head: ['costs'] }, ['shared-word: In SHIPMENT, cost and head are both called "costs".']],
  [{ heed: ['animals'] }, ['unused-words: SHIPMENT has words for "heed", but no such field or word.']],
])('lori check on the words %j', async (words, expected) =>
  expect(await warningsFor(words)).toEqual(expected),
);
