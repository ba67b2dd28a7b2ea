// A server with enough numbers for a query that never ends.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { stringify } from 'yaml';
import { serve } from './processes.js';
import { EX, filesOf, folderWith, lines } from './projects.js';

const NUMBERS = Array.from({ length: 3000 }, (_, index) => `:n${index} :value ${index} .`).join('\n');
const predicatesFor = (property) => ({ IS: { where: [`?subject ${property} ?object`] } });
export const mappingFor = (property) =>
  stringify({ prefixes: { '': EX }, predicates: predicatesFor(property) });
export const RUNAWAY =
  '(?subject :value ?a), (?y :value ?b), (?z :value ?c), sum(?a, ?b, ?d), sum(?d, ?c, ?e), lessThan(?e, 0)';

export async function start({ onTestFinished }, settings, files) {
  const data = `:a :likes :tea ; :hates :rain . ${NUMBERS}`;
  const root = folderWith(filesOf({ data, predicates: predicatesFor(':likes'), settings, files }));
  // A heap size in NODE_OPTIONS would override the workers' own.
  const server = await serve(root, { env: { LORI_LOG: 'silent', NODE_OPTIONS: '' } });
  onTestFinished(() => server.stop('SIGKILL'));
  const get = (path) => fetch(server.url + path);
  const query = (script, signal) => fetch(`${server.url}/v1/query`, { method: 'POST', body: script, signal });
  return {
    ...server,
    root,
    query,
    write: (name, text) => writeFileSync(join(root, name), text),
    rows: async () => lines(await (await query('IS()')).json()),
    health: async () => (await get('/health')).json(),
    gauge: async (name) =>
      Number(new RegExp(`^lori_\\w*${name}\\w* (\\d+)`, 'm').exec(await (await get('/metrics')).text())[1]),
  };
}

export const eventually = (read, expected) =>
  vi.waitFor(async () => expect(await read()).toEqual(expected), { timeout: 25_000, interval: 50 });

export const codeOf = async (response) => [response.status, (await response.json()).errors[0].code];
