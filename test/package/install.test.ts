import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/processes.js';
import { folderWith } from '../support/projects.js';

// Everything happens in copies: npm would otherwise rebuild the checkout's dist/ under other tests.

const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd }).then(
    ({ stdout }) => stdout,
    ({ message, stdout }) => Promise.reject(new Error(`${message}\n${stdout}`)),
  );

const PROGRAM = {
  'package.json': '{ "private": true, "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      module: 'NodeNext',
      target: 'ES2023',
      lib: ['ES2023'],
      skipDefaultLibCheck: true,
      types: ['node'],
    },
    files: ['main.ts'],
  }),
  'main.ts': `
    import { LoriError, openProject, type Answer } from 'lori-rdf';
    import { rising, very, type FuzzySet } from 'lori-rdf/fuzzy';

    const project = await openProject('demo');
    const answer: Answer = await project.ask('who had flu', { limit: 1 });
    const set: FuzzySet = very(rising(0, 2));
    console.log(answer.results[0]?.rows[0]?.subject.label, set.at(1), LoriError.name);
    // @ts-expect-error The types are not all any.
    export const wrong: string = answer.results;`,
};

async function copyOfCheckout() {
  const copy = folderWith({});
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((each) => each && each !== 'node_modules'))
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

async function install(...packages) {
  const program = folderWith(PROGRAM);
  await run(program, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return program;
}

/** Packs the checkout's build. The installation from Git shows that a fresh one has the same files. */
async function fromTarball() {
  const copy = await copyOfCheckout();
  cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true });
  // Some versions of npm run prepare even with --ignore-scripts.
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  await run(copy, 'npm', 'pack', '--ignore-scripts');
  const tarball = join(
    copy,
    readdirSync(copy).find((name) => name.endsWith('.tgz')),
  );
  const versionOf = (name) =>
    JSON.parse(readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8')).version;
  return install(
    tarball,
    `typescript@${versionOf('@typescript/native')}`,
    `@types/node@${versionOf('@types/node')}`,
  );
}

async function fromGit() {
  const copy = await copyOfCheckout();
  const git = (...args) =>
    run(
      copy,
      'git',
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.org',
      '-c',
      'commit.gpgSign=false',
      ...args,
    );
  await git('init');
  await git('add', '.');
  await git('commit', '--no-verify', '-m', 'Copy the checkout');
  return install(`git+${pathToFileURL(copy)}`);
}

const programs = {};
const binOf = (source, name) => join(programs[source], 'node_modules/.bin', name);

beforeAll(async () => {
  [programs.tarball, programs.git] = await Promise.all([fromTarball(), fromGit()]);
  for (const source of Object.keys(programs))
    await run(programs[source], binOf(source, 'lori'), 'init', 'demo');
}, 600_000);

describe.each(['tarball', 'git'])('installed from %s', (source) => {
  const demo = () => join(programs[source], 'demo');

  async function withServer(work) {
    const server = spawn(binOf(source, 'lori'), ['serve', '--port', '0'], {
      cwd: demo(),
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const exited = once(server, 'exit');
    try {
      const [line] = await Promise.race([once(server.stdout, 'data'), exited]);
      expect(String(line)).toContain('LORI is serving');
      await work(/http:\S+/.exec(line)[0]);
    } finally {
      server.kill();
      await exited;
    }
  }

  test('lori ask answers in the project that lori init made', async () => {
    const answer = await run(
      demo(),
      binOf(source, 'lori'),
      'ask',
      'who travelled to Tokyo most often in mid January 2015',
    );
    expect(answer).toMatch(/^1 +John +Tokyo +2/m);
  });

  test('lori ask answers about a CSV in an empty folder', async () => {
    const folder = folderWith({
      'sales.csv': 'Farm,Date,Head\nAsh,2024-03-02,12\nElm,2024-03-09,30\nAsh,2024-04-01,7\n',
    });
    const lori = (...args) => run(folder, binOf(source, 'lori'), ...args);
    const answer = await lori('ask', 'total head in March 2024', '--data', 'sales.csv', '--format', 'json');
    expect(Object.values(JSON.parse(answer).results[0].rows[0].values)).toEqual([42]);
    expect((await lori('--version')).trim()).toBe(
      JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
    );
  });

  test('lori serve answers', () =>
    withServer(async (url) => {
      const answer = await (await fetch(`${url}/v1/ask?q=who had flu`)).json();
      expect(answer.results[0].total).toBe(4);
    }));

  test('lori serve gives the workbench, with its scripts and styles', () =>
    withServer(async (url) => {
      const page = await fetch(url, { headers: { accept: 'text/html' } });
      const html = await page.text();
      expect(page.status).toBe(200);
      for (const [pattern, type] of [
        [/<script[^>]* src="([^"]+)"/g, 'javascript'],
        [/<link[^>]* href="([^"]+\.css)"/g, 'css'],
      ]) {
        const paths = [...html.matchAll(pattern)].map(([, path]) => path);
        expect(paths).not.toEqual([]);
        for (const path of paths) {
          const asset = await fetch(new URL(path, url));
          expect([asset.status, asset.headers.get('content-type')]).toEqual([
            200,
            expect.stringContaining(type),
          ]);
          expect(await asset.text()).not.toBe('');
        }
      }
    }));
});

test.each(['26.0.0', '26.10.0'])(
  'the command line runs on Node %s, which did not build it',
  async (version) => {
    const node = join(
      await install(`node-${process.platform}-${process.arch}@${version}`),
      'node_modules/.bin/node',
    );
    expect(await run(ROOT, node, '--version')).toBe(`v${version}\n`);
    const answer = await run(
      join(programs.tarball, 'demo'),
      node,
      binOf('tarball', 'lori'),
      'ask',
      'who had flu',
    );
    expect(answer).toMatch(/^4 rows/m);
  },
);

test("a TypeScript program compiles against the library's types, and runs", async () => {
  await run(programs.tarball, binOf('tarball', 'tsc'));
  expect(await run(programs.tarball, process.execPath, 'main.js')).toBe('John 0.25 LoriError\n');
});

test('the package holds only what it needs, however it is installed', () => {
  const filesOf = (source) => {
    const folder = join(programs[source], 'node_modules/lori-rdf');
    const files = readdirSync(folder, { recursive: true }).filter((file) =>
      statSync(join(folder, file)).isFile(),
    );
    // The hash in an asset's name depends on where it was built.
    return files
      .filter((file) => !file.startsWith('node_modules'))
      .map((file) => file.replace(/-[A-Z\d]{8}\./, '.'))
      .sort();
  };
  const files = filesOf('tarball');
  expect(filesOf('git')).toEqual(files);
  expect([...new Set(files.map((file) => file.split('/')[0]))].join(' ')).toBe(
    'LICENSE README.md data dist mappings membership ontology package.json schemas',
  );
  expect(files.filter((file) => /\.map$|(?<!\.d)\.tsx?$|\/\./.test(file))).toEqual([]);
});
