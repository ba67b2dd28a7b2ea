export type { AnnotationDomain } from './annotations/domain.js';
export { LoriError, type Diagnostic } from './language/diagnostic.js';
export { createProject, type ProjectParts } from './library/create-project.js';
export type { BuiltinArgument, CustomBuiltin } from './library/custom-builtins.js';
export { openProject, type Project, type ProjectOptions } from './library/project.js';
export type { QueryOptions } from './project/project.js';
export type { Answer, AnswerResult, AnswerRow, AnswerTerm } from './results/answer.js';
