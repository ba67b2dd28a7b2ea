import { printScript } from '../script/print-script.js';
import type { Attempt } from './attempt.js';
import { meaningsOf } from './clauses/grouping.js';
import { readSequences } from './clauses/read-sequence.js';
import { statementsOf } from './output/to-script.js';
import { cheapest, COSTS, isJunction, type Question } from './question.js';

/** What a text can mean, by script. A question is understood if that is one thing. */
export type Meanings = Map<string, Question>;

/** A phrase that the mapping foresaw wins, and a part of a name or a slip is the last resort. */
export function readMeanings(attempt: Attempt, isExact = false): Meanings {
  const { meanings: phrased, cost, sequences } = meaningsIn(attempt, 'phrases');
  const fits = cost < COSTS.elsewhere;
  if (phrased.size > 0 && (fits ? phrased.size === 1 || sequences > 1 : cost >= COSTS.nowhere))
    return phrased;
  const described = meaningsIn(attempt, 'vocabulary').meanings;
  // "To Tokyo or Paris in 2015" is plain enough as one clause with two names.
  const isOneClause = described.size === 1 && [...described.values()].every(({ tree }) => !isJunction(tree));
  if (phrased.size > 0) return (fits ? isOneClause : described.size === 1) ? described : phrased;
  return described.size > 0 || isExact ? described : meaningsIn(attempt, 'loose').meanings;
}

export function meaningsIn(
  attempt: Attempt,
  mode: Attempt['mode'],
): { meanings: Meanings; cost: number; sequences: number } {
  attempt.begin(mode);
  const sequences = readSequences(attempt).sort((a, b) => a.cost - b.cost);
  const found: { question: Question; cost: number }[] = [];
  for (const { sequence, cost } of mode === 'phrases' ? cheapest(sequences) : sequences) {
    if (cost > (found[0]?.cost ?? Infinity)) break;
    found.push(...meaningsOf(sequence, attempt).map((question) => ({ question, cost })));
  }
  return {
    meanings: byScript(found.map(({ question }) => question)),
    cost: found[0]?.cost ?? Infinity,
    sequences: cheapest(sequences).length,
  };
}

export function byScript(questions: readonly Question[]): Meanings {
  const meanings: Meanings = new Map();
  for (const question of questions) {
    const script = printScript(statementsOf(question)).source.text;
    if (!meanings.has(script)) meanings.set(script, question);
  }
  return meanings;
}

/** Whether another text would be understood as it is spelt. */
export const isUnderstood = (text: string, attempt: Attempt): boolean =>
  readMeanings(attempt.withText(text), true).size === 1;
