import { requireDomains, type AnnotationDomain } from './annotations/domain.js';
import { Project as OpenProject, type QueryOptions } from './project/project.js';
import type { Answer } from './results/answer.js';

export type { AnnotationDomain } from './annotations/domain.js';
export { LoriError, type Diagnostic } from './language/diagnostic.js';
export type { QueryOptions } from './project/project.js';
export type { Answer, AnswerResult, AnswerRow, AnswerTerm } from './results/answer.js';

export interface Project {
  /** Runs a script. Rejects with a `LoriError` on bad input, and then stores nothing. */
  query(script: string, options?: QueryOptions): Promise<Answer>;
  /** Answers a question in English, with its `interpretation`. Rejects unless every word is understood. Stores nothing. */
  ask(question: string, options?: QueryOptions): Promise<Answer>;
  /** Lets go of the data. */
  close(): Promise<void>;
}

export interface ProjectOptions {
  /** Kinds of annotation besides degree, validity, trust and provenance. */
  readonly domains?: readonly AnnotationDomain[];
  /** Reads what can be read of broken data files, and warns of the rest. */
  readonly lenient?: boolean;
}

/** Reads and checks the project in a folder. Rejects with a `LoriError` that lists what is wrong. */
export async function openProject(
  folder: string,
  { domains = [], lenient }: ProjectOptions = {},
): Promise<Project> {
  const project = await OpenProject.open(folder, { domains: requireDomains(domains), lenient });
  await project.data();
  return {
    query: (script, options) => project.query(script, options),
    ask: (question, options) => project.ask(question, options),
    close: () => project.close(),
  };
}
