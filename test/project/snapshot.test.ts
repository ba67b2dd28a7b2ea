import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Project } from '../../src/project/project.js';
import { filesOf, folderWith, lines, PREFIXES } from '../support/projects.js';

const SCRIPT = '(?subject a :C @ ?time)';
const parts = {
  data: ':a a :A {| lori:degree 0.5 ; lori:from 1980 ; lori:source :s |} ; :on "2015-01-02" ; owl:sameAs :z . :A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :b :n 4 ; :on "2015-01-01" .',
  rules: { big: { if: ['?x :n ?n', 'fuzzification(?n, big)'], then: ['?x a :B'] } },
  membership: { variables: { size: { terms: { big: { rising: [0, 5] } } } } },
  settings: { reasoning: 'owl-p' },
};

/** The answer of a new start, and whether that had to read the data files. */
async function start(root, options) {
  let hasRead = false;
  const answer = await (
    await Project.open(root, { onProgress: () => (hasRead = true) })
  ).query(SCRIPT, options);
  return { answer, hasRead };
}

const edit = (root, file, from, to) =>
  writeFileSync(join(root, file), readFileSync(join(root, file), 'utf8').replace(from, to));

test('the next start reads no data file, and gives the same answer and explanation', async () => {
  const root = folderWith(filesOf(parts));
  const first = await start(root, { explain: true });
  expect(lines(first.answer)).toEqual(['b | 0.8', 'a | 0.5']);
  expect(await start(root, { explain: true })).toEqual({ answer: first.answer, hasRead: false });
});

test.each([
  ['an edit of the data', (root) => edit(root, 'data/data.ttl', '0.5', '0.9'), ['a | 0.9', 'b | 0.8']],
  [
    'a new file',
    (root) => writeFileSync(join(root, 'data/new.ttl'), `${PREFIXES} :c a :C .`),
    ['c | 1', 'b | 0.8', 'a | 0.5'],
  ],
  ['a file removed', (root) => rmSync(join(root, 'data/data.ttl')), []],
  ['an edit of a fuzzy set', (root) => edit(root, 'membership/test.yaml', '5', '8'), ['a | 0.5', 'b | 0.5']],
  ['an edit of a fuzzy rule', (root) => edit(root, 'mappings/test.yaml', ':B', ':X'), ['a | 0.5']],
  ['an edit of an N3 rule', (root) => edit(root, 'rules/r.n3', ':X', ':C'), ['b | 1', 'a | 0.5']],
  [
    'an edit of a fact among the rules',
    (root) => edit(root, 'rules/r.n3', ':Y', ':C'),
    ['d | 1', 'b | 0.8', 'a | 0.5'],
  ],
  ['an edit of the settings', (root) => edit(root, 'lori.yaml', 'owl-p', 'none'), []],
])('%s is noticed', async (_, change, expected) => {
  const root = folderWith(
    filesOf({ ...parts, files: { 'rules/r.n3': `${PREFIXES} { ?x :n 4 } => { ?x a :X } . :d a :Y .` } }),
  );
  await start(root);
  change(root);
  expect(lines((await start(root)).answer)).toEqual(expected);
});

test("an edit that keeps an old file's size and time is noticed", async () => {
  const root = folderWith(filesOf(parts));
  const path = join(root, 'data/data.ttl');
  utimesSync(path, 1e9, 1e9);
  await setTimeout(300);
  await start(root);
  edit(root, 'data/data.ttl', '0.5', '0.9');
  utimesSync(path, 1e9, 1e9);
  await setTimeout(300);
  expect(lines((await start(root)).answer)).toEqual(['a | 0.9', 'b | 0.8']);
});

test.each(['data', 'closure'])('a damaged snapshot of the %s is rebuilt', async (name) => {
  const root = folderWith(filesOf(parts));
  const { answer } = await start(root);
  const path = join(root, '.lori', name);
  const whole = readFileSync(path);
  const flipped = (at) =>
    whole.map((byte, index) => (index === Math.floor(at * whole.length) ? byte ^ 1 : byte));
  for (const damaged of [
    Buffer.alloc(0),
    whole.subarray(0, 40),
    whole.subarray(0, -8),
    flipped(0),
    flipped(0.1),
    flipped(0.9),
  ]) {
    writeFileSync(path, damaged);
    expect(await start(root)).toEqual({ answer, hasRead: name === 'data' });
    expect(statSync(path).size).toBe(whole.length);
  }
});

test('a project that cannot keep a snapshot still answers', async () => {
  const root = folderWith(filesOf({ ...parts, files: { '.lori': 'a file in the way' } }));
  expect(lines((await start(root)).answer)).toEqual(['b | 0.8', 'a | 0.5']);
});
