import { DataFactory, Parser } from 'n3';
import { expect, test } from 'vitest';
import { Project } from '../../src/project/project.js';
import { toRdfJs } from '../../src/core/rdf/rdfjs.js';
import { spell } from '../support/graphs.js';
import { errorsOf, folderWith } from '../support/projects.js';
import { suite } from './suite.js';

const { tests, read } = suite('n3-reasoning');

// Its built-ins are outside what a rule may use, so it must be refused by name.
const REFUSED = { cwm_time_t1: 'time:' };

// The index says that these expect conclusions only, but their expected files hold the premises too.
const WITH_PREMISES = ['cwm_string_roughly', 'cwm_string_uriEncode'];

const withBase = (file, base) => `@base <${base}> . @prefix : <#> . ${read(file)}`;
const open = ({ premise, base }) =>
  Project.open(folderWith({ 'rules/test.n3': withBase(premise, base), 'lori.yaml': { reasoning: 'none' } }));

/** Blank nodes lose their labels, and numbers their spelling. */
const plain = (term) => {
  const isNumber =
    term.termType === 'Literal' && /#(?:integer|decimal|double|float)$/.test(term.datatype.value);
  return term.termType === 'BlankNode'
    ? '_'
    : isNumber
      ? String(Number(term.value.replace('INF', 'Infinity')))
      : spell(term);
};

// Exporting would leave out the triples about literals, which many tests conclude.
function triplesOf({ terms, graph }, except) {
  const found = [];
  graph.match(0, 0, 0, (...ids) => {
    if (!except?.match(...ids, () => true))
      found.push(ids.map((id) => plain(toRdfJs(terms.term(id), DataFactory))).join(' '));
  });
  return found.sort();
}

test('the suite has 26 core tests among 58', () =>
  expect([tests.filter(({ core }) => core).length, tests.length]).toEqual([26, 58]));

test.each(tests.filter(({ name }) => !REFUSED[name]))('$name', async (entry) => {
  const { closure, asserted } = await (await open(entry)).data();
  const expected = new Parser({ format: 'text/n3' })
    .parse(withBase(entry.expected, entry.base))
    .filter(
      ({ graph, predicate }) => graph.termType === 'DefaultGraph' && !predicate.value.endsWith('log#implies'),
    )
    .map(({ subject, predicate, object }) => [subject, predicate, object].map(plain).join(' '));
  expect(
    triplesOf(
      closure,
      entry.kind === 'closure' || WITH_PREMISES.includes(entry.name) ? undefined : asserted.graph,
    ),
  ).toEqual(expected.sort());
});

test.each(tests.filter(({ name }) => REFUSED[name]))('$name is refused', async (entry) => {
  expect((await errorsOf(open(entry)))[0]).toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining(REFUSED[entry.name]),
  });
});
