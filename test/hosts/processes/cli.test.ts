import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { Parser } from 'n3';
import { expect, onTestFinished, test } from 'vitest';
import { bundledExamples, CLI, lori, serve } from '../../support/processes.js';
import { filesOf, folderWith, lines } from '../../support/projects.js';

const examples = bundledExamples();
const predicates = { HAS: { where: ['?subject :has ?object'] } };
const root = folderWith(
  filesOf({
    data: ':a :has "=1+1", -5 . :b :has "\\u001B[2Jx\\u009B" .',
    predicates,
    files: { 'q.lori': '\nHAS(), Top(' },
  }),
);

test('the bundled examples check without a warning, and give the answer of the thesis', async () => {
  expect(await lori(examples, ['check'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('0 errors, 0 warnings'),
  });
  const script =
    "WHO_TRAVEL_TO('Tokyo'), approx_in_interval('2015-01-01', '2015-01-31') -> StoreResult(Trips, MostWho)";
  const { stdout } = await lori(root, ['query', '-', '--project', examples, '--format', 'json'], script);
  expect(lines(JSON.parse(stdout))).toEqual([
    'John | Tokyo | 1 | 2',
    'Mary | Tokyo | 0.5 | 1',
    'Paul | Tokyo | 0.25 | 1',
  ]);
});

test('Parquet is served by the bundle', async () => {
  const file = parquetWriteBuffer({ columnData: [{ name: 'farm', data: ['Hill'] }] });
  const server = await serve(folderWith({ 'data/t.parquet': Buffer.from(file) }));
  onTestFinished(() => server.stop());
  const health = await (await fetch(`${server.url}/health`)).json();
  expect(health.triples).toBeGreaterThan(0);
});

test('each format keeps data from acting as a command', async () => {
  const output = async (format) => (await lori(root, ['query', 'HAS()', '--format', format])).stdout;
  const [table, json, csv, trig] = await Promise.all(['table', 'json', 'csv', 'trig'].map(output));
  for (const text of [table, json, csv, trig]) expect(text).not.toMatch(/[^\P{Cc}\n]/u);
  expect(table).toBe(
    '3 rows\ndegree  subject  objects\n1       a        -5\n1       a        =1+1\n1       b        \\u001b[2Jx\\u009b\n',
  );
  expect(csv.split('\n').slice(1, 3)).toEqual([
    'a,-5,1,,,,http://example.org/a,',
    "a,'=1+1,1,,,,http://example.org/a,",
  ]);
  expect(JSON.parse(json).results[0].rows[2].objects[0].value).toBe('\x1b[2Jx\x9b');
  expect(new Parser().parse(trig).map(({ object }) => object.value)).toContain('\x1b[2Jx\x9b');
});

test('a table says what its limit left out', async () => {
  expect((await lori(root, ['query', 'HAS()', '--limit', '1'])).stdout).toContain('… and 2 more');
});

test('an error shows its line with a caret', async () => {
  const { status, stdout, stderr } = await lori(root, ['query', '--file', 'q.lori']);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toBe(
    'q.lori:2:8: error: The bracket after Top is never closed.\n  HAS(), Top(\n         ^\n  hint: Add ")".\n',
  );
});

test.each([
  [['query'], 2],
  [['query', 'HAS()', '--format', 'xml'], 2],
  [['query', 'HAS()', '--limit', '-1'], 2],
  [['quarry'], 2],
  [['query', 'HAS()', '--now', 'noon'], 1],
  [['query', '--file', 'missing'], 1],
  [['check', '--project', 'missing'], 1],
  [['results', 'show', '../x'], 1],
  [['serve', '--host', '0.0.0.0'], 1],
  [['--help'], 0],
  [['query', 'HAS(), during(2015)'], 1],
])('lori %j exits with %i', async (args, expected) => {
  const { status, stderr } = await lori(root, args);
  expect(status).toBe(expected);
  expect(stderr).not.toMatch(/\n\s+at |This is a bug/);
});

test('results are listed, shown and deleted', async () => {
  await lori(root, ['query', 'HAS() -> StoreResult(Kept)', '--now', '2015']);
  expect((await lori(root, ['results', 'list'])).stdout).toContain('Kept  3     2015-01-01T00:00:00Z');
  expect((await lori(root, ['results', 'show', 'kept'])).stdout).toContain('Kept: 3 rows');
  expect((await lori(root, ['results', 'delete', 'KEPT'])).status).toBe(0);
  expect((await lori(root, ['results', 'show', 'Kept'])).status).toBe(1);
});

test('check warns of a dead pattern and a gap, and fails on a broken example', async () => {
  const project = folderWith(
    filesOf({
      data: ':a :destination :b .',
      predicates: { P: { where: ['?subject :destinaton ?object'], examples: ['P(1)'] } },
      membership: {
        variables: { v: { range: [0, 9], terms: { low: { falling: [1, 2] }, high: { rising: [4, 5] } } } },
      },
    }),
  );
  const { status, stderr } = await lori(project, ['check']);
  expect(status).toBe(1);
  for (const text of [
    'Did you mean :destination?',
    'No term of v holds from 2 to 4',
    'In this example: P takes 0 arguments',
  ])
    expect(stderr).toContain(text);
});

test('a closed pipe is no error', async () => {
  const child = spawn(process.execPath, [CLI, 'query', 'AIRPORT_HAD_STRIKE()', '--format', 'json'], {
    cwd: examples,
  });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([once(child, 'exit'), child.stderr.toArray()])).toEqual([[0, null], []]);
});

