import { addMonths, civilDate, dayNumber, modulo } from './civil.js';
import { DAY, isClockGranule, SECONDS, type Duration, type Granule } from './granule.js';
import type { Span } from './span.js';
import { Zone } from './zone.js';

const pad = (value: number, width = 2): string => String(value).padStart(width, '0');

export const HEMISPHERES = ['north', 'south'] as const;
export type Hemisphere = (typeof HEMISPHERES)[number];

/** Granules as they fall in one time zone. Infinite instants pass through unchanged. */
export class Calendar {
  readonly zone: Zone;

  constructor(
    timezone = 'UTC',
    /** Decides which months a season has. */
    readonly hemisphere: Hemisphere = 'north',
  ) {
    this.zone = new Zone(timezone);
  }

  /**
   * The number of the granule that holds an instant. Neighbours differ by 1, so an hour that
   * daylight saving skips has no number, and one that it repeats has two.
   */
  numberOf(granule: Granule, instant: number): number {
    if (isClockGranule(granule)) {
      const size = SECONDS[granule];
      return Math.floor((instant + modulo(this.zone.offsetAt(instant), size)) / size);
    }
    const days = Math.floor(this.zone.toWall(instant) / DAY);
    if (granule === 'day') return days;
    const { year, month } = civilDate(days);
    return granule === 'year' ? year : year * 12 + month - 1;
  }

  /** The start of the granule that holds an instant, or of the one `ahead` granules later. */
  startOf(granule: Granule, instant: number, ahead = 0): number {
    if (!Number.isFinite(instant + ahead)) return instant + ahead;
    if (isClockGranule(granule)) {
      const size = SECONDS[granule];
      return instant - modulo(this.zone.toWall(instant), size) + ahead * size;
    }
    const number = this.numberOf(granule, instant) + ahead;
    if (granule === 'day') return this.zone.toInstant(number * DAY);
    const months = granule === 'year' ? number * 12 : number;
    return this.zone.toInstant(dayNumber(Math.floor(months / 12), modulo(months, 12) + 1, 1) * DAY);
  }

  /** Hours and less move by elapsed time. Days and more keep the time on the wall clock. */
  shift(instant: number, { count, granule }: Duration, direction: 1 | -1): number {
    if (!Number.isFinite(instant) || count === 0) return instant;
    if (isClockGranule(granule)) return instant + direction * Math.round(count * SECONDS[granule]);
    const wall = this.zone.toWall(instant);
    const steps = direction * Math.round(granule === 'year' ? count * 12 : count);
    const days = Math.floor(wall / DAY);
    const moved = granule === 'day' ? days + steps : addMonths(days, steps);
    return this.zone.toInstant(wall + (moved - days) * DAY);
  }

  /** The whole granule that holds an instant. */
  spanAt(granule: Granule, instant: number): Span {
    const [start, end] = [this.startOf(granule, instant), this.startOf(granule, instant, 1)];
    const text = this.format(granule, start);
    return { start, end, startGranule: granule, endGranule: granule, fraction: 0, text };
  }

  /** The instant in ISO 8601, with its offset only where the wall time alone would mislead. */
  private format(granule: Granule, instant: number): string {
    const wall = this.zone.toWall(instant);
    const { year, month, day } = civilDate(Math.floor(wall / DAY));
    const clock = modulo(wall, DAY);
    const parts: Record<Granule, string> = {
      year: (year < 0 ? '-' : '') + pad(Math.abs(year), 4),
      month: `-${pad(month)}`,
      day: `-${pad(day)}`,
      hour: `T${pad(Math.floor(clock / 3600))}`,
      minute: `:${pad(Math.floor(clock / 60) % 60)}`,
      second: `:${pad(clock % 60)}`,
    };
    const shown = Object.entries(parts).filter(([name]) => SECONDS[name as Granule] >= SECONDS[granule]);
    const text = shown.map(([, part]) => part).join('');
    return isClockGranule(granule) && this.zone.toInstant(wall) !== instant
      ? text + offsetText(wall - instant)
      : text;
  }
}

export function offsetText(offset: number): string {
  const minutes = Math.round(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`;
}
