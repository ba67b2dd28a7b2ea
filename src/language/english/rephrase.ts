import { quoted } from '../../core/index.js';
import type { Attempt } from './attempt.js';
import { substitutesFor } from './help/substitutes.js';
import { readMeanings, type Meanings } from './meanings.js';
import { isJunction } from './question.js';

// Questions whose words are out of the grammar's order, or are slips, are put into it first.

type Rewrite = readonly [pattern: RegExp, replacement: string];

const REWRITES: readonly Rewrite[] = [
  [/^(.+?) ?[-–—,:;?] ?how many(?: (?:are|were) there| of them| in total)?$/i, 'how many $1'],
  [/^did (.+) (?:go up|increase|rise|grow) from (\d{4}) to (\d{4})$/i, 'was $1 higher in $3 than in $2'],
  [/^did (.+) (?:go down|decrease|fall|drop) from (\d{4}) to (\d{4})$/i, 'was $1 lower in $3 than in $2'],
  [/\bfrom the first to the last\b/i, 'between the first and the last'],
  [/\b(?:in one go|at once|in one sitting)$/i, 'in a record'],
  [
    /\bbetween (?:the )?first and (?:the )?(?:last|latest|most recent) (.+?)((?:,? in days)?)$/i,
    'between the first $1 and the last $1$2',
  ],
  [/\bbetween (?:the )?first (.+) and (?:the )?last(?: one)?$/i, 'between the first $1 and the last $1'],
  [/\bbetween (.+)'s first and (?:the )?last (.+)$/i, 'between the first $2 of $1 and the last $2 of $1'],
  [
    /\bbetween (.+)'s first (.+) and (?:its|their) last(?: one)?$/i,
    'between the first $2 of $1 and the last $2 of $1',
  ],
  [/\b((?:spray|treat|vaccinat|disput|chargeback|claim|complaint)\w*) against\b/i, '$1 for'],
  [/\btop-(?=\w)/i, 'top '],
  [/\b(?:heavi|long|bigg|busi|fast|hott|great)est first$/i, 'highest first'],
  [/\b(?:light|short|cheap|quiet|cold|few)est first$/i, 'lowest first'],
  [
    /\bhow many (days|hours|weeks) (?:before|ahead of) (?:the )?(\w+) (?:do|does|did|is|are|was|were) (?:people |we )?(.+)$/i,
    'how many $1 between $3 and $2',
  ],
  [
    /\bhow many (days|hours|weeks) after (?:the )?(\w+) (?:do|does|did|is|are|was|were) (?:people |we )?(.+)$/i,
    'how many $1 between $2 and $3',
  ],
  [/^when did (the (?:most recent|latest|last|\w+est) .+?) (?:start|begin)$/i, 'when was $1'],
  [/\bon a later date than(?! they| it)/i, 'after the day of'],
  [/\b(\d+) year olds\b/i, 'those aged $1'],
  [/(?<=s) dates? from\b/i, ' are from'],
  [/\bcubic met(?:re|er)s\b/i, 'm3'],
  [/\bonly (?:ever )?([a-z]+(?: up| in)?) (once|twice)\b/i, '$1 exactly $2'],
  [/\b(?:at or after) (\d\d? ?[ap]m)\b/i, '$1 or later'],
  [/\bonly (?:ever )?([a-z]+) one\b/i, '$1 exactly one'],
  [/\b(?:up to but not including|until just before)(?= \d\d? ?[ap]m\b)/i, 'to'],
  [/^((?:which|what|top) .+?),? with (?:counts|totals)$/i, '$1'],
  [/^(?:the )?([a-z]+)s of (.+?),? with counts$/i, 'how many $2 by $1'],
  [/^(.+?) ?(?:[-–—,] count|[-–—,?.] *(?:just|only) (?:the|a) (?:count|number))$/i, 'how many $1'],
  [/^(?!wh)(.+?) ?[-–—,] when(?: was (?:it|that))?$/i, 'when was $1'],
  [/^(.*(?:\bmost |est ).+?),? (?:[-–—] |and )?how (?:much|big|long|large) was (?:it|that)$/i, '$1'],
  [
    /^what(?: was| is|'s) the (\w+est .+?),? and (?:(?:on|at|in|for) )?which (\w+)(?: was (?:it|that))?$/i,
    'which $2 had the single $1',
  ],
  [/^what(?: was| is|'s) (the \w+est .+?),? and when(?: was (?:it|that))?$/i, 'when was $1'],
  [
    /\bin the (week|month|year) (after|before) (?=the (?:first|last|\w+est)\b|[a-z]+-?\d)/i,
    'within 1 $1 $2 ',
  ],
  [/\b(?:on |in )?the same (day|week|month)(?: as| that)? (they|it)\b/i, 'in the same $1 as $2'],
  [/(?<=ed|paid) (?:on )?(?:the )?same day$/i, ' in the same day as they happened'],
  [/\b(ever|first) (?:top|pass|break|cross)(?= [$€£]?\d)/i, '$1 exceed'],
  [/\b(over|under) (\d\d)s\b/i, '$1-$2s'],
  [/\bbetween (\S+) and ([^\s,]+),? (?:in )?either direction\b/i, 'from $1 or $2 to $1 or $2'],
  [/\b(highest|lowest)-(?=[a-z])/i, '$1 '],
  [
    /^when did (?:the )?(?:first )?(?!.* (?:that|with) )([^\d"]+?) (?:start|begin)((?: in .+)?)$/i,
    'when was the first $1$2',
  ],
  [/\bdata points\b/i, 'records'],
  [/\b(its|their) (highest|lowest) point\b/i, '$1 $2'],
  [/(?<= )peaked$/i, 'was highest'],
  [/s['’] (share|percentage)\b/i, "s's $1"],
];

/** What a question means, as it stands or else once it is mended. */
export function readRephrased(attempt: Attempt): Meanings {
  const text = attempt.slice(0, attempt.words.length);
  const plain = REWRITES.reduce((own, [pattern, replacement]) => own.replace(pattern, replacement), text);
  const own = plain === text ? attempt : attempt.withText(plain);
  const meanings = readMeanings(own);
  if (meanings.size > 0) return meanings;
  // Errors point into the question as it was typed.
  if (own !== attempt) readMeanings(attempt);
  return withEndingFirst(own) ?? withoutBrackets(own) ?? withWordMended(own) ?? meanings;
}

/** In "days from report to closure for each team", the ending belongs to the first clause. */
function withEndingFirst(attempt: Attempt): Meanings | undefined {
  const [, body, ending] =
    /^(.+?),? ((?:by|per|for each) [a-z]+(?: (?!date$)[a-z]+)?)$/i.exec(
      attempt.slice(0, attempt.words.length),
    ) ?? [];
  const meanings = body === undefined ? undefined : readMeanings(attempt.withText(`${ending}, ${body}`));
  const isOfTwoClauses = meanings?.values().every(({ tree }) => isJunction(tree));
  return meanings?.size === 1 && isOfTwoClauses ? meanings : undefined;
}

/** "early (negative delay)" */
function withoutBrackets(attempt: Attempt): Meanings | undefined {
  const text = attempt.text.replace(/ \(([^()"']+ [^()"']+)\)/, ' $1');
  const meanings = attempt.keyAt(attempt.furthest) === '(' ? readMeanings(attempt.withText(text)) : undefined;
  return meanings?.size === 1 ? meanings : undefined;
}

/** Takes the one substitute for an unknown word that makes a question. */
function withWordMended(attempt: Attempt): Meanings | undefined {
  const mended = substitutesFor(attempt).flatMap(({ start, end, text }) =>
    readMeanings(attempt.withText(attempt.replaced(start, end, text)))
      .entries()
      .map(([script, question]) => {
        const warning = `${quoted(attempt.slice(start, end))} was taken for ${quoted(text.replaceAll('"', ''))}.`;
        return [script, { ...question, warnings: [...question.warnings, warning] }] as const;
      })
      .toArray(),
  );
  return new Map(mended).size === 1 ? new Map(mended) : undefined;
}
