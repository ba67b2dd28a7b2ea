// Helps whoever writes a project: check, draft, export and revoke.

export * from './askable.js';
export * from './check.js';
export * from './scales.js';
