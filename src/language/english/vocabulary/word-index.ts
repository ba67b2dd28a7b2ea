import type { Attempt } from '../attempt.js';
import type { Lexicon, PredicateEntry } from '../lexicon.js';

/** A question is read with no more predicates than this. */
const MOST_PREDICATES = 8;

const indexes = new WeakMap<Lexicon, Map<string, PredicateEntry[]>>();

/** The predicates whose vocabulary has a stem. */
export function predicatesWith(lexicon: Lexicon, stem: string): readonly PredicateEntry[] {
  let index = indexes.get(lexicon);
  if (!index) {
    indexes.set(lexicon, (index = new Map()));
    for (const predicate of lexicon.predicates) {
      const { nouns, verbs, opposites, lightVerbs, timeWords, others, fields } = predicate.vocabulary;
      const ofFields = fields.flatMap(({ stems, synonyms }) => [...stems, ...synonyms.flat()]);
      for (const each of new Set([
        ...nouns.flat(),
        ...verbs,
        ...opposites,
        ...lightVerbs,
        ...timeWords,
        ...others,
        ...ofFields,
      ])) {
        if (!index.has(each)) index.set(each, []);
        index.get(each)!.push(predicate);
      }
    }
  }
  return index.get(stem) ?? [];
}

/** Only a phrase says where a number, a unit or a time that is required stands. */
export const isOpen = ({ slots }: PredicateEntry): boolean => !slots.some(({ isRequired }) => isRequired);

/** Those that know most of the words from here on. A word that few of them know counts for more. */
export function likelyPredicates(attempt: Attempt, start: number): PredicateEntry[] {
  const { lexicon, words } = attempt;
  if (lexicon.predicates.length <= MOST_PREDICATES) return lexicon.predicates.filter(isOpen);
  const scores = new Map<PredicateEntry, number>();
  for (const stem of new Set(words.slice(start).flatMap((_, index) => attempt.stemsAt(start + index)))) {
    const some = predicatesWith(lexicon, stem);
    for (const predicate of some) scores.set(predicate, (scores.get(predicate) ?? 0) + 1 + 1 / some.length);
  }
  return [...scores]
    .filter(([predicate]) => isOpen(predicate))
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_PREDICATES)
    .map(([predicate]) => predicate);
}
