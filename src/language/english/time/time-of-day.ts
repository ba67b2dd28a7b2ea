import { DAY, SECONDS, type Granule } from '../../../core/index.js';
import { amountsOf, LENGTH, shifted } from './durations.js';
import { days, joined, periodAt, refused, type Period } from './period.js';

// The periods here lie on day 0, for the caller to move to a date.

const HOUR = SECONDS.hour;
const NOON = 12 * HOUR;
const FIRST_HOURS: Readonly<Record<string, number>> = { morning: 8, afternoon: 12, evening: 16, night: 20 };
const PART_HOURS = 4;

export function partOfDay(part: string, half?: string): Period {
  const first = FIRST_HOURS[part]! + (half === 'late' ? PART_HOURS / 2 : 0);
  return { ...periodAt('hour', first * HOUR, half ? PART_HOURS / 2 : PART_HOURS), isVague: true };
}

interface Reading {
  readonly seconds: number;
  readonly granule: Granule;
  /** Whether it could be on a 12-hour clock and lacks am or pm. */
  readonly isOpen: boolean;
  /** Whether it is written as only a time of day is. */
  readonly isMarked: boolean;
  /** As "half past 3" is, which is on no 24-hour clock. */
  readonly isSpoken?: boolean;
  /** As "23:00" and "06:00" are. */
  readonly is24Hour: boolean;
  readonly isPossible: boolean;
}

const READING = /^(\d\d?)(?: ([:. ]) ?(\d\d)(?: : (\d\d))?| (\d\d)(?= [ap]m))?( oclock)?(?: ([ap])m)?$/;

function readingOf(text: string): Reading | undefined {
  const [, minutes, side, hourNamed] =
    /^([1-5]?\d) (?:minute )?(past) (.+)$/.exec(text) ?? /^(\d\d?) minute (to) (.+)$/.exec(text) ?? [];
  const base = hourNamed === undefined ? undefined : readingOf(hourNamed);
  if (base?.granule === 'hour') {
    const seconds = base.seconds + (side === 'to' ? -60 : 60) * Number(minutes);
    return { ...base, seconds, granule: 'minute', isMarked: true, isSpoken: true };
  }
  const match = READING.exec(text.replace(/^(?:12 )?noon$/, '12 pm').replace(/^(?:12 )?midnight$/, '12 am'));
  if (!match) return undefined;
  const [, hourText, separator, written, secondText, spoken, oclock, half] = match;
  const minuteText = written ?? spoken;
  const [hour, minute, second] = [Number(hourText), Number(minuteText ?? 0), Number(secondText ?? 0)];
  const fullHour = half === 'p' ? (hour % 12) + 12 : half ? hour % 12 : hour;
  return {
    seconds: fullHour * HOUR + minute * 60 + second,
    granule: secondText ? 'second' : minuteText ? 'minute' : 'hour',
    isOpen: !half && hour <= 12 && !hourText!.startsWith('0'),
    is24Hour: !half && (hour > 12 || hourText!.startsWith('0')),
    isMarked: Boolean(half ?? oclock) || separator === ':',
    isPossible: hour <= (half === 'a' ? 12 : 23) && minute < 60 && second < 60,
  };
}

/** Settles an hour without am or pm by the part of the day. "2 at night" is after midnight. */
function inPart(reading: Reading, part?: string): Reading {
  if (!part) return reading;
  if (!reading.isOpen) {
    const isEarly = reading.seconds < NOON;
    if (part === 'night' && reading.seconds < 6 * HOUR) return { ...reading, seconds: reading.seconds + DAY };
    return { ...reading, isPossible: reading.isPossible && isEarly === (part === 'morning') };
  }
  const early = reading.seconds % NOON;
  const shift = part === 'morning' ? 0 : part === 'night' && early < 6 * HOUR ? DAY : NOON;
  return { ...reading, seconds: early + shift, isOpen: false };
}

function periodOf({ seconds, granule, isOpen, isSpoken, isPossible }: Reading): Period {
  const period = { ...periodAt(granule, seconds), endsOnTheHour: granule === 'hour' };
  if (!isPossible) return refused('There is no such time of day.', ['today at 15:30'], period);
  if (!isOpen || (granule !== 'hour' && !isSpoken)) return period;
  const minutes = isSpoken ? `:${String((seconds / 60) % 60).padStart(2, '0')}` : '';
  const time = `${Math.floor(seconds / HOUR) || 12}${minutes}`;
  return refused(
    `${time}${isSpoken ? '' : " o'clock"} could be am or pm.`,
    [`at ${time} am`, `at ${time} pm`],
    period,
  );
}

/** An end without am or pm takes the half of the day that makes the range shortest. */
function rangeOf(from: Reading, to: Reading): Period {
  // "From 10:00 to 23:00" has both ends on the 24-hour clock, but "from 09:00 to 5:00" has not.
  if (to.is24Hour && from.granule !== 'hour') from = { ...from, isOpen: false };
  if (from.is24Hour && to.granule !== 'hour' && to.seconds >= 10 * HOUR) to = { ...to, isOpen: false };
  const gap = (((to.seconds - from.seconds) % NOON) + NOON) % NOON || NOON;
  if (from.isOpen && !to.isOpen && to.seconds >= gap)
    from = { ...from, seconds: to.seconds - gap, isOpen: false };
  else if (to.isOpen) to = { ...to, seconds: from.seconds + gap, isOpen: false };
  const overnight = to.seconds < from.seconds ? DAY : 0;
  return joined(periodOf(from), periodOf({ ...to, seconds: to.seconds + overnight }));
}

const RANGE = /^(?:between (.+?) (?:and|-) (.+)|(?:from |at )?(.+?) (?:to|until|through|-|~) (.+))$/;
const LASTING = new RegExp(`^(?:for )?(?:whole )?(${LENGTH}) (?:from|starting(?: at)?) (.+)$`);

/** "3:30 pm", "at 8", "from 5 to 6 pm", "for 7 hours from 9:30". A bare number needs "at" or a part of the day. */
export function readTimeOfDay(text: string, part?: string): Period | undefined {
  const single = readingOf(text.replace(/^(?:at|for|t) /, ''));
  if (single)
    return single.isMarked || part || /^(?:at|t) /.test(text) ? periodOf(inPart(single, part)) : undefined;

  const [, length, origin] = LASTING.exec(text) ?? [];
  const first = origin && readingOf(origin);
  if (first && first.isMarked) {
    const start = periodOf(inPart(first, part));
    return joined(
      { ...start, startGranule: 'minute' },
      periodAt('minute', shifted(start.start, amountsOf(length!), 1) - 1),
    );
  }

  const ends = RANGE.exec(text)?.slice(1).filter(Boolean).map(readingOf);
  const [from, to] = ends ?? [];
  if (!from || !to || !(from.isMarked || to.isMarked || part)) return undefined;
  const range = rangeOf(from.isOpen && to.isOpen ? inPart(from, part) : from, to);
  if (part === 'night' && range.start < 6 * HOUR) return onDay(range, days(1));
  const contradicts = part && (part === 'morning' ? range.start >= NOON : range.end <= NOON);
  return contradicts ? undefined : range;
}

export const onDay = (time: Period, day: Period): Period => ({
  ...time,
  start: day.start + time.start,
  end: day.start + time.end,
  refusal: day.refusal ?? time.refusal,
});
