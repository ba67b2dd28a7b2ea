import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { isNumeric, kindOf } from '../vocabulary/fields.js';
import { pluralOf } from '../vocabulary/stems.js';
import { likelyPredicates } from '../vocabulary/word-index.js';

/** Words that could come next in a question that is made from a vocabulary. */
export interface Suggestion {
  readonly kind: 'word' | 'name' | 'time';
  /** Those that begin with what was typed. Absent for times. */
  readonly labels?: (prefix: string, limit: number) => readonly string[];
  /** Words that would finish the question after it. */
  readonly ending: string;
}

const MOST_PREDICATES = 3;

/** What is worth trying at a position. Most of it will not fit there, and is dropped once it has been tried. */
export function suggestionsAt(attempt: Attempt, position: number): Suggestion[] {
  const { lexicon } = attempt;
  const likely = likelyPredicates(attempt, 0);
  const isNamed = ({ vocabulary: { nouns, verbs } }: PredicateEntry): boolean =>
    attempt.words
      .slice(0, position)
      .some((_, index) =>
        attempt.stemsAt(index).some((stem) => verbs.has(stem) || nouns.some((each) => each.at(-1) === stem)),
      );
  const predicates = (
    likely.some(isNamed) ? likely.filter(isNamed) : likely.length > 0 ? likely : lexicon.predicates
  ).filter(({ main }) => !main);
  return predicates
    .slice(0, MOST_PREDICATES)
    .flatMap((predicate) =>
      suggestionsFor(predicate, attempt.slice(0, position).toLowerCase(), isNamed(predicate)),
    );
}

function suggestionsFor(
  { vocabulary, isDated }: PredicateEntry,
  before: string,
  isNamed: boolean,
): Suggestion[] {
  const nouns = pluralOf(vocabulary.noun);
  const fields = vocabulary.fields.filter(
    ({ spoken }) => !/^(?:subject|object|event|row|time)$/.test(spoken),
  );
  const [named, amounts] = [fields.filter((field) => kindOf(field) === 'name'), fields.filter(isNumeric)];
  const keys = [...(isDated ? ['year', 'month', 'weekday'] : []), ...named.map(({ spoken }) => spoken)];
  const words = (texts: readonly string[], ending = ''): Suggestion => ({
    kind: 'word',
    labels: () => texts,
    ending,
  });
  const [last = ''] = before.split(' ').slice(-1);
  if (before === '')
    return [
      words(['how many'], nouns),
      words(keys.length > 0 ? ['which'] : [], `${keys[0]} had the most ${nouns}`),
      words(['average', 'total'], amounts[0]?.spoken ?? '?'),
      words([nouns], `by ${keys[0]}`),
    ];
  if (last === 'how') return [words(['many'], nouns)];
  if (last === 'many' || last === 'most')
    return [
      words([nouns]),
      words(
        named.map(({ spoken }) => pluralOf(spoken)),
        isNamed ? '' : `had ${nouns}`,
      ),
    ];
  if (/^(?:average|total|median|highest|lowest)$/.test(last))
    return [
      words(
        amounts.map(({ spoken }) => spoken),
        isNamed ? '' : `of ${nouns}`,
      ),
    ];
  if (/^(?:by|per|each)$/.test(last)) return [words(keys), ...namesOf(named)];
  if (last === 'which') return [words(keys, `had the most ${nouns}`)];
  const isLink = /^(?:in|at|on|for|from|to|with|of|except)$/.test(last);
  return [
    ...(isLink
      ? namesOf(named)
      : [
          words(isNamed ? ['by'] : [], keys[0]),
          words(isNamed ? [] : [`had the most ${nouns}`, `of ${nouns}`]),
          ...(isNamed
            ? namesOf(named).map((each) => ({
                ...each,
                labels: (prefix: string, limit: number) => (prefix ? each.labels!(prefix, limit) : []),
              }))
            : []),
        ]),
    ...(isDated && !isLink ? [{ kind: 'time', ending: '' } as const] : []),
  ];
}

const namesOf = (fields: PredicateEntry['vocabulary']['fields']): Suggestion[] =>
  fields.map(({ names }) => ({
    kind: 'name',
    labels: (prefix, limit) => names!.startingWith(prefix, prefix ? limit : 2),
    ending: '',
  }));
