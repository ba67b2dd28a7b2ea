import { LoriError } from '../core/index.js';
import { OPERATIONS } from '../engine/index.js';
import { ScriptCompiler, type Statement, type StoredResults } from '../language/index.js';
import { plansOf, type PlannedStatement, type RunContext } from '../plan/index.js';
import { mayBeMendedByData, type Definitions } from './loading/definitions.js';

interface LazyProject {
  /** Replaced once the data is read, if that defines fuzzy sets. */
  readonly definitions: Definitions;
  readonly isLoaded: boolean;
  data(): Promise<unknown>;
}

/**
 * Compiles first, to throw the script's errors before a long load, and to spare the load where it only
 * combines results. It compiles again only if the data turns out to define fuzzy sets.
 */
export async function planScript(
  statements: readonly Statement[],
  project: LazyProject,
  stored: StoredResults,
  newContext: () => Omit<RunContext, 'warnings'>,
): Promise<[PlannedStatement[], Omit<RunContext, 'warnings'>]> {
  const { definitions, isLoaded } = project;
  const context = newContext();
  const compiling = { ...context, engine: definitions.engine, usesFuzzySets: false };
  const planned = await new ScriptCompiler(compiling, OPERATIONS, stored)
    .compile(statements)
    .catch((error: unknown) => {
      if (!isLoaded && error instanceof LoriError && mayBeMendedByData(error.diagnostics)) return undefined;
      throw error;
    });
  if (
    !isLoaded &&
    (!planned || compiling.usesFuzzySets || plansOf(planned).some(({ kind }) => kind === 'match'))
  )
    await context.budget.untimed(() => project.data());
  return planned && project.definitions === definitions
    ? [planned, context]
    : planScript(statements, project, stored, newContext);
}
