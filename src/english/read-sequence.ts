import type { Attempt } from './attempt.js';
import { JOINERS, OPENERS, type Joiner } from './keywords.js';
import { cheapest, type Clause, type Delay } from './question.js';
import { clausesAt } from './read-clause.js';
import { delaysAt } from './read-times.js';

export interface Link {
  readonly joiner: Joiner;
  readonly delay?: Delay;
  /** The index of its first word. */
  readonly at: number;
}

/** Clauses, what links them, and brackets, in the order of the question. Its brackets are balanced. */
export type Sequence = readonly (Clause | Link | '(' | ')')[];

export const isClause = (item: Sequence[number]): item is Clause =>
  typeof item !== 'string' && 'parts' in item;

/** The likeliest ways to account for every word. */
export function readSequences(attempt: Attempt): Sequence[] {
  const found: { sequence: Sequence; cost: number }[] = [];

  function operand(sequence: Sequence, position: number, depth: number, cost: number): void {
    attempt.reach(position);
    if (attempt.keyAt(position) === '(') operand([...sequence, '('], position + 1, depth + 1, cost);
    const clauses = sequence.filter(isClause);
    for (const reading of clausesAt(attempt, position, [
      ...clauses.slice(0, 1),
      ...clauses.slice(1).slice(-1),
    ]))
      link([...sequence, reading.value], reading.end, depth, cost + reading.cost);
  }

  function link(sequence: Sequence, position: number, depth: number, cost: number): void {
    attempt.reach(position);
    const at = attempt.afterComma(position);
    if (depth > 0 && attempt.keyAt(position) === ')') link([...sequence, ')'], position + 1, depth - 1, cost);
    if (depth === 0) {
      attempt.wholeAt.add(position);
      if ((attempt.after(at, ['please']) ?? at) === attempt.words.length) found.push({ sequence, cost });
    }
    const tree = sequence.findLast(isClause)!.predicate.phrases;
    for (const [joiner, wordings] of Object.entries(JOINERS) as [Joiner, string[][]][]) {
      attempt.expect(at, { kind: 'joiner', text: joiner, tree });
      for (const keys of wordings) {
        const end = attempt.after(at, keys);
        if (end === undefined) continue;
        const next = attempt.afterComma(end);
        operand([...sequence, { joiner, at }], next, depth, cost);
        // Before a clause, a delay is read as one of its modifiers.
        for (const { value: delay, end: bracket } of joiner === 'and then' ? delaysAt(attempt, next) : [])
          if (attempt.keyAt(bracket) === '(')
            operand([...sequence, { joiner, delay, at }], bracket, depth, cost);
      }
    }
  }

  for (let start: number | undefined = 0; start !== undefined; start = afterOpener(attempt, start))
    operand([], start, 0, 0);
  return cheapest(found).map(({ sequence }) => sequence);
}

function afterOpener(attempt: Attempt, start: number): number | undefined {
  const end = OPENERS.map((keys) => attempt.after(start, keys)).find((each) => each !== undefined);
  return end && attempt.afterComma(end);
}
