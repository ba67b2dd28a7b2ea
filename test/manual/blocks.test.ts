import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { publish } from '../../src/hosts/library/project.js';
import { openProject } from '../../src/index.js';
import { Project } from '../../src/project/index.js';
import { listen } from '../support/http.js';
import { startOxigraph } from '../support/oxigraph.js';
import { bundledExamples, ROOT, serve } from '../support/processes.js';
import { filesOf, folderWith, lines, PREFIXES, projectWith } from '../support/projects.js';
import { readTable } from '../support/table-files.js';
import {
  BLOCKS,
  filesNamed,
  PAGES,
  proseOf,
  read,
  rowsUnder,
  spansOf,
  TRAVELLERS,
  TUTORIALS,
} from './pages.js';
import { curl, runIn, shell } from './shell.js';
import { replay } from './terminal.js';

/** These install software, need other programs, never end, or take minutes. */
const CANNOT_RUN = [
  'README.md sh: npm start',
  'docs/architecture.md text:',
  'README.md sh: npm install',
  'docs/feeds.md console: $ lori watch',
  'docs/mcp.md json:',
  'docs/operation.md ini: # /etc/systemd',
  'docs/operation.md nginx:',
  'docs/performance.md sh: npm run bench',
  'docs/time-phrases.md sh: npx vitest',
];

/** By tutorial.test.ts, and by test/hosts/library/package.test.ts. */
const RUN_ELSEWHERE = [...TUTORIALS, 'docs/library.md js:'];

const LIVESTOCK = filesNamed('data/livestock.ttl', 'mappings/livestock.yaml', 'membership/livestock.yaml');

const blockAt = (start) => BLOCKS.find(({ title }) => title.startsWith(start)).text;

// The bundled examples are opened once. `engine` is how the command line sees them, and `examples` the library.
let folder, engine, examples, server;

beforeAll(async () => {
  folder = bundledExamples();
  writeFileSync(join(folder, 'membership/manual.yaml'), blockAt('docs/membership-and-time.md yaml:'));
  writeFileSync(join(folder, 'trips.ttl'), `${PREFIXES} :a :b :c .`);
  engine = await Project.open(folder, {});
  examples = await publish(engine);
  // An upload loads the data again, so the server has only the small examples.
  server = await serve(folderWith({ ...TRAVELLERS, ...LIVESTOCK }));
});

afterAll(() => Promise.all([server?.stop(), examples?.close()]));

async function answerOf(parts, script) {
  const project = await projectWith(parts);
  const answer = await project.query(script);
  expect(answer.warnings).toEqual([]);
  return answer;
}

const linesOf = async (parts, script) => lines(await answerOf(parts, script));

/** Runs a block that ends in `lori serve`, on a free port. */
async function runAndServe(cwd, text) {
  const [, before, flags] = /^([^]*?)(?: && )?lori serve(.*)\n$/.exec(text);
  const started = await serve(await runIn(cwd, `${before}\n`), { args: flags.match(/\S+/g) ?? [] });
  return (await fetch(`${started.url}/health`).finally(() => started.stop())).json();
}

const SUPPLIES = { SUPPLIES: { where: ['?subject :supplies ?object'] } };

