import { dayNumber } from './civil.js';
import { DAY } from './granule.js';

// Instants are seconds since 1970-01-01T00:00Z. Wall times are the same count, read off a local clock.

// No zone has a rule before the first; the second keeps instants within what Date can hold.
const EARLIEST = dayNumber(1800, 1, 1) * DAY;
const LATEST = dayNumber(9999, 12, 31) * DAY;

interface DayOffsets {
  readonly before: number;
  readonly changeAt: number;
  readonly after: number;
}

/** An IANA time zone. */
export class Zone {
  private readonly format: Intl.DateTimeFormat | undefined;
  // Intl takes microseconds, so it is asked once for each day.
  private readonly days = new Map<number, DayOffsets>();

  /** Throws a RangeError for an unknown name. */
  constructor(readonly name: string) {
    if (name.toUpperCase() === 'UTC') return;
    this.format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  }

  /** Seconds east of Greenwich. */
  offsetAt(instant: number): number {
    if (!this.format) return 0;
    const known = Math.min(Math.max(instant, EARLIEST), LATEST);
    const day = Math.floor(known / DAY);
    let offsets = this.days.get(day);
    if (!offsets) this.days.set(day, (offsets = this.surveyDay(day * DAY)));
    return known < offsets.changeAt ? offsets.before : offsets.after;
  }

  toWall(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** A wall time that happens twice is the first; one that the clocks skip moves forward. */
  toInstant(wall: number): number {
    const early = wall - this.offsetAt(wall - DAY);
    const late = wall - this.offsetAt(wall + DAY);
    return this.toWall(early) !== wall && this.toWall(late) === wall ? late : early;
  }

  private surveyDay(start: number): DayOffsets {
    let [from, changeAt] = [start, start + DAY];
    const [before, after] = [this.lookUp(from), this.lookUp(changeAt)];
    while (before !== after && changeAt - from > 1) {
      const middle = Math.floor((from + changeAt) / 2);
      if (this.lookUp(middle) === before) from = middle;
      else changeAt = middle;
    }
    return { before, changeAt, after };
  }

  private lookUp(instant: number): number {
    const offset = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.format!.format(instant * 1000));
    if (!offset) return 0;
    const [, sign, hours, minutes, seconds = 0] = offset;
    return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  }
}
