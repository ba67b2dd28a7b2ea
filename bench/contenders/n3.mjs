import { createReadStream, readFileSync } from 'node:fs';
import { getRulesFromDataset, Parser, Reasoner, Store } from 'n3';
import { peakMegabytes, timed } from '../measure.mjs';

/** The parser alone, dropping each triple. */
export async function parse(path) {
  const { ms } = await timed(
    () =>
      new Promise((resolve, reject) =>
        new Parser({ format: 'N-Triples' }).parse(createReadStream(path), (error, quad) =>
          error ? reject(error) : quad || resolve(),
        ),
      ),
  );
  return { ms, memory: peakMegabytes() };
}

const RDFS9 = '{ ?x a ?a . ?a <http://www.w3.org/2000/01/rdf-schema#subClassOf> ?b } => { ?x a ?b } .';

export async function closure(path) {
  const store = new Store(new Parser().parse(readFileSync(path, 'utf8')));
  const rules = getRulesFromDataset(new Store(new Parser({ format: 'text/n3' }).parse(RDFS9)));
  const before = store.size;
  const { ms } = await timed(() => new Reasoner(store).reason(rules));
  return { ms, inferred: store.size - before };
}
