import { describe, expect, test } from 'vitest';
import { ask, errorsOf, projectWith } from '../../support/projects.js';

describe('a predicate', () => {
  const data = `:ann :trip [ :to :paris ; :days 3.0 ; :from "2015-01-01" ; :until "2015-01-20" ] .
    :bob :trip [ :to :parisTexas ; :days 9 ; :from "2015-03-01" ] . :cy :trip [ :to :rome ; :days 5 ; :from "2014-01-01" ; :until "2014-01-02" ] .
    :parisTexas rdfs:label "Paris" .`;
  const WENT = {
    params: ['who', 'place'],
    where: [
      '?who :trip ?event',
      '?event :to ?place',
      '?event :from ?start',
      { optional: ['?event :until ?end'] },
    ],
    subject: '?who',
    time: ['?start', '?end'],
  };
  const subjects = async (MAIN, script) =>
    (await ask({ data, predicates: { WENT, MAIN } }, script)).map((line) => line.split(' ')[0]);

  test.each([
    [
      'excludes every term of a name',
      { params: ['p'], where: ['?subject :trip []', { not: ['?subject WENT(place=?p)'] }] },
      'MAIN(paris)',
      ['cy'],
    ],
    ['may name a subject that is also a parameter', { where: ['?subject WENT(ann)'] }, 'MAIN()', ['ann']],
    [
      'may join its subject to a parameter',
      { where: ['?subject WENT(?other)', '?other :trip ?t', '?t :days 9'] },
      'MAIN()',
      ['bob'],
    ],
    [
      'passes on an interval',
      { where: ['?subject WENT() @ ?time'] },
      "MAIN(), during('2015-01-10', '2020')",
      ['ann', 'bob'],
    ],
    [
      'keeps the variables of each use apart',
      { where: ['?subject WENT(_, rome)', '?other WENT(_, :paris)'] },
      'MAIN()',
      ['cy'],
    ],
    [
      'matches a number by value',
      { params: { n: 'number' }, where: ['?subject :trip ?t', '?t :days ?n'] },
      'MAIN(3)',
      ['ann'],
    ],
    [
      'gives a built-in the text of a name',
      { params: ['n'], where: ['?subject :trip ?t', '?t :days ?d', 'ge(?d, ?n)'] },
      'MAIN(5)',
      ['bob', 'cy'],
    ],
    [
      'matches a time by touching it',
      { params: { t: 'time' }, where: ['?subject :trip ?e', '?e :from ?t'] },
      'MAIN(2015)',
      ['ann', 'bob'],
    ],
    [
      'takes a cut as a parameter',
      { params: { c: 'number' }, where: ['?subject WENT() @ ?t', "approx_at_instant(?t, '2014-01-05', ?c)"] },
      'MAIN(0.5)',
      ['cy'],
    ],
    [
      'has defaults',
      { params: { p: { default: ':rome' } }, where: ['?subject WENT(_, ?p)'] },
      'MAIN()',
      ['cy'],
    ],
    [
      'has defaults that _ sets free',
      { params: { p: { default: 'rome' } }, where: ['?subject WENT(_, ?p)'] },
      'MAIN(_)',
      ['ann', 'bob', 'cy'],
    ],
    [
      'takes the best alternative',
      { where: [{ any: [['?subject WENT(_, rome)'], '?subject WENT(ann)'] }] },
      'MAIN()',
      ['ann', 'cy'],
    ],
  ])('%s', async (_, MAIN, script, expected) => expect(await subjects(MAIN, script)).toEqual(expected));

  test('hides a built-in of its name', async () => {
    expect(await ask({ data, predicates: { Top: WENT, during: WENT } }, 'top(ann), DURING(ann)')).toEqual([
      'ann | 1',
    ]);
  });
});

