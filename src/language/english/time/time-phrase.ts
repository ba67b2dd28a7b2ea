import { isClockGranule, type Clock } from '../../../core/index.js';
import {
  approximateOffsetCall,
  boundCall,
  periodCall,
  type Bound,
  type Outcome,
  type TimePhrase,
} from './calls.js';
import { canonicalText, cuts, isFragment } from './canonical-text.js';
import { amountsOf, finestGranule, LENGTH } from './durations.js';
import { Grammar } from './grammar.js';
import { occurrenceIn, recurs } from './occurrence.js';
import { offsetFrom, originOf, stretchBeside } from './offsets.js';
import {
  derived,
  firstOf,
  isOneDay,
  joined,
  lastOf,
  periodAt,
  sharpened,
  WALL,
  type Period,
  type TimeRefusal,
} from './period.js';
import { UNIT } from './vocabulary.js';

export type { TimePhrase, TimeRefusal };

const PREPOSITION = /^(?:in|on|at|during|for|over|within(?= (?:last|past|previous|next|this)\b)) /;
const ABOUT = /^(?:about|~) /;

/** Tried in order; the group is the time. */
const BOUNDS: readonly (readonly [Bound, RegExp])[] = [
  ['until', /^(?:before|by) end of (.+)$/],
  ['since', /^after (?:start|beginning) of (.+)$/],
  ['since', /^(?:since|> =|not? (?:earlier than|before)) (.+)$/],
  ['until', /^(?:until|through|by|< =|not? (?:later than|after)) (.+)$/],
  ['since', /^(?:from )?(.+) (?:(?:and|or) (?:after|later|greater|afterwards)|(?:and )?onwards)$/],
  ['until', /^(.+) (?:and|or) (?:before|earlier)$/],
  ['since', /^(?:from (.+) on|(?:starting|beginning)(?: on| from| in| at)? (.+))$/],
  ['until', /^ending(?: on| in| at)? (.+)$/],
  ['before', /^(?:year )?(?:before|earlier than|less than|<) (.+)$/],
  ['after', /^(?:year )?(?:after|later than|greater than|>) (.+)$/],
];

const OFFSET = new RegExp(
  `^(more than |at least |less than |within |at most |about )?(${LENGTH}) (?:(before|after|from|of) (.+)|ago|back)$`,
);

interface Bounded {
  readonly bound: Bound;
  readonly period: Period;
  readonly isApproximate: boolean;
}

function readBound(text: string, grammar: Grammar): Bounded | undefined {
  if (text === 'to date') return readBound('until today', grammar);
  // "From 5 to 6 pm today" has an end of its own.
  if (/^(?:from|since) /.test(text) && grammar.single(text.replace('since', 'from'))) return undefined;
  const bounded = (bound: Bound, time: string): Bounded | undefined => {
    const plain = time.replace(ABOUT, '');
    const period = grammar.single(plain) && grammar.period(plain);
    return period && { bound, period, isApproximate: plain !== time };
  };
  for (const [bound, pattern] of BOUNDS) {
    const match = pattern.exec(text);
    const found = match && bounded(bound, match[1] ?? match[2]!);
    if (found) return found;
  }
  return text.startsWith('from ') ? bounded('since', text.slice('from '.length)) : undefined;
}

/** "After 2010 and before 2015". */
function readTwoBounds(text: string, grammar: Grammar): Outcome | undefined {
  for (const [left, right] of /^(?:after|since) /.test(text) ? cuts(text) : []) {
    const upper = readBound(right.replace(/^(?:and|but) /, ''), grammar);
    const lower = (upper?.bound === 'before' || upper?.bound === 'until') && readBound(left, grammar);
    if (!lower) continue;
    const [from, to] = [sharpened(lower.period), sharpened(upper.period)];
    const isEmpty =
      (lower.bound === 'after' ? from.end : from.start) >= (upper.bound === 'before' ? to.start : to.end);
    const [first, second] = [lower, upper].map((each) =>
      boundCall(each.bound, each.period, each.isApproximate),
    ) as [Outcome, Outcome];
    if ('problem' in first) return first;
    if ('problem' in second) return second;
    return isEmpty
      ? {
          problem: `No time is ${first.paraphrase} and ${second.paraphrase}.`,
          instead: [first.paraphrase, second.paraphrase],
        }
      : {
          calls: [...first.calls, ...second.calls],
          paraphrase: `${first.paraphrase} and ${second.paraphrase}`,
        };
  }
  return undefined;
}

/** "Tuesday by 1 pm" is a deadline, but "Tuesday after 1 pm" may or may not reach past that day. */
function readBoundOnDay(text: string, grammar: Grammar): Outcome | undefined {
  const [, date, word, time] = /^(.+) (before|after|by|until|since) (.+)$/.exec(text) ?? [];
  const day = date === undefined ? undefined : grammar.period(date);
  if (!day || !isOneDay(day)) return undefined;
  const daily = grammar.single(`at ${time}`);
  const moment = daily && recurs(daily) && daily.cycle === 'day' && occurrenceIn(daily, day);
  if (!moment) return undefined;
  if (moment.refusal) return moment.refusal;
  // Midnight may be either end of the day.
  if (moment.start === day.start) return undefined;
  if (word === 'by') return boundCall('until', moment, false);
  const edge = sharpened(moment);
  const step = word === 'after' ? 1 : word === 'before' ? -1 : 0;
  const near = derived(edge, periodAt(edge.startGranule, WALL.startOf(edge.startGranule, edge.start, step)));
  const isLower = word === 'after' || word === 'since';
  const period = isLower ? joined(near, lastOf(day, 'minute')) : joined(firstOf(day, 'minute'), near);
  if (period.start >= period.end) return undefined;
  const readings = [periodCall(period, false), boundCall(word as Bound, moment, false)];
  return (
    period.refusal ?? {
      problem: `That may or may not reach ${isLower ? 'past the end' : 'back before the start'} of the day.`,
      instead: readings.flatMap((each) => ('paraphrase' in each ? [each.paraphrase] : [])),
    }
  );
}

