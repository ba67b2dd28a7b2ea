// Turns tables into answers, formats and stored results.

export * from './answer.js';
export * from './formats.js';
export * from './overview.js';
export * from './result.js';
export * from './show-rows.js';
export * from './stored/blank-nodes.js';
export * from './stored/contents.js';
export * from './stored/result-graph.js';
export * from './stored/result-store.js';
export * from './stored/temp-files.js';
