import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { CLI } from '../support/processes.js';

// `npx` is a function too, so that no example can fetch a package.
const PRELUDE = `set -e; lori() { "${process.execPath}" "${CLI}" "$@"; }; npx() { [ "$1" = lori ] && "$@"; }`;

/** What the commands print on both streams. Rejects if one fails. */
export async function shell(cwd, commands) {
  const { stdout } = await promisify(exec)(`${PRELUDE}; {\n${commands}\n} 2>&1`, { cwd }).catch((error) => {
    throw new Error(`${commands}\n${error.stdout}`);
  });
  return stdout;
}

/** Runs a `sh` block, and gives the folder that it ends in. */
export const runIn = async (cwd, text) => (await shell(cwd, `${text}pwd`)).trim().split('\n').at(-1);

/** Sends what a `curl` line would, to the test's own server. It needs no curl. */
export function curl(line, url, cwd) {
  const [program, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));
  expect(program).toBe('curl');
  const request = { headers: [] };
  let path;
  while (words.length > 0) {
    const word = words.shift();
    if (word === '-H') request.headers.push(words.shift().split(': '));
    else if (word === '-d') Object.assign(request, { method: 'POST', body: words.shift() });
    else if (word === '-T')
      Object.assign(request, { method: 'PUT', body: readFileSync(join(cwd, words.shift())) });
    else if (word.startsWith('localhost:3000/')) path = word.slice(word.indexOf('/'));
    else throw new Error(`This test does not know curl's ${word}`);
  }
  return fetch(url + path, request);
}
