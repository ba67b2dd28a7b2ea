import { holdsPeople, isDuration, isLengthOfTime, kindOf } from '../vocabulary/fields.js';
import { isPast, singularOf } from '../vocabulary/stems.js';
import { isVerbAt } from './read-predicate-words.js';
import type { Rule } from './rival-rule.js';
import { is, namesAmount, PENALTY } from './token.js';

const OF_VALUES =
  /\b(?:different|distinct|unique|by|per|each|(?:kind|type|sort)s? of|(?:common|frequent)(?:ly \w+)?|top \d+|^(?:which|what))$/;

/** Where words could name a field, but likelier mean something else. */
export const FIELD_RULES: readonly Rule[] = [
  // Of `rate` and `rating`, or `type` and `types`, the one that is spelt as it was typed.
  {
    penalty: PENALTY.tie / 2,
    givesWay: ({ field, condition, isBareName, text, end }, rivals) =>
      !isBareName &&
      ((field ?? condition?.field)?.spoken ?? text) !== text &&
      rivals.some((each) => each.end === end && each.field?.spoken === text),
  },
  // "Company" is the column of that name, whatever else has the word in its heading.
  {
    penalty: Infinity,
    givesWay: ({ field, condition, isBareName, cost, text, end }, rivals) =>
      !isBareName &&
      cost >= PENALTY.partial &&
      [field ?? condition?.field].some(
        (own) =>
          own &&
          kindOf(own) !== 'number' &&
          own.stems.length > 2 &&
          rivals.some(
            (each) =>
              each.end === end &&
              each.field !== own &&
              each.field?.names &&
              each.field.spoken === singularOf(text),
          ),
      ),
  },
  // What was "repaired" has a date for that, whatever its repair cost or repair crew.
  {
    penalty: PENALTY.indirect,
    givesWay: ({ field, condition, cost, text, end }, rivals) =>
      isPast(text) &&
      cost > 0 &&
      [field ?? (condition?.kind === 'some' ? condition.field : undefined)].some(
        (own) =>
          own &&
          kindOf(own) !== 'time' &&
          kindOf(own) !== 'flag' &&
          !isLengthOfTime(own) &&
          !own.spoken.includes(text) &&
          !holdsPeople(own) &&
          own.stems.length > 1,
      ) &&
      rivals.some((each) => each.kind === 'field' && each.end === end && kindOf(each.field!) === 'time'),
  },
  // A damage rate is no rating, and "a record" is no verb.
  {
    penalty: Infinity,
    givesWay: ({ kind, field, text, start, end }, rivals, _, attempt) =>
      kind === 'light'
        ? attempt.isAt(start - 1, /^an?$/) &&
          rivals.some((each) => each.kind === 'events' && each.end === end)
        : text === 'rate' && /rating|score/.test(field?.spoken ?? '') && !isVerbAt(attempt, start),
  },
  // An "on-time rate" is a share, though a column is called "rate".
  {
    penalty: Infinity,
    givesWay: ({ field, text, start }, _, all) =>
      field?.spoken === 'rate' &&
      text === 'rate' &&
      all.some((each) => each.end === start && each.field && kindOf(each.field) === 'flag'),
  },
  // A score is no rating, where there are both.
  {
    penalty: Infinity,
    givesWay: ({ kind, field, cost, text, end }, rivals) =>
      kind === 'field' &&
      cost >= PENALTY.indirect &&
      !field!.spoken.includes(singularOf(text)) &&
      rivals.some(
        (each) =>
          each.kind === 'field' &&
          each.end === end &&
          each.field!.spoken === singularOf(text) &&
          kindOf(each.field!) === 'number',
      ),
  },
  // "Took the most labour" is about the labour.
  {
    penalty: Infinity,
    givesWay: ({ field, condition, text, end }, _, all) =>
      /^(?:took|takes?|taken)$/.test(text) &&
      isDuration(field ?? condition?.field) &&
      all.some(
        (each) =>
          each.kind === 'field' &&
          each.start > end &&
          each.cost === 0 &&
          each.field!.unit &&
          !isDuration(each.field) &&
          isLengthOfTime(each.field!),
      ),
  },
  // "How many results" are race results, and not the few values of the column "result".
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, field, text, start, end }, rivals, _, attempt) =>
      kind === 'field' &&
      text === `${field!.spoken}s` &&
      kindOf(field!) === 'name' &&
      /\bmany(?! (?:different|distinct|unique))(?: \w+)?$/.test(attempt.keysOf(0, start)) &&
      rivals.some(
        (each) =>
          each.kind === 'events' &&
          each.end === end &&
          each.cost <= PENALTY.partial &&
          /^(?:result|outcome)$/.test(field!.spoken),
      ),
  },
  // Where the events and a field have one name, "items" are events and "different items" are the field's values.
  {
    penalty: PENALTY.unlikely,
    givesWay: (token, rivals, _, attempt) => {
      const isOfValues =
        OF_VALUES.test(attempt.keysOf(0, token.start)) ||
        /^(?:types?|names?)$/.test(attempt.keyAt(token.end) ?? '');
      const [field, events] = (['field', 'events'] as const).map((kind) =>
        rivals.find((each) => each.kind === kind && each.end === token.end && each.cost === 0),
      );
      return field !== undefined && events !== undefined && token === (isOfValues ? events : field);
    },
  },
  // "Total hours" are those of a column in hours, and not those of the clock.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ field, text }, rivals, _, attempt) =>
      field?.part === 'hour' &&
      text === 'hours' &&
      !/\b(?:which|what|busiest|(?<!\btop .*)by) hours\b/i.test(attempt.text) &&
      rivals.some((each) => each.kind === 'field' && kindOf(each.field!) === 'number'),
  },
  // "Total days" are those of a column of days, and not the dates.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ field, text, start }, rivals, _, attempt) =>
      field?.part === 'day' &&
      text === 'days' &&
      /\b(?:total|average|avg|median)(?: \w+)?$/.test(attempt.keysOf(0, start)) &&
      rivals.some((each) => each.kind === 'field' && kindOf(each.field!) === 'number'),
  },
  // "Working days" may be a column, and are then not Monday to Friday.
  {
    penalty: Infinity,
    givesWay: ({ condition, start, end }, _, all) =>
      condition?.kind === 'recurring' &&
      all.some(
        (each) =>
          namesAmount(each) &&
          each.cost === 0 &&
          each.end === end &&
          start <= each.start &&
          each.start < end - 1,
      ),
  },
  // A stay need not be an ICU stay.
  {
    penalty: Infinity,
    givesWay: ({ field, condition, isBareName, cost, start, end }, rivals, _, attempt) =>
      !isBareName &&
      [field ?? condition?.field].some(
        (own) =>
          own &&
          kindOf(own) === 'flag' &&
          own.stems.length > 1 &&
          own.stems.at(-1) === attempt.stemsAt(start)[0],
      ) &&
      cost > PENALTY.keyword &&
      end === start + 1 &&
      rivals.some((each) => each.kind === 'events'),
  },
  // The "price" of "sale price" is not the asking price.
  {
    penalty: Infinity,
    givesWay: ({ kind, field, cost, start, end, hasClassifier }, _, all) =>
      kind === 'field' &&
      cost >= PENALTY.partial &&
      all.some(
        (whole) =>
          whole.kind === 'field' &&
          whole.field !== field &&
          whole.cost === 0 &&
          (whole.start < start || hasClassifier === true) &&
          whole.end === end,
      ),
  },
  // "Weekday visits" are those on weekdays.
  {
    penalty: PENALTY.keyword,
    givesWay: ({ field, start, end }, _, all, attempt) =>
      field?.part === 'weekday' &&
      !attempt.isAt(start - 1, /^(?:which|what|by|per|each)$/) &&
      all.some((next) => next.start === end && is(next, 'events')),
  },
  // "Discharges" are events, though a field is the discharge disposition.
  {
    penalty: PENALTY.indirect,
    givesWay: ({ kind, field, cost, start, end }, rivals, _, attempt) =>
      kind === 'field' &&
      field!.names !== undefined &&
      end === start + 1 &&
      cost > PENALTY.keyword &&
      (kindOf(field!) === 'name' || rivals.some((each) => each.kind === 'events')) &&
      attempt.isWordOfProject(start),
  },
];
