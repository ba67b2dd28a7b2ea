import type { Algebra } from '../../core/index.js';
import { Dataset, withInference } from '../../data/index.js';
import type { Progress } from '../../data/sources/load-files.js';
import { Reasoner, type History } from '../../engine/index.js';
import { unreadData } from '../files/endpoint-limits.js';
import type { ProjectFiles } from '../files/parse-project.js';
import type { Snapshots } from './cache.js';
import type { Data } from './data.js';
import { define, type Definitions } from './definitions.js';
import type { Inferrer, CappedClosure } from './infer.js';
import { membershipIn } from './membership-graph.js';
import { readData, type ReadData } from './read-data.js';
import { withTails, type Layer } from './tails.js';

export interface LoadOptions {
  readonly algebra: Algebra;
  readonly cache: Snapshots;
  readonly onProgress?: (progress: Progress) => void;
}

export async function loadData(files: ProjectFiles, early: Definitions, options: LoadOptions): Promise<Data> {
  const { algebra, cache, onProgress } = options;
  const own = files.settings.endpoint ? { ...files, data: [] } : files;
  const read = await readData(own, cache, onProgress);
  return (
    (await withLayers(
      await closed(read, files, early, options),
      withTails([], read.tails ?? []),
      files,
      algebra,
    )) ?? closed(await readData(own, cache, onProgress, false), files, early, options)
  );
}

/** The data with other layers. It keeps those that it has already. Undefined if they take a full load. */
export async function withLayers(
  data: Data,
  layers: readonly Layer[],
  files: ProjectFiles,
  algebra: Algebra,
): Promise<Data | undefined> {
  if (data.layers.some(({ key }, depth) => key !== layers[depth]?.key))
    return withLayers(data.below!, layers, files, algebra);
  const next = layers[data.layers.length];
  if (!next) return data;
  const added = await (await import('./add-layer.js')).addLayer(data, next, files, algebra);
  return added && withLayers(added, layers, files, algebra);
}

async function closed(
  read: ReadData,
  files: ProjectFiles,
  early: Definitions,
  { algebra, cache }: LoadOptions,
): Promise<Data> {
  const { settings } = files;
  const { prefixes } = early.engine.mappings;
  const labels = settings.labels.map((name) =>
    name.replace(/^([^:]*):(?!\/\/)/, (whole, prefix: string) => prefixes.get(prefix) ?? whole),
  );
  const asserted = new Dataset(read.terms, read.graph, { ...settings, labels, columns: read.columns });
  const fuzzySets = membershipIn(asserted);
  const definitions =
    fuzzySets.length > 0 || !early.isComplete ? define(files, fuzzySets, early.ownBuiltins) : early;

  // With a snapshot, the rule engine is not even loaded.
  let loading: Promise<Inferrer> | undefined;
  const inferrer = (): Promise<Inferrer> =>
    (loading ??= import('./infer.js').then(
      ({ Inferrer }) => new Inferrer(asserted, settings, definitions, algebra),
    ));
  // A fuzzy rule can use any predicate, fuzzy set and built-in. No key can stand for a program's own code.
  const used =
    definitions.engine.mappings.rules.values().length > 0 ? [...files.mappings, ...files.membership] : [];
  const key = [read.key, files.rules.map(({ source }) => source), used, [...prefixes]];
  const runsOwnCode = algebra.hasOwnDomains || (used.length > 0 && definitions.ownBuiltins.length > 0);
  const closureCache = runsOwnCode ? undefined : cache;
  let closure = await closureCache?.read<CappedClosure>('closure', key);
  if (!closure) {
    closure = await (await inferrer()).close(read.pipe);
    await closureCache?.write('closure', key, closure);
  }

  const { contradictions, caps } = closure;
  const dataset = withInference(asserted, closure.inference, algebra);
  const loadHistory = async (): Promise<() => History> => {
    const ready = await inferrer();
    return () => ready.history(dataset.terms, caps);
  };
  const { endpoint, reasoning } = settings;
  const backend = endpoint
    ? new (await import('../../engine/endpoint/endpoint.js')).Endpoint(
        endpoint,
        { ...settings, labels },
        reasoning !== 'none',
      )
    : new Reasoner(dataset, loadHistory);
  const warnings = [
    ...files.warnings,
    ...(endpoint ? unreadData(files.data) : read.warnings),
    ...closure.warnings,
    ...contradictions.slice(0, 1),
  ];
  const { triples } = read.graph.statistics(0);
  return {
    definitions,
    backend,
    asserted,
    closure: dataset,
    tables: read.tables,
    inferrer,
    triples,
    pipe: read.pipe,
    removals: [...(read.pipe?.removals ?? []), ...closure.removals],
    fingerprints: read.fingerprints,
    contradictions,
    warnings,
    endings: read.endings,
    layers: [],
  };
}
