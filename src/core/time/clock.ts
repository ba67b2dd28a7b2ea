import type { Calendar } from './calendar.js';
import type { Granule } from './granule.js';
import type { Span } from './span.js';

const KEYWORDS = new Map<string, readonly [granule: Granule, ahead: number]>([
  ['NOW', ['second', 0]],
  ['TODAY', ['day', 0]],
  ['YESTERDAY', ['day', -1]],
  ['LAST_SECOND', ['second', -1]],
  ['LAST_MINUTE', ['minute', -1]],
  ['LAST_HOUR', ['hour', -1]],
  ['LAST_DAY', ['day', -1]],
]);

export const CLOCK_KEYWORDS: readonly string[] = [...KEYWORDS.keys()];

/** One reading of the time, so that all of a script agrees on it. */
export class Clock {
  /** Whether anything has depended on what time it is. */
  wasRead = false;

  constructor(
    readonly calendar: Calendar,
    private readonly seconds: number,
  ) {}

  /** Seconds since 1970-01-01T00:00Z. */
  get now(): number {
    this.wasRead = true;
    return this.seconds;
  }

  /** What `NOW`, `YESTERDAY` and the like stand for. */
  resolve(keyword: string): Span | undefined {
    const meaning = KEYWORDS.get(keyword.toUpperCase());
    if (!meaning) return undefined;
    const [granule, ahead] = meaning;
    return this.calendar.spanAt(granule, this.calendar.startOf(granule, this.now, ahead));
  }

  /** An `xsd:dateTime` in UTC. */
  toString(): string {
    this.wasRead = true;
    return this.stamp;
  }

  /** The same, for the record of a run, on which no row depends. */
  get stamp(): string {
    return new Date(this.seconds * 1000).toISOString().replace('.000', '');
  }
}
