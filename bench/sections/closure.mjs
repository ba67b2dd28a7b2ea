import { join } from 'node:path';
import { inProcess, typical } from '../measure.mjs';
import { atLeast, atMost, figure, requireSame, table, time } from '../report.mjs';
import { project } from '../workload.mjs';

/** Deep Taxonomy: a chain of classes with two side branches at each level. */
function* taxonomy(depth, individuals, hasDegrees) {
  yield '@prefix : <http://example.org/dt#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix lori: <urn:lori:vocab#> .';
  const degree = (index) => (hasDegrees ? `{| lori:degree 0.9${index % 10} |}` : '');
  for (let index = 0; index < individuals; index++) yield `:ind${index} a :N0 ${degree(index)} .`;
  for (let level = 0; level < depth; level++) {
    yield `:N${level} rdfs:subClassOf ${['N', 'I', 'J'].map((kind) => `:${kind}${level + 1} ${degree(level)}`).join(', ')} .`;
  }
  yield `:N${depth} rdfs:subClassOf :A2 .`;
}

export function closure({ scratch }) {
  const rows = [
    [10_000, 1],
    [100_000, 1],
    [1000, 300],
  ].map(([depth, individuals]) => {
    const name = `depth ${figure(depth)}${individuals > 1 ? `, ${individuals} individuals` : ''}`;
    const [crisp, graded] = [false, true].map((hasDegrees) =>
      project(join(scratch, `taxonomy-${depth}-${hasDegrees}`), {
        'data/dt.ttl': taxonomy(depth, individuals, hasDegrees),
      }),
    );
    const peer = typical(5, () => inProcess('n3', 'closure', join(crisp, 'data/dt.ttl')));
    const [own, withDegrees] = [crisp, graded].map((folder) =>
      typical(5, () => inProcess('lori-closure', 'closure', folder)),
    );
    requireSame(name, [peer.inferred, peer.inferred], [own.inferred, withDegrees.inferred]);
    atLeast(`N3.js ÷ LORI, ${name}`, peer.ms / own.ms, 3);
    atMost(`With degrees ÷ crisp, ${name}`, withDegrees.ms / own.ms, 2);
    return [name, figure(own.inferred), ...[peer, own, withDegrees].map(({ ms }) => time(ms))];
  });
  table('The closure of Deep Taxonomy', ['', 'Inferred', 'N3.js', 'LORI', 'LORI, with degrees'], rows);
}
