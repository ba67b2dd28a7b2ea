import { monthNamed } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { singularOf } from '../vocabulary/stems.js';
import { isVerbAt } from './read-predicate-words.js';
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

const RULES: readonly Rule[] = [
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
    givesWay: ({ kind, field, cost, start, end }, _, all) =>
      kind === 'field' &&
      cost >= PENALTY.partial &&
      all.some(
        (whole) =>
          whole.kind === 'field' &&
          whole.field !== field &&
          whole.cost === 0 &&
          whole.start < start &&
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
