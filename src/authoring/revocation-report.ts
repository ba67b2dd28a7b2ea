import type { Diagnostic } from '../core/index.js';
import type { Data } from '../project/index.js';
import { describeTriple } from './revoke.js';

/** What each revocation removed, and a warning for each that matched nothing. */
export function reportRevocations({ pipe, removals, asserted, definitions }: Data): {
  lines: string[];
  warnings: Diagnostic[];
} {
  const { prefixes } = definitions.engine.mappings;
  const { files = [], revocations = [] } = pipe ?? {};
  const lines = removals.map(({ revocation, from, triples }) => {
    const statements = triples.map((triple) => describeTriple(triple, prefixes)).join(' . ');
    return `${files[revocations[revocation]!.file]!.name} revokes ${statements} ${from ? `from ${from}` : 'from what is inferred'}`;
  });
  const matched = new Set(removals.map(({ revocation }) => revocation));
  const warnings = revocations.flatMap(({ file, hash, triple }, number): Diagnostic[] => {
    if (matched.has(number)) return [];
    const [subject, predicate, object] = (triple ?? []).map((id) => asserted.terms.term(id));
    const what =
      hash ?? describeTriple({ subject: subject!, predicate: predicate!, object: object! }, prefixes);
    const hint =
      'It must match a whole statement, blank nodes and all, in its own source or in one that it outranks.';
    return [
      {
        code: 'unmatched-revocation',
        message: `The revocation of ${what} matches nothing.`,
        file: files[file]!.name,
        hint,
      },
    ];
  });
  return { lines: [...new Set(lines)], warnings };
}
