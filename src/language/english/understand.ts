import { counted, diagnostic, fail, type Clock, type Diagnostic, type Source } from '../../core/index.js';
import type { Unplaced } from '../script/print-script.js';
import type { Statement } from '../script/syntax.js';
import { Attempt } from './attempt.js';
import { followUp } from './follow-up.js';
import { refuseAmbiguous, refuseUnread } from './help/refusals.js';
import type { Lexicon } from './lexicon.js';
import { paraphraseOf } from './output/paraphrase.js';
import { statementsOf } from './output/to-script.js';
import { clausesOf, type Question } from './question.js';
import { readRephrased } from './rephrase.js';
import { withoutSmallTalk } from './small-talk.js';

export interface Interpretation {
  /** Run as it stands, it gives the same rows. */
  readonly script: string;
  /** The question in full, with its dates resolved. */
  readonly paraphrase: string;
  /** The result in one sentence. */
  readonly answer: string;
}

export interface Understanding {
  readonly question: Question;
  readonly interpretation: Omit<Interpretation, 'answer'>;
  readonly statements: Unplaced<Statement>[];
  readonly warnings: Diagnostic[];
  readonly isFollowUp: boolean;
}

export interface Context {
  /** The question that this one may follow up. */
  readonly previous?: string;
  readonly extentOf?: Attempt['extentOf'];
}

const LONGEST_QUESTION = 2000;

export function requireShort(text: string): void {
  if (text.length <= LONGEST_QUESTION) return;
  const message = `The question is longer than the limit of ${counted(LONGEST_QUESTION, 'character')}.`;
  fail('question-limit', message, undefined, 'Ask it in parts, or write a script.');
}

/** Throws unless every word is accounted for, and in one way only. */
export function understand(
  source: Source,
  lexicon: Lexicon,
  clock: Clock,
  { previous, extentOf }: Context = {},
): Understanding {
  for (const text of [source.text, previous ?? '']) requireShort(text);
  const attempt = new Attempt(source.text, lexicon, clock, extentOf);
  const changed = previous?.trim() ? followUp(attempt, previous) : undefined;
  const asked = changed ? attempt : withoutSmallTalk(attempt);
  const meanings = changed ?? readRephrased(asked);
  const [meaning] = meanings;
  if (!meaning) refuseUnread(asked, source);
  if (meanings.size > 1) refuseAmbiguous(meanings, asked, source);
  const [script, question] = meaning;
  return {
    question,
    interpretation: { script, paraphrase: paraphraseOf(question) },
    statements: statementsOf(question),
    isFollowUp: changed !== undefined,
    warnings: [...new Set([...question.warnings, ...repeatedAmounts(question)])].map((message) =>
      diagnostic('assumed-reading', message),
    ),
  };
}

/** A county's population, summed over its shipments, is many times too large. */
function repeatedAmounts({ tree, request }: Question): string[] {
  return request.measures.flatMap(({ aggregate, field }) => {
    if (aggregate !== 'sum' || !field?.isShared) return [];
    const { noun } = clausesOf(tree)[0]!.predicate.vocabulary;
    return `The value of ${field.spoken} is not the ${noun}'s own, and is added again for each ${noun} that shares it.`;
  });
}
