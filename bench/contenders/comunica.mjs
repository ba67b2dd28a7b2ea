import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import { Store, StreamParser } from 'n3';
import { peakMegabytes, sample, timed } from '../measure.mjs';
import { FORMS, lineOf } from './sparql.mjs';

export async function queries(path) {
  const store = new Store();
  const load = await timed(() =>
    once(store.import(createReadStream(path).pipe(new StreamParser({ format: 'N-Triples' }))), 'end'),
  );
  const engine = new QueryEngine();
  const measured = { loadMs: load.ms };
  // The chain is left out, to keep the run short.
  for (const [name, forms] of Object.entries(FORMS).filter(([each]) => each !== 'chain')) {
    const [, queryFor] = forms.find(([form]) => form === 'listed');
    const ask = async (day) => (await engine.queryBindings(queryFor(day), { sources: [store] })).toArray();
    measured[name] = await sample(ask, { runs: 1, warmUps: 0 }, (rows) =>
      rows.map((row) => lineOf(queryFor(0), (column) => row.get(column).value)),
    );
  }
  return { ...measured, memory: peakMegabytes() };
}