/** By how a block's title starts. The first that fits is used. */
const CHECKS = {
  async 'README.md sh: mkdir'({ text }) {
    const cwd = folderWith({ 'visits.csv': blockAt('docs/learn/table.md csv:') });
    expect(await runAndServe(cwd, text)).toMatchObject({ status: 'ok', predicates: 1 });
  },
  async 'docs/recipes/README.md lori:'({ heading, lead, text }) {
    const { interpretation, ...asked } = await examples.ask(heading);
    const { results, warnings } = await examples.query(text, { store: false });
    expect(`> ${interpretation.answer}`).toBe(lead);
    expect([asked.warnings, warnings]).toEqual([[], []]);
    expect(results[0].total).toBeGreaterThan(0);
    expect(results).toEqual(asked.results);
  },
  async 'docs/drafts.md csv:'({ text }) {
    expect((await readTable('orders.csv', text)).rows).toHaveLength(3);
  },
  async 'docs/drafts.md sh:'({ text }) {
    const output = await shell(folderWith({ 'orders.csv': blockAt('docs/drafts.md csv:') }), text);
    expect(output.match(/(?<=^ {2})\w+(?=:$)/gm)).toEqual(['ORDER', 'ORDER_SHIPPED', 'ORDER_ACTIVE']);
  },
  async 'docs/feeds.md sh: printf'({ text }) {
    expect(await shell(folderWith({ 'lori.yaml': '' }), text)).toContain('Ash Hill (1) and Elm (1)');
  },
  async 'docs/workbench.md sh: mkdir'({ text }) {
    expect(await runAndServe(folderWith({}), text)).toMatchObject({ status: 'ok', triples: 0 });
  },
  async 'docs/operation.md sh: tar'({ text }) {
    const project = folderWith({ ...filesOf({}), '.lori/cache': '', 'results/.a.tmp': '' });
    const cwd = folderWith({});
    const saved = await shell(cwd, `${text.replace('/srv/lori', project)}tar -tzf lori.tar.gz`);
    expect(saved.match(/.*[^/\n]$/gm).sort()).toEqual(['./data/data.ttl', './mappings/test.yaml']);
  },
  async 'docs/rest.md sh: curl'({ text }) {
    for (const line of text.match(/.+/g)) {
      const response = await curl(line, server.url, folder);
      const { results, warnings } = await response.json();
      expect([response.ok, warnings], line).toEqual([true, []]);
      if (response.status !== 201) expect(results[0].total, line).toBeGreaterThan(0);
    }
  },
  async 'docs/rest.md json: { "completions"'({ lead, text }) {
    const response = await fetch(`${server.url}/v1/complete?${spansOf(lead).at(-1)}`);
    expect(await response.json()).toEqual(JSON.parse(text));
  },
  async 'docs/results.md json:'({ lead, text }) {
    expect(await examples.query(spansOf(lead)[0])).toEqual(JSON.parse(text));
  },
  async 'docs/english.md sh: lori ask'({ text }) {
    expect(await shell(folder, text)).toMatch(/^\d+ strikes in 2001\.[^]*"Texas"/);
  },
  async 'docs/vocabulary.md yaml: words'({ text }) {
    const where = ['?subject :to ?place', '?subject :head ?herd'];
    const sent = {
      params: ['place'],
      where,
      fields: { herd: '?herd' },
      phrases: ['who sent stock to {place}'],
    };
    const data = ':a :to :Olds ; :head 7 .';
    const project = await projectWith({ data, predicates: { SENT: { ...sent, ...parse(text) } } });
    const answerTo = async (question) => (await project.ask(question)).interpretation.answer;
    expect(await answerTo('how many consignments')).toBe('1 shipment.');
    expect(await answerTo('total cattle moved to Olds')).toBe('The total herd is 7.');
  },
  async 'docs/vocabulary.md yaml: phrases'({ text }) {
    const predicates = { WENT: { params: ['place'], where: ['?subject :to ?place'], ...parse(text) } };
    const project = await projectWith({ data: ':a :to :Olds .', predicates });
    for (const question of ['who went abroad to Olds', 'which counties sent animals to Olds'])
      expect(lines(await project.ask(question))).toEqual(['a | 1']);
  },
  async 'docs/rdf.md json:'({ text }) {
    const script = '(?subject <http://schema.org/startDate> ?time), during(?time, 2023)';
    const files = { 'data/data.ttl': undefined, 'data/concerts.jsonld': text };
    expect(await linesOf({ files }, script)).toEqual(['Organ recital | 1']);
  },
  async 'docs/rdf.md yaml:'({ text }) {
    const [[address, path]] = Object.entries(parse(text).contexts);
    const files = {
      'data/data.ttl': undefined,
      'data/a.jsonld': JSON.stringify({ '@context': address, '@id': 'urn:a', p: 'v' }),
      [path]: JSON.stringify({ '@context': { p: 'urn:p' } }),
    };
    expect(await linesOf({ files, settings: text }, '(?subject <urn:p> ?object)')).toEqual(['a | v | 1']);
  },
  async 'docs/mappings.md yaml: prefixes'({ text }) {
    const files = { ...LIVESTOCK, 'mappings/livestock.yaml': text };
    expect(await shell(folderWith(files), 'lori check')).toMatch(/1 example.*\n0 errors, 0 warnings/);
  },
  async 'docs/mappings.md yaml: fields'({ text }) {
    const where = ['breed', 'cause', 'kg'].map((name) => `?subject :${name} ?${name}`);
    const membership = { variables: { liveWeight: { terms: { heavy: { rising: [500, 700] } } } } };
    const parts = {
      data: ':a :breed 66 ; :cause "B" ; :kg 600 .',
      predicates: { LEFT: { where, ...parse(text) } },
      membership,
    };
    expect(await linesOf(parts, 'LEFT(breed=66, cause=slaughter), fuzzification(weight, heavy)')).toEqual([
      'a | 0.5',
    ]);
  },
  async 'docs/mappings.md yaml: - any'({ text }) {
    const where = ['?visit a ex:Visit', ...parse(text)];
    const predicates = { VISIT: { where, subject: '?visit', object: '?ward' } };
    const files = { 'mappings/test.yaml': { prefixes: { ex: 'http://example.org/' }, predicates } };
    const data = ':a a :Visit ; :ward :North . :b a :Visit .';
    expect(await linesOf({ data, files }, 'VISIT()')).toEqual(['a | North | 1', 'b | (no ward) | 1']);
  },
  'docs/mappings.md yaml: # yaml-language-server': namesSchema,
  'docs/mappings.md json: { "yaml.schemas"': (block) => (JSON.parse(block.text), namesSchema(block)),
  async 'docs/membership-and-time.md yaml:'({ text }) {
    const predicates = { COOL: { where: ['?subject :heat ?t', 'fuzzification(?t, boiler.cool)'] } };
    const parts = { data: ':a :heat 50 .', predicates, membership: text };
    expect(await linesOf(parts, 'COOL()')).toEqual(['a | 0.5']);
  },
  async 'docs/reasoning.md n3:'({ text }) {
    const data =
      '@prefix : <http://example.org/farms#> . :a :report [ :cases 21 ] . :b :report [ :cases 20 ] .';
    const script = '(?subject a <http://example.org/farms#Notifiable>)';
    expect(await linesOf({ data, files: { 'rules/farms.n3': text } }, script)).toEqual(['a | 1']);
  },
  async 'docs/reasoning.md yaml:'({ text }) {
    const data = '@prefix w: <http://example.org/weather#> . :a w:temperature -25 ; w:at "2012-12-01" .';
    const parts = {
      data,
      membership: read('membership/weather.yaml'),
      files: { 'mappings/frost.yaml': text },
    };
    const { results } = await answerOf(parts, '(?subject a w:Frost @ ?time)');
    expect(results[0].rows).toMatchObject([{ degree: 0.9, times: ['2012-12-01'] }]);
  },
  async 'docs/reasoning.md turtle: @prefix swrl'({ text }) {
    const data = `${text} :a :height 301 . :b :height 300 .`;
    expect(await linesOf({ data }, '(?subject a :HighWater)')).toEqual(['a | 1']);
  },
  'docs/systems.md yaml: variables': (block) => givesDose('membership/a.yaml', block, 'dose', 5),
  'docs/systems.md yaml: systems': (block) => givesDose('membership/b.yaml', block, 'fluids', 5.5),
  'docs/systems.md fll:': (block) => givesDose('membership/a.fll', block, 'dose', 5),
  'docs/systems.md fcl:': (block) => givesDose('membership/a.fcl', block, 'dose', 5),
  async 'docs/reasoning.md turtle:'({ text }) {
    const script = '(?subject a :SportsCar)\n(?subject a :Closed @ ?time)\n(?subject a :Dangerous)';
    const { results } = await answerOf({ data: text }, script);
    expect(results.flatMap(({ rows }) => rows)).toMatchObject([
      { degree: 0.8 },
      { times: ['1984/1989'] },
      { trust: 0.6, sources: [['http://example.org/report']] },
    ]);
  },
  'docs/tables.md csv:': readsMilk,
  async 'docs/tables.md json:'({ text }) {
    expect((await readTable('t.json', text)).rows).toEqual([
      { bike: 'B1', shop_town: 'Leeds', parts: ['brake', 'chain'] },
    ]);
  },
  'docs/tables.md yaml: tables': readsMilk,
  async 'docs/limits.md yaml:'({ text }) {
    const { settings } = await Project.open(folderWith({ 'lori.yaml': text }), {});
    expect(settings.limits.seconds).toBe(120);
  },
  async 'docs/sources.md yaml: sources'({ text }) {
    // A file stands in for the URL.
    const settings = text.replace(/https?:\S+/g, 'registry.ttl');
    const files = {
      'registry.ttl': `${PREFIXES} :farm1 :supplies :dairy1, :dairy2 .`,
      'data/north.ttl': `${PREFIXES} :farm1 a :Farm .`,
      'data/south.ttl': `${PREFIXES} :farm2 a :Farm .`,
      'data/fixes.ttl': blockAt('docs/sources.md turtle:'),
    };
    const parts = { data: ':a :b :c .', predicates: SUPPLIES, settings, files };
    expect(await linesOf(parts, 'SUPPLIES()')).toEqual(['farm1 | dairy1 | 1']);
  },
  async 'docs/sources.md turtle:'({ text }) {
    const parts = { data: ':farm1 :supplies :dairy1, :dairy2 .', predicates: SUPPLIES };
    const files = { 'data/fixes.ttl': text };
    expect(await linesOf({ ...parts, files }, 'SUPPLIES()')).toEqual(['farm1 | dairy1 | 1']);
  },
  async 'docs/sources.md sh: lori revoke'({ text }) {
    const wrong = ':farm1 :supplies [ a :Dairy ] .';
    const data = `${wrong} :farm2 :supplies :dairy2 .`;
    const cwd = folderWith(filesOf({ data, predicates: SUPPLIES, files: { 'wrong.ttl': PREFIXES + wrong } }));
    await shell(cwd, text);
    expect(lines(await (await openProject(cwd)).query('SUPPLIES()'))).toEqual(['farm2 | dairy2 | 1']);
  },
  async 'docs/sources.md yaml: userAgent'({ text }) {
    let seen;
    const url = await listen(({ headers }, response) => ((seen = headers['user-agent']), response.end()));
    await projectWith({ settings: { ...parse(text), sources: [`${url}/a.ttl`] } });
    expect(seen).toContain(`${parse(text).userAgent} LORI/`);
  },
  async 'docs/endpoints.md yaml: endpoint'({ text }) {
    const store = await startOxigraph();
    onTestFinished(() => (vi.unstubAllEnvs(), store.stop()));
    const endpoint = { ...parse(text).endpoint, ...(await store.load('')) };
    vi.stubEnv(endpoint.authorizationEnv, 'Bearer made-up');
    const files = { 'data/data.ttl': undefined };
    const project = await projectWith({ predicates: SUPPLIES, settings: { endpoint }, files });
    await project.query('SUPPLIES()');
    expect(store.requests.at(-1)).toMatchObject({
      query: expect.stringContaining(`<${endpoint.graph}>`),
      headers: { authorization: 'Bearer made-up' },
    });
  },
};

