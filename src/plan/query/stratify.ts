import { fail } from '../../core/index.js';
import { flatten, type Pattern } from './query.js';
import { isPattern, mayMatch, negatedPatterns, type Rule } from './rule.js';

/**
 * The rules that have a `not` or an `optional`, each after those that can change what these see.
 * Rules without one only ever add to a conclusion, so they need no order.
 */
export function orderNegations(rules: readonly Rule[]): Rule[] {
  const negating = rules.filter(({ conditions }) => negatedPatterns(conditions).length > 0);
  const feeders = (patterns: readonly Pattern[], reader: Rule): Rule[] =>
    rules.filter(({ conclusions }) =>
      conclusions.some((conclusion) => patterns.some((pattern) => mayMatch(conclusion, pattern, reader))),
    );

  const depths = new Map<Rule, number>();
  for (const rule of negating) {
    const below = new Set(feeders(negatedPatterns(rule.conditions), rule));
    for (const each of below)
      for (const feeder of feeders(flatten(each.conditions).filter(isPattern), each)) below.add(feeder);
    if (below.has(rule)) refuseUnstratified(rule);
    // What a rule waits for includes all that those wait for, so the counts order them.
    depths.set(rule, below.size);
  }
  return negating.sort((a, b) => depths.get(a)! - depths.get(b)!);
}

export function refuseUnstratified({ name, at }: Rule): never {
  const hint = 'Follow its conclusion through the other rules and the schema, and break the cycle.';
  return fail(
    'unstratified-rule',
    `The rule ${name} can change what its own not or optional tests.`,
    at,
    hint,
  );
}
