// Turns a plan into tables: matching, rules, operations, and SPARQL endpoints.

export * from './execute.js';
export * from './match/explain-row.js';
export * from './match/mismatches.js';
export * from './match/reasoner.js';
export * from './operations/cut.js';
export * from './operations/operations.js';
export { ascending, percentile } from './operations/summarize/arithmetic.js';
export { termsOf } from './match/environment.js';
