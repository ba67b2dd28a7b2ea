import { foldName, HEDGES } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import type { MeasureEntry } from '../lexicon.js';
import { COSTS, type Modifier, type Reading } from '../question.js';
import { ARTICLES, spokenName } from '../words.js';

/** The position after a name such as `aroundZero`, typed as one word or as several. */
export function afterName(attempt: Attempt, start: number, name: string): number | undefined {
  return attempt.after(start, spokenName(name).split(' ')) ?? attempt.after(start, [foldName(name)]);
}

/** "a very big herd", from the word after "with". */
export function measuresAt(
  attempt: Attempt,
  start: number,
  measures: readonly MeasureEntry[],
): Reading<Modifier>[] {
  const readings: Reading<Modifier>[] = [];
  const hedges: string[] = [];
  for (let position = start; ; position++) {
    if (ARTICLES.has(attempt.keyAt(position) ?? '')) position++;
    for (const { name, variable, terms } of measures) {
      for (const term of terms) {
        const next = afterName(attempt, position, term);
        if (next === undefined) continue;
        const cost = hedges.length * COSTS.slight;
        const value = { kind: 'measure', measure: name, hedges: [...hedges], term } as const;
        const [own, general] = [name, variable].map((each) => afterName(attempt, next, each));
        if (own !== undefined) readings.push({ value, end: own, cost });
        if (general !== undefined) readings.push({ value, end: general, cost: cost + COSTS.slight });
      }
    }
    const key = attempt.keyAt(position) ?? '';
    if (!HEDGES.has(key)) return readings;
    hedges.push(key);
  }
}

export const termWording = (measure: string, hedges: readonly string[], term: string): string =>
  ['with', ...hedges, spokenName(term), spokenName(measure)].join(' ');
