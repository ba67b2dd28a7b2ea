import { join } from 'node:path';
import { inProcess } from '../measure.mjs';
import { atMost, figure, memory, requireSame, table, time } from '../report.mjs';
import { QUESTIONS, sales } from '../sales.mjs';

export function analysis({ scratch, options }) {
  const count = options.quick ? 100_000 : 1_000_000;
  const folder = sales(join(scratch, 'sales'), count);
  const lori = inProcess('sales', 'lori', folder);
  const peers = [false, true].map((isTuned) => inProcess('sales', 'duckdb', folder, isTuned));
  const rows = Object.keys(QUESTIONS).map((name) => {
    const own = lori.measured[name];
    const others = peers.map(({ measured }) => measured[name]);
    for (const other of others) requireSame(name, other.digests, own.digests);
    atMost(
      `LORI ÷ DuckDB at its best: ${name.toLowerCase()}`,
      own.ms / Math.min(...others.map(({ ms }) => ms)),
      1,
    );
    if (own.fuzzy) atMost(`Fuzzy ÷ crisp: ${name.toLowerCase()}`, own.fuzzy / own.ms, 1.2);
    return [name, time(own.first), time(own.ms), time(own.fuzzy), ...others.map(({ ms }) => time(ms))];
  });
  const chores = [
    ['Load', 'loadMs', 3],
    ["Store a year's rows", 'storeMs', 10],
    ['Reopen them', 'reopenMs', 1],
  ].map(([name, key, most]) => {
    const others = peers.map((peer) => peer[key]);
    atMost(`LORI ÷ DuckDB at its best: ${name.toLowerCase()}`, lori[key] / Math.min(...others), most);
    return [name, '', time(lori[key]), '', ...others.map(time)];
  });
  table(
    `A table of ${figure(count)} sales`,
    ['', 'LORI, first', 'LORI', 'LORI, fuzzy', 'DuckDB', 'DuckDB, tuned'],
    [
      ...rows,
      ...chores,
      ['Peak memory', '', memory(lori.memory), '', ...peers.map((peer) => memory(peer.memory))],
    ],
  );
}
