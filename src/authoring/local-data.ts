import { fail } from '../core/index.js';
import type { Data, Project } from '../project/index.js';

/** For work that needs all of the triples at hand. */
export async function localDataOf(project: Project, work: string): Promise<Data> {
  if (!project.settings.endpoint) return project.data();
  const hint = 'Put a dump of the store, or a sample, in the data/ of a project without one.';
  return fail(
    'endpoint-unsupported',
    `${work} needs the data in files, and this project has an endpoint.`,
    undefined,
    hint,
  );
}
