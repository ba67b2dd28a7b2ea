import { distance } from 'fastest-levenshtein';
import { compareText, foldName } from '../rdf/names.js';

const MOST_SUGGESTIONS = 3;
const LONGEST_NAME = 200;

/** The candidates that are most like `name`, best first. */
export function nearest(name: string, candidates: Iterable<string>): string[] {
  const wanted = foldName(name.slice(0, LONGEST_NAME));
  const allowed = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3));
  const scores = new Map<string, number>();
  for (const candidate of candidates) {
    if (candidate.length > LONGEST_NAME) continue;
    const folded = foldName(candidate);
    const extra = Math.abs(folded.length - wanted.length);
    const edits = extra > allowed ? Infinity : distance(wanted, folded);
    // "Lincoln" should offer "Abraham Lincoln", after any closer spelling.
    const score = wanted.length > 2 && folded.includes(wanted) ? Math.min(edits, 1 + extra / 1000) : edits;
    if (score <= allowed + 0.5) scores.set(candidate, score);
  }
  const ranked = [...scores].sort(([a, scoreA], [b, scoreB]) => scoreA - scoreB || compareText(a, b));
  return ranked
    .filter(([, score]) => score <= ranked[0]![1] + 1)
    .slice(0, MOST_SUGGESTIONS)
    .map(([candidate]) => candidate);
}

/** `a, b or c`. */
export function listOf(items: readonly string[], conjunction = 'or'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

const MOST_LISTED = 16;

/** A hint for an unknown name: the nearest known ones, else all of a few, else `otherwise`. */
export function suggest(name: string, known: Iterable<string>, otherwise: string): string {
  const candidates = [...known];
  const near = nearest(name, candidates);
  if (near.length > 0) return `Did you mean ${listOf(near)}?`;
  return candidates.length > 0 && candidates.length <= MOST_LISTED ? `Use ${listOf(candidates)}.` : otherwise;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;

/** Someone's text, short enough for a message. */
export const quoted = (text: string): string => `"${text.length > 80 ? `${text.slice(0, 79)}…` : text}"`;