/** For a block of any page. Both run on the bundled examples. */
const BY_LANGUAGE = {
  console: ({ text }) => replay(folder, text, engine),
  async lori({ text }) {
    const { results, warnings } = await examples.query(text, { store: false });
    expect(warnings).toEqual([]);
    expect(results.map(({ total }) => total)).not.toContain(0);
  },
};

function namesSchema({ text }) {
  expect(existsSync(join(ROOT, /node_modules\/lori-rdf\/([\w/.]+)/.exec(text)[1]))).toBe(true);
}

async function givesDose(name, { text }, system, dose) {
  const variables = name.endsWith('b.yaml') ? blockAt('docs/systems.md yaml: variables') : undefined;
  const parts = { data: ':a :kg 30 .', membership: variables, files: { [name]: text } };
  expect(await linesOf(parts, `(?subject :kg ?kg), ${system}(?kg, ?object)`)).toEqual([`a | ${dose} | 1`]);
}

async function readsMilk() {
  const settings = blockAt('docs/tables.md yaml: tables');
  const project = await openProject(
    folderWith({ 'lori.yaml': settings, 'data/milk.csv': blockAt('docs/tables.md csv:') }),
  );
  const { results } = await project.query('(?subject ?property ?object)');
  expect(results[0].rows.map(({ objects }) => objects[0].value)).toEqual(
    expect.arrayContaining(['http://example.org/herd/H1', '1250', '2015-02-01T06', '2015-01-13']),
  );
}

