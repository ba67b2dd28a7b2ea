import { DAY } from '../../../core/index.js';
import {
  CYCLE_SECONDS,
  cycleNumber,
  earliest,
  latest,
  mapTime,
  recurs,
  type Recurring,
  type Time,
} from './occurrence.js';
import { firstOf, joined, lastOf, refused, type Period } from './period.js';
import { duringText, periodText } from './wording.js';

function inOrder(first: Period, last: Period): Period {
  const range = joined(first, last);
  if (first.start < last.end) return range;
  const problem = `The range from ${periodText(firstOf(first))} to ${periodText(lastOf(last))} runs backwards.`;
  return refused(problem, [duringText(joined(last, first))], range);
}

/** Completes one end from the other: the month and year of "7 to 14 May 2015", the year of "Nov to Feb 2017". */
function completed(open: Recurring, known: Period, isFirst: boolean): Period | undefined {
  if (known.refusal) return known;
  const size = CYCLE_SECONDS[open.cycle];
  if (known.end - known.start > size * 0.8) return undefined;
  // "From 20 to 10 May" is more likely a slip than a range that starts in April.
  const found =
    open.cycle === 'month'
      ? open.at(cycleNumber('month', known.start))
      : isFirst
        ? latest(open, known.end - 1)
        : earliest(open, known.start);
  // So is "from 20 May to 10 May", which would take nearly a year.
  const reach = open.cycle === 'year' ? size - 28 * DAY : size;
  if (!found || Math.abs(found.start - known.start) > reach) return undefined;
  return isFirst ? inOrder(found, known) : inOrder(known, found);
}

/** The range between two times, both included. If neither has a year, the range recurs as a whole. */
export function rangeBetween(first: Time, last: Time): Time | undefined {
  if (recurs(first) && (!recurs(last) || CYCLE_SECONDS[first.cycle] < CYCLE_SECONDS[last.cycle]))
    return mapTime(last, (known) => completed(first, known, true));
  if (recurs(last)) return mapTime(first, (known) => completed(last, known, false));
  return mapTime(first, (known) => inOrder(known, last));
}
