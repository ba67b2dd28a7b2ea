import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { phraseFor, timesAt } from '../read-times.js';
import { readRecurringTime, type RecurringTime } from '../time/recurring.js';
import type { TimePhrase } from '../time/time-phrase.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 12;
/** How long an ISO time must be to have each part. */
const FINEST = { monthOfYear: 7, dayOfMonth: 10, weekday: 10, hourOfDay: 13 };
/** These could be years, but in a question about numbers they are not. */
const AMOUNT = /^(?:over|at|for|by|about|around|between|from)? ?\d{1,3}\b(?! ?[-:/.a-z])|^(?:over|at|by|[<>]=?) ?\d+$/i;

/** The times, and the recurring times, that begin at a word. */
export function whenAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const recurring = attempt.once(`recurring ${start}`, () =>
    attempt.endsFrom(start, MOST_WORDS).flatMap((end) => {
      const isEdge = [start, end - 1].every((position) => attempt.keyAt(position) !== ',');
      const time = isEdge ? readRecurringTime(attempt.slice(start, end), attempt.clock) : undefined;
      return time ? [{ time, end }] : [];
    }),
  );
  const found: Found[] = [];
  const isSuited = ({ parts }: RecurringTime): boolean =>
    parts.every(({ field }) => predicate.vocabulary.parts.some(({ name }) => name === field) && (attempt.extentOf(predicate)?.[0].length ?? Infinity) >= FINEST[field]);
  for (const { value: time, end } of timesAt(attempt, start)) {
    const text = attempt.slice(start, end);
    const twin = recurring.find((each) => each.end === end)?.time;
    if (AMOUNT.test(text) && !/\b(?:ago|ad|bc)\b/i.test(text) && !twin) continue;
    // In data that ends before the latest March, "in March" cannot mean that one.
    const isYearless = twin !== undefined;
    if (twin && (twin.parts.every(({ field }) => field === 'hourOfDay') || endsBefore(attempt, predicate, time))) continue;
    found.push({ kind: 'condition', condition: { kind: 'time', time }, isLatest: isYearless, end, cost: 0.5 });
  }
  for (const { time, end } of recurring) {
    const borrowed = withLaterYear(attempt, start, end);
    if (borrowed) found.push({ kind: 'condition', condition: { kind: 'time', time: borrowed }, end, cost: 0.25 });
    if (isSuited(time)) found.push({ kind: 'condition', condition: { kind: 'recurring', time }, end, cost: PENALTY.keyword });
    else if (predicate.isDated) attempt.obstacles.push({ start, end, message: `The times of ${predicate.name} do not tell that.` });
  }
  return found;
}

function endsBefore(attempt: Attempt, predicate: PredicateEntry, { calls }: TimePhrase): boolean {
  const first = calls[0]?.args[0];
  const last = predicate.isDated ? attempt.extentOf(predicate)?.[1] : undefined;
  return last !== undefined && first?.kind === 'text' && last < first.text.slice(0, last.length);
}

/** "January" in "January or February 2015" */
function withLaterYear(attempt: Attempt, start: number, end: number): TimePhrase | undefined {
  const rest = attempt.slice(end, attempt.words.length);
  const year = /^(?:(?:,|and|or|vs\.?|versus|than)\s+(?:in |on )?[a-z]\w+\s*)+(?:of )?(\d{4})\b/i.exec(rest)?.[1];
  const phrase = year && phraseFor(`${attempt.slice(start, end)} ${year}`, attempt.clock);
  return phrase && 'calls' in phrase ? phrase : undefined;
}
