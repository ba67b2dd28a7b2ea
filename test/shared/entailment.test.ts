import { extname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exported, matches, triplesIn } from '../support/graphs.js';
import { suite } from './suite.js';

const PROFILES = { simple: 'none', RDF: 'rdfs-full', RDFS: 'rdfs-full', 'OWL-RDF-Based': 'owl-p' };

const closureOf = ({ premise, regime }, read) =>
  exported({
    [`data/premise${extname(premise)}`]: read(premise),
    'lori.yaml': { reasoning: PROFILES[regime] },
  });

describe.each([
  ['owl2-p', 107, () => true],
  // The others need datatype entailment, which no profile has.
  ['rdf-mt', 25, ({ ruleTableOnly }) => ruleTableOnly],
])('%s', (name, count, isChosen) => {
  const { tests, read } = suite(name);
  test(`has ${count} tests to run`, () => expect(tests.filter(isChosen)).toHaveLength(count));
  test.each(tests.filter(isChosen))('$name', async (entry) => {
    const { triples, contradictions } = await closureOf(entry, read);
    if (!entry.conclusion) return expect(contradictions.length > 0).toBe(entry.kind === 'inconsistency');
    const follows = !matches(triplesIn(read(entry.conclusion)), triples).next().done;
    expect(follows).toBe(entry.kind === 'positive-entailment');
  });
});

describe('sparql-entailment', () => {
  const { tests, read } = suite('sparql-entailment');
  const anonymous = (rows) =>
    rows.map((row) => row.map((term) => term.replace(/^_:.*/, '_:')).join(' ')).sort();
  test('has 32 tests to run', () => expect(tests).toHaveLength(32));
  test.each(tests)('$name', async (entry) => {
    const solutions = [...matches(entry.pattern, (await closureOf(entry, read)).triples)];
    if (!entry.rows) return expect(solutions.length > 0).toBe(entry.boolean);
    expect(
      anonymous(solutions.map((bindings) => entry.variables.map((name) => bindings[`?${name}`]))),
    ).toEqual(anonymous(entry.rows));
  });
});