test('the demonstration prints a real answer, and a request that gives it', async () => {
  const { stdout, stop } = await serve(examples, { args: ['--demo'], ready: /curl.*\n/ });
  const [, url, body] = /curl '(.*?)' .* -d "(.*)"/.exec(stdout);
  const answer = await fetch(url, { method: 'POST', body })
    .then((response) => response.json())
    .finally(stop);
  expect(lines(answer)[0]).toEqual(expect.stringMatching(/ Canada goose \| 1$/));
  expect(stdout).toContain(answer.results[0].rows[0].subject.label);
});

test('a question in English shows how it was understood, apart from any CSV', async () => {
  const question =
    'who travelled to Tokyo most often in mid January 2015 and then had flu about one week later';
  const { stdout } = await lori(examples, ['ask', question]);
  expect(stdout).toMatch(
    /^John and Mary \(0\.5\)\.\n\nUnderstood as: who travelled to "Tokyo".*FollowedBy.*\n1 +John .*\n0.5 +Mary /s,
  );
  const csv = await lori(examples, ['ask', ...question.split(' '), '--format', 'csv']);
  expect([csv.stdout, csv.stderr]).toEqual([
    expect.stringMatching(/^subject,/),
    expect.stringContaining('FollowedBy'),
  ]);
  expect(await lori(examples, ['ask', 'who had flu badly'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('  who had flu badly\n              ^'),
  });
});

test('init makes a project whose next step works, and whose editor hints lead to its own schemas', async () => {
  const parent = folderWith({});
  const { status, stdout } = await lori(parent, ['init', 'my demo']);
  expect([status, stdout]).toEqual([0, expect.stringContaining("cd 'my demo'")]);
  const demo = join(parent, 'my demo');
  const answer = await lori(demo, ['ask', /lori ask "(.*)"/.exec(stdout)[1]]);
  expect(answer).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('John') });
  expect(readFileSync(join(demo, '.gitignore'), 'utf8')).toBe('.lori/\n');
  for (const file of ['lori.yaml', 'mappings/travel.yaml', 'membership/weather.yaml']) {
    const [, schema] = /\$schema=(.*)/.exec(readFileSync(join(demo, file), 'utf8'));
    expect(JSON.parse(readFileSync(join(demo, dirname(file), schema), 'utf8')).title).toContain(
      file.split('/')[0],
    );
  }
});

test('init overwrites nothing', async () => {
  const taken = folderWith({ 'mappings/travel.yaml': '# mine' });
  expect(await lori(taken, ['init', '.'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Nothing was written'),
  });
  expect(readdirSync(taken, { recursive: true })).toHaveLength(2);

  const own = folderWith({ '.gitignore': 'mine', 'lori.yml': 'logic: product' });
  expect(await lori(own, ['init', '.'])).toMatchObject({ status: 0, stderr: 'Kept your .gitignore.\n' });
  expect(readFileSync(join(own, '.gitignore'), 'utf8')).toBe('mine');
  expect(readdirSync(own)).not.toContain('lori.yaml');
  expect(await lori(own, ['init', 'lori.yml'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Cannot make a project'),
  });
});

test('draft needs no mappings folder, and prints nothing but the mapping', async () => {
  const own = folderWith({ 'data/visits.csv': 'Patient,Day\nP1,2024-03-02\n' });
  expect(await lori(own, ['draft'])).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('VISIT:'),
  });
  expect(await lori(root, ['draft'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('no dated events'),
  });
});
