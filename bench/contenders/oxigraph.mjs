import { closeSync, openSync, readSync } from 'node:fs';
import { Store } from 'oxigraph';
import { peakMegabytes, sample, timed } from '../measure.mjs';
import { FORMS, lineOf } from './sparql.mjs';

function* chunksOf(path) {
  const file = openSync(path);
  const buffer = new Uint8Array(2 ** 16);
  for (let length; (length = readSync(file, buffer)) > 0;) yield buffer.slice(0, length);
  closeSync(file);
}

export async function queries(path) {
  const store = new Store();
  const load = await timed(() =>
    store.load(chunksOf(path), { format: 'application/n-triples', no_transaction: true, lenient: true }),
  );
  const measured = { loadMs: load.ms, memory: peakMegabytes(), forms: {} };
  for (const [name, forms] of Object.entries(FORMS)) {
    for (const [form, queryFor] of forms) {
      // As JSON, which costs far less than an object from WebAssembly for each term.
      const ask = (day) =>
        JSON.parse(store.query(queryFor(day), { results_format: 'json' })).results.bindings;
      const result = await sample(ask, { runs: 9, warmUps: 3 }, (rows) =>
        rows.map((row) => lineOf(queryFor(0), (column) => row[column].value)),
      );
      (measured.forms[name] ??= {})[form] = result.ms;
      if (!(measured[name]?.ms < result.ms)) measured[name] = result;
    }
  }
  return measured;
}
