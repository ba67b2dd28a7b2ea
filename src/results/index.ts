// Turns tables into answers, formats and stored results.

export * from './answer.js';
export * from './blank-nodes.js';
export * from './followed-by.js';
export * from './formats.js';
export * from './merge.js';
export * from './move-network.js';
export * from './overview.js';
export * from './quantify.js';
export * from './rank.js';
export * from './result.js';
export * from './set-operations.js';
export * from './stored/result-graph.js';
export * from './stored/result-store.js';
export * from './stored/temp-files.js';
export * from './ties.js';
export * from './trace.js';
