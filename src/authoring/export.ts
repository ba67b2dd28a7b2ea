import { counted, statementsOf, writeRdf, type Diagnostics } from '../core/index.js';
import { exportTriples, FactTable } from '../data/index.js';
import type { Project } from '../project/index.js';
import { membershipTriples } from './export-membership.js';
import { localDataOf } from './local-data.js';

export interface ExportOptions {
  readonly format: 'ntriples' | 'turtle';
  readonly inferred?: boolean;
  readonly membership?: boolean;
}

/** The merged graph, its closure, or the project's fuzzy sets, as text in pieces. */
export async function* exportProject(
  project: Project,
  options: ExportOptions,
  warnings: Diagnostics,
): AsyncGenerator<string> {
  const data = await (options.membership ? project.data() : localDataOf(project, 'An export'));
  const { mappings, membership } = data.definitions.engine;
  const format = options.format === 'turtle' ? 'Turtle' : 'N-Triples';
  const { prefixes } = mappings;
  warnings.add(...data.warnings);
  if (options.membership) {
    yield* writeRdf([{ statements: statementsOf(membershipTriples(membership)) }], format, prefixes).map(
      String,
    );
    return;
  }

  const counts = { aboutLiterals: 0 };
  const [dataset, stated] = options.inferred
    ? [data.closure, (await data.inferrer()).stated]
    : [data.asserted, new FactTable(project.algebra)];
  yield* writeRdf(
    [{ statements: statementsOf(exportTriples(dataset, stated, counts)) }],
    format,
    prefixes,
  ).map(String);
  if (counts.aboutLiterals === 0) return;
  const message = `Left out ${counted(counts.aboutLiterals, 'triple')} with a literal as subject.`;
  warnings.add({ code: 'not-rdf', message, hint: 'Rules and queries see them, but RDF cannot write them.' });
}
