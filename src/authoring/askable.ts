import { LoriError, sourceOf } from '../core/index.js';
import {
  INLINE_QUESTION,
  INLINE_SCRIPT,
  type Data,
  type Project,
  type RunOptions,
} from '../project/index.js';
import type { Outcome } from '../results/index.js';

const drafts = new WeakMap<Data, Promise<Project>>();

const hasCode = (error: unknown, wanted: string): boolean =>
  error instanceof LoriError && error.diagnostics.some(({ code }) => code === wanted);

/** The project itself, or if it defines no predicate, the project with a draft that is kept in memory. */
export async function askable(project: Project): Promise<Project> {
  if (project.settings.endpoint || project.definitions.engine.mappings.predicates.values().length > 0)
    return project;
  const data = await project.data();
  if (!drafts.has(data)) {
    const drafting = import('./draft/draft-mapping.js').then(({ withDraft }) => withDraft(project));
    drafts.set(
      data,
      drafting.catch((error: Error) => (hasCode(error, 'no-dated-events') ? project : Promise.reject(error))),
    );
  }
  return drafts.get(data)!;
}

/** Runs a script, and drafts only if it calls a predicate that the project lacks. Compiling stores nothing. */
export async function draftingIfNeeded<T>(
  project: Project,
  run: (project: Project) => Promise<T>,
): Promise<T> {
  try {
    return await run(project);
  } catch (error) {
    const drafted = hasCode(error, 'unknown-predicate') ? await askable(project) : project;
    if (drafted === project) throw error;
    return run(drafted);
  }
}

/** Runs a script or a question that came from no file, on a draft if need be. */
export async function runText(
  project: Project,
  text: string,
  isScript: boolean,
  options: RunOptions,
): Promise<Outcome> {
  return isScript
    ? draftingIfNeeded(project, (each) => each.run(sourceOf(INLINE_SCRIPT, text), options))
    : (await askable(project)).answer(sourceOf(INLINE_QUESTION, text), options);
}
