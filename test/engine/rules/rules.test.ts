import { describe, expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { exported } from '../../support/graphs.js';
import {
  ask,
  codes,
  errorsOf,
  EX,
  filesOf,
  folderWith,
  lines,
  PREFIXES,
  projectWith,
} from '../../support/projects.js';

const IS = { params: ['class'], where: ['?subject a ?class'] };
const predicates = { IS };
const membership = { variables: { size: { terms: { big: { rising: [0, 10] } } } } };
const N3_PREFIXES = ['math', 'string', 'log', 'list']
  .map((name) => `@prefix ${name}: <http://www.w3.org/2000/10/swap/${name}#> .`)
  .join(' ');
const n3 = (text) => ({ 'rules/r.n3': `${PREFIXES.replaceAll('\n', ' ')} ${N3_PREFIXES}\n${text}` });
const owl = { reasoning: 'owl-p' };

describe('a profile', () => {
  const data =
    ':x a :A . :A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :p rdfs:range :C . :x :p "text", :y .';
  test('is rdfs unless told otherwise, and types no literal', async () => {
    expect(await ask({ data, predicates }, 'IS(C)')).toEqual(['x | 1', 'y | 1']);
    expect(await ask({ data, predicates, settings: { reasoning: 'none' } }, 'IS(C)')).toEqual([]);
  });
  test('answers a chain of subclasses from either end, and for any property', async () => {
    expect(await ask({ data }, '(?subject rdfs:subClassOf :C)')).toEqual(['A | 1', 'B | 1']);
    expect(await ask({ data }, '(:A ?object ?subject)')).toEqual([
      'B | subClassOf | 1',
      'C | subClassOf | 1',
    ]);
  });
  test('stores the chain where the schema builds on it', async () => {
    expect(
      await ask({ data: `${data} rdfs:subClassOf rdfs:subPropertyOf :below .` }, '(?subject :below :C)'),
    ).toEqual(['A | 1', 'B | 1']);
  });
  test('makes no time ambiguous by a superproperty', async () => {
    expect(
      await ask(
        { data: ':e :on "2015-01-01" . :on rdfs:subPropertyOf :date .' },
        '(?subject :on ?t), during(?subject, 2015)',
      ),
    ).toEqual(['e | 1']);
  });
  test('copes with a long chain, also where a rule repeats its own', async () => {
    const chain = Array.from(
      { length: 20_000 },
      (_, level) => `:N${level} rdfs:subClassOf :N${level + 1} .`,
    ).join('\n');
    const files = n3('{ ?x a ?a . ?a rdfs:subClassOf ?b } => { ?x a ?b } .');
    const settings = { ...owl, limits: { inferredTriples: 20_000 } };
    expect(await ask({ data: `:x a :N0 . ${chain}`, predicates, files, settings }, 'IS(N20000)')).toEqual([
      'x | 1',
    ]);
  });
});

describe('a sameAs cluster', () => {
  const data =
    ':a owl:sameAs :c . :b owl:sameAs :c . :c rdfs:label "Zed" . :d rdfs:label "Alias" ; owl:sameAs :a . :a :did :e1 . :b :did :e1, :e2 .';
  const DID = { params: ['who'], where: ['?who :did ?event'], subject: '?who' };
  test.each(['', 'a', ':b', 'Alias', 'zed'])('is one entity, found as %j', async (name) => {
    const answer = await (
      await projectWith({ data, predicates: { DID }, settings: owl })
    ).query(`DID(${name}) -> Let(R, large)\nDID(${name}) -> Let(R, most)`);
    expect(answer.results[0].rows).toMatchObject([{ subject: { value: `${EX}c`, label: 'Zed' }, count: 2 }]);
  });
  test('costs its size, also when a key makes it', async () => {
    const keyed = Array.from({ length: 5000 }, (_, index) => `:x${index} :key 7 ; a :T .`).join('\n');
    const settings = { ...owl, limits: { inferredTriples: 100 } };
    expect(
      await ask({ data: `:key a owl:InverseFunctionalProperty . ${keyed}`, predicates, settings }, 'IS(T)'),
    ).toEqual(['x0 | 1']);
  });
  test('may hold the vocabulary', async () => {
    expect(
      await ask(
        { data: ':isA owl:sameAs rdfs:subClassOf . :A :isA :B . :B :isA :C . :x a :A .', settings: owl },
        '(?subject a ?c), (?c :isA :C)',
      ),
    ).toEqual(['x | 1']);
  });
});

test('a contradiction names its rule and facts, and queries still answer', async () => {
  const answer = await (
    await projectWith({
      data: ':A owl:disjointWith :B . :x a :A, :C . :C rdfs:subClassOf :B .',
      predicates,
      settings: owl,
    })
  ).query('IS(A)');
  expect(lines(answer)).toEqual(['x | 1']);
  expect(answer.warnings).toMatchObject([
    {
      code: 'contradiction',
      message: 'The data contradicts the rule cax-dw: :A owl:disjointWith :B; :x a :A; :x a :B.',
    },
  ]);
});

describe('an N3 rule', () => {
  test('makes one node for the same values, and the same one after a restart', async () => {
    const root = folderWith(
      filesOf({ data: ':a :n 1, 2 . :b :n 3 .', files: n3('{ ?x :n ?n } => { ?x :tag [ a :Tag ] } .') }),
    );
    const tags = async () => (await (await openProject(root)).query('(?subject a :Tag)')).results;
    expect((await tags())[0].total).toBe(2);
    expect(await tags()).toEqual(await tags());
  });
  test('that concludes false is a contradiction at its place', async () => {
    const { warnings } = await (
      await projectWith({
        data: ':a :n -1 .',
        predicates,
        files: n3('{ ?x :n ?n . ?n math:lessThan 0 } => false .'),
      })
    ).query('(?subject :n ?n)');
    expect(warnings).toMatchObject([{ code: 'contradiction', file: 'rules/r.n3', line: 2 }]);
  });
  test.each([
    ['{ ?x a :A } => { ?x :p ?y } .', 'unbound-variable', 21],
    ['{ ?x math:lessThan 1 } => { :a :b :c } .', 'unbound-variable', 6],
    ['{ ?x a :B } <= { ?x a :A } .', 'unsupported', 1],
    ['{ ?x list:member ?y } => { ?y a :A } .', 'unsupported', 6],
    ['{ ?x math:summ ?y } => { ?y a :A } .', 'unsupported', 6],
    ['{ ?x a :A } => { { ?y a :A } => { ?y a :B } } .', 'unsupported', 18],
    ['{ ?x :says { :a :b :c } } => { ?x a :A } .', 'unsupported', 12],
    ['{ ?x :n ?n } => { ?n math:negation ?x } .', 'unsupported', 22],
    [':a :says { :b :c :d } .', 'unsupported', 10],
    ['@forAll :x .', 'unsupported', 1],
    ['?x a :A .', 'unsupported', 4],
    ['{ ?x a :A } => { ?x a } .', 'syntax', 23],
  ])('%s is refused as %s', async (text, code, column) => {
    expect(await errorsOf(projectWith({ files: n3(text) }))).toMatchObject([
      { code, file: 'rules/r.n3', line: 2, column },
    ]);
  });
  test.each([
    ['{ :a :n ?n . (?n 1) math:sum ?m } => { :a :n ?m } .', { inventedTerms: 500 }],
    ['{ :a :n ?n . (?n ?n "x") string:concatenation ?m } => { :a :n ?m } .', { inventedTerms: 500 }],
    ['{ ?x :n ?n } => { [] :n ?x } .', { inferredTriples: 500 }],
    ['{ :a :n ?n . (?n 1) math:sum ?m } => { :a :n ?m } .', { reasoningSeconds: 0.05 }],
  ])('%s stops at %j, by name', async (text, limits) => {
    const [error] = await errorsOf(projectWith({ data: ':a :n 1 .', files: n3(text), settings: { limits } }));
    expect(error).toMatchObject({
      code: 'rule-limit',
      line: 2,
      message: expect.stringContaining('rules/r.n3:2'),
      hint: expect.stringContaining(Object.keys(limits)[0]),
    });
  });
});

describe('a fuzzy rule', () => {
  const safe = { if: ['?x a :Farm', { not: ['?x a :Risky'] }], then: ['?x a :Safe'] };
  const data = ':a a :Farm ; :n 4 . :b a :Farm . :c a :Farm ; :near :a .';
  const risky = {
    if: [
      {
        any: [
          ['?x :n ?n', 'fuzzification(?n, big)'],
          ['?x :near ?y', '?y IS(Risky)'],
        ],
      },
    ],
    then: ['?x a :Risky'],
  };

  test('negates what recursive rules have finished concluding', async () => {
    expect(await ask({ data, predicates, membership, rules: { safe, risky } }, 'IS(Safe)')).toEqual([
      'b | 1',
      'a | 0.6',
      'c | 0.6',
    ]);
  });
  test('waits for a negation that reaches it only through the schema', async () => {
    const unchecked = { if: ['?x a :Farm', { not: ['?x :n []'] }], then: ['?x a :Unchecked'] };
    expect(
      await ask(
        { data: `${data} :Unchecked rdfs:subClassOf :Risky .`, predicates, rules: { safe, unchecked } },
        'IS(Safe)',
      ),
    ).toEqual(['a | 1']);
  });
  test('sees a value that another rule gives a node', async () => {
    const rules = { risky, valued: { if: ['?v :raw ?n'], then: ['?v rdf:value ?n'] } };
    const answer = await (
      await projectWith({ data: ':a :n [ :raw 5 ] .', predicates, membership, rules })
    ).query('IS(Risky)');
    expect([lines(answer), codes(answer)]).toEqual([['a | 0.5'], []]);
  });
  test('may date its conclusion', async () => {
    const rules = { ill: { if: ['?x :report ?day'], then: ['?x a :Ill @ ?day'], weight: 0.9 } };
    const { results } = await (
      await projectWith({ data: ':a :report "2015-01-01", "2015-01-02" .', rules })
    ).query('(?subject a :Ill @ ?time)');
    expect(results[0].rows).toMatchObject([
      { degree: 0.9, degrees: { data: 0.9 }, times: ['2015-01-01/2015-01-02'] },
    ]);
  });
  test.each([
    ['unstratified-rule', '', { safe, back: { if: ['?x a :Safe'], then: ['?x a :Risky'] } }],
    ['unstratified-rule', ':Safe rdfs:subClassOf :Risky .', { safe }],
    ['unbound-variable', '', { r: { if: ['?x a :Farm', { optional: ['?x :n ?n'] }], then: ['?x :m ?n'] } }],
    ['rule-reads-clock', '', { r: { if: ['?x :on ?t', 'before(?t, TODAY)'], then: ['?x a :Past'] } }],
    ['rule-reads-clock', '', { r: { if: ['now(?t)'], then: [':a :at ?t'] } }],
    ['invalid-value', '', { r: { if: ['?x a :Farm'], then: ['isBNode(?x)'] } }],
    ['invalid-value', '', { r: { ...safe, weight: 2 } }],
  ])('is refused as %s (%#)', async (code, schema, rules) => {
    expect(await errorsOf(projectWith({ data: data + schema, rules }))).toMatchObject([
      { code, file: 'mappings/test.yaml', line: expect.any(Number) },
    ]);
  });
});

describe('an export', () => {
  const data =
    ':x a :A {| lori:degree 0.8 ; lori:from 1980 ; lori:until 1989 ; lori:source :s |} . :A rdfs:subClassOf :B {| lori:trust 0.5 ; lori:source :t |} .';
  const script = '(?subject a ?object @ ?time)';
  test('of the closure answers the same without any rules', async () => {
    const { text } = await exported(filesOf({ data }));
    const answer = async (parts) => (await projectWith(parts)).query(script);
    expect(await answer({ data: text, settings: { reasoning: 'none' } })).toEqual(await answer({ data }));
  });
  test('has nothing inferred unless asked', async () => {
    expect((await exported(filesOf({ data: ':x a :A . :A rdfs:subClassOf :B .' }), {})).triples).toHaveLength(
      2,
    );
  });
  test('of the fuzzy sets can stand in for membership/', async () => {
    const sets = {
      approximate: { day: { triangle: [-10, 0, 10] } },
      variables: {
        size: {
          unit: 'kg',
          range: [0, 9],
          terms: {
            big: { formula: 'x / 8' },
            odd: {
              points: [
                [0, 0],
                [8, 0.5],
              ],
            },
          },
        },
      },
      quantifiers: { few: { gammaRational: [0, 1] } },
    };
    const parts = {
      data: ':a :n 4 ; :on "2015-01-02" .',
      predicates: {
        P: {
          where: [
            '?subject :n ?n',
            '?subject :on ?time',
            'fuzzification(?n, big)',
            'fuzzification(?n, size.odd)',
          ],
        },
      },
      settings: { logic: 'product' },
    };
    const { text } = await exported(filesOf({ ...parts, membership: sets }), {
      membership: true,
      format: 'turtle',
    });
    const question = "P(), approx_at_instant('2015-01-07') -> Let(R, few)";
    expect(await ask({ ...parts, files: { 'data/sets.ttl': text } }, question)).toEqual(['a | 0.03125 | 1']);
    expect(
      await errorsOf(projectWith({ ...parts, membership: sets, files: { 'data/sets.ttl': text } })),
    ).toContainEqual(expect.objectContaining({ code: 'defined-twice' }));
  });
});
