import type { Attempt } from '../attempt.js';
import type { Lexicon, PredicateEntry } from '../lexicon.js';
import type { Vocabulary } from './vocabulary.js';

/** With no more predicates than this, all are tried. */
const FEW = 24;
const MOST_PREDICATES = 8;

type Index = Map<string, PredicateEntry[]>;

const indexes = new WeakMap<Lexicon, { readonly own: Index; readonly other: Index }>();

function indexBy({ predicates }: Lexicon, stemsOf: (vocabulary: Vocabulary) => Iterable<string>[]): Index {
  const index: Index = new Map();
  for (const predicate of predicates)
    for (const stem of new Set(stemsOf(predicate.vocabulary).flatMap((stems) => [...stems])))
      if (!index.get(stem)?.push(predicate)) index.set(stem, [predicate]);
  return index;
}

function indexOf(lexicon: Lexicon): NonNullable<ReturnType<typeof indexes.get>> {
  if (!indexes.has(lexicon)) {
    const own = indexBy(lexicon, ({ nouns, verbs }) => [...nouns, verbs]);
    own.delete('event');
    const other = indexBy(lexicon, ({ opposites, lightVerbs, timeWords, others, fields }) => [
      ...[opposites, lightVerbs, timeWords, others],
      ...fields.flatMap(({ stems, synonyms }) => [stems, ...synonyms]),
    ]);
    indexes.set(lexicon, { own, other });
  }
  return indexes.get(lexicon)!;
}

/** The predicates that have a stem in a noun or a verb of their own. */
export const predicatesNamedBy = (lexicon: Lexicon, stem: string): readonly PredicateEntry[] =>
  indexOf(lexicon).own.get(stem) ?? [];

/** Only a phrase says where a number, a unit or a time that is required stands. */
export const isOpen = ({ slots }: PredicateEntry): boolean => !slots.some(({ isRequired }) => isRequired);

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
