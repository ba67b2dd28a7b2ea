import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folderWith } from './projects.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');

/** Runs the built CLI in a project. */
export function lori(cwd, args, input) {
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      [CLI, ...args],
      { cwd, maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

/** A copy of the bundled examples, so that tests store nothing in the checkout. */
export function bundledExamples() {
  const root = folderWith({});
  for (const folder of ['data', 'mappings', 'membership'])
    cpSync(join(ROOT, folder), join(root, folder), { recursive: true });
  return root;
}

/** Starts `lori serve` on a free port. Resolves once its output matches `ready`. */
export async function serve(cwd, { args = [], env = {}, ready = /\n/ } = {}) {
  const child = spawn(process.execPath, [CLI, 'serve', ...args], {
    cwd,
    env: { ...process.env, PORT: '0', ...env },
  });
  const exited = once(child, 'exit');
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (text) => (stderr += text));
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => ready.test((stdout += text)) && resolve());
    void exited.then(() => reject(new Error(`The server stopped: ${stderr}`)));
  });
  return { url: /http:\S+/.exec(stdout)[0], stdout, child, stop: (signal) => (child.kill(signal), exited) };
}