const isAmong = (starts, { title }) => starts.some((start) => title.startsWith(start));

test.each(
  BLOCKS.filter((block) => !isAmong([...CANNOT_RUN, ...RUN_ELSEWHERE], block)).map((block) => [
    block.title,
    block,
  ]),
)('%s', (title, block) => {
  const check =
    CHECKS[Object.keys(CHECKS).find((start) => title.startsWith(start))] ?? BY_LANGUAGE[block.language];
  if (!check) throw new Error('Nothing checks this block. Add it to CHECKS in test/manual/blocks.test.ts.');
  return check(block);
});

test.each(rowsUnder('README.md', 'Question'))('README.md: %s', async (question, answer) => {
  expect((await examples.ask(question)).interpretation.answer).toBe(answer);
});

test('the scripts in running text run', async () => {
  const scripts = PAGES.flatMap((page) => spansOf(proseOf(page))).filter((span) =>
    /^[A-Z_]+\(.*\), /.test(span),
  );
  expect(scripts.length).toBeGreaterThan(0);
  for (const script of scripts)
    expect((await examples.query(script, { store: false })).results[0].total, script).toBeGreaterThan(0);
});

test('each check and each exception still has its block', () => {
  const starts = [...CANNOT_RUN, ...RUN_ELSEWHERE, ...Object.keys(CHECKS)];
  expect(starts.filter((start) => !BLOCKS.some((block) => isAmong([start], block)))).toEqual([]);
  expect(BLOCKS.filter((block) => isAmong(CANNOT_RUN, block))).toHaveLength(CANNOT_RUN.length);
});
