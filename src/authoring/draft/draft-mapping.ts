import { LoriError, sourceOf, type Diagnostic } from '../../core/index.js';
import { understand } from '../../language/index.js';
import type { Project } from '../../project/index.js';
import { localDataOf } from '../local-data.js';
import { propose } from './propose.js';
import { writeDraft } from './write-draft.js';

const DRAFT_FILE = '<draft>';

/** A mapping file with a predicate for each kind of dated event in the data. Throws if there is none. */
export async function draftMapping(
  project: Project,
): Promise<{ text: string; warnings: readonly Diagnostic[] }> {
  const data = await localDataOf(project, 'A draft');
  const [lexicon, clock] = await project.vocabularyAt(new Date());
  const draft = propose(data.closure, { mappings: data.definitions.engine.mappings, lexicon, clock });

  const drafted = await project.withMapping(sourceOf(DRAFT_FILE, writeDraft(draft)));
  const examples = new Map<string, string[]>();
  for (const { name, candidates } of draft.predicates) {
    const working: string[] = [];
    for (const questions of candidates) working.push(...(await firstThatWorks(questions, name, drafted)));
    examples.set(name, working);
  }
  return { text: writeDraft(draft, examples), warnings: [...data.warnings, ...draft.warnings] };
}

/** The first question that the predicate answers with rows, and without a warning of its own. */
async function firstThatWorks(
  questions: readonly string[],
  predicate: string,
  project: Project,
): Promise<string[]> {
  const data = await project.data();
  const isOfData = ({ message }: Diagnostic): boolean =>
    data.warnings.some((each) => each.message === message);
  for (const question of new Set(questions)) {
    try {
      const vocabulary = await project.vocabularyAt(new Date());
      const { script } = understand(sourceOf(DRAFT_FILE, question), ...vocabulary).interpretation;
      if (!script.startsWith(`${predicate}(`) || script.includes('\n')) continue;
      const { results, warnings } = await project.run(sourceOf(DRAFT_FILE, script), { store: false });
      if (warnings.every(isOfData) && results[0]!.total > 0) return [question];
    } catch (error) {
      if (!(error instanceof LoriError)) throw error;
      // The other questions would take as long.
      if (error.diagnostics.some(({ code }) => code.endsWith('-limit'))) break;
    }
  }
  return [];
}
