import { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { indexOf, isOpen } from './word-index.js';

/** With no more predicates than this, all are tried. */
const FEW = 24;
const MOST_PREDICATES = 8;

/** Those that the words from here on name, or else that know most of them. A word that few of them know counts for more. */
export function likelyPredicates(attempt: Attempt, start: number): PredicateEntry[] {
  const { lexicon, words } = attempt;
  if (lexicon.predicates.length <= FEW) return lexicon.predicates.filter(isOpen);
  return attempt.once(`likely ${start}`, () => {
    const { own, other } = indexOf(lexicon);
    const stems = [...new Set(words.slice(start).flatMap((_, index) => attempt.stemsAt(start + index)))];
    const named = new Set(stems.flatMap((stem) => own.get(stem) ?? []).filter(isOpen));
    // A word of a field may be another predicate's noun, so the few that have it stay too.
    const scores = new Map([...named].map((predicate) => [predicate, 0]));
    for (const some of stems.flatMap((stem) => [own.get(stem) ?? [], other.get(stem) ?? []]))
      for (const predicate of named.size > 0 && some.length > MOST_PREDICATES
        ? some.filter((each) => named.has(each))
        : some)
        if (isOpen(predicate)) scores.set(predicate, (scores.get(predicate) ?? 0) + 1 + 1 / some.length);
    return [...scores]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_PREDICATES)
      .map(([predicate]) => predicate);
  });
}
