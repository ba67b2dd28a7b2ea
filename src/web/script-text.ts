// What the page reads off a script's text, without loading the parser.

export const traces = (script: string): boolean => /\bTrace\s*\(/i.test(script);

const NOTES = /(?:\n# Result (\d+) of \d+\.)?(?:\n# Then cut at ([\d.e-]+)\.)?$/;

/**
 * A stored script ends in comments that say which result was kept, and at what cut.
 * They are taken off, or saving the answer again at another cut would keep a false one.
 */
export function withoutNotes(stored: string): { script: string; result?: string; cut?: string } {
  const { 1: result, 2: cut, index } = NOTES.exec(stored)!;
  return { script: stored.slice(0, index), result, cut };
}

/** The field that a summary's column is worked out from, as in `total=sum(cost)` or `sum(cost)`. */
export function measuredIn(script: string, column: { name: string; kind: string }): string | undefined {
  const calls = [...script.matchAll(/(?:([\p{L}\p{N}_]+)\s*=\s*)?(\w+)\(\s*([\p{L}\p{N}_]+)\s*[,)]/gu)];
  return (calls.find(([, name]) => name === column.name) ??
    calls.find(([, , kind]) => kind === column.kind))?.[3];
}
