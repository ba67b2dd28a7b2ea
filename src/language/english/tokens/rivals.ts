import { monthNamed } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { kindOf, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { isPast, singularOf } from '../vocabulary/stems.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { CREATIONS, isVerbAt, MAKING } from './read-predicate-words.js';
import { is, PENALTY, type Token } from './token.js';

/** Where two meanings of the same words are both possible, one of them is seldom meant. */
interface Rule {
  readonly penalty: number;
  /** `rivals` begin at the same word, and `all` anywhere. */
  givesWay(token: Token, rivals: readonly Token[], all: readonly Token[], attempt: Attempt): boolean;
}

const isTime = ({ condition }: Token): boolean =>
  condition?.kind === 'time' || condition?.kind === 'recurring';

const isOfNames = ({ spoken }: FieldEntry): boolean => /^(?:name|label|title)$/.test(spoken);

const isOfFew = ({ condition }: Token): boolean => valuesOf(condition!.field!).few.length > 0;

const RULES: readonly Rule[] = [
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
  // The noun of the events is never passed over.
  {
    penalty: Infinity,
    givesWay: ({ kind, cost, end }, rivals) =>
      kind === 'word' &&
      cost > 0 &&
      rivals.some((each) => each.kind === 'events' && each.end === end && each.cost === 0),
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
      end === start + 1 &&
      !isVerbAt(attempt, start) &&
      rivals.some((each) => each.kind === 'events' && each.end === end && each.cost < PENALTY.unlikely),
  },
  // Where some lots are "Sold", the word says which.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ kind, verb, isOfTime, role, text, end }, rivals) =>
      kind === 'verb' &&
      !verb &&
      !isOfTime &&
      !role &&
      isPast(text) &&
      rivals.some(
        (each) => each.isBareName && !each.isAbsent && each.end === end && each.cost === 0 && isOfFew(each),
      ),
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
  // The data's own "Night" wins over the hours of night, but not its "May" in "March or May".
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: ({ condition, isLatest, start, end }, _, all, attempt) =>
      (condition?.kind === 'recurring' || isLatest === true) &&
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
  // The 12 of "12 January" is no amount.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: (token, _, all) =>
      is(token, 'comparison', 'number') &&
      all.some(
        ({ condition, start, end }) => condition?.kind === 'time' && start <= token.start && end > token.end,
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
  // In "did it open" and "time to close", the word is no status.
  {
    penalty: PENALTY.unlikely,
    givesWay: ({ isBareName, cost, start, end, text }, rivals, _, attempt) =>
      isBareName === true &&
      ((cost > 0 && attempt.keyAt(start - 1) === 'to') ||
        (isVerbAt(attempt, start) &&
          !text.endsWith('ed') &&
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

/** The tokens at each word, with what their rivals add to their cost. */
export function amongRivals(tokens: readonly (readonly Token[])[], attempt: Attempt): Token[][] {
  const all = tokens.flat();
  return tokens.map((rivals) =>
    rivals.map((token) => ({
      ...token,
      cost: RULES.reduce(
        (cost, rule) => cost + (rule.givesWay(token, rivals, all, attempt) ? rule.penalty : 0),
        token.cost,
      ),
    })),
  );
}
