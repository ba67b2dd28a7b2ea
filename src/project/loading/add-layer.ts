import { LORI, OWL, RDF, RDFS, SWRL, TIME, type Algebra, type Dictionary } from '../../core/index.js';
import {
  closureOver,
  Dataset,
  hasMatch,
  ImpliedGraph,
  mayHaveRevocations,
  SparseIndex,
  unionOf,
  type Graph,
} from '../../data/index.js';
import { Reasoner } from '../../engine/index.js';
import { IS_RULE_ENABLED } from '../../engine/rules/swrl.js';
import type { ProjectFiles } from '../files/parse-project.js';
import { Inferrer } from './infer.js';
import type { Data } from './data.js';
import { membershipIn } from './membership-graph.js';
import { readLayer } from './read-layer.js';
import type { Layer } from './tails.js';

const anyOf = (...starts: string[]): RegExp => new RegExp(`^(?:${starts.join('|')})`);

/** The properties and classes that change what other triples mean: schemas, rules, fuzzy sets and annotations. */
const OF_SCHEMA = anyOf(
  `${OWL}(?!Thing|NamedIndividual)`,
  `${RDFS}sub`,
  `${RDF}(?:first|rest|reifies|subject|predicate|object)`,
  `${LORI}(?!has(?:Value|Time|StartTime|FinishTime|Granularity))`,
  SWRL,
  IS_RULE_ENABLED,
);
/** The properties that may give a node its time or its value through another node. */
const OF_DESCRIPTION = anyOf(TIME, LORI, `${RDF}value`, 'http://wikiba.se/');

function hasSchema(graph: Graph, terms: Dictionary): boolean {
  const isOfSchema = (id: number): boolean => terms.isIri(id) && OF_SCHEMA.test(terms.text(id));
  const type = terms.findIri(`${RDF}type`);
  return (
    graph.predicates().some(isOfSchema) ||
    (type !== 0 && graph.match(0, type, 0, (_, __, kind) => isOfSchema(kind)))
  );
}

/** Whether some triple may change the time or the labels of a term that the earlier data had. */
function describesEarlier(added: Graph, { terms, times }: Dataset, earlier: Dictionary): boolean {
  return added.match(
    0,
    0,
    0,
    (subject, predicate, object) =>
      subject < earlier.end &&
      (!terms.isIri(object) ||
        OF_DESCRIPTION.test(terms.text(predicate)) ||
        times.of(object).spans.length > 0),
  );
}

/** The data with a layer on top, at a cost that follows the layer. Undefined if it takes a full load. */
export async function addLayer(
  below: Data,
  layer: Layer,
  files: ProjectFiles,
  algebra: Algebra,
): Promise<Data | undefined> {
  const { definitions, closure: earlier } = below;
  const read = !below.pipe && !earlier.meaning.clusters && (await readLayer(layer, below, files));
  if (!read || mayHaveRevocations(read.terms)) return undefined;
  const { terms, tables, endings, columns } = read;
  const triples = read.triples.filter((...ids) => !hasMatch(below.asserted.graph, ...ids));
  tables.addTriples(triples, false);
  const stated = unionOf(new SparseIndex(triples), tables);
  const settings = { ...earlier.settings, columns };
  const asserted = new Dataset(terms, unionOf(below.asserted.graph, stated), settings);
  const isAboutEarlier = describesEarlier(stated, asserted, earlier.terms);
  // Earlier data may annotate a triple that only comes now, or have a fuzzy set that a new label renames.
  const mayBeAwaited = (): boolean =>
    earlier.meaning.facts !== undefined ||
    terms.findIri(`${RDF}reifies`) + terms.findIri(`${RDF}subject`) > 0 ||
    membershipIn(asserted).length > 0;
  if (
    hasSchema(stated, terms) ||
    (stated.match(0, 0, 0, (subject) => subject < earlier.terms.end) && mayBeAwaited())
  )
    return undefined;

  const { graph } = earlier;
  const [before, implied] =
    graph instanceof ImpliedGraph ? [graph.stored, graph.implied] : [graph, { transitive: 0, reflexive: 0 }];
  // The rules may have drawn some of them already.
  const unknown = triples.filter((...ids) => !hasMatch(before, ...ids));
  const news = unknown.length === triples.length ? stated : unionOf(new SparseIndex(unknown), tables);
  const inferrer = new Inferrer(asserted, files.settings, definitions, algebra, await below.inferrer());
  const extension = inferrer.extend(before, news, earlier.meaning.facts, isAboutEarlier);
  if (!extension) return undefined;
  const added = unionOf(news, new SparseIndex(extension.inferred));
  const stored = unionOf(before, added);
  const changesEarlier = describesEarlier(
    added,
    new Dataset(extension.terms, stored, settings),
    earlier.terms,
  );
  if (hasSchema(added, extension.terms) || (changesEarlier && extension.readsNodes)) return undefined;

  const closure = closureOver(
    extension.terms,
    stored,
    settings,
    { facts: extension.facts, implied, algebra },
    {
      asserted: extension.inferred.length > 0 || earlier.meaning.asserted ? asserted.graph : undefined,
      growth: changesEarlier ? undefined : { earlier, added },
    },
  );
  const isFirstContradiction = below.contradictions.length === 0;
  return {
    ...below,
    below,
    layers: [...below.layers, layer],
    endings,
    tables,
    asserted,
    closure,
    backend: new Reasoner(closure, async () => () => inferrer.history(closure.terms, [])),
    inferrer: async () => inferrer,
    triples: asserted.graph.statistics(0).triples,
    contradictions: [...below.contradictions, ...extension.contradictions],
    warnings: [
      ...below.warnings,
      ...extension.warnings,
      ...extension.contradictions.slice(0, Number(isFirstContradiction)),
    ],
  };
}
