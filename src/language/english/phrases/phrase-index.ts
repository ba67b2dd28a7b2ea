import type { Attempt } from '../attempt.js';
import type { Lexicon, PredicateEntry } from '../lexicon.js';

/** With no more predicates than this, all are tried. */
const FEW = 16;

const indexes = new WeakMap<Lexicon, Map<string, PredicateEntry[]>>();

/** Each wording's predicate, under the rarest of its words. A wording that has none is under the empty one. */
function indexOf(lexicon: Lexicon): Map<string, PredicateEntry[]> {
  if (indexes.has(lexicon)) return indexes.get(lexicon)!;
  const wordings = lexicon.predicates.flatMap((predicate) =>
    [...predicate.phrases.wordings()].map(([steps]) => ({
      predicate,
      words: steps.filter((step) => typeof step === 'string'),
    })),
  );
  const uses = Map.groupBy(
    wordings.flatMap(({ words }) => words),
    (word) => word,
  );
  const rarest = Map.groupBy(
    wordings,
    ({ words }) => words.toSorted((a, b) => uses.get(a)!.length - uses.get(b)!.length)[0] ?? '',
  );
  const index = new Map(
    [...rarest].map(([word, some]) => [word, [...new Set(some.map(({ predicate }) => predicate))]]),
  );
  return indexes.set(lexicon, index).get(lexicon)!;
}

/** Those of which a wording's rarest word is in the question. */
export const matchedPredicates = ({ lexicon, words }: Attempt): PredicateEntry[] =>
  words.flatMap(({ key }) => indexOf(lexicon).get(key) ?? []);

/** All whose phrases could be in the question, and for hints and completions a few that its last word could lead to. */
export function phrasedPredicates(attempt: Attempt): readonly PredicateEntry[] {
  const { lexicon, words } = attempt;
  if (lexicon.predicates.length <= FEW) return lexicon.predicates;
  return attempt.once('phrased', () => {
    const index = indexOf(lexicon);
    const found = new Set([...matchedPredicates(attempt), ...(index.get('') ?? [])]);
    const last = words.at(-1)?.key ?? '';
    for (const [word, some] of index) if (found.size < FEW && word.startsWith(last)) found.add(some[0]!);
    return found.size > 0 ? [...found] : lexicon.predicates.slice(0, FEW);
  });
}