describe('a broken file is refused with its place', () => {
  const where = (...items) =>
    `predicates:\n  P:\n    where:\n      - ?subject a ?class\n${items.map((item) => `      - ${item}\n`).join('')}`;
  const refusal = (file, text) => errorsOf(projectWith({ files: { [file]: text } }));

  test.each([
    [where('?subject ex:p ?x'), 'unknown-prefix', '5:18', 'prefixes'],
    [where("'?subject  ex:p ?x'"), 'unknown-prefix', '5:20', 'prefixes'],
    [where('?subject a'), 'syntax', '5:19', 'three terms'],
    [where('?subject a Trip'), 'syntax', '5:20', 'prefix:name'],
    [where('greaterThan(?clas, 1)'), 'unbound-variable', '5:21', '?class'],
    [where('notEqual(class, Trip)'), 'invalid-argument', '5:18', '?class'],
    [where('greaterThen(?class, 1)'), 'unknown-builtin', '5:9', 'greaterThan'],
    [where('?subject Q()'), 'unknown-predicate', '5:18', 'P'],
    [where('?subject P()'), 'cycle', '5:18', 'P → P'],
    [where("during(?subject, '2015-31-01')"), 'invalid-time', '5:26', '2015-01-31'],
    [where("during('2015')"), 'missing-argument', '5:9', '?event'],
    [where('fuzzification(?class, tall)'), 'unknown-term', '5:31', 'membership'],
    [where('not: [?subject a ?x]', 'isLiteral(?x)'), 'unbound-variable', '6:19', 'inside a not'],
    [
      where('optional: [?subject a ?x]', 'optional: [?class a ?x]'),
      'conflicting-optionals',
      '6:9',
      'one optional',
    ],
    [where('addOne(?a, ?b)', 'addOne(?b, ?a)'), 'circular-variables', '5:9', 'pattern'],
    [where('optinal: [?subject a ?x]'), 'unknown-key', '5:9', 'optional'],
    [where('not: ?subject a ?x'), 'invalid-value', '5:14', '[a, b]'],
    [`${where()}    objects: ?class`, 'unknown-key', '5:5', 'object'],
    [`${where()}    object: ?klass`, 'unbound-variable', '5:13', '?class'],
    [`${where()}    params: [clas]`, 'unused-parameter', '5:14', 'class'],
    [`${where()}    params: { class: text }`, 'invalid-value', '5:22', 'name'],
    [`${where()}    phrases: [{place}]`, 'invalid-value', '5:15', 'quotes'],
    [`${where()}  p:\n    where: [?subject a ?x]`, 'defined-twice', '5:3', 'm.yaml:2:3'],
    [`${where()}  P:\n    where: [?subject a ?x]`, 'yaml-syntax', '5:3', 'only once'],
    ['predicates:\n  P:\n    where: [?x a ?y]', 'missing-key', '2:3', 'subject: ?x'],
    [
      'predicates:\n  P:\n    where: [{ optional: [?subject a ?y] }]',
      'unbound-variable',
      '2:3',
      'outside optional',
    ],
    ['predicates:\n  P:\n    subject: ?x', 'missing-key', '2:3', 'list'],
    ['predicates:\n\tP: 1', 'yaml-syntax', '2:1', 'spaces'],
    ['operators:\n  O: { quantifier: mots }', 'unknown-quantifier', '2:20', 'most'],
  ])('mapping %j', async (text, code, place, hint) => {
    const [first] = await refusal('mappings/m.yaml', text);
    expect(first).toMatchObject({ code, file: 'mappings/m.yaml', hint: expect.stringContaining(hint) });
    expect(`${first.line}:${first.column}`).toBe(place);
  });

  test.each([
    ['membership/m.yaml', 'quantifiers:\n  q: { rising: [2, 1] }', 'invalid-shape', '2:16'],
    ['membership/m.yaml', 'quantifiers:\n  q: { rising: [1] }', 'invalid-value', '2:16'],
    ['membership/m.yaml', 'quantifiers:\n  q: { rising: [1, 2], s: [1, 2] }', 'invalid-shape', '2:3'],
    ['membership/m.yaml', "quantifiers:\n  q: { formula: 'x = 2' }", 'invalid-shape', '2:17'],
    ['membership/m.yaml', 'approximate:\n  day: { triangle: [0, 1, 2] }', 'invalid-shape', '2:8'],
    ['membership/m.yaml', 'approximate:\n  week: { triangle: [-1, 0, 1] }', 'unknown-key', '2:3'],
    ['lori.yaml', 'timezone: America/Edmonten', 'unknown-timezone', '1:11'],
    ['lori.yaml', 'logic: goedel', 'invalid-value', '1:8'],
    ['lori.yaml', 'limits: { second: 1 }', 'unknown-key', '1:11'],
  ])('%s: %j', async (file, text, code, place) => {
    const errors = await refusal(file, text);
    expect(errors).toMatchObject([{ code, file, hint: expect.stringMatching(/./) }]);
    expect(`${errors[0].line}:${errors[0].column}`).toBe(place);
  });

  test('with all its errors at once', async () => {
    const text = `${where('?subject x:p 1', 'nope(1)', '?a')}  Q:\n    wher: []\n  R:\n    where: [?subject Q(), 'isBNode(?subject)']`;
    expect((await refusal('mappings/m.yaml', text)).map(({ line }) => line)).toEqual([5, 7, 8, 9]);
  });

  test('when predicates multiply past the limit', async () => {
    const doubling = Array.from({ length: 40 }, (_, level) => [
      `P${level}`,
      { where: Array(2).fill(`?subject P${level + 1}()`) },
    ]);
    const predicates = { ...Object.fromEntries(doubling), P40: { where: ['?subject a []'] } };
    expect((await errorsOf(projectWith({ predicates })))[0].code).toBe('condition-limit');
  });
});
