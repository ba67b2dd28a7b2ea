// Helps whoever writes a project: check, describe, draft, export and revoke.

export * from './askable.js';
export * from './check.js';
export * from './describe/describe.js';
export * from './describe/graph.js';
export type { ColumnProfile } from './describe/profile.js';
export * from './local-data.js';
export * from './scales.js';
