import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { generalModifiersAt } from '../phrases/read-modifiers.js';
import { isNumeric } from '../vocabulary/fields.js';
import { looseValuesAt } from './guess-names.js';
import { guessedWordsAt } from './guess-words.js';
import { keywordsAt } from './keywords.js';
import { otherWordWarning } from './other-words.js';
import { outcomesAt, placingsAt } from './read-contests.js';
import { fieldsAt } from './read-fields.js';
import { idleWordsAt } from './read-idle-words.js';
import { valuesAt } from './read-names.js';
import { boundedSharesAt, numberTokensAt, ordinalsAt, thresholdsAt } from './read-numbers.js';
import { operationsAt } from './read-operations.js';
import { predicateWordsAt } from './read-predicate-words.js';
import { absenceAt, latenessAt, ownTimeAt, presenceOf } from './read-presence.js';
import { roundTripsAt } from './read-round-trips.js';
import { scalesAt } from './read-scales.js';
import { searchesAt } from './read-searches.js';
import { spansAt } from './read-spans.js';
import { standInsAt, topicsAt } from './read-stand-ins.js';
import { whenAt } from './read-when.js';
import { amongRivals } from './rivals.js';
import { PENALTY, type Found, type Token } from './token.js';

type Tokens = readonly (readonly Token[])[];

/** For each word of the question, all that it and the words after it could mean with this predicate. */
export function tokensOf(attempt: Attempt, predicate: PredicateEntry): Tokens {
  const exact = attempt.onceFor(predicate, 'tokens', () =>
    amongRivals(
      placed(attempt, (start) => foundAt(attempt, start, predicate)),
      attempt,
    ),
  );
  return attempt.mode === 'loose'
    ? attempt.onceFor(predicate, 'guesses', () => withGuesses(attempt, predicate, exact))
    : exact;
}

const placed = (attempt: Attempt, find: (start: number) => Found[]): Token[][] =>
  attempt.words.map((_, start) =>
    find(start).map((each) => ({
      ...each,
      start,
      text: attempt.keysOf(start, each.end),
      warning: each.warning ?? otherWordWarning(attempt, start, each),
    })),
  );

function foundAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const { vocabulary } = predicate;
  if (attempt.words[start]!.quoted !== undefined)
    return [...valuesAt(attempt, start, vocabulary), ...searchesAt(attempt, start, vocabulary)];
  const fields = fieldsAt(attempt, start, vocabulary);
  // "Across all industries" leaves none out.
  const all = [
    ['across', 'all', 'their'],
    ['across', 'all'],
    ['over', 'all'],
    [',', 'all'],
    [',', 'any'],
    ['?', 'any'],
    ['counting', 'every'],
    ['counting', 'all'],
    ['whatever'],
    [',', 'for', 'any'],
    ['regardless', 'of'],
  ]
    .map((keys) => attempt.after(start, keys))
    .find(Boolean);
  const everyValue = all
    ? [...fieldsAt(attempt, all, vocabulary), ...predicateWordsAt(attempt, all, vocabulary)]
    : [];
  return [
    ...attempt.once(`general ${start}`, () => generalAt(attempt, start)),
    ...everyValue.map(({ end, cost }): Found => ({ kind: 'filler', end, cost })),
    ...fields,
    ...outcomesAt(attempt, start, vocabulary),
    ...placingsAt(attempt, start, vocabulary),
    ...roundTripsAt(attempt, start, vocabulary),
    ...fields.flatMap((each) => presenceOf(attempt, start, each)),
    ...(predicate.main ? [] : ownTimeAt(attempt, start, vocabulary)),
    ...spansAt(attempt, start, predicate),
    ...absenceAt(attempt, start, vocabulary),
    ...latenessAt(attempt, start, vocabulary),
    ...predicateWordsAt(attempt, start, vocabulary),
    ...idleWordsAt(attempt, start, predicate),
    ...standInsAt(attempt, start, predicate, fields),
    ...topicsAt(attempt, start, vocabulary),
    ...valuesAt(attempt, start, vocabulary),
    ...searchesAt(attempt, start, vocabulary),
    ...scalesAt(attempt, start, vocabulary),
    ...ordinalsAt(attempt, start, vocabulary),
    ...thresholdsAt(attempt, start, vocabulary),
    ...whenAt(attempt, start, predicate),
  ];
}

/** What words mean with any predicate. */
const generalAt = (attempt: Attempt, start: number): Found[] => [
  ...keywordsAt(attempt, start),
  ...operationsAt(attempt, start),
  ...numberTokensAt(attempt, start),
  ...boundedSharesAt(attempt, start),
  ...generalModifiersAt(attempt, start)
    .filter(({ value }) => value.kind !== 'time' && value.kind !== 'top')
    .map(({ value, end, cost }): Found => ({ kind: 'modifier', modifier: value, end, cost })),
];

/** Adds what the words that mean nothing may be meant for. A word that another predicate knows is no slip. */
function withGuesses(attempt: Attempt, predicate: PredicateEntry, tokens: Tokens): Tokens {
  const all = tokens.flat();
  const isUnknown = (position: number): boolean =>
    !all.some(({ start, end }) => start <= position && position < end) && !attempt.isWordOfProject(position);
  const unknown = new Set([...attempt.words.keys()].filter(isUnknown));
  const guesses = placed(attempt, (start) => {
    // The "lose" of "how much production did we lose" is the rest of "lost production".
    const isRestOfName = ({ field }: Token): boolean =>
      field !== undefined && isNumeric(field) && field.stems.includes(attempt.stemsAt(start).join());
    if (unknown.has(start) && all.some(isRestOfName))
      return [
        {
          kind: 'verb',
          end: start + 1,
          cost: PENALTY.unlikely,
          warning: `"${attempt.keyAt(start)}" was taken for a part of ${all.find(isRestOfName)!.field!.spoken}.`,
        },
      ];
    const words = unknown.has(start) ? guessedWordsAt(attempt, start, predicate) : [];
    const names = looseValuesAt(attempt, start, predicate.vocabulary, unknown);
    // Before a noun, "bearing" is no verb.
    const isAdjective =
      names.some(({ end }) => end === start + 1) &&
      attempt.isAt(start, /ing$/) &&
      attempt.isAt(start + 1, /s$/);
    return isAdjective
      ? names
      : [...words, ...names.filter(({ end }) => words.every((each) => each.end < end))];
  });
  return tokens.map((some, start) => [...some, ...guesses[start]!]);
}
