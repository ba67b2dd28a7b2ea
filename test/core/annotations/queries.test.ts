import { describe, expect, test } from 'vitest';
import { openProject } from '../../../src/index.js';
import { codes, EX, filesOf, folderWith, lines, projectWith } from '../../support/projects.js';

const rowsOf = async (parts, script, options) =>
  (await (await projectWith(parts)).query(script, options)).results.at(-1).rows;
const years = (from, until) => `{| lori:from ${from} ; lori:until ${until} |}`;

describe('validity', () => {
  const data = `:x a :A ${years(1980, 1989)}, :B ${years(1985, 1995)}, :Always ; :won "1982", "1993" . :y a :A {| lori:from 2001 |} .`;
  test.each([
    ['(?subject a :A @ ?time)', ['1980/1989', '2001/..']],
    ['(?subject a :Always @ ?time)', ['']],
    ['(?subject a :A @ ?time), (?subject a :B @ ?time), (?subject a :Always @ ?time)', ['1985/1989']],
    ['before(?time, 1985), (?subject a :A @ ?time), (?subject a :B @ ?time)', []],
    ["during(?time, 1970, '1987-06'), (?subject a :A @ ?time), during(?time, 1986, 2020)", ['1986/1987-06']],
    ['(?subject a :A @ ?time), approx_at_instant(?time, 1990)', ['1980/1989']],
    ['(?subject a :A @ ?time), (?subject :won ?time)', ['1982']],
    ['now(?time), (?subject a :A @ ?time)', ['2015-01-01T00:00:00Z']],
  ])('%s holds in %j', async (script, times) => {
    expect((await rowsOf({ data }, script, { now: '2015' })).map((row) => row.times.join())).toEqual(times);
  });
  test('is the same when a rule has bound it before, and can be concluded as a value', async () => {
    const rules = { note: { if: ['?x a :A @ ?when'], then: ['?x :active ?when'] } };
    const timesOf = async (script) => (await rowsOf({ data, rules }, script)).map((row) => row.times.join());
    expect(await timesOf('(?subject a :A @ ?time), approx_at_instant(?time, 1987)')).toEqual(['1980/1989']);
    expect(await timesOf('(?subject :active ?time), during(?time, 1987)')).toEqual(['1980/1989']);
  });
  test('needs no space before its end, and a slip in its property gets a warning', async () => {
    const project = await projectWith({
      data: ':a :p :b {| lori:degree 0.5|}, :c {| lori:degre 0.2 ; lori:source :s|} .',
    });
    const answer = await project.query('(?subject :p ?object)');
    expect(lines(answer)).toEqual(['a | c | 1', 'a | b | 0.5']);
    expect(answer.warnings).toMatchObject([{ code: 'unreadable-annotation', hint: 'Did you mean degree?' }]);
  });
  test('is shared with a not', async () => {
    const predicates = {
      ONLY: { params: ['other'], where: ['?subject a :A @ ?time', { not: ['?subject a ?other @ ?time'] }] },
    };
    expect(
      (await rowsOf({ data: `${data} :y a :B ${years(1990, 1999)} .`, predicates }, 'ONLY(B)')).map(
        ({ subject }) => subject.label,
      ),
    ).toEqual(['y']);
  });
});

test('classic reification annotates an asserted triple, and asserts nothing', async () => {
  const statement = (subject) =>
    `[] a rdf:Statement ; rdf:subject ${subject} ; rdf:predicate rdf:type ; rdf:object :A ; lori:degree 0.4 .`;
  expect(
    await rowsOf({ data: `:x a :A . ${statement(':x')} ${statement(':y')}` }, '(?subject a :A)'),
  ).toMatchObject([{ degree: 0.4, degrees: { data: 0.4 } }]);
});

test.each([
  'lori:degree 1.5',
  'lori:degree "high"',
  'lori:from 1990 ; lori:until 1980',
  'lori:source "a report"',
])('%s matches nothing, with a warning', async (annotation) => {
  const answer = await (
    await projectWith({ data: `:x a :A {| ${annotation} |} .` })
  ).query('(?subject a :A)');
  expect([lines(answer), codes(answer)]).toEqual([[], ['unreadable-annotation']]);
});

