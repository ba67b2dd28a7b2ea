import { PREPOSITIONS } from '../keywords.js';
import { isPast, stemOf } from './stems.js';

/** What a predicate's name, description and phrases tell of its words. */
export interface PhraseWords {
  readonly subjectNouns: string[];
  readonly nouns: string[];
  readonly verbs: string[];
  /** Those that are none of the above. */
  readonly others: string[];
  /** By field, the words that lead to it. An empty one shows that it is the verb's object. */
  readonly leads: Map<string, Set<string>>;
}

const OPENING = /^(?:which|what|who|whom|where|when|that|show|me|list|all)$/;
const AUXILIARY = /^(?:did|do|does|is|are|was|were|has|have|had|been|there|happened|'s)$/;
const TAKES_NOUN = /^(?:is|are|was|were|has|have|had|'s|made|took|got)$/;

/**
 * Reads one wording, in which a field stands as `{name}`. It goes by the order of English words: the
 * subject, then a verb, which is followed by a noun for the event if it means nothing itself.
 */
export function readWording(words: readonly string[], found: PhraseWords, opensWithSubject: boolean): void {
  let expected: 'subject' | 'verb' | 'noun' | 'rest' = opensWithSubject ? 'subject' : 'verb';
  for (const [index, word] of words.entries()) {
    const [previous = '', next = ''] = [words[index - 1], words[index + 1]];
    const field = /^\{(.+)\}$/.exec(word)?.[1];
    if (field !== undefined) {
      const leads = found.leads.get(field) ?? new Set();
      if (PREPOSITIONS.has(previous)) leads.add(previous);
      else if (found.verbs.includes(previous)) leads.add('');
      found.leads.set(field, leads);
      if (expected !== 'rest')
        expected = /^(?:did|does|do|)$/.test(previous) || expected === 'subject' ? 'verb' : 'rest';
    } else if (OPENING.test(word)) {
      if (index === 0) expected = /^wh(?:ich|at)$/.test(word) ? 'subject' : 'verb';
    } else if (AUXILIARY.test(word) || (TAKES_NOUN.test(word) && expected !== 'rest')) {
      if (expected !== 'rest') expected = TAKES_NOUN.test(word) ? 'noun' : 'verb';
    } else if (PREPOSITIONS.has(word)) expected = expected === 'subject' ? 'verb' : 'rest';
    else if (expected === 'subject' && !isPast(word)) {
      // In "which strikes did {airport} have", the noun is the event's.
      if (
        isContent(next) &&
        !isPast(next) &&
        words.slice(index + 2).some((each) => !isContent(each) || isPast(each))
      )
        found.others.push(word);
      else {
        (/^(?:did|does|do|happened)$/.test(next) || words.includes('there')
          ? found.nouns
          : found.subjectNouns
        ).push(word);
        expected = 'verb';
      }
    } else if (expected === 'noun' && !isPast(word))
      (isContent(next) ? found.others : found.nouns).push(word);
    else if (expected !== 'rest' || isPast(word)) {
      found.verbs.push(word);
      expected = 'rest';
    } else found.others.push(word);
  }
}

const isContent = (word: string): boolean =>
  word !== '' &&
  !word.startsWith('{') &&
  !OPENING.test(word) &&
  !AUXILIARY.test(word) &&
  !PREPOSITIONS.has(word);

/** A text's words, with those that name a field as `{name}`. */
export const withFields = (words: readonly string[], fields: ReadonlyMap<string, string>): string[] =>
  words.map((word, index) =>
    index > 0 && fields.has(stemOf(word)) ? `{${fields.get(stemOf(word))}}` : word,
  );
