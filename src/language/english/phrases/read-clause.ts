import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { clauseWording } from '../output/paraphrase.js';
import { cheapest, COSTS, type Clause, type Part, type Reading } from '../question.js';
import { ARTICLES } from '../words.js';
import { sampleOf, type PhraseTree, type Slot } from './phrase-tree.js';
import { argumentsAt } from './read-argument.js';
import { expectModifiers, modifiersAt } from './read-modifiers.js';

/** The clauses that begin at a word. They may leave out opening words of the `earlier` ones. */
export function clausesAt(
  attempt: Attempt,
  start: number,
  earlier: readonly Clause[],
  predicates: readonly PredicateEntry[],
): Reading<Clause>[] {
  const byEnd = new Map<number, Map<string, Reading<Clause>>>();

  function keep(reading: Reading<Clause>): void {
    const { value: clause, end, cost } = reading;
    const readings = byEnd.get(end) ?? new Map<string, Reading<Clause>>();
    const key = `${clause.predicate.name} ${clauseWording(clause)} ${JSON.stringify(clause.modifiers)}`;
    if (cost < (readings.get(key)?.cost ?? Infinity)) byEnd.set(end, readings.set(key, reading));
  }

  function walk(tree: PhraseTree, clause: Clause, position: number, cost: number): void {
    attempt.reach(position);
    const hasOwnPart = clause.parts.length > clause.shared;
    if (tree.phrase && hasOwnPart) keep({ value: clause, end: position, cost });
    const next = position > start ? attempt.afterComma(position) : position;
    attempt.reach(next);
    advance(tree, clause, next, cost);
    const key = attempt.keyAt(next) ?? '';
    if (ARTICLES.has(key) && tree.branches.size > 0) {
      attempt.reach(next + 1);
      advance(tree, clause, next + 1, cost + COSTS.slight, [key]);
    }
    if (hasOwnPart) expectModifiers(attempt, next, clause, tree);
    for (const { value, end, cost: own } of modifiersAt(attempt, next, clause)) {
      const places = [...clause.places, clause.parts.length];
      walk(tree, { ...clause, modifiers: [...clause.modifiers, value], places }, end, cost + own);
    }
  }

  function advance(
    tree: PhraseTree,
    clause: Clause,
    position: number,
    cost: number,
    article: Part[] = [],
  ): void {
    const add = (part: Part): Clause => ({ ...clause, parts: [...clause.parts, ...article, part] });
    for (const [step, rest] of tree.branches) {
      const isName = typeof step !== 'string' && step.type === 'name';
      attempt.expect(
        position,
        isName
          ? { kind: 'name', slot: step, tree: rest }
          : { kind: 'word', text: sampleOf(step), tree: rest },
      );
      if (typeof step !== 'string') {
        for (const { value, end, cost: own } of argumentsAt(attempt, position, step))
          walk(rest, add({ slot: step, value }), end, cost + own);
      } else if (attempt.keyAt(position) === step) walk(rest, add(step), position + 1, cost);
    }
  }

  for (const predicate of predicates) {
    const openings = earlier.flatMap(({ parts }) => sharedOpenings(predicate.phrases, parts, []));
    for (const [tree, parts] of new Map([[predicate.phrases, []], ...openings]))
      walk(tree, { predicate, parts, shared: parts.length, modifiers: [], places: [], start }, start, 0);
  }
  return [...byEnd.values()].flatMap((readings) => cheapest([...readings.values()]));
}

type Opening = readonly [tree: PhraseTree, parts: readonly Part[]];

/** Each place in the tree to which the first few of an earlier clause's parts lead. */
function sharedOpenings(
  tree: PhraseTree,
  [part, ...rest]: readonly Part[],
  taken: readonly Part[],
): Opening[] {
  if (part === undefined) return [];
  if (typeof part === 'string' && ARTICLES.has(part)) return sharedOpenings(tree, rest, [...taken, part]);
  return [...tree.branches].flatMap(([step, next]): Opening[] => {
    const fits = typeof part === 'string' ? step === part : (step as Slot).type === part.slot.type;
    if (!fits) return [];
    const parts = [...taken, typeof part === 'string' ? part : { ...part, slot: step as Slot }];
    return [[next, parts], ...sharedOpenings(next, rest, parts)];
  });
}
