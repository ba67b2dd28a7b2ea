export type { AnnotationDomain } from './core/index.js';
export { LoriError, type Diagnostic } from './core/index.js';
export { createProject, type ProjectParts } from './hosts/library/create-project.js';
export type { BuiltinArgument, CustomBuiltin } from './hosts/library/custom-builtins.js';
export { openProject, type Project, type ProjectOptions } from './hosts/library/project.js';
export type { QueryOptions } from './project/index.js';
export type {
  Answer,
  AnswerColumn,
  AnswerResult,
  AnswerRow,
  AnswerTerm,
  AnswerValue,
} from './results/index.js';
