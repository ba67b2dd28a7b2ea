// What release 0.2 documented and stored must give what it gave then. An object may have gained keys.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';
import { HIDDEN, REPLACED, summaryOf } from './differences.js';

const read = (name) => readFileSync(join(ROOT, name), 'utf8');
const outputsIn = (text) =>
  new Map(
    text
      .match(/.+/g)
      .map((line) => JSON.parse(line))
      .map(({ title, output }) => [title, output]),
  );

const recorded = outputsIn(read('test/fixtures/release-0.2/recorded.jsonl'));
const titles = [...recorded.keys()];
const kept = titles.filter((title) => !REPLACED.some(([part]) => title.includes(part)));

let outputs;
beforeAll(async () => {
  const args = [join(ROOT, 'test/release/run-examples.mjs'), ROOT];
  outputs = outputsIn((await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity })).stdout);
}, 600_000);

function compare(title, hidden) {
  const [now, then] = [outputs, recorded].map((all) =>
    hidden.reduce(
      (output, each) => (each.in?.test(title) === false ? output : each.hide(output)),
      all.get(title),
    ),
  );
  expect(now).toMatchObject(then);
}

test('each example was recorded', () => expect([...outputs.keys()]).toEqual(titles));

test.each(kept)('%s', (title) => compare(title, HIDDEN));

test.each(REPLACED)('%s differs, as the changelog says', (part, changelog, summary) => {
  const found = titles.filter((title) => title.includes(part));
  expect(found).toHaveLength(1);
  expect(summaryOf(outputs.get(found[0]))).toEqual(summary);
  expect(summaryOf(recorded.get(found[0]))).not.toEqual(summary);
  expect(read('CHANGELOG.md')).toContain(changelog);
});

test.each(HIDDEN)('the changelog says $changelog, and some example shows it', (difference) => {
  const others = HIDDEN.filter((each) => each !== difference);
  expect(() => kept.forEach((title) => compare(title, others))).toThrow();
  expect(read('CHANGELOG.md')).toContain(difference.changelog);
});
