import type { Tolerance } from '../fuzzy/tolerance.js';
import type { Calendar } from './calendar.js';
import { DAY, isClockGranule, SECONDS, type Granule } from './granule.js';
import type { Range } from './span.js';

/** A condition on an event's time. */
export interface Window {
  /** Every event with a degree above 0 touches this range, so an index need look no further. */
  readonly support: Range;
  /** True only if all events that lie within the range have the same degree. */
  isLevel?(range: Range): boolean;
  degree(event: Range): number;
}

/** What a project means by time: its zone, and "approximately" at each granule. */
export interface TimeModel {
  readonly calendar: Calendar;
  readonly approximate: Readonly<Record<Granule, Tolerance>>;
}

export interface Target extends Range {
  readonly startGranule: Granule;
  readonly endGranule: Granule;
}

const ALL_TIME: Range = { start: -Infinity, end: Infinity };

export const touches = (a: Range, b: Range): boolean => a.start < b.end && b.start < a.end;

const isWellWithin = (a: Range, b: Range): boolean => a.start > b.start && a.end < b.end;

export const crispWindow = (support: Range, holds: (event: Range) => boolean): Window => ({
  support,
  degree: (event) => (holds(event) ? 1 : 0),
});

/** A crisp window that holds of all that lies well within its support. */
export const solidWindow = (support: Range, holds: (event: Range) => boolean): Window => ({
  ...crispWindow(support, holds),
  isLevel: (range) => isWellWithin(range, support),
});

/** Clocks that go back may return to an earlier granule, so the range must be too short to hide a change of them. */
const isInOneGranule = (calendar: Calendar, granule: Granule, { start, end }: Range): boolean =>
  end - start < DAY &&
  calendar.zone.offsetAt(start - 1) === calendar.zone.offsetAt(end) &&
  calendar.numberOf(granule, start - 1) === calendar.numberOf(granule, end);

/** The target, widened to whole granules and blurred at each end. Events outside `bounds` get 0. */
export function fuzzyWindow({ calendar, approximate }: TimeModel, target: Target, bounds = ALL_TIME): Window {
  const { startGranule, endGranule } = target;
  const [before, after] = [approximate[startGranule], approximate[endGranule]];
  const start = calendar.startOf(startGranule, target.start);
  const end = calendar.startOf(endGranule, target.end - 1, 1);
  const first = Number.isFinite(start) ? calendar.numberOf(startGranule, target.start) : start;
  const last = Number.isFinite(end) ? calendar.numberOf(endGranule, target.end - 1) : end;

  // A few zones have moved their clocks by part of an hour, which bends the run of hours.
  const slack = (granule: Granule): number => (isClockGranule(granule) ? SECONDS[granule] : 0);
  const earliest = calendar.startOf(startGranule, target.start, -before.reachBefore) - slack(startGranule);
  const latest = calendar.startOf(endGranule, target.end - 1, after.reachAfter + 1) + slack(endGranule);
  const blurred = { start: earliest, end: latest };

  return {
    support: blurred,
    isLevel(range) {
      if (!isWellWithin(range, blurred) || !isWellWithin(range, bounds)) return false;
      if (isWellWithin(range, { start, end })) return true;
      return range.end < start
        ? isInOneGranule(calendar, startGranule, range)
        : range.start > end && isInOneGranule(calendar, endGranule, range);
    },
    degree(event) {
      if (!touches(event, blurred) || !touches(event, bounds)) return 0;
      if (event.end <= start) return before.at(calendar.numberOf(startGranule, event.end - 1) - first);
      if (event.start >= end) return after.at(calendar.numberOf(endGranule, event.start) - last);
      return 1;
    },
  };
}
