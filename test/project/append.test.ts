import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openProject } from '../../src/index.js';
import { append, Project } from '../../src/project/index.js';
import { cases } from '../support/cases.js';
import { errorsOf, EX, filesOf, folderWith, lines, PREFIXES } from '../support/projects.js';

const SALES = `Day;Farm;Head\r\n${Array.from({ length: 60 }, (_, n) => `${(n % 28) + 1}/01/2024;F${n % 5};${n},5\r\n`).join('')}`;
const COUNT = '(?subject sales:farm ?object) -> Summarize(n=count)';

const textOf = (root, name) => readFileSync(join(root, 'data', name), 'latin1');
const countIn = async (project) => (await project.query(COUNT)).results[0].rows[0].values.n;

async function opened(files) {
  const root = folderWith({ 'mappings/none.yaml': { predicates: {} }, ...files });
  return { root, project: await openProject(root) };
}

describe('a table', () => {
  test.each([
    ['CSV with its columns in another order', 'head,FARM\n7,"A;B"\n', ';"A;B";7\r\n'],
    ['a list of JSON, whose numbers get its decimal mark', '[{"farm": "X", "head": 1.50}]', ';X;1,5\r\n'],
    ['JSON Lines', '{"Farm": "X", "Day": null}\n{"Farm": "Y"}', ';X;\r\n;Y;\r\n'],
    ['objects', [{ day: '2024-02-01', farm: 'X' }], '2024-02-01;X;\r\n'],
  ])('takes %s', async (_, body, written) => {
    const { root, project } = await opened({ 'data/sales.csv': SALES });
    const added = written.split('\n').length - 1;
    expect(await project.append('sales.csv', body)).toEqual({ added, warnings: [] });
    expect(textOf(root, 'sales.csv')).toBe(SALES + written);
    expect(await countIn(project)).toBe(60 + added);
  });

  test.each([
    ['Farm,Head\nX,1\nY,2,3\n', { code: 'data-syntax', line: 3 }],
    ['Farm,Head\nX,1\n"Y,2\n', { code: 'data-syntax', line: 3 }],
    [
      'Farm,Heed\nX,1\n',
      { code: 'unknown-column', line: 1, column: 6, hint: expect.stringContaining('Head') },
    ],
    ['[{"Farm": "X"},\n {"Farm": ["Y"]}]', { code: 'data-syntax', line: 2 }],
    ['{"Farm": "X"}\n7', { code: 'data-syntax', line: 2 }],
    ['Day,Farm\n02/01/2024,X\n01/31/2024,Y\n', { code: 'ambiguous-table', line: 3 }],
    ['Day,Farm,Head\nDay,Farm,Head\n', { code: 'invalid-rows', file: 'data/sales.csv' }],
  ])('is left as it was by %j', async (body, error) => {
    const { root, project } = await opened({ 'data/sales.csv': SALES });
    expect(await errorsOf(project.append('sales.csv', body))).toMatchObject([{ file: '<body>', ...error }]);
    expect([textOf(root, 'sales.csv'), await countIn(project)]).toEqual([SALES, 60]);
  });

  test('warns of a cell that does not fit its column', async () => {
    const { project } = await opened({ 'data/sales.csv': SALES });
    const { warnings } = await project.append('sales.csv', 'Farm,Head\nX,many\n');
    expect(warnings).toMatchObject([{ code: 'odd-cells', message: expect.stringContaining('"many"') }]);
  });

  test('keeps its encoding, and gets the line end that it lacked', async () => {
    const { root, project } = await opened({ 'data/sales.csv': Buffer.from('farm,head\nMühle,1', 'latin1') });
    await project.append('sales.csv', 'farm,head\nCafé,2');
    expect(textOf(root, 'sales.csv')).toBe('farm,head\nMühle,1\nCafé,2\n');
    expect(await errorsOf(project.append('sales.csv', 'farm\n東京'))).toMatchObject([
      { code: 'encoding', line: 2 },
    ]);
  });

  test.each([
    ['new/sales.csv', 'farm,a.b\nX,12345678901234567890\nY,\n'],
    ['sales.jsonl', '{"farm":"X","a":{"b":12345678901234567890}}\n{"farm":"Y"}\n'],
  ])('%s is made if need be', async (name, text) => {
    const { root, project } = await opened({});
    await project.append(name, '{"farm": "X", "a": {"b": 12345678901234567890}}');
    await project.append(name, 'FARM\nY');
    expect([textOf(root, name), await countIn(project)]).toEqual([text, 2]);
  });

  test.each([
    ['sales.xlsx', undefined, 'A .xlsx file'],
    ['sales.json', '[{"farm": "X"}]', 'A .json file'],
    ['sales.csv.gz', undefined, 'A .csv.gz file'],
    ['sales.csv', 'farm,head\nA,1\nB,2\nTotal,3\n', 'ends in totals'],
    ['../lori.csv', undefined, 'cannot name a file'],
  ])('%s is refused by name', async (name, text, reason) => {
    const { project } = await opened({ [`data/${name}`]: text });
    expect((await errorsOf(project.append(name, 'farm\nX')))[0].message).toContain(reason);
  });
});

