import { isIdentifier, isLengthOfTime, kindOf } from '../vocabulary/fields.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { isPast, singularOf } from '../vocabulary/stems.js';
import { CREATIONS, isVerbAt, MAKING } from './read-predicate-words.js';
import type { Rule } from './rival-rule.js';
import { PENALTY } from './token.js';

/** Where words could be a field, the events, a verb or a keyword. */
export const WORD_RULES: readonly Rule[] = [
  // "The weather" is the column of that name, though the table has it too.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ kind, cost, start, end }, rivals, _, attempt) =>
      (kind === 'verb' || kind === 'word' || (kind === 'events' && cost > 0)) &&
      attempt.keyAt(start - 1) === 'the' &&
      rivals.some(
        (each) =>
          each.kind === 'field' && each.end === end && each.cost === 0 && kindOf(each.field!) === 'name',
      ),
  },
  // What "came back" was returned, if there is a date for that.
  {
    penalty: Infinity,
    givesWay: ({ kind, text }, rivals) =>
      kind === 'light' && text.endsWith(' back') && rivals.some(({ field }) => field),
  },
  // Within a clause, "after" stands only between two dates. To know that early spares many readings.
  {
    penalty: Infinity,
    givesWay: ({ kind, start }, _, all) =>
      kind === 'later' && !all.some(({ field, end }) => field && end <= start && kindOf(field) === 'time'),
  },
  // "The longest booking" is one event.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, text, start, end }, rivals, _, attempt) =>
      kind === 'verb' &&
      attempt.isAt(start - 1, text.endsWith('ing') ? /est$|^the$/ : /est$/) &&
      !isPast(text) &&
      rivals.some((each) => each.kind === 'events' && each.end === end),
  },
  // The noun of the events is never passed over.
  {
    penalty: Infinity,
    givesWay: ({ kind, cost, end }, rivals) =>
      cost > 0 &&
      rivals.some(
        (each) =>
          each.kind === 'events' &&
          each.cost === 0 &&
          (kind === 'word' ? each.end === end : kind === 'light' && each.end > end),
      ),
  },
  // "Made in May" goes by the date of booking, where that is not the event's own.
  {
    penalty: Infinity,
    givesWay: ({ kind, isOfTime, text }, _, __, attempt) =>
      (kind === 'light' || (kind === 'verb' && !isOfTime)) &&
      MAKING.test(text) &&
      likelyPredicates(attempt, 0).some(
        ({ main, vocabulary }) => main && vocabulary.timeWords.some((stem) => CREATIONS.includes(stem)),
      ),
  },
  // The noun of the events beats a synonym or another form: "parcels" need not be "Delivered".
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, cost, start, end }, rivals, _, attempt) =>
      (kind === 'field' || kind === 'condition') &&
      cost >= PENALTY.indirect &&
      attempt.keyAt(start) !== 'sales' &&
      end === start + 1 &&
      !isVerbAt(attempt, start) &&
      rivals.some((each) => each.kind === 'events' && each.end === end && each.cost < PENALTY.unlikely),
  },
  // Nor is the noun itself ever a synonym of something else, or the "count" of "how many counts".
  {
    penalty: Infinity,
    givesWay: ({ kind, field, condition, cost, text, start, end }, rivals, _, attempt) =>
      (kind === 'count'
        ? attempt.isAt(start - 1, /^(?:many|the|of|most)$/) && !attempt.isAt(end, /^(?:of|by|per)$/)
        : cost >= PENALTY.indirect &&
          [field ?? condition?.field].some((own) => own && kindOf(own) === 'flag')) &&
      text.endsWith('s') &&
      rivals.some((each) => each.kind === 'events' && each.end === end && each.cost === 0),
  },
  // An "incident" may be any event, but not beside a column of incidents.
  {
    penalty: Infinity,
    givesWay: ({ kind, cost, start, end }, rivals, all, attempt) =>
      kind === 'events' &&
      cost > PENALTY.partial &&
      rivals.some(
        ({ field, end: own }) =>
          own === end &&
          field?.isOptional &&
          isIdentifier(field) &&
          field.stems[0] === attempt.stemsAt(start)[0],
      ) &&
      all.some((each) => each.kind === 'events' && each.cost === 0),
  },
  // "How many sheep" are those that a column counts, though the events are sheep movements.
  {
    penalty: Infinity,
    givesWay: ({ kind, start, end }, rivals, _, attempt) =>
      (kind === 'word' || (kind === 'events' && end > start + 1 && !attempt.isAt(end - 1, /s$/))) &&
      attempt.isAt(start - 1, /^(?:many|most|fewest)$/) &&
      !attempt.isAt(start + 1, /[^a]s$/) &&
      rivals.some(
        (each) =>
          each.kind === 'field' &&
          each.end === start + 1 &&
          kindOf(each.field!) === 'number' &&
          /head|animal/.test(each.field!.spoken),
      ),
  },
  // Where a column has a volume, the word does not ask for a count.
  {
    penalty: Infinity,
    givesWay: ({ kind, text }, rivals) =>
      kind === 'count' && text.startsWith('volume') && rivals.some((each) => each.kind === 'field'),
  },
  // "Spend per quarter" is an amount.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, text, end }, rivals, _, attempt) =>
      kind === 'verb' &&
      !isPast(text) &&
      attempt.isAt(end, /^(?:by|per)$/) &&
      rivals.some((each) => each.kind === 'field' && each.end === end && kindOf(each.field!) === 'number'),
  },
  // "Which lift" asks for one, though the table is one of lift inspections.
  {
    penalty: Infinity,
    givesWay: ({ kind, start, end }, rivals, _, attempt) =>
      kind === 'word' &&
      attempt.isAt(start - 1, /^(?:which|any|oldest|newest|same)$/) &&
      !attempt.isWordOfProject(end) &&
      rivals.some((each) => each.kind === 'field' && each.end === end),
  },
  // "Total delay" and "total charged" are amounts, and "total delays" a count.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ kind, text, start, end }, rivals, _, attempt) =>
      (kind === 'events' || kind === 'verb') &&
      singularOf(text) === text &&
      attempt.isAt(start - 1, /^(?:total|average|mean|median)$/) &&
      rivals.some(
        ({ field, end: own }) =>
          own === end &&
          field &&
          kindOf(field) === 'number' &&
          (isPast(text)
            ? field.spoken.includes(text)
            : (isLengthOfTime(field) && field.spoken.startsWith(text)) ||
              field.stems.join() === attempt.stemsAt(start).join()),
      ),
  },
  // A field's whole name wins over a keyword that begins with it, and "generated" is the generation.
  {
    penalty: PENALTY.indirect,
    givesWay: ({ kind, field, condition, end }, rivals) =>
      !field &&
      !condition &&
      kind !== 'events' &&
      kind !== 'verb' &&
      rivals.some(
        (each) =>
          each.kind === 'field' &&
          (each.end < end
            ? each.cost === 0
            : kind === 'light' && each.end === end && kindOf(each.field!) === 'number'),
      ),
  },
  // A verb that adds nothing gives way to one that some predicate has for its own.
  {
    penalty: PENALTY.indirect,
    givesWay: ({ kind, verb, isOfTime, role, start }, _, __, attempt) =>
      kind === 'light'
        ? attempt.isWordOfProject(start)
        : kind === 'verb' &&
          !verb &&
          !isOfTime &&
          !role &&
          attempt.predicatesWithVerb(start).some(({ vocabulary }) => vocabulary.timeName),
  },
  // "Sold" is the column of that name, and "members" are no mere word of a description.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ kind, isOfTime, text, end }, rivals) =>
      rivals.some(
        ({ field, end: own, cost }) =>
          field !== undefined &&
          own === end &&
          (kind === 'word'
            ? kindOf(field) === 'name' && singularOf(text) !== text && cost <= PENALTY.partial
            : (kind === 'verb' || kind === 'light') && !isOfTime && kindOf(field) === 'flag' && cost === 0),
      ),
  },
  // "Accounts" is the field of that name, though it could be a verb that adds nothing.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ kind, start, end }, rivals, _, attempt) =>
      kind === 'light' &&
      !isVerbAt(attempt, start) &&
      !attempt.isAt(end, /^(?:for|in)$/) &&
      rivals.some((each) => each.kind === 'field' && each.end === end && each.cost === 0),
  },
];