describe('trust and sources', () => {
  const data = `:x a :A {| lori:source :r |}, :B {| lori:source :s |}, :C {| lori:source :r |} . :A rdfs:subClassOf :D {| lori:source :t |} .
    :B rdfs:subClassOf :D . :C rdfs:subClassOf :D {| lori:source :t, :u |} .
    :y a :E {| lori:degree 0.9 ; lori:trust 0.5 |} {| lori:degree 0.6 ; lori:trust 0.9 |} {| lori:degree 0.5 ; lori:trust 0.5 |} .`;
  test('join by and along a derivation, and by or across, with absorption', async () => {
    expect(await rowsOf({ data }, '(?subject a :D)')).toMatchObject([
      { degree: 1, sources: [[`${EX}s`], [`${EX}r`, `${EX}t`]] },
    ]);
  });
  test('give a row for each combination that no other beats, which counts once', async () => {
    expect(await rowsOf({ data }, '(?subject a :E)')).toMatchObject([
      { degree: 0.9, trust: 0.5 },
      { degree: 0.6, trust: 0.9 },
    ]);
    expect(await rowsOf({ data }, '(?subject a :E) -> Let(R, most)')).toMatchObject([
      { count: 1, trust: 0.5 },
    ]);
  });
  test('are stored, and merged', async () => {
    const root = folderWith(filesOf({ data }));
    await (
      await openProject(root)
    ).query('(?subject a :A) -> StoreResult(A); (?subject a :B) -> StoreResult(B)');
    const { results } = await (await openProject(root)).query('MergeResults(A, B)');
    expect(results[0].rows).toMatchObject([{ sources: [[`${EX}r`, `${EX}s`]] }]);
  });
});

test('a program can add a domain', async () => {
  const clearance = {
    name: 'clearance',
    property: `${EX}level`,
    top: 0,
    along: Math.max,
    across: Math.min,
    read: ([{ value }]) => Number(value),
    write: (level) => [{ type: 'literal', value: String(level) }],
  };
  const root = folderWith(
    filesOf({
      data: ':x a :A {| :level 1 |}, :B {| :level 3 |} . :A rdfs:subClassOf :C {| :level 2 |} . :B rdfs:subClassOf :C .',
    }),
  );
  const { results } = await (await openProject(root, { domains: [clearance] })).query('(?subject a :C)');
  expect(results[0].rows).toMatchObject([{ clearance: 2 }]);
  await expect(openProject(root, { domains: [{ ...clearance, name: 'degree' }] })).rejects.toThrow(TypeError);
});

describe('an explanation', () => {
  const parts = {
    data: ':x a :A {| lori:degree 0.8 |} ; :on "2015-01-04" . :A rdfs:subClassOf :B . :B rdfs:subClassOf :A, :C . :y :on "2016-01-01", "2017-01-01" .',
    predicates: { IS: { params: ['class'], where: ['?subject a ?class', '?subject :on ?time'] } },
  };
  const script = "IS(:C), approx_at_instant('2015-01-01')";
  const fact = (object, more) => ({ object: { label: object }, ...more });

  test('has the expansion, the plan, and the proof of each row', async () => {
    const { results, explain } = await (await projectWith(parts)).query(script, { explain: true });
    expect(explain).toMatchObject([
      {
        predicate: 'IS',
        patterns: ['?subject a :C', '?subject :on ?time', 'approx_at_instant(?time, "2015-01-01")'],
        plan: expect.arrayContaining([expect.objectContaining({ condition: '?subject a :C' })]),
      },
    ]);
    const { facts, conditions } = results[0].rows[0].why;
    expect(conditions).toEqual([{ condition: 'approx_at_instant("2015-01-04", "2015-01-01")', degree: 0.5 }]);
    const proof = fact('C', {
      degree: 0.8,
      rule: 'rdfs9',
      premises: [fact('B', { premises: { length: 2 } }), fact('C', { degree: 1 })],
    });
    expect(facts.find(({ rule }) => rule)).toMatchObject(proof);
  });
  test('follows rows through a quantifier, and changes nothing else', async () => {
    const [{ why, ...rest }] = await rowsOf(parts, `${script} -> Let(R, most)`, { explain: true });
    expect(why.facts).toHaveLength(2);
    expect([rest]).toEqual(await rowsOf(parts, `${script} -> Let(R, most)`));
  });
  test('says where it abridges a deep proof', async () => {
    const chain = Array.from(
      { length: 5000 },
      (_, level) => `:N${level} rdfs:subClassOf :N${level + 1} .`,
    ).join('\n');
    expect(
      JSON.stringify(await rowsOf({ data: `:x a :N0 . ${chain}` }, '(?subject a :N5000)', { explain: true })),
    ).toContain('"abridged":true');
  });
});
