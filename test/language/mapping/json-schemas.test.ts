import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemas } from '../../../scripts/json-schemas.mjs';
import { openProject } from '../../../src/index.js';
import { errorsOf, folderWith } from '../../support/projects.js';
import { misfits, shippedSchema } from '../../support/schemas.js';

test('the schemas are current; else run node scripts/write-schemas.mjs', async () => {
  const shipped = readdirSync('schemas').map((name) => [name, shippedSchema(name)]);
  expect(Object.fromEntries(shipped)).toEqual(await jsonSchemas());
});

test.each(
  ['mappings', 'membership'].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`)),
)('%s fits its schema', (file) => expect(misfits(file, readFileSync(file, 'utf8'))).toEqual([]));

const [SETTINGS, MAPPING, MEMBERSHIP] = ['lori.yaml', 'mappings/a.yaml', 'membership/a.yaml'];
const predicate = (more) => `predicates: { P: { where: ['?subject a ?x'], ${more} } }`;

test.each([
  [SETTINGS, '# nothing yet'],
  [SETTINGS, '{ language: pt-BR, timezone: Asia/Seoul, limits: { seconds: 0.5 }, tables: null }'],
  [MAPPING, 'predicates:'],
  [MAPPING, predicate('params: { x: { type: number, default: 1 } }')],
  [
    MAPPING,
    "predicates: { P: { where: [{ any: ['?subject a ?x', ['?subject a ?y', not: ['?y a ?z']]] }] } }",
  ],
  [MEMBERSHIP, 'quantifiers: { half: { rising: [0, 0.5], relative: true } }'],
])('LORI and the schema both accept %s with %s', async (file, text) => {
  expect(misfits(file, text)).toEqual([]);
  await openProject(folderWith({ 'data/.keep': '', [file]: text }));
});

test.each([
  [SETTINGS, 'time_zone: UTC'],
  [SETTINGS, 'logic: goedel'],
  [SETTINGS, 'language: en_GB'],
  [SETTINGS, 'limits: { rows: 0 }'],
  [SETTINGS, 'tables: { a.csv: { dates: dd/mm/yyyy } }'],
  [MAPPING, 'predicate: {}'],
  [MAPPING, 'predicates: { P: { params: [x] } }'],
  [MAPPING, "predicates: { P: { where: '?subject a ?x' } }"],
  [MAPPING, "predicates: { P: { where: [{ optional: ['?subject a ?x'], not: ['?subject a ?y'] }] } }"],
  [MAPPING, predicate('params: { x: integer }')],
  [MAPPING, predicate('phrases: [{ x }]')],
  [MAPPING, predicate("time: ['?x']")],
  [MAPPING, 'operators: { Often: { quantifier: most, by: place } }'],
  [MEMBERSHIP, 'variables: { v: { terms: { low: { triangle: [1, 2] } } } }'],
  [MEMBERSHIP, 'variables: { v: { terms: { low: { rising: [1, 2], falling: [1, 2] } } } }'],
  [MEMBERSHIP, 'quantifiers: { half: { relative: true } }'],
])('LORI and the schema both refuse %s with %s', async (file, text) => {
  expect(misfits(file, text)).not.toEqual([]);
  expect(await errorsOf(openProject(folderWith({ 'data/.keep': '', [file]: text })))).toContainEqual(
    expect.objectContaining({ file }),
  );
});
