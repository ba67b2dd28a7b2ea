import type { Lexicon, PredicateEntry } from '../lexicon.js';
import type { Vocabulary } from './vocabulary.js';

type Index = Map<string, PredicateEntry[]>;

const indexes = new WeakMap<Lexicon, { readonly own: Index; readonly other: Index }>();

function indexBy({ predicates }: Lexicon, stemsOf: (vocabulary: Vocabulary) => Iterable<string>[]): Index {
  const index: Index = new Map();
  for (const predicate of predicates)
    for (const stem of new Set(stemsOf(predicate.vocabulary).flatMap((stems) => [...stems])))
      if (!index.get(stem)?.push(predicate)) index.set(stem, [predicate]);
  return index;
}

export function indexOf(lexicon: Lexicon): NonNullable<ReturnType<typeof indexes.get>> {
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
