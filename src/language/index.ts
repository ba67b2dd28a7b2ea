// Turns text into a plan: scripts, English, and the mappings that the MappingEngine expands.

export * from './english/attempt.js';
export * from './english/collisions.js';
export * from './english/complete.js';
export * from './english/keywords.js';
export * from './english/lexicon.js';
export * from './english/meanings.js';
export * from './english/phrase-tree.js';
export * from './english/phrase.js';
export * from './english/understand.js';
export * from './english/words.js';
export * from './mapping/builtin-table.js';
export * from './mapping/constants.js';
export * from './mapping/definitions.js';
export * from './mapping/expand-rule.js';
export * from './mapping/mapping-engine.js';
export * from './mapping/read-items.js';
export * from './mapping/read-mappings.js';
export * from './mapping/read-membership.js';
export * from './mapping/schema-issues.js';
export * from './mapping/schemas.js';
export * from './mapping/yaml-file.js';
export * from './script/is-script.js';
export * from './script/parse-script.js';
export * from './script/print-script.js';
export * from './script/syntax.js';
