import { compareText } from '../../rdf/names.js';
import { Clusters } from '../../store/clusters.js';
import { Dataset } from '../../store/dataset.js';
import { FactTable } from '../../store/fact-table.js';
import { unionOf, type Graph } from '../../store/graph.js';
import { ImpliedGraph } from '../../store/implied-graph.js';
import { TripleIndex } from '../../store/triple-index.js';
import { TripleList } from '../../store/triple-list.js';
import type { Fixpoint } from './fixpoint.js';
import type { Knowledge } from './knowledge.js';

// LORI looks these up by their own IRIs.
const VOCABULARY =
  /^(?:https?:\/\/(?:www\.w3\.org|xmlns\.com\/foaf|purl\.org\/dc|schema\.org)\/|urn:lori:vocab#)/;

/** Turns a finished closure into indexes that are quick to query. */
export function freeze({ knowledge, view }: Fixpoint, asserted: Dataset): Dataset {
  const { terms, settings } = asserted;
  const clusters =
    knowledge.clusters.absorbed.length > 0 ? chooseRepresentatives(knowledge.clusters, asserted) : undefined;
  const [stored, facts] = clusters
    ? merged(knowledge, clusters, view.implied.reflexive, terms.end)
    : unmerged(knowledge, terms.end);

  const transitive =
    view.implied.transitive && clusters ? clusters.find(view.implied.transitive) : view.implied.transitive;
  const implied = {
    transitive: stored.statistics(transitive).triples > 0 ? transitive : 0,
    reflexive: view.implied.reflexive,
  };
  const graph =
    implied.transitive || implied.reflexive
      ? new ImpliedGraph(stored, facts, implied, facts.algebra, terms)
      : undefined;
  const annotations = facts.concerns(0) ? (graph ?? facts) : undefined;
  return new Dataset(terms, graph ?? stored, settings, {
    annotations,
    clusters,
    asserted: stored === asserted.graph ? undefined : asserted.graph,
  });
}

function unmerged({ graph, facts }: Knowledge, termCount: number): [Graph, FactTable] {
  const inferred = new TripleList();
  const { triples } = facts;
  for (let fact = graph.firstInferred; fact < facts.size; fact++)
    inferred.add(triples.cell(fact, 0), triples.cell(fact, 1), triples.cell(fact, 2));
  const stored = inferred.length > 0 ? unionOf(graph.base, TripleIndex.of(inferred, termCount)) : graph.base;
  return [stored, facts.concerns(0) ? facts : new FactTable(facts.algebra)];
}

function merged(
  { graph, facts }: Knowledge,
  clusters: Clusters,
  sameAs: number,
  termCount: number,
): [Graph, FactTable] {
  const all = new TripleList();
  const annotated = new FactTable(facts.algebra);
  graph.match(0, 0, 0, (subject, predicate, object) => {
    const [s, p, o] = [clusters.find(subject), clusters.find(predicate), clusters.find(object)];
    const annotations = facts.concerns(predicate) ? facts.of(subject, predicate, object) : 1;
    all.add(s, p, o);
    if (annotations !== 1) annotated.set(annotated.add(s, p, o), annotations);
    return false;
  });
  // All that is left of the links, and perhaps all that is known of the entity.
  for (const id of clusters.members().keys()) all.add(id, sameAs, id);
  return [TripleIndex.of(all, termCount), annotated];
}

/** The same clusters, each shown as its least IRI that has a label, else its least. */
function chooseRepresentatives(found: Clusters, { terms, labels }: Dataset): Clusters {
  const rankOf = (id: number): string => {
    const text = terms.text(id);
    return `${terms.isIri(id) ? (VOCABULARY.test(text) ? 0 : labels.best(id) === undefined ? 2 : 1) : 3}${text}`;
  };
  const clusters = new Clusters();
  for (const members of found.members().values()) {
    const best = members
      .map((id) => ({ id, rank: rankOf(id) }))
      .reduce((a, b) => (compareText(a.rank, b.rank) <= 0 ? a : b));
    for (const id of members) if (id !== best.id) clusters.absorb(id, best.id);
  }
  return clusters;
}
