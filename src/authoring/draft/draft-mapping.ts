import { fail, LoriError, sourceOf, type Diagnostic, type Source } from '../../core/index.js';
import { tablePrefixes } from '../../data/index.js';
import type { Project } from '../../project/index.js';
import { localDataOf } from '../local-data.js';
import type { Proposal } from './proposal.js';
import { propose, type Draft } from './propose.js';
import { writeDraft } from './write-draft.js';

const DRAFT_FILE = '<draft>';

async function draftOf(project: Project): Promise<Draft> {
  const { closure, definitions } = await localDataOf(project, 'A draft');
  return propose(closure, definitions.engine.mappings, project.settings.limits.conditions);
}

const withoutExamples = (draft: Draft): Source =>
  sourceOf(
    DRAFT_FILE,
    writeDraft({ ...draft, predicates: draft.predicates.map((each) => ({ ...each, examples: [] })) }),
  );

/** The project with a draft that is saved nowhere. */
export async function withDraft(project: Project): Promise<Project> {
  const draft = await draftOf(project);
  return project.withDefinitions([withoutExamples(draft)], draft.warnings);
}

/** The draft with only the predicates whose events are the rows of one file. */
async function draftOfFile(project: Project, file: string): Promise<Draft> {
  const draft = await draftOf(project);
  const prefixes = [...tablePrefixes(project.files.data.filter(({ name }) => name === file)).keys()];
  const predicates = draft.predicates.filter(({ where }) =>
    prefixes.some((prefix) => JSON.stringify(where).includes(`?event ${prefix}:`)),
  );
  if (predicates.length === 0)
    fail(
      'unknown-table',
      `There is no table ${file} to draft from.`,
      undefined,
      'Give its name, such as data/visits.csv.',
    );
  return { ...draft, notes: [], prefixes: new Map(), predicates };
}

/** A mapping file for the project's tables and dated events, or for one file's tables. Throws if there are none. */
export async function draftMapping(
  project: Project,
  file?: string,
): Promise<{ text: string; warnings: readonly Diagnostic[] }> {
  const draft = await (file === undefined ? draftOf(project) : draftOfFile(project, file));
  const drafted = await project.withDefinitions([withoutExamples(draft)]);
  const predicates: Proposal[] = [];
  for (const each of draft.predicates)
    predicates.push({ ...each, examples: await thoseThatWork(each.examples, drafted) });
  const { warnings } = await project.data();
  return { text: writeDraft({ ...draft, predicates }), warnings: [...warnings, ...draft.warnings] };
}

/** The questions that give rows, and no warning of their own. */
async function thoseThatWork(questions: readonly string[], project: Project): Promise<string[]> {
  const data = await project.data();
  const isOfData = ({ code, message }: Diagnostic): boolean =>
    code === 'unreadable-time' || data.warnings.some((each) => each.message === message);
  const working: string[] = [];
  for (const question of questions) {
    try {
      const { results, warnings } = await project.answer(sourceOf(DRAFT_FILE, question));
      if (warnings.every(isOfData) && results.some(({ total }) => total > 0)) working.push(question);
    } catch (error) {
      if (!(error instanceof LoriError)) throw error;
      // The other questions would take as long.
      if (error.diagnostics.some(({ code }) => code.endsWith('-limit'))) break;
    }
  }
  return working;
}
