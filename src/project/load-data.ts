import type { Diagnostic } from '../language/diagnostic.js';
import type { Backend } from '../query/backend.js';
import { Reasoner } from '../reasoner/reasoner.js';
import type { Fingerprint } from '../sources/fingerprint.js';
import { loadFiles, type Progress } from '../sources/load-files.js';
import { Dataset } from '../store/dataset.js';
import { TripleIndex } from '../store/triple-index.js';
import type { Definitions } from './read-project.js';

export interface Data {
  readonly backend: Backend;
  readonly triples: number;
  readonly fingerprints: readonly Fingerprint[];
  readonly warnings: readonly Diagnostic[];
}

export async function loadData(
  definitions: Definitions,
  onProgress?: (progress: Progress) => void,
): Promise<Data> {
  const { dataFiles, settings, engine } = definitions;
  const { terms, triples, fingerprints, warnings } = await loadFiles(dataFiles, onProgress);
  const graph = TripleIndex.of(triples, terms.end);
  const expand = (name: string): string =>
    name.replace(
      /^([^:]*):(?!\/\/)/,
      (whole, prefix: string) => engine.mappings.prefixes.get(prefix) ?? whole,
    );
  const dataset = new Dataset(terms, graph, { ...settings, labels: settings.labels.map(expand) });
  return {
    backend: new Reasoner(dataset),
    triples: graph.statistics(0).triples,
    fingerprints,
    warnings: [...definitions.warnings, ...warnings],
  };
}
