import type { Attempt } from '../attempt.js';
import type { Direction } from '../conditions/comparison.js';
import { timesAt } from '../read-times.js';
import { isPast } from '../vocabulary/stems.js';
import { KEYWORDS, LOW, type Keyword } from './keyword-lists.js';
import { PENALTY, type Found } from './token.js';

interface Entry {
  readonly keys: readonly string[];
  readonly kind: Keyword;
  readonly direction: Direction;
}

const BY_FIRST_WORD = new Map<string, Entry[]>([[',', [{ keys: [','], kind: 'comma', direction: 'high' }]]]);
for (const [direction, table] of [['high', KEYWORDS] as const, ['low', LOW] as const])
  for (const [kind, wordings] of Object.entries(table) as [Keyword, string][])
    for (const keys of wordings.split(',').map((wording) => wording.trim().split(' ')))
      BY_FIRST_WORD.set(keys[0]!, [...(BY_FIRST_WORD.get(keys[0]!) ?? []), { keys, kind, direction }]);

export const KEYWORD_TEXTS = [...BY_FIRST_WORD.keys()];

/** Words that ask something where they open a question, and elsewhere only link. */
const ASKS = /^(?:which|who|where|when)$/;

const AFTER_DATE = /\bafter (?:the )?(?:\d|[a-z]+\.? \d)|^wh.* the next (?!.*\bwithin\b).*\bafter\b/i;

export function keywordsAt(attempt: Attempt, start: number): Found[] {
  return attempt.once(`keywords ${start}`, () => {
    const key = attempt.keyAt(start) ?? '';
    return (BY_FIRST_WORD.get(key) ?? []).flatMap(({ keys, kind, direction }) => {
      const end = attempt.after(start, keys);
      const onlyLinks = kind === 'filler' || kind === 'preposition';
      if (end === undefined || (ASKS.test(key) && onlyLinks === attempt.opensQuestion(start))) return [];
      if (key === 'anything' && (kind === 'any') !== (start === 0)) return [];
      // "The next after 1 March" is the first, and any other "next" is another.
      if (key === 'next' && (kind === 'first') !== AFTER_DATE.test(attempt.text)) return [];
      // "how long did it last"
      const isLasting =
        (end === attempt.words.length || attempt.isAt(end, /^(?:before|until|for|on|from|,)$/)) &&
        /^how .*\b(?:did|does|do) /i.test(attempt.text);
      if (key === 'last' && keys.length === 1 && (kind === 'light') !== isLasting) return [];
      // "Came back within a week" is about another event, and "came back positive" is not.
      const isRepeat =
        end === attempt.words.length || attempt.isAt(end, /^(?:within|in|for|to|again|at|more|on)$/);
      if (keys.at(-1) === 'back' && (kind === 'again') !== isRepeat) return [];
      // "paid out"
      if (
        /^(?:out|up)$/.test(keys.join()) &&
        !isPast(attempt.keyAt(start - 1) ?? '') &&
        !attempt.isAt(start - 1, key === 'out' ? /^(?:pays?|go|goes|going|gives?)$/ : /^pays?$/)
      )
        return [];
      if (kind === 'light' && key.startsWith('account') && attempt.keyAt(end) !== 'for') return [];
      if (kind === 'sort' && key === 'order' && attempt.isWordOfProject(start)) return [];
      if (attempt.slice(start, end) === 'US') return [];
      // "This" is the table only at the end, or before its verb.
      if (key === 'this' && !attempt.isAt(start - 1, /^(?:does|did|is)$/)) return [];
      if (kind === 'above' && !attempt.isAt(end, /^(?:the|its|their)$/)) return [];
      // "About" is mostly a part of an amount or a time, and "off" of a verb.
      if (
        /^(?:about|off)$/.test(key) &&
        (!(attempt.isWordOfProject(start - 1) || attempt.isAt(start - 1, /^(?:c[ao]mes?|goes)$/)) ||
          timesAt(attempt, start).length > 0)
      )
        return [];
      if (kind === 'namely' && !attempt.isAt(start - 1, /^[,(]$/)) return [];
      // These are goats.
      if (
        key === 'does' &&
        attempt.isAt(start - 1, /^(?:many|which|different)$/) &&
        attempt.isAt(end, /^(?:have|had|were|are)$/)
      )
        return [];
      if (key === 'second' && !attempt.isAt(start - 1, /^(?:an?|their)$/)) return [];
      if (kind === 'which' && key.startsWith('name') && start > 2) return [];
      if (
        kind === 'preposition' &&
        /^(?:within|under|between|about)$/.test(key) &&
        /^[\d$]|^(?:an?|about)$/.test(attempt.keyAt(end) ?? '')
      )
        return [];
      // A word that adds nothing gives way to any other sense that it has.
      const cost =
        key === 'volume'
          ? PENALTY.unlikely
          : /^(?:oldest|types?|kinds?)$/.test(key)
            ? PENALTY.indirect
            : kind === 'light' || kind === 'filler' || key === 'who' || key === 'where'
              ? PENALTY.keyword + 0.5
              : PENALTY.keyword;
      const warning = key === 'volume' ? '"Volume" was taken for the number of rows.' : undefined;
      return [{ kind, direction, end, cost, warning }];
    });
  });
}

/** Whether these words are a keyword, and so hardly a name. */
export const keywordOver = (attempt: Attempt, start: number, end: number): Keyword | undefined =>
  keywordsAt(attempt, start).find((each) => each.end === end)?.kind as Keyword | undefined;
