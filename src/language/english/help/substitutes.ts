import type { Attempt } from '../attempt.js';
import { endOf } from '../tokens/read-presence.js';
import { valuesOf } from '../vocabulary/fields.js';
import { pluralOf, singularOf, stemOf, stemSet } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { US_STATES } from '../vocabulary/word-forms.js';
import { inQuotes } from '../words.js';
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
/** These are short for nothing. */
const WHOLE_WORDS =
  /^(?:age|fee|day|tip|sex|tax|end|fat|low|per|car|count|cost|date|time|type|name|head|state|high|rate|wind|rain|snow|work)$/;

/** What the word at which reading stopped may stand for. */
export function substitutesFor(attempt: Attempt): Substitute[] {
  const vocabulary = attempt.furthest < attempt.words.length && likeliestPredicate(attempt)?.vocabulary;
  return vocabulary
    ? [
        ...glosses(attempt),
        ...slips(attempt),
        ...shortForms(attempt, vocabulary),
        ...endings(attempt, vocabulary),
        ...stateCodes(attempt, vocabulary),
      ]
    : [];
}

/** "Denver (DEN)", where the data has only the code. */
function glosses(attempt: Attempt): Substitute[] {
  const start = attempt.furthest;
  const close = attempt.words.findIndex(({ key }, position) => position > start && key === ')');
  return attempt.keyAt(start + 1) === '(' && close > 0 && start > 0
    ? [{ start, end: close + 1, text: attempt.slice(start + 2, close) }]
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
        word[0] === typed[0] &&
        (word.length !== typed.length || lettersOf(word) === lettersOf(typed)),
    )
    .map((text) => ({ start, end: start + 1, text }));
}

/** "lactation" for a heading's "Lact", and "somatic cell count" for its "SCC" */
function shortForms(attempt: Attempt, { fields }: Vocabulary): Substitute[] {
  const at = attempt.furthest;
  const typed = attempt.keyAt(at)!;
  const words = new Set(
    fields.flatMap(({ spoken }) => spoken.split(' ')).filter(({ length }) => length >= 3),
  );
  const clipped = fields.flatMap(({ spoken }) => spoken.split(' ').map(singularOf));
  const found = clipped
    .filter(
      (word) =>
        word.length >= 3 &&
        typed.length >= word.length + 3 &&
        typed.startsWith(word) &&
        !WHOLE_WORDS.test(word),
    )
    .map((word) => ({ start: at, end: at + 1, text: singularOf(typed) === typed ? word : pluralOf(word) }));
  for (let start = Math.max(0, at - 2); start <= at; start++)
    for (const end of attempt.endsFrom(start, MOST_INITIALS).filter((each) => each > at)) {
      const text = attempt.keysOf(start, end).replace(/(\S)\S* ?/g, '$1');
      if (words.has(text) && !WHOLE_WORDS.test(text)) found.push({ start, end, text });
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

/** "Oregon" for a state "OR" */
function stateCodes(attempt: Attempt, { fields }: Vocabulary): Substitute[] {
  const start = attempt.furthest;
  const states = fields
    .filter(({ spoken }) => /\b(?:state|st)\b/.test(spoken))
    .flatMap((field) => valuesOf(field).few);
  return attempt.endsFrom(start, 2).flatMap((end) => {
    const code = new RegExp(`([A-Z]{2}) ${RegExp.escape(attempt.keysOf(start, end))},`).exec(US_STATES)?.[1];
    return code && states.includes(code) ? { start, end, text: inQuotes(code) } : [];
  });
}
