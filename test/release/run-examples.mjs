// Runs the examples of release 0.2 with a built package, and prints what each one gives as a line of JSON.
// With that release's own build, this made the fixture:
//   node test/release/run-examples.mjs ../lori-0.2 > test/fixtures/release-0.2/recorded.jsonl
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempDisposableSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse as parseCsv } from 'csv-parse/sync';
import { Parser, termToId } from 'n3';
import { parse } from 'yaml';

const FIXTURES = join(import.meta.dirname, '../fixtures/release-0.2');
const MODULES = join(import.meta.dirname, '../../node_modules');
const NOW = '2015-06-10T12:00';

const root = resolve(process.argv[2]);
const cli = join(root, 'dist/cli/main.js');
const { openProject } = await import(pathToFileURL(join(root, 'dist/index.js')));

/** As subject, property and sorted objects, since the order of triples means nothing. */
function graphOf(text) {
  const graph = {};
  for (const { subject, predicate, object } of new Parser({ blankNodePrefix: '' }).parse(text))
    ((graph[termToId(subject)] ??= {})[predicate.value] ??= []).push(termToId(object));
  for (const objects of Object.values(graph).flatMap(Object.values)) objects.sort();
  return graph;
}

/** Reads output as a program would. A CSV's columns count by their position. */
function contentOf(text, format) {
  if (text === '') return undefined;
  if (/json/.test(format)) return JSON.parse(text);
  if (/csv/.test(format)) return parseCsv(text).map((cells) => ({ ...cells }));
  return /trig|turtle|triples|quads/.test(format) ? graphOf(text) : undefined;
}

const codesOf = (error) => ({
  errors: (error.diagnostics ?? [error]).map(({ code, message }) => code ?? message),
});

/** A folder in which the steps of one section run. Each method is a kind of step. */
class Session {
  constructor(folder) {
    this.folder = folder;
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), text);
    }
    this.project = undefined;
  }

  script(text, { options }) {
    return this.#open()
      .then((project) => project.query(text, { now: NOW, ...options }))
      .catch(codesOf);
  }

  question(text) {
    return this.#open()
      .then((project) => project.ask(text, { now: NOW }))
      .catch(codesOf);
  }

  /** Text for people is not compared. */
  lori(line, { into, reads = /--format (\w+)/.exec(line)?.[1] }) {
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"|"$/g, ''));
    const { status, stdout } = this.#node(cli, ...words);
    if (into) this.write({ [into]: stdout });
    return { status, output: contentOf(stdout, reads) };
  }

  program(code) {
    this.write({ 'program.mjs': code });
    const { status, stdout } = this.#node('program.mjs');
    return { status, lines: stdout.split('\n') };
  }

  async request(line, { headers, body }) {
    if (!this.server) {
      const options = { cwd: this.folder, stdio: ['ignore', 'pipe', 'ignore'] };
      this.server = spawn(process.execPath, [cli, 'serve', '--port', '0'], options);
      const ready = await Promise.race([once(this.server.stdout, 'data'), once(this.server, 'exit')]);
      [this.url] = /http:\S+/.exec(ready);
    }
    const [method, path] = line.split(' ');
    const isJson = typeof body === 'object';
    const response = await fetch(this.url + path, {
      method,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
      body: isJson ? JSON.stringify(body) : body,
    });
    const [type, total, warnings] = ['content-type', 'lori-total', 'lori-warnings'].map(
      (name) => response.headers.get(name) ?? undefined,
    );
    return { status: response.status, type, total, warnings, body: contentOf(await response.text(), type) };
  }

  [Symbol.dispose]() {
    this.server?.kill('SIGKILL');
  }

  #open() {
    return (this.project ??= openProject(this.folder));
  }

  #node(...args) {
    return spawnSync(process.execPath, args, { cwd: this.folder, encoding: 'utf8', maxBuffer: Infinity });
  }
}

/** Wording for people may improve. */
const withoutWording = (key, value) =>
  ['message', 'hint', 'detail', 'paraphrase'].includes(key) ? undefined : value;

for (const [section, { from, steps }] of Object.entries(
  parse(readFileSync(join(FIXTURES, 'examples.yaml'), 'utf8')),
)) {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'lori-test-'));
  if (from) cpSync(join(FIXTURES, from), folder.path, { recursive: true });
  mkdirSync(join(folder.path, 'node_modules'));
  symlinkSync(root, join(folder.path, 'node_modules/lori-rdf'), 'junction');
  for (const name of ['@comunica', 'express', 'n3'])
    symlinkSync(join(MODULES, name), join(folder.path, 'node_modules', name), 'junction');
  using session = new Session(folder.path);
  for (const [index, step] of steps.entries()) {
    const [[kind, input]] = Object.entries(step);
    const output = await session[kind](input, step);
    if (output === undefined) continue;
    const title = `${section} ${index + 1}: ${input
      .replace(/^import .*/gm, '')
      .trim()
      .replace(/\s+/g, ' ')
      .slice(0, 100)}`;
    console.log(JSON.stringify({ title, output }, withoutWording));
  }
}
