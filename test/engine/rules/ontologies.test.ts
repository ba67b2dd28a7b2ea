import { expect, test } from 'vitest';
import { ask, codes, lines, PREFIXES, projectWith } from '../../support/projects.js';

const OWL_P = { reasoning: 'owl-p' };
const PAIRS = '(?subject :r ?object)';

test.each([
  [':r owl:propertyChainAxiom ( :p :q :p ) . :a :p :b . :b :q :c . :c :p :d .', ['a | d | 1']],
  [':r owl:propertyChainAxiom ( :p :q ) . :s rdfs:subPropertyOf :q . :a :p :b . :b :s :c .', ['a | c | 1']],
  [
    ':r owl:propertyChainAxiom ( :r :p ) . :a :r :b . :b :p :c . :c :p :d .',
    ['a | b | 1', 'a | c | 1', 'a | d | 1'],
  ],
  [':r owl:propertyChainAxiom ( :p [ owl:inverseOf :q ] ) . :a :p :b . :c :q :b .', ['a | c | 1']],
  [
    ':r owl:propertyChainAxiom ( :p :q ) . :a :p :b {| lori:degree 0.4 |} . :b owl:sameAs :c . :c :q :d .',
    ['a | d | 0.4'],
  ],
])('owl-p follows the chain in %s', async (data, rows) => {
  const answer = await (await projectWith({ data, settings: OWL_P })).query(PAIRS, { explain: true });
  expect([lines(answer).sort(), codes(answer)]).toEqual([rows, []]);
  expect(JSON.stringify(answer.results[0].rows)).toContain('prp-spo2');
});

test.each([
  ['( :p :q )', undefined, 'owl-p'],
  [':p', OWL_P, 'list'],
])('a chain %s that is not followed is named', async (chain, settings, hint) => {
  const data = `:r owl:propertyChainAxiom ${chain} . :a :p :b . :b :q :c . :x :r :y .`;
  const answer = await (await projectWith({ data, settings })).query(PAIRS);
  expect(lines(answer)).toEqual(['x | y | 1']);
  expect(answer.warnings).toMatchObject([
    { code: 'unapplied-axiom', message: expect.stringContaining('"r"'), hint: expect.stringContaining(hint) },
  ]);
});

test.each([
  [':kinds', ':other a owl:Ontology .', ['missing-import']],
  [':kinds', ':kinds a owl:Ontology ; owl:imports :deeper .', ['missing-import']],
  [':kinds', '<https://example.org/kinds#> a owl:Ontology .', []],
  [':kinds-2', ':kinds owl:versionIRI :kinds-2 .', []],
  ['<kinds.ttl>, owl:', ':A a owl:Class .', []],
])('importing %s beside %s warns of %j', async (imported, other, expected) => {
  const parts = {
    data: `:data owl:imports ${imported} . :a :r :b .`,
    files: { 'data/kinds.ttl': PREFIXES + other },
  };
  expect(codes(await (await projectWith(parts)).query(PAIRS))).toEqual(expected);
});

test.each(['http', 'https'])(
  "a pattern with %s finds schema.org's terms in both spellings",
  async (scheme) => {
    const data = `:a a <https://schema.org/Event> ; <https://schema.org/name> "Map evening" .
    :b a <http://schema.org/Event> ; <http://schema.org/name> "Fossil day" .`;
    expect(await ask({ data }, `(?subject a <${scheme}://schema.org/Event>)`)).toEqual([
      'Fossil day | 1',
      'Map evening | 1',
    ]);
  },
);

test("a label in mul ranks after the project's language, and before aliases and other languages", async () => {
  const data = `:a :r :b . :a rdfs:label "Vega"@mul, "Bega"@eu ; skos:altLabel "Alias"@en .
    :b rdfs:label "Havørn"@mul, "Sea Eagle"@en-GB .`;
  expect(await ask({ data }, PAIRS)).toEqual(['Vega | Sea Eagle | 1']);
});
