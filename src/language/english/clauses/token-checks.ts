import { parseUnit } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import type { TokenList } from '../conditions/token-list.js';
import { REFERS_BACK } from '../read-times.js';
import { is, misfit } from '../tokens/token.js';
import { isDuration, isLengthOfTime, isMoney, kindOf } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';
import { FIELD_CHECKS } from './field-checks.js';
import type { Check } from './token-check.js';

const INVERSION = /^(?:did|do|does|can|has|have|were|was|is|are)(?:n't)?$/;

const MODIFIER_CHECKS: readonly Check[] = [
  {
    fails: ({ token, list }) =>
      token.modifier && list.before(token).some(({ modifier }) => modifier?.kind === token.modifier!.kind),
    reason: 'the clause has one of its kind already',
  },
  {
    fails: ({ token: { modifier } }) =>
      modifier?.kind === 'cut' && !(modifier.value >= 0 && modifier.value <= 1),
    reason: 'a degree lies between 0 and 1',
  },
  // In "within 30 days of", another event follows.
  { fails: ({ token, next }) => token.modifier?.kind === 'delay' && /^(?:of|from)$/.test(next?.text ?? '') },
];

const DURATION_CHECKS: readonly Check[] = [
  // In "again within a week", the week is no duration.
  { fails: ({ token, list }) => parseUnit(token.comparison?.unit ?? '') && list.find('again', 'earlier') },
  // "The 14 days after" are no duration.
  {
    fails: ({ token: { comparison, end }, attempt }) =>
      parseUnit(comparison?.unit ?? '') &&
      attempt.isAt(end, /^(?:after|before|following)$/) &&
      (comparison!.bounds[0]!.comparator === '=' || attempt.isAt(end + 1, /^(?:being|they|it)$/)),
  },
  // "The top 3 months" are no duration.
  { fails: ({ token, previous }) => is(previous, 'top') && parseUnit(token.comparison?.unit ?? '') },
  // "From report to repair" is about no repair cost.
  {
    fails: ({ token: { field, cost, start }, attempt }) =>
      field && cost > 0 && isMoney(field) && /\bfrom \w+ to$/.test(attempt.keysOf(0, start)),
  },
  // "The longest between landings" and "days between" are about a gap.
  {
    fails: ({ token, previous, next }) =>
      token.text === 'between' && (is(next, 'events') || previous?.text === 'days'),
  },
  // A duration begins with the event, and not at another of its dates.
  {
    fails: ({ token, list, attempt }) =>
      /^(?:from|after|since)$/.test(token.text) &&
      attempt.predicatesWithVerb(token.end).some(({ main }) => main) &&
      list.tokens.some(({ field }) => field?.name === 'duration'),
  },
  // A column of durations need not be the time "from application to award".
  {
    fails: ({ token: { field, cost, end }, attempt }) =>
      field?.name === 'duration' &&
      cost > 0 &&
      /^from \w+ to$/.test(attempt.keysOf(end, end + 3)) &&
      !attempt.isAt(end + 3, /^(?:end|finish|close)$/) &&
      attempt.isWordOfProject(end + 3),
  },
  // The days "to close" are a duration, and no other number of days.
  {
    fails: ({ token, previous, next }) =>
      token.text === 'to' &&
      (is(next, 'verb') ||
        (next?.isBareName && next.cost > 0) ||
        [next?.field ?? next?.condition?.field].some((own) => own && kindOf(own) === 'time')) &&
      previous?.field &&
      isLengthOfTime(previous.field) &&
      !isDuration(previous.field) &&
      previous.cost > 0 &&
      (previous.text === 'time' || parseUnit(previous.text)),
    blamesPrevious: true,
  },
];

const TIME_CHECKS: readonly Check[] = [
  // "The worst delay of the year" asks for no year.
  {
    fails: ({ token, attempt }) =>
      token.field?.part &&
      /\w of the$/.test(attempt.keysOf(0, token.start)) &&
      token.end === attempt.words.length,
  },
  // "The week after the outage" is not this week.
  {
    fails: ({ token, attempt }) =>
      token.condition?.kind === 'time' &&
      /\bthe (?:day|week|month|quarter|year)$/.test(token.text) &&
      attempt.isAt(token.end, /^(?:after|before|following)$/),
  },
  {
    fails: ({ token, attempt, isLater }) =>
      isLater && token.condition?.kind === 'time' && REFERS_BACK.test(attempt.keysOf(0, token.end)),
    reason: 'it could count from now or from the clause before',
  },
  {
    fails: ({ token, next, list }) =>
      token.text === 'going' &&
      next?.text === 'to' &&
      ![list.beside(next, 1)].some(
        (own) => own?.isBareName ?? (is(own, 'field', 'each') && own!.saidAs !== 'verb'),
      ),
    reason: 'the data tells nothing of the future',
  },
  // "An outcome date on a weekend" is not about the event's own date.
  {
    fails: ({ token: { condition }, next }) =>
      condition?.kind === 'some' &&
      kindOf(condition.field) === 'time' &&
      next?.condition?.kind === 'recurring',
  },
  // At the end of two clauses, "by collection date" is about both.
  { fails: ({ token, isLater }) => isLater && token.isOfTime && token.text.startsWith('by ') },
  // "No departure time" is about a gap in that column.
  { fails: ({ token, next }) => token.kind === 'no' && next?.isOfTime && /(?:date|time)$/.test(next.text) },
  // "B at the next service" is not any later B.
  { fails: ({ token, list, isLater }) => isLater && token.text === 'next' && list.conditions.length > 0 },
];

const SENTENCE_CHECKS: readonly Check[] = [
  // "Refunds included" does not ask for the refunds alone.
  {
    fails: ({ token, attempt }) => token.condition && attempt.keysOf(token.end, token.end + 2) === 'included',
  },
  // "Customers who did A also did B" may have done so in two events.
  { fails: ({ token, list }) => token.kind === 'also' && list.keyBefore(token) },
  // "Going by" names a date, and groups nothing.
  {
    fails: ({ token, next, list }) =>
      token.text === 'going' && next?.kind === 'by' && list.after(next).some(({ text }) => text === 'date'),
  },
  // "Cats but dogs" would lose its sense with its "but".
  {
    fails: ({ token, list, next }) =>
      token.kind === 'but' && next?.isBareName && !list.before(token).some(({ condition }) => condition),
  },
  // "Did any inverter exceed it" is about each one.
  {
    fails: ({ token: { condition }, previous, list }) =>
      condition?.kind === 'some' &&
      kindOf(condition.field) === 'name' &&
      previous === list.tokens[1] &&
      previous?.text === 'any' &&
      list.isYesOrNo &&
      list.find('comparison'),
  },
  { fails: ({ token, next }) => token.text === 'non-' && next?.start !== token.end },
  { fails: ({ token, next }) => token.text === 'with' && is(next, 'and', 'or') },
  // Only "where did it go to" or "that we replied to" ends in a preposition.
  {
    fails: ({ token, previous, next, attempt }) =>
      !next &&
      token.kind === 'preposition' &&
      !(previous && isPast(previous.text) && /\b(?:that|we|we've|they|it)\b/i.test(attempt.text)) &&
      !attempt.words.slice(0, token.start).some(({ key }) => INVERSION.test(key)),
    reason: 'something must follow it',
  },
];

const CHECKS = [MODIFIER_CHECKS, DURATION_CHECKS, TIME_CHECKS, FIELD_CHECKS, SENTENCE_CHECKS].flat();

/** Throws a `Misfit` at the first token that was misread, so that another reading is tried. */
export function requireSoundTokens(list: TokenList, attempt: Attempt, isLater: boolean): void {
  for (const token of list.tokens) {
    const [previous, next] = [list.beside(token, -1), list.beside(token, 1)];
    const context = { token, previous, next, list, attempt, isLater };
    const failed = CHECKS.find(({ fails }) => fails(context));
    if (failed) misfit(failed.blamesPrevious ? previous! : token, failed.reason);
  }
}