test('the blank nodes of a body are new ones', async () => {
  const { project } = await opened(filesOf({ data: '_:a :n 1 . # no line end' }));
  for (const n of [2, 3])
    expect((await project.append('data.ttl', `${PREFIXES} _:a :n ${n} ; :m [] .`)).added).toBe(2);
  const answer = await project.query('(?subject :n ?object) -> Summarize(nodes=distinct(subject))');
  expect(answer.results[0].rows[0].values.nodes).toBe(3);
  expect(await errorsOf(project.append('data.ttl', '\n:a :b :c .'))).toMatchObject([
    { file: '<body>', line: 2 },
  ]);
});

test('a key adds its rows once, even in another project', async () => {
  const { root, project } = await opened({ 'data/sales.csv': SALES });
  const other = await openProject(root);
  for (const each of [project, project, other])
    expect((await each.append('sales.csv', 'farm\nX', { key: 'k' })).added).toBe(1);
  expect([await countIn(project), await countIn(other)]).toEqual([61, 61]);
  expect(await errorsOf(other.append('sales.csv', 'farm\nY', { key: 'k' }))).toMatchObject([
    { code: 'key-reused' },
  ]);
});

test.each([
  ['half of it is taken back', ';X', 60],
  ['all of it stands, with its key', ';X;1\r\n', 61],
])('after a crash in an append, %s', async (_, written, count) => {
  const { root, project } = await opened({ 'data/sales.csv': SALES });
  await project.append('sales.csv', '');
  using journal = new DatabaseSync(join(root, '.appends.sqlite'));
  journal
    .prepare("INSERT INTO pending VALUES ('data/sales.csv', ?, ?, 'k', '', '')")
    .run(SALES.length, Buffer.from(';X;1\r\n'));
  appendFileSync(join(root, 'data/sales.csv'), written);
  expect(await countIn(await openProject(root))).toBe(count);
  expect(journal.prepare('SELECT key FROM keys').all()).toHaveLength(count - 60);
});

test('a file that was corrected as well as appended to is read anew', async () => {
  const { root, project } = await opened({ 'data/sales.csv': SALES });
  writeFileSync(join(root, 'data/sales.csv'), `${SALES.replace('F3', 'G3')};X;1\r\n`);
  await project.append('sales.csv', 'farm\nY');
  expect(lines(await project.query("(?subject sales:farm 'G3')"))).toHaveLength(1);
  expect(await countIn(project)).toBe(62);
});