/** "About", "more than", "less than" or "within" a length of time before or after another. */
function readQualifiedOffset(text: string, grammar: Grammar): Outcome | undefined {
  const [, qualifier, length, side = 'before', origin] = OFFSET.exec(text) ?? [];
  if (!qualifier || !length || (side === 'of' && qualifier !== 'within ')) return undefined;
  const amounts = amountsOf(length);
  const anchor = grammar.period(origin ?? (isClockGranule(finestGranule(amounts)) ? 'now' : 'today'));
  if (!anchor) return undefined;
  const [name, direction] = side === 'before' ? (['before', -1] as const) : (['after', 1] as const);
  if (qualifier === 'about ')
    return amounts.length === 1 ? approximateOffsetCall(amounts[0]!, name, anchor) : undefined;
  if (qualifier === 'at least ')
    return boundCall(direction < 0 ? 'until' : 'since', offsetFrom(anchor, amounts, direction), false);
  if (qualifier === 'more than ') return boundCall(name, offsetFrom(anchor, amounts, direction), false);
  const exact = sharpened(anchor);
  const [earlier, later] = [stretchBeside(exact, amounts, -1), stretchBeside(exact, amounts, 1)];
  if (side === 'of') return periodCall(joined(earlier, later), false);
  const near = originOf(exact, amounts, direction);
  const reach = direction < 0 ? joined(earlier, near) : joined(near, later);
  if (qualifier !== 'less than ') return periodCall(reach, false);
  // "Less than" leaves out the far end.
  const granule = near.startGranule;
  const [start, end] =
    direction < 0
      ? [WALL.startOf(granule, reach.start, 1), reach.end]
      : [reach.start, WALL.startOf(granule, reach.end, -1)];
  return periodCall({ ...reach, start, end }, false);
}

function readPeriod(text: string, grammar: Grammar): Period | undefined {
  const bare = text.replace(PREPOSITION, '');
  // "At 930" and "over 100" are hardly years.
  if (/^(?:at|for|over) \d{3}$/.test(text)) return undefined;
  return grammar.period(bare) ?? (bare === text ? undefined : grammar.period(text));
}

function readCanonical(text: string, grammar: Grammar): Outcome | undefined {
  const bare = text.replace(PREPOSITION, '');
  const offset = readQualifiedOffset(bare, grammar) ?? readQualifiedOffset(text, grammar);
  if (offset) return offset;
  const bounded = readBound(bare, grammar) ?? readBound(bare.replace(/^about (\S+) /, '$1 about '), grammar);
  if (bounded) return boundCall(bounded.bound, bounded.period, bounded.isApproximate);
  // "About" may stand before the phrase, either end of a range, or the time of day.
  const exact = text.replace(/^(in |on |at )?~ /, '$1').replace(/\babout /g, '');
  const period = readPeriod(exact, grammar);
  return period
    ? periodCall(period, exact !== text)
    : (readTwoBounds(bare, grammar) ?? readBoundOnDay(bare, grammar));
}

/**
 * Reads a text that is wholly one time phrase, with its preposition if it has one. A phrase that is
 * ambiguous or impossible gives a refusal, and any other text undefined.
 */
export function readTimePhrase(text: string, clock: Clock): TimePhrase | TimeRefusal | undefined {
  const canonical = canonicalText(text);
  if (!canonical || isFragment(canonical)) return undefined;
  // On its own, a number below 1000 is a count or part of a name.
  if (/^\d{1,3}$/.test(canonical)) return undefined;
  // Neither "who arrived first" nor "who came second in May" names a day of the month.
  if (/^\d+th in /.test(canonical) && !/^\s*(?:\d|the )/i.test(text)) return undefined;
  if (/^\d+th$/.test(canonical) && !/\d/.test(text)) return undefined;
  const grammar = new Grammar(clock);
  // "Over 2 years ago" means more than that; "over the last 2 years" is a preposition.
  return readCanonical(
    canonical.replace(/^over (?=\d+ \w+ (?:ago|back|before|after))/, 'more than ').replace(/^exactly /, ''),
    grammar,
  );
}

const NEXT_UNIT = new RegExp(`^(?:on |in )?next (${UNIT})$`);
const QUALIFIER = '(?:about )?(?:exactly )?';
const DELAY = new RegExp(
  `^${QUALIFIER}(?:(\\d{1,6} ${UNIT}) (?:later|afterwards|after)|after ${QUALIFIER}(\\d{1,6} ${UNIT}))(?: exactly)?$`,
);

/** "About 2 weeks later", "a month afterwards", "after exactly 3 days". The unit is one of the script language. */
export function readDelay(
  text: string,
): { amount: number; unit: string; isApproximate: boolean; isExact: boolean } | undefined {
  const canonical = canonicalText(text) ?? '';
  // "The next week" counts from an event, and "next week" from now.
  const isFromEvent = /\b(?:the|following|day)\b/i.test(text);
  const match = DELAY.exec(isFromEvent ? canonical.replace(NEXT_UNIT, '1 $1 later') : canonical);
  if (!match) return undefined;
  const isApproximate = canonical.includes('about');
  return {
    ...amountsOf(match[1] ?? match[2]!)[0]!,
    isApproximate,
    isExact: !isApproximate && canonical.includes('exactly'),
  };
}
