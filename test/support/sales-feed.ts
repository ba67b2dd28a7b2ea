// A served table of sales, to append to.
import { join } from 'node:path';
import { posted } from './api.js';
import { serve } from './processes.js';
import { folderWith } from './projects.js';

export const rows = (count, farm = 'Ash') =>
  Array.from({ length: count }, (_, n) => `2024-01-0${(n % 9) + 1},${farm},${n}\n`).join('');
export const HEADER = 'day,farm,head\n';
export const SALE = {
  where: ['?e sales:day ?day', '?e sales:farm ?farm', '?e sales:head ?head'],
  ...{ subject: '?farm', event: '?e', time: '?day', fields: { head: '?head' }, words: { event: ['sale'] } },
};
const BY_FARM = 'SALE() -> Summarize(by=farm, n=count)';

export async function started({ onTestFinished }, { settings, env, count = 60 } = {}) {
  const root = folderWith({
    'data/sales.csv': HEADER + rows(count),
    'mappings/sales.yaml': { predicates: { SALE } },
    'lori.yaml': settings,
  });
  const server = await serve(root, { env });
  onTestFinished(() => server.stop('SIGKILL'));
  return { ...server, root, file: join(root, 'data/sales.csv') };
}

export const appendTo = (url, body, key) =>
  fetch(`${url}/v1/data/sales.csv`, {
    method: 'POST',
    body: HEADER + body,
    headers: key ? { 'idempotency-key': key } : {},
  });

export async function counts(url) {
  const { results } = await (await fetch(`${url}/v1/query`, posted({ script: BY_FARM }))).json();
  return Object.fromEntries(results[0].rows.map(({ subject, values }) => [subject.label, values.n]));
}
