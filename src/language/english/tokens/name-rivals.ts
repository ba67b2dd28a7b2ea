import { monthNamed } from '../../../core/index.js';
import { kindOf, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';
import { isVerbAt } from './read-predicate-words.js';
import type { Rule } from './rival-rule.js';
import { is, namesAmount, PENALTY, type Token } from './token.js';

const isTime = ({ condition }: Token): boolean =>
  condition?.kind === 'time' || condition?.kind === 'recurring';

const isOfNames = ({ spoken }: FieldEntry): boolean => /^(?:name|label|title)$/.test(spoken);

const isOfFew = ({ condition }: Token): boolean => valuesOf(condition!.field!).few.length > 0;

/** Where words could be a name in the data, or something else. */
export const NAME_RULES: readonly Rule[] = [
  // Among thousands of titles, one is "Friday".
  {
    penalty: PENALTY.unlikely,
    givesWay: (token, _, all) =>
      token.isBareName === true &&
      token.text !== '' &&
      !isOfFew(token) &&
      all.some(
        ({ condition, start, end }) =>
          condition?.kind === 'recurring' && start < token.start && end === token.end,
      ),
  },
  // A column of yes and no that has the word for its heading says it of every row.
  {
    penalty: PENALTY.keyword,
    givesWay: ({ isBareName, text, end }, rivals) =>
      isBareName === true &&
      rivals.some(({ field, end: own }) => own === end && field?.spoken === text && kindOf(field) === 'flag'),
  },
  // The "ID" of "candidate ID" is not Idaho.
  {
    penalty: Infinity,
    givesWay: ({ isBareName, text, start, end }, _, all) =>
      isBareName === true &&
      /^ids?$/.test(text) &&
      all.some((each) => each.kind === 'field' && each.start < start && each.end === end),
  },
  // What follows "did not" is a verb.
  {
    penalty: Infinity,
    givesWay: ({ isBareName, cost, start, text }, rivals, _, attempt) =>
      isBareName === true &&
      cost === 0 &&
      text !== '' &&
      /(?:^| )(?:(?:did|do|does) not|didn't|don't|doesn't)$/.test(attempt.keysOf(0, start)) &&
      rivals.some((each) => each.kind === 'verb'),
  },
  // Where some lots are "Sold", the verb says which. So does "received", where some rows are receipts.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, verb, isOfTime, role, start, text, end }, rivals, _, attempt) =>
      (kind === 'light' || (kind === 'verb' && !verb && !isOfTime && !role)) &&
      (isPast(text) || attempt.isAt(start - 1, /^(?:not|never|didn't)$/)) &&
      rivals.some(
        (each) =>
          each.isBareName &&
          !each.isAbsent &&
          each.end === end &&
          each.cost <= PENALTY.partial &&
          isOfFew(each),
      ),
  },
  // "Repaired jobs" are those with that outcome, even in a table of repairs.
  {
    penalty: Infinity,
    givesWay: ({ kind, text, start, end }, rivals, all) =>
      (kind === 'verb' || kind === 'word' || (kind === 'events' && end > start + 1)) &&
      isPast(text.split(' ')[0]!) &&
      rivals.some(
        (name) =>
          name.isBareName &&
          name.cost === 0 &&
          name.end === start + 1 &&
          all.some((next) => next.kind === 'events' && next.start === name.end),
      ),
  },
  // "IT" in capitals is the department.
  {
    penalty: Infinity,
    givesWay: ({ field, condition, start, end }, rivals, _, attempt) =>
      !field &&
      !condition &&
      /^[A-Z]{2,}$/.test(attempt.slice(start, end)) &&
      /[a-z]/.test(attempt.text) &&
      rivals.some((each) => each.isBareName && each.end === end && each.cost === 0),
  },
  // Where some results are "Positive", the word is not about a number, unless one is named beside it.
  {
    penalty: Infinity,
    givesWay: ({ kind, text, start, end }, rivals, all) =>
      kind === 'comparison' &&
      /^(?:posi|nega)tive$/.test(text) &&
      rivals.some((each) => each.isBareName && each.end === end) &&
      !all.some((each) => namesAmount(each) && (each.start === end || each.end === start)),
  },
  // "How many falls" are those of that name.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, start, end }, rivals, _, attempt) =>
      kind === 'light' &&
      attempt.isAt(start - 1, /^(?:many|of|most|fewest|more|any|no|for|from|with|to|by|the|an?|\d+)$/) &&
      rivals.some((each) => each.isBareName && each.end === end && each.cost <= PENALTY.partial),
  },
  // The data's own "Night" wins over the hours of night, but not its "May" in "March or May".
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ condition, modifier, isLatest, start, end }, _, all, attempt) =>
      (modifier?.kind === 'delay' ||
        condition?.kind === 'recurring' ||
        isLatest === true ||
        (condition?.kind === 'time' && !/\d/.test(attempt.keysOf(start, end)))) &&
      !(attempt.isAt(start - 1, /^(?:or|and)$/) && monthNamed(attempt.keyAt(start - 2) ?? '')) &&
      all.some(
        (name) =>
          name.isBareName &&
          !name.isAbsent &&
          name.cost <= PENALTY.partial &&
          isOfFew(name) &&
          name.end === end &&
          name.start >= start,
      ),
  },
  // A place's name is in the data as a name, which does not make it an event's.
  {
    penalty: PENALTY.keyword,
    givesWay: ({ isBareName, condition, end }, rivals) =>
      isBareName === true &&
      isOfNames(condition!.field!) &&
      rivals.some(
        (each) => each.isBareName && !each.isAbsent && each.end === end && !isOfNames(each.condition!.field!),
      ),
  },
  // "Adoptions" are a kind of outcome, and no adoption fee.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, field, cost, saidAs, start, end }, rivals) =>
      kind === 'field' &&
      end === start + 1 &&
      cost >= PENALTY.partial &&
      (kindOf(field!) === 'number' || saidAs === 'owner') &&
      rivals.some(
        (each) => each.isBareName && !each.isAbsent && each.end === end && each.cost <= PENALTY.partial,
      ),
  },
  // "Total refunded" is an amount, though "Refunded" is a status.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ isBareName, text, start, end }, rivals, all, attempt) =>
      isBareName === true &&
      (isPast(text) || text === 'payout') &&
      /\b(?:total|average|mean|median|amount|how much(?: (?:ha(?:ve|s)|did|was|were|we|been))+)$/.test(
        attempt.keysOf(0, start),
      ) &&
      rivals.some((each) => namesAmount(each) && each.end === end) &&
      !all.some((next) => next.start === end && is(next, 'events', 'field')),
  },
  // In "did it open" and "time to close", the word is no status.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ isBareName, cost, start, end, text }, rivals, _, attempt) =>
      isBareName === true &&
      ((cost > 0 && attempt.keyAt(start - 1) === 'to') ||
        (isVerbAt(attempt, start) &&
          !isPast(text) &&
          !attempt.isAt(start - 1, /^(?:not|never|didn't)$/) &&
          rivals.some((each) => each.kind === 'verb' && each.end === end))),
  },
  // "Closed in March" and "check-outs" are about a date, though "Closed" and "Checked out" are statuses.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ isBareName, cost, start, end, text }, rivals, all, attempt) =>
      isBareName === true &&
      rivals.some((each) => each.kind === 'field' && each.end === end && kindOf(each.field!) === 'time') &&
      (attempt.keyAt(0) === 'when' ||
        (cost > 0 && text.endsWith('s')) ||
        attempt.isAt(start - 1, /^(?:to|from|until)$/) ||
        (all.some(({ field }) => field?.part) &&
          !all.some((next) => next.start === end && is(next, 'events'))) ||
        all.some((next) => next.start === end && (isTime(next) || is(next, 'comparison', 'per')))),
  },
];
