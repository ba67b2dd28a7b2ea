import { counted, diagnostic, fail, type Clock, type Diagnostic, type Source } from '../../core/index.js';
import type { Unplaced } from '../script/print-script.js';
import type { Statement } from '../script/syntax.js';
import { Attempt } from './attempt.js';
import type { Lexicon } from './lexicon.js';
import { readMeanings } from './meanings.js';
import { paraphraseOf } from './paraphrase.js';
import { isJunction, type Tree } from './question.js';
import { refuseAmbiguous, refuseUnread } from './refusals.js';
import { continuesChain, statementsOf } from './to-script.js';

export interface Interpretation {
  /** Run as it stands, it gives the same rows. */
  readonly script: string;
  /** The question in full, with its dates resolved. */
  readonly paraphrase: string;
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
): { interpretation: Interpretation; statements: Unplaced<Statement>[]; warnings: Diagnostic[] } {
  requireShort(source.text);
  const attempt = new Attempt(source.text, lexicon, clock);
  const meanings = readMeanings(attempt);
  const [meaning] = meanings;
  if (!meaning) refuseUnread(attempt, source);
  if (meanings.size > 1) refuseAmbiguous(meanings, attempt, source);
  const [script, question] = meaning;
  return {
    interpretation: { script, paraphrase: paraphraseOf(question) },
    statements: statementsOf(question),
    warnings: chainWarnings(question.tree),
  };
}

function chainWarnings(tree: Tree): Diagnostic[] {
  if (!isJunction(tree)) return [];
  if (!continuesChain(tree)) return [tree.left, tree.right].flatMap(chainWarnings).slice(0, 1);
  const message =
    'Each "and then" is tested by itself, so two different events may stand for a middle clause.';
  return [
    diagnostic(
      'loose-chain',
      message,
      undefined,
      'To follow one event through, define a predicate for the chain.',
    ),
  ];
}
