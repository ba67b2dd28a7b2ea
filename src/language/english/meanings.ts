import { printScript } from '../script/print-script.js';
import { Attempt } from './attempt.js';
import { meaningsOf } from './grouping.js';
import type { Question } from './question.js';
import { readSequences } from './read-sequence.js';
import { statementsOf } from './to-script.js';

/** What a text can mean, by script. A question is understood if that is one thing. */
export function readMeanings(attempt: Attempt): Map<string, Question> {
  const meanings = new Map<string, Question>();
  for (const question of readSequences(attempt).flatMap((sequence) => meaningsOf(sequence, attempt))) {
    const script = printScript(statementsOf(question)).source.text;
    if (!meanings.has(script)) meanings.set(script, question);
  }
  return meanings;
}

/** Whether another text would be understood. */
export const isUnderstood = (text: string, { lexicon, clock }: Attempt): boolean =>
  readMeanings(new Attempt(text, lexicon, clock)).size === 1;
