import type { Attempt } from '../attempt.js';
import { GRAMMAR_WORDS } from '../tokens/keyword-lists.js';
import { keywordOver } from '../tokens/keywords.js';
import { endOf } from '../tokens/read-presence.js';
import { stemOf, stemSet } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { likeliestPredicate, respellings } from './hints.js';

/** Other text for the words from `start` up to `end`. */
export interface Substitute {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const SHORTEST_RESPELT = 6;
const MOST_INITIALS = 4;
const ENDING_VERBS = stemSet('fix repair mend close resolve finish complete end restore clear');

/** What the word at which reading stopped may stand for. */
export function substitutesFor(attempt: Attempt): Substitute[] {
  const vocabulary = attempt.furthest < attempt.words.length && likeliestPredicate(attempt)?.vocabulary;
  return vocabulary
    ? [
        ...glosses(attempt),
        ...unhyphenated(attempt),
        ...slips(attempt),
        ...initials(attempt, vocabulary),
        ...endings(attempt, vocabulary),
      ]
    : [];
}

/** "Denver (DEN)", where the data has only the code. */
function glosses(attempt: Attempt): Substitute[] {
  const start =
    attempt.furthest -
    Number(
      attempt.keyAt(attempt.furthest) === '(' && attempt.shortFormAt(attempt.furthest - 1) !== undefined,
    );
  const close = attempt.words.findIndex(({ key }, position) => position > start && key === ')');
  return attempt.keyAt(start + 1) === '(' && close > 0 && start > 0
    ? [{ start, end: close + 1, text: attempt.slice(start + 2, close) }]
    : [];
}

/** "still-open", "stock-outs" */
function unhyphenated(attempt: Attempt): Substitute[] {
  const start = attempt.furthest;
  const typed = attempt.slice(start, start + 1);
  return /^\w+-[a-z]+$/i.test(typed)
    ? [' ', ''].map((gap) => ({ start, end: start + 1, text: typed.replace('-', gap) }))
    : [];
}

/** A letter in the place of another often makes another word, as in "weight" and "height", and is only offered. */
function slips(attempt: Attempt): Substitute[] {
  const start = attempt.furthest;
  const typed = attempt.keyAt(start)!;
  const lettersOf = (word: string): string => [...word].sort().join('');
  const words =
    typed.length < SHORTEST_RESPELT
      ? []
      : respellings(attempt).map((text) => attempt.withText(text).keyAt(start)!);
  return [...new Set(words)]
    .filter(
      (word) =>
        word !== typed &&
        // To take "failed" for "filed" would drop it.
        keywordOver(attempt.withText(word), 0, 1) !== 'light' &&
        word[0] === typed[0] &&
        (word.length !== typed.length || lettersOf(word) === lettersOf(typed)),
    )
    .map((text) => ({ start, end: start + 1, text }));
}

/** "somatic cell count" for a heading's "SCC" */
function initials(attempt: Attempt, { fields }: Vocabulary): Substitute[] {
  const at = attempt.furthest;
  const words = new Set(fields.flatMap(({ spoken }) => spoken.split(' ')));
  const found: Substitute[] = [];
  for (let start = Math.max(0, at - 2); start <= at; start++)
    for (const end of attempt.endsFrom(start, MOST_INITIALS).filter((each) => each > at)) {
      const keys = attempt.keysOf(start, end).split(' ');
      const text = keys.map((key) => key[0]).join('');
      const isNounPhrase =
        keys.every((key) => !GRAMMAR_WORDS.has(key) || /^(?:of|in|out|on|per|count|rate|time)$/.test(key)) &&
        !/^(?:of|in|on|per)$/.test(keys.at(-1)!);
      if (text.length >= 3 && words.has(text) && isNounPhrase) found.push({ start, end, text });
    }
  return found;
}

/** "fixed", where the date that ends an event is called "repaired" */
function endings(attempt: Attempt, vocabulary: Vocabulary): Substitute[] {
  const start = attempt.furthest;
  const words = ENDING_VERBS.has(attempt.stemsAt(start).join())
    ? endOf(vocabulary)?.spoken.split(' ')
    : undefined;
  const text = words?.find((word) => ENDING_VERBS.has(stemOf(word)));
  return text ? [{ start, end: start + 1, text }] : [];
}
