// Turns tables into answers, formats and stored results.

export * from './answer.js';
export * from './formats.js';
export * from './outline.js';
export * from './overview/distribution.js';
export * from './overview/overview.js';
export * from './overview/time-bins.js';
export { hullOf } from './overview/timeline.js';
export * from './result.js';
export * from './show-rows.js';
export * from './sort-result.js';
export * from './stored/blank-nodes.js';
export * from './stored/contents.js';
export * from './stored/result-graph.js';
export * from './stored/result-store.js';
export * from './stored/temp-files.js';
