import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankNode, iri, literal, taggedLiteral, termKey } from '../../../src/core/rdf/term.js';
import { Dictionary } from '../../../src/core/rdf/dictionary.js';
import { TripleIndex } from '../../../src/data/store/triple-index.js';
import { TripleList } from '../../../src/data/store/triple-list.js';
import { ask, codes, lines, projectWith } from '../../support/projects.js';

test('a dictionary gives equal ids to equal terms only, and gives the terms back', async () => {
  const text = fc.oneof(fc.constantFrom('', 'a', 'a\0', 'é'), fc.string({ unit: 'binary', maxLength: 2000 }));
  const simple = fc.oneof(
    ...[
      iri,
      blankNode,
      literal,
      (value) => literal(value, 'urn:t'),
      (value) => taggedLiteral(value, 'ar--rtl'),
    ].map((make) => text.map((value) => make(value))),
  );
  const term = fc.oneof(
    simple,
    fc
      .record({ subject: simple, predicate: simple, object: simple }, { noNullPrototype: true })
      .map((value) => ({ type: 'triple', value })),
  );
  const property = fc.property(fc.array(term, { maxLength: 200, size: 'max' }), (terms) => {
    const base = new Dictionary();
    const early = terms.slice(0, terms.length / 2).map((each) => base.add(each));
    const extension = new Dictionary(base);
    const ids = terms.map((each) => extension.add(each));
    expect(ids.slice(0, early.length)).toEqual(early);
    expect(ids.map((id) => extension.term(id))).toEqual(terms);
    expect(new Set(ids).size).toBe(new Set(terms.map(termKey)).size);
  });
  await fc.assert(property, { numRuns: 50 });
});

test('an index matches what a filter matches, whichever positions are bound', async () => {
  const tripleOf = (id) => fc.tuple(id, id, id);
  const triples = fc.array(tripleOf(fc.integer({ min: 1, max: 5 })), { maxLength: 80, size: 'max' });
  const property = fc.property(triples, tripleOf(fc.constantFrom(0, 0, 0, 1, 2, 5, 9)), (all, wanted) => {
    const list = new TripleList();
    for (const triple of all) list.add(...triple);
    const index = TripleIndex.of(list);
    const found = [];
    index.match(...wanted, (...triple) => void found.push(triple.join()));
    const expected = new Set(
      all.filter((triple) => wanted.every((id, at) => !id || id === triple[at])).map(String),
    );
    expect(found.sort()).toEqual([...expected].sort());
    expect(index.estimate(...wanted)).toBeGreaterThanOrEqual(expected.size);
  });
  await fc.assert(property, { numRuns: 1000 });
});

const predicates = { IN: { params: ['place'], where: ['?subject :in ?place'], object: '?place' } };

test.each([
  [':x :in :RED_DEER', "'red deer'"],
  [':x :in <http://example.org/Red%20Deer>', 'Red_Deer'],
  [':x :in <http://example.org/town/2645/>', '2645'],
  [':x :in 2645', "'2645'"],
  [':x :in "Łódź"@pl', 'lodz'],
  [':x :in [ rdfs:label "São  Paulo" ]', "'SAO PAULO'"],
  [':x :in [ skos:altLabel "Edo"@ja ]', 'edo'],
  [':x :in [ <https://schema.org/name> "O’Hare" ]', "'O''Hare'"],
  [':x :in :a . :y :in [ rdfs:label "a" ]', ':a'],
])('in %s, the argument %s finds x', async (data, name) => {
  expect(
    (await ask({ data: `${data} . :z :in :other .`, predicates }, `IN(${name})`)).map((line) => line[0]),
  ).toEqual(['x']);
});

test.each([
  [':p rdfs:label "Cologne"@en, "Köln"@de', {}, 'Cologne'],
  [':p rdfs:label "Cologne"@en, "Köln"@de-AT, "Colonia"', { language: 'de' }, 'Köln'],
  [':p skos:altLabel "Alt"@en ; <http://xmlns.com/foaf/0.1/name> "Main"', {}, 'Main'],
  [':p rdfs:label "Köln"@de', {}, 'Köln'],
  [':p :called "Own"', { labels: ['http://example.org/called'] }, 'Own'],
  [':p :called "Own"', {}, 'p'],
])('given %s and %j, the label is %s', async (data, settings, label) => {
  expect(await ask({ data: `:x :in :p . ${data} .`, predicates, settings }, 'IN()')).toEqual([
    `x | ${label} | 1`,
  ]);
});

test('a name that the data lacks, or has only elsewhere, gives no rows and the nearest names', async () => {
  const project = await projectWith({
    data: ':x :in [ rdfs:label "Abraham Lincoln" ; :surname "Lincoln" ] .',
    predicates,
  });
  for (const [name, code] of [
    ["'Abraham Lincon'", 'unknown-name'],
    ['Lincoln', 'misplaced-name'],
  ]) {
    const answer = await project.query(`IN(${name})`);
    expect([lines(answer), codes(answer), answer.warnings[0].hint]).toEqual([
      [],
      [code],
      'Did you mean "Abraham Lincoln"?',
    ]);
  }
});
