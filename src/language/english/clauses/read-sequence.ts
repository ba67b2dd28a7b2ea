import type { Attempt } from '../attempt.js';
import { JOINERS, OPENERS } from '../keywords.js';
import { clauseWording } from '../output/paraphrase.js';
import { phrasedPredicates } from '../phrases/phrase-index.js';
import { clausesAt } from '../phrases/read-clause.js';
import { modifiersAt } from '../phrases/read-modifiers.js';
import type { Clause, Modifier, Reading } from '../question.js';
import { timesAt } from '../read-times.js';
import { descriptionsAt } from './read-description.js';
import { linksAt, type Link } from './read-links.js';

/** Clauses, what links them, and brackets, in the order of the question. Its brackets are balanced. */
export type Sequence = readonly (Clause | Link | '(' | ')')[];

export const isClause = (item: Sequence[number]): item is Clause =>
  typeof item !== 'string' && 'parts' in item;

/** The ways to account for every word. */
export function readSequences(attempt: Attempt): { sequence: Sequence; cost: number }[] {
  const found: { sequence: Sequence; cost: number }[] = [];

  function operand(sequence: Sequence, position: number, depth: number, cost: number): void {
    attempt.reach(position);
    if (attempt.keyAt(position) === '(') operand([...sequence, '('], position + 1, depth + 1, cost);
    const clauses = sequence.filter(isClause);
    const earlier = [...clauses.slice(0, 1), ...clauses.slice(1).slice(-1)];
    const timeEnds = attempt.mode === 'phrases' ? listedTimeEnds(attempt, sequence, position) : [];
    for (const { value: clause, end, cost: own } of anyClausesAt(attempt, position, earlier)) {
      if (timeEnds.includes(end)) continue;
      if (depth > 0 && clause.modifiers.some(isCut)) {
        const message = 'A degree or a "top" holds for the whole question, so put it after the brackets.';
        attempt.obstacles.push({ start: position, end: attempt.words.length, message });
      } else link([...sequence, clause], end, depth, cost + own);
    }
  }

  function link(sequence: Sequence, position: number, depth: number, cost: number): void {
    attempt.reach(position);
    const at = attempt.afterComma(position);
    if (depth > 0 && attempt.keyAt(position) === ')') link([...sequence, ')'], position + 1, depth - 1, cost);
    if (depth === 0) {
      attempt.wholeAt.add(position);
      if ((attempt.after(at, ['please']) ?? at) === attempt.words.length) found.push({ sequence, cost });
    }
    const last = sequence.findLast(isClause)!;
    if (depth === 0 && sequence.at(-1) === ')') {
      for (const { value, end } of modifiersAt(attempt, at, last).filter(({ value }) => isCut(value))) {
        const cut = {
          ...last,
          modifiers: [...last.modifiers, value],
          places: [...last.places, last.parts.length],
        };
        link(
          sequence.map((item) => (item === last ? cut : item)),
          end,
          depth,
          cost,
        );
      }
    }
    const tree = last.predicate.phrases;
    for (const text of Object.keys(JOINERS)) attempt.expect(at, { kind: 'joiner', text, tree });
    for (const { value, end, cost: own } of linksAt(attempt, at))
      operand([...sequence, value], attempt.afterComma(end), depth, cost + own);
  }

  for (let start: number | undefined = 0; start !== undefined; start = afterOpener(attempt, start))
    operand([], start, 0, 0);
  return found;
}

function anyClausesAt(attempt: Attempt, start: number, earlier: readonly Clause[]): Reading<Clause>[] {
  if (attempt.mode === 'phrases') return clausesAt(attempt, start, earlier, phrasedPredicates(attempt));
  const canEnd = (end: number): boolean =>
    end === attempt.words.length ||
    attempt.keyAt(end) === ')' ||
    (attempt.keyAt(end - 1) !== ',' && linksAt(attempt, attempt.afterComma(end)).length > 0);
  // A vocabulary has no place for a parameter that is a number, a unit or a time.
  const phrased = phrasedPredicates(attempt).filter(({ slots }) => slots.some(({ type }) => type !== 'name'));
  return [...descriptionsAt(attempt, start, earlier, canEnd), ...clausesAt(attempt, start, earlier, phrased)];
}

const isCut = ({ kind }: Modifier): boolean => kind === 'cut' || kind === 'top';

/** Where a second time ends in "in March or May". It is no clause, even if the data has such a name. */
function listedTimeEnds(attempt: Attempt, sequence: Sequence, position: number): number[] {
  const [clause, link] = sequence.slice(-2);
  if (!clause || !isClause(clause) || typeof link !== 'object' || isClause(link)) return [];
  if (clause.modifiers.at(-1)?.kind !== 'time' || clause.places.at(-1) !== clause.parts.length) return [];
  const untimed = clauseWording({
    ...clause,
    modifiers: clause.modifiers.filter(({ kind }) => kind !== 'time'),
  });
  return timesAt(attempt, position).map(({ value, end }) => {
    const message = 'A second time needs a clause of its own. If this is a name, put it in quotes.';
    const instead = [`${link.joiner} ${untimed} ${value.paraphrase}`];
    attempt.obstacles.push({ start: link.at, end, message, instead, isDeadEnd: true });
    return end;
  });
}

function afterOpener(attempt: Attempt, start: number): number | undefined {
  const end = OPENERS.map((keys) => attempt.after(start, keys)).find((each) => each !== undefined);
  return end && attempt.afterComma(end);
}
