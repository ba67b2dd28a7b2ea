import type { FuzzySet } from './fuzzy-set.js';

/**
 * How true it is that "Q events" happened, when each happened only to a degree: the Choquet
 * integral Σ (dᵢ − dᵢ₊₁) · Q(i) over the degrees in descending order.
 */
export function quantifiedDegree(quantifier: Pick<FuzzySet, 'at'>, degrees: readonly number[]): number {
  const ascending = Float64Array.from(degrees).sort();
  let sum = 0;
  ascending.forEach((degree, index) => {
    const step = degree - (ascending[index - 1] ?? 0);
    if (step > 0) sum += step * quantifier.at(ascending.length - index);
  });
  return Math.min(sum, ascending.at(-1) ?? 0);
}
