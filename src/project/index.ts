// Opens a project's folder, loads its data, and runs scripts and questions on it.

export * from './appending/append.js';
export * from './catalogue.js';
export * from './files/check-name.js';
export * from './files/parse-project.js';
export * from './files/read-project.js';
export * from './loading/cache.js';
export type * from './loading/data.js';
export * from './loading/load-data.js';
export type { Layer } from './loading/tails.js';
export * from './project.js';
export * from './query-options.js';
