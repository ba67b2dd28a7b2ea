import { SECONDS, type Calendar, type Duration, type Granule, type Range } from '../../core/index.js';

const MOST_BINS = 120;
const COUNTS: readonly (readonly [Granule, readonly number[]])[] = [
  ['second', [1, 5, 15]],
  ['minute', [1, 5, 15]],
  ['hour', [1, 3, 6]],
  ['day', [1, 7]],
  ['month', [1, 3]],
];
/** Day 0 was a Thursday, and weeks start on Monday. */
const DAYS_FROM_MONDAY = 3;

function* steps(): Generator<Duration> {
  for (const [granule, counts] of COUNTS) for (const count of counts) yield { count, granule };
  for (let power = 1; ; power *= 10)
    for (const factor of [1, 2, 5]) yield { count: factor * power, granule: 'year' };
}

/** Equal steps of the calendar that cover a finite range, with one to spare at each end. */
export class TimeBins {
  readonly ranges: Range[] = [];

  private constructor(
    readonly step: Duration,
    { start, end }: Range,
    calendar: Calendar,
  ) {
    const { count, granule } = step;
    const number = calendar.numberOf(granule, start) + (granule === 'day' ? DAYS_FROM_MONDAY : 0);
    const edge = (index: number): number =>
      calendar.startOf(granule, start, (Math.floor(number / count) + index) * count - number);
    for (let index = -1; edge(index - 1) < end; index++)
      this.ranges.push({ start: edge(index), end: edge(index + 1) });
  }

  /** Ever coarser ways to divide a range, without end. None is finer than `finest`. */
  static *over(range: Range, finest: Granule, calendar: Calendar): Generator<TimeBins> {
    for (const step of steps()) {
      const size = step.count * SECONDS[step.granule];
      if (size >= SECONDS[finest] && (range.end - range.start) / size <= MOST_BINS)
        yield new TimeBins(step, range, calendar);
    }
  }

  /** The bin that holds an instant. An open end falls in the first or the last. */
  indexOf(instant: number): number {
    let [low, high] = [0, this.ranges.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (instant < this.ranges[middle]!.end) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
