import type { Algebra } from '../annotations/algebra.js';
import { T_NORMS } from '../fuzzy/degree.js';
import { Diagnostics, type Diagnostic } from '../language/diagnostic.js';
import type { Backend } from '../query/backend.js';
import { close, reachFixpoint, type ClosureContext } from '../reasoner/closure/close.js';
import type { ClosureInput } from '../reasoner/closure/fixpoint.js';
import type { History } from '../reasoner/explain-row.js';
import { Reasoner } from '../reasoner/reasoner.js';
import { profileRules } from '../rules/profiles.js';
import type { Fingerprint } from '../sources/fingerprint.js';
import { loadFiles, type Progress } from '../sources/load-files.js';
import { Dataset } from '../store/dataset.js';
import { Dictionary } from '../store/dictionary.js';
import type { FactTable } from '../store/fact-table.js';
import { readAnnotations } from '../store/read-annotations.js';
import { TripleIndex } from '../store/triple-index.js';
import { Clock } from '../time/clock.js';
import { define, type Definitions } from './definitions.js';
import { membershipIn } from './membership-graph.js';
import type { ProjectFiles } from './read-project.js';

export interface Data {
  /** With the fuzzy sets that the data defines. */
  readonly definitions: Definitions;
  readonly backend: Backend;
  readonly asserted: Dataset;
  /** The annotations that the data itself states. */
  readonly stated: FactTable;
  readonly closure: Dataset;
  readonly triples: number;
  readonly fingerprints: readonly Fingerprint[];
  readonly contradictions: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
}

export async function loadData(
  files: ProjectFiles,
  early: Definitions,
  algebra: Algebra,
  onProgress?: (progress: Progress) => void,
): Promise<Data> {
  const { settings } = files;
  const { terms, triples, fingerprints, warnings: fileWarnings } = await loadFiles(files.data, onProgress);
  for (const { subject, predicate, object } of files.rules.flatMap(({ facts }) => facts)) {
    triples.add(terms.add(subject), terms.add(predicate), terms.add(object));
  }
  const { prefixes } = early.engine.mappings;
  const labels = settings.labels.map((name) =>
    name.replace(/^([^:]*):(?!\/\/)/, (whole, prefix: string) => prefixes.get(prefix) ?? whole),
  );
  const asserted = new Dataset(terms, TripleIndex.of(triples, terms.end), { ...settings, labels });

  const fuzzySets = membershipIn(asserted);
  const definitions = fuzzySets.length > 0 || !early.isComplete ? define(files, fuzzySets) : early;
  const warnings = new Diagnostics();
  warnings.add(...files.warnings, ...fileWarnings);
  const input: ClosureInput = {
    asserted,
    annotations: readAnnotations(asserted, algebra, warnings),
    profile: profileRules(settings.reasoning),
    rules: definitions.rules,
    limits: settings.limits,
  };
  const context: ClosureContext = {
    tNorm: T_NORMS[settings.logic],
    algebra,
    time: { calendar: settings.calendar, approximate: definitions.engine.membership.approximate },
    clock: new Clock(settings.calendar, 0),
  };
  const { dataset, contradictions, warnings: ruleWarnings } = close(input, context, prefixes);
  warnings.add(...ruleWarnings, ...contradictions.slice(0, 1));

  let history: History | undefined;
  const replay = (): History => {
    // In a dictionary of its own, because queries have extended this one by now.
    const again = new Dataset(new Dictionary(terms), asserted.graph, asserted.settings);
    return (history ??= {
      fixpoint: reachFixpoint({ ...input, asserted: again }, context, true),
      stated: input.annotations,
    });
  };
  const backend = new Reasoner(dataset, () => history ?? replay());
  return {
    definitions,
    backend,
    asserted,
    stated: input.annotations,
    closure: dataset,
    triples: asserted.graph.statistics(0).triples,
    fingerprints,
    contradictions,
    warnings: warnings.all,
  };
}
