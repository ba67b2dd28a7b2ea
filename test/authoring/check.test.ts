import { expect, test } from 'vitest';
import { checkProject } from '../../src/authoring/check.js';
import { Project } from '../../src/project/project.js';
import { filesOf, folderWith, lines } from '../support/projects.js';

const data = ':a a :Trip ; :to :Rome ; :fare 5 . :b a :Trip ; :to :Oslo ; :fare 9 . :c a :Trip .';
const TRIP = '?subject a :Trip';
const TO = '?subject :to ?place';

test.each([
  ['alone', [TRIP, { optional: [TO] }], true],
  ['through another predicate', [TRIP, { optional: ['?subject GOES(?place)'] }], true],
  ['in an alternative', [{ any: [[TRIP, { optional: [TO] }]] }], true],
  ['and outside it', [TO, { optional: [TO] }], false],
  ['and in a test', [TRIP, { optional: [TO] }, 'bound(?place)'], false],
  [
    'whose other variable is tested',
    [TRIP, { optional: [TO, '?subject :fare ?fare'] }, 'ge(?fare, 1)'],
    false,
  ],
])('a check warns only if a parameter filters nothing: in an optional %s', async (_, where, isIdle) => {
  const predicates = { TRIP: { params: ['place'], where }, GOES: { params: ['place'], where: [TO] } };
  const project = await Project.open(folderWith(filesOf({ data, predicates })));
  const { warnings } = await checkProject(project);
  expect(lines(await project.query('TRIP(Rome)'))).toHaveLength(isIdle ? 3 : 1);
  expect(warnings).toMatchObject(isIdle ? [{ code: 'unused-parameter', file: 'mappings/test.yaml' }] : []);
});

test.each([
  ['?subjct :to :Rome', ['unconnected-pattern']],
  ['?subject :to :Rome', []],
  [':a :to :Rome', []],
])('a check of a predicate with %s gives %j', async (pattern, expected) => {
  const project = await Project.open(
    folderWith(filesOf({ data, predicates: { P: { where: [TRIP, pattern] } } })),
  );
  expect((await checkProject(project)).warnings.map(({ code }) => code)).toEqual(expected);
});
