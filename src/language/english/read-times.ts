import { monthNamed, parseUnit, type Clock } from '../../core/index.js';
import type { Attempt } from './attempt.js';
import { COSTS, type Delay, type Reading } from './question.js';
import { isWordOfTime } from './time/canonical-text.js';
import { readDelay, readTimePhrase, type TimePhrase } from './time/time-phrase.js';
import { boundsAt, comparisonsAt } from './tokens/read-amounts.js';

const MOST_WORDS = 24;
const MOST_DELAY_WORDS = 7;
const OF_DELAY = /later|after|next|follow|subseq|hence/i;

/** Completions and offers try many questions that differ in a word, all under one clock. */
const known = new WeakMap<Clock, Map<string, ReturnType<typeof readTimePhrase>>>();

export function phraseFor(text: string, clock: Clock): ReturnType<typeof readTimePhrase> {
  if (!known.has(clock)) known.set(clock, new Map());
  const phrases = known.get(clock)!;
  if (!phrases.has(text)) phrases.set(text, readTimePhrase(text, clock));
  return phrases.get(text);
}

export const isImpossible = (text: string, clock: Clock): boolean =>
  'problem' in (phraseFor(text, clock) ?? {});

/** The ends of the runs of words that begin here, up to a word that no time has. */
export function timeEndsFrom(attempt: Attempt, start: number, most: number): number[] {
  const fits = attempt.once('words of time', () =>
    attempt.words.map((_, at) => isWordOfTime(attempt.slice(at, at + 1))),
  );
  const stop = fits.indexOf(false, start);
  return attempt
    .endsFrom(start, stop < 0 ? most : Math.min(most, stop - start))
    .filter((end) => !attempt.isAt(end - 1, /^(?:,|the|in|at|for|of|from|to|between|and|or|but|until)$/));
}

/** The time phrases that begin at a word. */
export function timesAt(attempt: Attempt, start: number): Reading<TimePhrase>[] {
  return attempt.once(`time ${start}`, () => {
    const first = attempt.keyAt(start) ?? '';
    const cost = monthNamed(first) || /^\d/.test(first) ? COSTS.slight : 0;
    return (first === ',' ? [] : timeEndsFrom(attempt, start, MOST_WORDS)).flatMap((end) => {
      const phrase = phraseFor(attempt.slice(start, end), attempt.clock);
      if (phrase && 'calls' in phrase) return [{ value: phrase, end, cost }];
      if (phrase) attempt.obstacles.push({ start, end, message: phrase.problem, instead: phrase.instead });
      return [];
    });
  });
}

/** "about 2 weeks later", "within 2 weeks", "more than a year later" */
export function delaysAt(attempt: Attempt, start: number): Reading<Delay>[] {
  return attempt.once(`delay ${start}`, () => [
    ...timeEndsFrom(attempt, start, MOST_DELAY_WORDS).flatMap((end) => {
      const delay = !OF_DELAY.test(attempt.slice(start, end))
        ? undefined
        : readDelay(attempt.slice(start, end));
      // "2 days after 5 May" is a date.
      const cost =
        attempt.keyAt(end - 1) === 'after' && timesAt(attempt, end).length > 0 ? 2 * COSTS.slight : 0;
      const comparator = delay?.isExact ? '=' : undefined;
      return delay
        ? [{ value: { amount: delay.amount, unit: delay.unit, comparator }, end, cost } as const]
        : [];
    }),
    ...gapsAt(attempt, start).flatMap(({ value, end }) => {
      if (!value.comparator || value.comparator === '=') return [];
      const later = [
        ['later'],
        ['afterwards'],
        ['apart'],
        ['of', 'each', 'other'],
        ['of', 'one', 'another'],
      ].flatMap((keys) => attempt.after(end, keys) ?? []);
      return [...later, ...(value.comparator.startsWith('<') && value.least === undefined ? [end] : [])].map(
        (each) => ({ value, end: each, cost: 2 * COSTS.slight }),
      );
    }),
  ]);
}

/** A length of time between two events: "within about 2 weeks", "exactly 5 days", "a week". */
export function gapsAt(attempt: Attempt, start: number): Reading<Delay>[] {
  const isPlain = !attempt.isAt(start, /^(?:exactly|precisely)$/);
  return [
    ...comparisonsAt(attempt, start),
    ...(attempt.isAt(start, /^an?$/) ? boundsAt(attempt, start, '=') : []),
  ].flatMap(({ value: { bounds, unit = '' }, end }) => {
    const { comparator, value: amount, isApproximate } = bounds.at(-1)!;
    const least = bounds.length > 1 ? bounds[0]!.value : undefined;
    if (!parseUnit(unit) || comparator === '!=') return [];
    return [
      {
        value:
          comparator === '=' && isPlain
            ? { amount, unit }
            : { amount, unit, comparator, isApproximate, least },
        end,
        cost: 0,
      },
    ];
  });
}

const SIDES: Readonly<Record<string, 'from' | 'to'>> = {
  since: 'from',
  after: 'from',
  until: 'to',
  before: 'to',
};

/** The side from which a phrase bounds the time, if it is open on the other. */
export const boundOf = ({ calls }: TimePhrase): 'from' | 'to' | undefined =>
  calls.length === 1 ? SIDES[calls[0]!.name] : undefined;

/** The one time value that a phrase names, if it does. */
export function valueOf({ calls }: TimePhrase): string | undefined {
  const [value, ...others] = calls.flatMap(({ args }) => args);
  return calls[0]?.name === 'during' && others.length === 0 && value?.kind === 'text'
    ? value.text
    : undefined;
}

/** Times such as "the previous year", which may count from another clause and not from now. */
export const REFERS_BACK =
  /\b(?:the (?:previous|preceding|prior|next)|following) (?:\S+ )?(?:day|week|month|quarter|year)s?$/i;
