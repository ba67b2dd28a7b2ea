import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { isNumeric, kindOf } from '../vocabulary/fields.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { pluralOf } from '../vocabulary/stems.js';
import { predicatesNamedBy } from '../vocabulary/word-index.js';

/** Words that could come next in a question that is made from a vocabulary. */
export interface Suggestion {
  readonly kind: 'word' | 'name' | 'time';
  /** Those that begin with what was typed. Without it, time phrases are made from that. */
  readonly labels?: (prefix: string, limit: number) => readonly string[];
  /** Words that would finish the question after it. */
  readonly ending: string;
}

const MOST_PREDICATES = 3;
/** Of each field, before a letter is typed. */
const FIRST_NAMES = 2;

const words = (texts: readonly string[], ending = ''): Suggestion => ({
  kind: 'word',
  labels: () => texts,
  ending,
});

/** What is worth trying at a position. Whatever does not fit there is dropped once it has been tried. */
export function suggestionsAt(attempt: Attempt, position: number): Suggestion[] {
  const { lexicon } = attempt;
  const stems = attempt.words.slice(0, position).flatMap((_, index) => attempt.stemsAt(index));
  const named = [...new Set(stems.flatMap((stem) => predicatesNamedBy(lexicon, stem)))];
  const predicates =
    [named, likelyPredicates(attempt, 0), lexicon.predicates].find(({ length }) => length > 0) ?? [];
  return predicates
    .filter(({ main }) => !main)
    .slice(0, MOST_PREDICATES)
    .flatMap((predicate) =>
      suggestionsFor(attempt, predicate, attempt.keyAt(position - 1), named.length > 0),
    );
}

function suggestionsFor(
  attempt: Attempt,
  predicate: PredicateEntry,
  last: string | undefined,
  isNamed: boolean,
): Suggestion[] {
  const { vocabulary, isDated } = predicate;
  const nouns = pluralOf(vocabulary[predicate.isNounShared ? 'ownNoun' : 'noun']);
  const fields = vocabulary.fields.filter(
    ({ stems, name }) => stems.length > 0 && name !== 'subject' && name !== 'object',
  );
  const named = fields.filter((field) => field.names && kindOf(field) === 'name');
  const amounts = fields.filter(isNumeric).map(({ spoken }) => spoken);
  const keys = [...named.map(({ spoken }) => spoken), ...(isDated ? ['year', 'month', 'weekday'] : [])];
  const names = (untyped: number): Suggestion[] =>
    named.map(({ names: own }) => ({
      kind: 'name',
      labels: (prefix, limit) => own!.startingWith(prefix, prefix ? limit : untyped),
      ending: '',
    }));
  const years = (lead: string): Suggestion => ({
    kind: 'time',
    labels: () =>
      [...new Set((isDated && attempt.extentOf(predicate)) || [])]
        .reverse()
        .map((time) => lead + time.slice(0, 4)),
    ending: '',
  });
  const unlessNamed = (text: string): string => (isNamed ? '' : text);

  if (last === undefined)
    return [
      words(['how many'], nouns),
      words(['which'], `${keys[0]} had the most ${nouns}`),
      words(['average', 'total'], `${amounts[0]} of ${nouns}`),
      words([nouns], `by ${keys[0]}`),
    ];
  if (last === 'how') return [words(['many'], nouns)];
  if (last === 'many' || last === 'most')
    return [
      words([nouns]),
      words(
        named.map(({ spoken }) => pluralOf(spoken)),
        unlessNamed(`had ${nouns}`),
      ),
    ];
  if (/^(?:average|total|median|highest|lowest)$/.test(last))
    return [words(amounts, unlessNamed(`of ${nouns}`))];
  if (/^(?:by|per|each)$/.test(last)) return [words(keys), ...names(0)];
  if (last === 'which') return [words(keys, `had the most ${nouns}`)];
  if (/^(?:in|at|on|for|from|to|with|of|except)$/.test(last))
    return [...names(FIRST_NAMES), ...(last === 'in' ? [years('')] : [])];
  const next = isNamed
    ? [words(['by'], keys[0]), ...names(0)]
    : [words([`had the most ${nouns}`, `of ${nouns}`])];
  return [...next, years('in '), ...(isDated ? [{ kind: 'time', ending: '' } as const] : [])];
}
