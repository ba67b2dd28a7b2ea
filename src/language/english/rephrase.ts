import { quoted } from '../../core/index.js';
import type { Attempt } from './attempt.js';
import { substitutesFor } from './help/substitutes.js';
import { readMeanings, type Meanings } from './meanings.js';
import { isJunction } from './question.js';
import { REWRITES } from './rewrites.js';
import { rewritten } from './time/rewrites.js';

// Questions whose words are out of the grammar's order, or are slips, are put into it first.

/** What a question means, as it stands or else once it is mended. */
export function readRephrased(attempt: Attempt): Meanings {
  const text = attempt.slice(0, attempt.words.length);
  const plain = rewritten(text, REWRITES);
  const own = plain === text ? attempt : attempt.withText(plain);
  const meanings = readMeanings(own);
  if (meanings.size > 0) return meanings;
  // Errors point into the question as it was typed.
  if (own !== attempt) readMeanings(attempt);
  return withEndingFirst(own) ?? withoutBrackets(own) ?? withWordMended(own) ?? asClaim(own) ?? meanings;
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
  // A "nobody" before the brackets does not deny what is in them.
  const isPlain = attempt.keyAt(attempt.furthest) === '(' && !/\bno(?:body| one)\b/.test(attempt.text);
  const meanings = isPlain ? readMeanings(attempt.withText(text)) : undefined;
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

/** "The catch of 2024 was higher than in 2023?" */
function asClaim(attempt: Attempt): Meanings | undefined {
  const [, subject, verb, rest] =
    /^(?!wh|how )(.+?) (was|were|is|are|has|have|had) (.+ than .+)$/i.exec(attempt.text) ?? [];
  const meanings = verb ? readMeanings(attempt.withText(`was ${subject} ${verb} ${rest}`)) : undefined;
  return meanings?.size === 1 && meanings.values().every(({ request }) => request.claim)
    ? meanings
    : undefined;
}
