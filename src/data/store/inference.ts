import { Dictionary, type Algebra, type TextTableState } from '../../core/index.js';
import { Clusters } from './clusters.js';
import { Dataset } from './dataset.js';
import { FactTable, type FactTableState } from './fact-table.js';
import { unionOf } from './graph.js';
import { ImpliedGraph, type Implied } from './implied-graph.js';
import { TripleIndex, type TripleIndexState } from './triple-index.js';

/** What rules and annotations add to the data, as plain values that a snapshot can hold. */
export interface Inference {
  /** The terms that rules added. */
  readonly terms: TextTableState;
  /** The inferred triples; with merged terms, all triples. */
  readonly graph: TripleIndexState | undefined;
  readonly annotations: FactTableState | undefined;
  /** Pairs: a merged term, and the one that stands for it. */
  readonly merged: Int32Array;
  readonly implied: Implied;
}

export function withInference(asserted: Dataset, inference: Inference, algebra: Algebra): Dataset {
  const { merged, implied } = inference;
  if (!inference.graph && !inference.annotations && !implied.transitive && !implied.reflexive)
    return asserted;
  const terms = new Dictionary(asserted.terms, inference.terms);
  const clusters = merged.length > 0 ? new Clusters() : undefined;
  for (let index = 0; index < merged.length; index += 2) clusters!.absorb(merged[index]!, merged[index + 1]!);

  const index = inference.graph && new TripleIndex(inference.graph);
  const stored = !index ? asserted.graph : clusters ? index : unionOf(asserted.graph, index);
  const facts = new FactTable(algebra, inference.annotations);
  const view =
    implied.transitive || implied.reflexive
      ? new ImpliedGraph(stored, facts, implied, algebra, terms)
      : undefined;
  const annotations = inference.annotations && (view ?? facts);
  return new Dataset(terms, view ?? stored, asserted.settings, {
    annotations,
    clusters,
    asserted: index && asserted.graph,
  });
}
