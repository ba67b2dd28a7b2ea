import { counted, diagnostic, quoted, roundDegree, type Diagnostic, type Place } from '../core/index.js';
import type { Row } from '../plan/index.js';

/** Rows of one degree are in the order of their labels. So the first few of "most often" need not be the most frequent. */
export function tieWarnings(ranked: readonly Row[], kept: number, at: Place): Diagnostic[] {
  const last = ranked[kept - 1];
  if (last?.count === undefined) return [];
  const isTied = ({ degree }: Row): boolean => roundDegree(degree) === roundDegree(last.degree);
  const [taken, left] = [ranked.slice(0, kept).filter(isTied), ranked.slice(kept).filter(isTied)];
  const countOf = ({ count = 0 }: Row): number => count;
  const highest = left.reduce((best, row) => (countOf(row) > countOf(best) ? row : best), left[0]!) as
    Row | undefined;
  if (!highest || taken.every((row) => countOf(row) >= countOf(highest))) return [];
  const message = `${counted(taken.length + left.length, 'row')} have the degree ${roundDegree(last.degree)}, and the top takes them by their labels. It leaves out ${quoted(highest.subject.label)}, whose count is ${countOf(highest)}.`;
  const hint = `To rank by count, use a quantifier that keeps rising, such as { rising: [0, ${countOf(highest)}] }.`;
  return [diagnostic('tied-rows', message, at, hint)];
}
