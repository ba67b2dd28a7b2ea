// What a script compiles to and what that gives: queries, the plan of operators, its rewrites, and tables. It reads no data.

export * from './backend.js';
export * from './endpoint-nodes.js';
export * from './explanation.js';
export * from './query/about-results.js';
export * from './query/baseline.js';
export * from './query/bindings.js';
export * from './query/check-bindings.js';
export * from './query/describe.js';
export * from './query/query.js';
export * from './query/rule.js';
export * from './query/stratify.js';
export * from './row.js';
