import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { kindOf, says, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { isPast, stemSet, synonymsOf } from '../vocabulary/stems.js';
import { fieldsAt } from './read-fields.js';
import { BEFORE_NOUNS, nounsAt } from './read-predicate-words.js';
import { PENALTY, type Found } from './token.js';

const TOLLS = stemSet('death fatality killed injury casualty');

/** Words that add nothing to a question about these events, though they would about others. */
export function idleWordsAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const { vocabulary } = predicate;
  const [key, [stem], end, { fields }] = [
    attempt.keyAt(start)!,
    attempt.stemsAt(start),
    start + 1,
    vocabulary,
  ];
  const found: Found[] = [];
  const add = (meaning: Omit<Found, 'end'>): number => found.push({ ...meaning, end });
  const isBeforeNoun = (): boolean =>
    nounsAt(attempt, end, vocabulary).some(({ cost }) => cost <= PENALTY.partial);
  // Every event was new once, and none is before or after itself.
  if (
    key === 'new' &&
    isBeforeNoun() &&
    !fields.some((field) => says(field, 'new') || valuesOf(field).few.some((name) => /\bnew\b/i.test(name)))
  )
    add({ kind: 'filler', cost: PENALTY.unlikely });
  if (
    key === 'other' &&
    isBeforeNoun() &&
    /\b(?:after|before) (?!\d)/i.test(attempt.slice(end, attempt.words.length))
  )
    add({ kind: 'filler', cost: PENALTY.unlikely });
  // "At any airport" leaves none out, and pairs nothing.
  if (key === ',' && attempt.isAt(end, /^(?:at|in|for|from|of)$/) && attempt.keyAt(end + 1) === 'any')
    for (const field of fieldsAt(attempt, end + 2, vocabulary))
      found.push({ kind: 'filler', end: field.end, cost: field.cost });
  // "kWh total", "bites total"
  if (
    key === 'total' &&
    start > 0 &&
    [...nounsAt(attempt, start - 1, vocabulary), ...fieldsAt(attempt, start - 1, vocabulary)].length > 0
  )
    add({ kind: 'filler', cost: 2 * PENALTY.unlikely });
  // "the worst delay of the year", where the data has one year
  const [first, last] =
    attempt.keysOf(start, start + 3) === 'of the year' ? (attempt.extentOf(predicate) ?? []) : [];
  if (first && first.slice(0, 4) === last!.slice(0, 4))
    found.push({ kind: 'filler', end: start + 3, cost: PENALTY.unlikely });
  // "over 1 per fish"
  if (
    key === 'per' &&
    attempt.isAt(start - 1, /\d$/) &&
    fields.some(({ spoken }) => spoken.endsWith(` per ${attempt.keyAt(end)}`))
  )
    found.push({ kind: 'filler', end: end + 1, cost: 0 });
  // "how many people died"
  const isOfVictims = ({ stems }: FieldEntry): boolean =>
    stems.some(
      (own) =>
        TOLLS.has(own) && attempt.words.some((_, at) => synonymsOf(own).includes(attempt.stemsAt(at)[0]!)),
    );
  const isDone = (field: FieldEntry): boolean =>
    kindOf(field) === 'number' && field.spoken === attempt.keyAt(end) && isPast(field.spoken);
  if (/^(?:person|worker)$/.test(stem ?? '') && fields.some((field) => isOfVictims(field) || isDone(field)))
    add({ kind: 'filler', cost: PENALTY.partial });
  // Beside "birds placed", the birds of "how many birds were culled" are only what each number counts.
  const counter = fields.find(
    ({ spoken }) => spoken.startsWith(`${key} `) && isPast(spoken.split(' ').at(-1)!),
  );
  if (counter && key.endsWith('s') && kindOf(counter) === 'number') {
    const isOther = (field: FieldEntry): boolean =>
      field !== counter &&
      kindOf(field) === 'number' &&
      attempt.words.some(
        (_, at) =>
          field.stems.includes(attempt.stemsAt(at)[0]!) &&
          (isPast(field.spoken.split(' ')[0]!) ||
            (attempt.isAt(at - 1, /^(?:were|are)$/) && field.spoken === attempt.keyAt(at))),
      );
    if (fields.some(isOther)) add({ kind: 'filler', cost: -PENALTY.unlikely });
    else if (!attempt.isAt(start - 1, BEFORE_NOUNS)) add({ kind: 'filler', cost: 2 * PENALTY.unlikely });
  }
  return found;
}
