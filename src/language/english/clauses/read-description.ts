import { Heap } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { matchedPredicates } from '../phrases/phrase-index.js';
import { cheapest, type Clause, type Reading } from '../question.js';
import { withSpan } from '../tokens/read-spans.js';
import { Misfit, PENALTY, type Token } from '../tokens/token.js';
import { tokensOf } from '../tokens/tokens-at.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { isOpen } from '../vocabulary/word-index.js';
import { describedClause } from './described-clause.js';

/** A text with more readings than this that make no sense is refused. */
const MOST_TRIES = 250;

/** The clauses that begin at a word and are made from a predicate's vocabulary. They stop where `canEnd` allows. */
export function descriptionsAt(
  attempt: Attempt,
  start: number,
  earlier: readonly Clause[],
  canEnd: (position: number) => boolean,
  candidates?: readonly PredicateEntry[],
): Reading<Clause>[] {
  return attempt.once(
    `clauses ${attempt.mode} ${start} ${earlier.map(({ predicate }) => predicate.name).join()}`,
    () => {
      const predicates = new Set(
        candidates ?? [
          ...earlier.map(({ predicate }) => predicate).filter(isOpen),
          ...likelyPredicates(attempt, start),
          ...matchedPredicates(attempt).filter(isOpen),
        ],
      );
      const found: Reading<Clause>[] = [];
      for (const predicate of predicates.values().map((each) => withSpan(attempt, each))) {
        const tokens = tokensOf(attempt, predicate);
        const reached = new Set([start]);
        for (const position of reached) for (const { end } of tokens[position] ?? []) reached.add(end);
        for (const end of reached) {
          attempt.reach(end);
          if (end > start && canEnd(end))
            found.push(...cheapest(clausesOver(attempt, predicate, start, end, earlier.length > 0)));
        }
      }
      return found;
    },
  );
}

interface Path {
  readonly tokens: readonly Token[];
  readonly cost: number;
  /** With the least that the rest can cost. */
  readonly estimate: number;
}

/** Tries the ways to cover the words with tokens, the cheapest first, until no other could do as well as one that fits. */
function clausesOver(
  attempt: Attempt,
  predicate: PredicateEntry,
  start: number,
  end: number,
  isLater: boolean,
): Reading<Clause>[] {
  const all = tokensOf(attempt, predicate);
  const rest = new Map([[end, 0]]);
  for (let position = end - 1; position >= start; position--)
    rest.set(
      position,
      Math.min(
        ...all[position]!.map((token) => PENALTY.token + token.cost + (rest.get(token.end) ?? Infinity)),
      ),
    );
  const paths = new Heap<Path>(
    (a, b) => a.estimate < b.estimate || (a.estimate === b.estimate && a.cost > b.cost),
  );
  paths.push({ tokens: [], cost: 0, estimate: rest.get(start)! });
  const found: Reading<Clause>[] = [];
  let [best, tries] = [Infinity, 0];
  for (let path = paths.pop(); path && path.estimate <= best && tries < MOST_TRIES; path = paths.pop()) {
    const position = path.tokens.at(-1)?.end ?? start;
    for (const token of position < end ? all[position]! : []) {
      const cost = path.cost + PENALTY.token + token.cost;
      const estimate = cost + (rest.get(token.end) ?? Infinity);
      if (estimate < Infinity) paths.push({ tokens: [...path.tokens, token], cost, estimate });
    }
    if (position < end) continue;
    tries++;
    try {
      const { clause, cost } = describedClause(attempt, predicate, path.tokens, isLater);
      found.push({ value: clause, end, cost: path.cost + cost });
      best = Math.min(best, path.cost + cost);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      if (tries === 1 && end === attempt.words.length && !isLater) attempt.noteMisfit(error, path.cost);
    }
  }
  return found;
}