describe('after any appends, answers equal those of a fresh load', () => {
  const SALE = {
    where: ['?e sales:day ?day', '?e sales:farm ?farm', { optional: ['?e sales:head ?head'] }],
    ...{ subject: '?farm', event: '?e', time: '?day', fields: { head: '?head' } },
  };
  const VISIT = {
    where: ['?e a :Event', '?e :by ?who', '?e :on ?day'],
    subject: '?who',
    event: '?e',
    time: '?day',
  };
  const RULES = {
    none: {},
    recursive: { reach: { if: ['?a :knows ?b', '?b :knows ?c'], then: ['?a :knows ?c'] } },
    graded: {
      busy: {
        if: ['?e :by ?who', '?e :on ?day', "approx_at_instant(?day, '2024-01-10')"],
        then: ['?who a :Busy'],
      },
      near: { if: ['?a a :Busy', '?a :knows ?b'], then: ['?b a :Busy'], weight: 0.8 },
      sold: { if: ['?e sales:head ?head', 'greaterThan(?head, 5)'], then: ['?e a :Large'], weight: 0.5 },
    },
    negating: { alone: { if: ['?e :by ?who', { not: ['?who :knows ?other'] }], then: ['?who a :Alone'] } },
  };
  const SCRIPTS = [
    "SALE(), approx_at_instant('2024-01-10')",
    "SALE(), during('2024-02')",
    'SALE() -> Summarize(by=farm, n=count, total=sum(head))',
    'VISIT()',
    "VISIT(), during('2024-01-09', '2024-01-11')",
    '(?subject a ?object)',
    '(?subject :knows ?object)',
  ];
  const [person, day] = [fc.nat(6).map((n) => `:p${n}`), fc.integer({ min: 10, max: 13 })];
  const cell = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 25 }, fc.constantFrom(...odd));
  const row = fc
    .tuple(
      cell(
        day.chain((d) => fc.constantFrom(`${d}/01/2024`, `${d}/02/2024`)),
        '2024-01-10T08:00',
        'soon',
      ),
      cell(
        fc.nat(6).map((n) => `F${n}`),
        'NA',
        '17',
      ),
      cell(fc.constantFrom('3', '9,5', ''), 'n/a', '1.000', 'many'),
    )
    .map((cells) => cells.join(';'));
  const statement = fc.oneof(
    {
      weight: 12,
      arbitrary: fc
        .tuple(fc.nat(300), person, day)
        .map(([n, who, d]) => `:e${n} a :Visit ; :by ${who} ; :on "2024-01-${d}"^^xsd:date .`),
    },
    { weight: 6, arbitrary: fc.tuple(person, person).map(([a, b]) => `${a} :knows ${b} .`) },
    { weight: 2, arbitrary: person.map((who) => `${who} a :Busy .`) },
    person.map((who) => `${who} rdfs:label "Someone" .`),
    fc.constantFrom(
      ':Event rdfs:subClassOf :Thing .',
      ':p1 owl:sameAs :p2 .',
      ':p1 :knows :p3 {| lori:degree 0.5 |} .',
    ),
  );
  const step = fc.oneof(
    fc
      .array(row, { minLength: 1, maxLength: 4 })
      .map((rows) => ['data/sales.csv', `Day;Farm;Head\n${rows.join('\n')}`]),
    fc
      .array(statement, { minLength: 1, maxLength: 3 })
      .map((all) => ['data/data.ttl', PREFIXES + all.join('\n')]),
  );
  const answersOf = (project) =>
    Promise.all(
      SCRIPTS.map(async (script) => {
        const { results, warnings } = await project.query(script);
        return [
          results[0].rows.map((each) => JSON.stringify(each)).sort(),
          warnings.map(({ code }) => code).sort(),
        ];
      }),
    );

  test.each(Object.keys(RULES))('with the rules %s', async (kind) => {
    let layered = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 7 }), async (steps) => {
        const root = folderWith(
          filesOf({
            data: `:Visit rdfs:subClassOf :Event . :e0 a :Visit ; :by :p0 ; :on "2024-01-10"^^xsd:date . :p0 :knows :p1 .`,
            predicates: { SALE, VISIT },
            rules: RULES[kind],
            settings: { reasoning: kind === 'recursive' ? 'owl-p' : 'rdfs' },
            files: { 'data/sales.csv': SALES },
          }),
        );
        let project = await Project.open(root);
        for (const [name, body] of steps) {
          await answersOf(project);
          ({ project } = await append(project, { name, body: Buffer.from(body) }, (change) =>
            project.reopened(change),
          ));
          layered += Math.sign((await project.data()).layers.length);
        }
        const copy = folderWith({});
        cpSync(root, copy, { recursive: true, filter: (path) => !path.endsWith('.lori') });
        const fresh = await answersOf(await Project.open(copy));
        expect(await answersOf(project)).toEqual(fresh);
        expect(await answersOf(await Project.open(root))).toEqual(fresh);
      }),
      { numRuns: cases(4) },
    );
    expect(layered > 0).toBe(kind !== 'negating');
  });
});

test('lines that another program appended are read with the prefixes and blank nodes before them', async () => {
  const root = folderWith(filesOf({ data: '[] :n 1 . _:x :n 2 .\n' }));
  await openProject(root);
  appendFileSync(join(root, 'data/data.ttl'), '[] :n 3 . _:x :m 4 .\n');
  const project = await Project.open(root);
  expect((await project.data()).layers).toHaveLength(1);
  expect(lines(await project.query(`(?subject <${EX}n> ?object)`))).toHaveLength(3);
  expect(lines(await project.query('(?subject :n 2), (?subject :m ?object)'))).toHaveLength(1);
});
