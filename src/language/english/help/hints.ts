import { distance } from 'fastest-levenshtein';
import { listOf, nearest, UNIT_NAMES } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { MONTHS } from '../keywords.js';
import type { PredicateEntry } from '../lexicon.js';
import { isUnderstood } from '../meanings.js';
import { KEYWORD_TEXTS } from '../tokens/keywords.js';
import { tokensOf } from '../tokens/tokens-at.js';
import { isNumeric } from '../vocabulary/fields.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { pluralOf, singularOf } from '../vocabulary/stems.js';

// What a refusal goes on to say. It offers only mended forms of the question that were tried and work.

const MOST_OFFERS = 3;
const MOST_TRIES = 6;
const MOST_RESPELT_WORDS = 5;
const MOST_FIELDS = 14;
const TIME_WORDS = [
  ...MONTHS,
  ...UNIT_NAMES,
  'around',
  'about',
  'before',
  'after',
  'between',
  'since',
  'until',
  'yesterday',
];
/** These are not typos, and cannot be left out: that would offer the opposite question. */
const NEGATIONS = /^(?:no|not|never|without|except)$/;

export function onlyUnderstood(texts: readonly string[], attempt: Attempt, most = MOST_OFFERS): string[] {
  const found: string[] = [];
  for (const text of [...new Set(texts)].slice(0, MOST_TRIES))
    if (found.length < most && isUnderstood(text, attempt)) found.push(text);
  return found;
}

export const offer = (questions: readonly string[], lead = 'Try'): string =>
  `${lead}: ${listOf(questions.map((text) => `“${text}”`))}`;

/** The predicate that knows most of the question's words. */
export function likeliestPredicate(attempt: Attempt): PredicateEntry | undefined {
  const known = (predicate: PredicateEntry): number =>
    tokensOf(attempt, predicate).filter((tokens) =>
      tokens.some(({ kind, isLatest }) => /^(?:events|verb|field|condition)$/.test(kind) && !isLatest),
    ).length;
  const scores = new Map(likelyPredicates(attempt, 0).map((predicate) => [predicate, known(predicate)]));
  return [...scores].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Whether one letter is wrong, or two are swapped. */
const isSlip = (typed: string, word: string): boolean =>
  distance(typed, word) === 1 ||
  (distance(typed, word) === 2 && [...typed].sort().join('') === [...word].sort().join(''));

/** The question with a typo corrected, at or soon after the place where reading stopped. */
export function respellings(attempt: Attempt): string[] {
  const { furthest, words } = attempt;
  if (NEGATIONS.test(attempt.keyAt(furthest) ?? '')) return [];
  const vocabulary = likeliestPredicate(attempt)?.vocabulary;
  const own = vocabulary
    ? [vocabulary.noun, ...vocabulary.fields.map(({ spoken }) => spoken)]
        .flatMap((text) => text.split(' '))
        .flatMap((word) => [word, pluralOf(word)])
    : [];
  const expected = attempt.expected
    .slice(Math.max(0, furthest - 1), furthest + 1)
    .flat()
    .flatMap((each) => ('text' in each ? each.text.split(' ') : []));
  const correct = (position: number, candidates: readonly string[]): string[] =>
    nearest(attempt.slice(position, position + 1), candidates)
      .filter((text) => isSlip(attempt.keyAt(position)!, text.toLowerCase()))
      .slice(0, 2)
      .map((text) => attempt.replaced(position, position + 1, text));
  const later = words
    .slice(furthest + 1, furthest + MOST_RESPELT_WORDS)
    .flatMap(({ key }, index) =>
      key.length > 3 &&
      /^\d|^(?:early|mid|late|last|since|until|after|before|around)$/.test(attempt.keyAt(furthest)!)
        ? correct(furthest + index + 1, TIME_WORDS)
        : [],
    );
  return [
    ...correct(furthest, [
      ...expected,
      ...own,
      ...TIME_WORDS,
      ...KEYWORD_TEXTS.filter(({ length }) => length > 3),
    ]),
    ...later,
  ];
}

/** What there is to ask about the events in question. */
export function whatCanBeAsked(attempt: Attempt): string {
  const vocabulary = likeliestPredicate(attempt)?.vocabulary;
  if (!vocabulary) return '`lori predicates` lists what can be asked.';
  const fields = vocabulary.fields
    .map(({ spoken }) => spoken)
    .filter((name) => !/^(?:subject|object|event|row|time)$/.test(name));
  const all = [...(vocabulary.parts.length > 0 ? ['time'] : []), ...fields];
  const shown =
    all.length > MOST_FIELDS ? [...all.slice(0, MOST_FIELDS), `${all.length - MOST_FIELDS} more`] : all;
  return `LORI can list, count, total, rank and compare ${pluralOf(vocabulary.noun)}${shown.length > 0 ? `, by ${listOf(shown, 'and')}` : ''}.`;
}

/** For words that nothing accounts for: what the rest means, and the line of the mapping that would teach them. */
export function unknownWordHint(attempt: Attempt, start: number, end: number): string {
  const predicate = likeliestPredicate(attempt);
  const word = attempt.slice(start, end).toLowerCase();
  const hasNegation = attempt.words.slice(start, end).some(({ key }) => NEGATIONS.test(key));
  const rest = [attempt.slice(0, start), attempt.slice(end, attempt.words.length)].filter(Boolean).join(' ');
  const isRestRead = !hasNegation && start > 0 && isUnderstood(rest, attempt);
  const parts = [isRestRead && `The rest, “${rest}”, is understood.`, whatCanBeAsked(attempt)];
  if (/^(?:recent|recently|lately)$/.test(word)) return 'Say how recent, such as "in the last 30 days".';
  if (!predicate || hasNegation || !/^[\p{L} -]{3,}$/u.test(word)) return parts.filter(Boolean).join(' ');
  const { fields, nouns } = predicate.vocabulary;
  const isAmount = attempt.isAt(start - 1, /^(?:total|average|mean|median|highest|lowest|much)$/);
  const verb = /ed$/.test(word)
    ? [...predicate.phrases.wordings()][0]?.[0].find(
        (step) =>
          typeof step === 'string' && predicate.vocabulary.verbs.has(attempt.withText(step).stemsAt(0)[0]!),
      )
    : undefined;
  const isNounSaid = attempt.words.some((_, position) =>
    nouns.some((stems) => stems.at(-1) === attempt.stemsAt(position)[0]),
  );
  const field = fields.find((each) => each.names && each.name !== 'subject' && isNumeric(each) === isAmount);
  const key = typeof verb === 'string' ? verb : (isAmount || isNounSaid) && field ? field.name : 'event';
  const line = `words: { ${key}: [${verb ? word : singularOf(word)}] }`;
  return [
    ...parts,
    `If it is another word for one of these, teach it to ${predicate.name} with a line such as \`${line}\`.`,
  ]
    .filter(Boolean)
    .join(' ');
}
