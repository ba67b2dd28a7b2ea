import type { Calendar } from './calendar.js';
import { coarser, DAY, SECONDS, type Duration } from './granule.js';
import { hasFraction, type Span } from './span.js';

const MEAN_SECONDS = { ...SECONDS, month: 30.4375 * DAY, year: 365.25 * DAY };

/** To the microsecond, so that equal lengths are equal numbers however they were reached. */
export const secondsIn = ({ count, granule }: Duration): number =>
  Math.round(count * MEAN_SECONDS[granule] * 1e6) / 1e6;

/** From one time's start to another's, judged in the coarser of their granules. */
export function secondsBetween(from: Span, to: Span, calendar: Calendar): number {
  const granule = coarser(from.startGranule, to.startGranule);
  const count = calendar.numberOf(granule, to.start) - calendar.numberOf(granule, from.start);
  const fraction = hasFraction(from) && hasFraction(to) ? to.fraction - from.fraction : 0;
  return secondsIn({ count: count + fraction, granule });
}

export const daysBetween = (from: Span, to: Span, calendar: Calendar): number =>
  secondsBetween(from, to, calendar) / DAY;

/** The days from an interval's start to its end. NaN for a single time, and for an open interval. */
export const daysIn = (span: Span, calendar: Calendar): number =>
  span.last && Number.isFinite(span.start) ? daysBetween(span, span.last, calendar) : NaN;
