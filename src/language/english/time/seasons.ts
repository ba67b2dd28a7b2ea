import type { Clock } from '../../../core/index.js';
import { recurs, type Reader, type Recurring, type Time } from './occurrence.js';
import { dateOf, derived, isOneGranule, months, type Period } from './period.js';
import { SEASON, SEASONS } from './vocabulary.js';

const DECEMBER = 12;
const AUGUST = 8;

/** Seasons are meteorological: three whole months, of which this is the first. */
export const firstMonthOf = (season: string, { calendar }: Clock): number =>
  3 * ((SEASONS.indexOf(season) + (calendar.hemisphere === 'south' ? 2 : 0)) % 4) + 3;

/** A season belongs to the year in which it ends. */
function seasonIn(season: string, year: number, clock: Clock): Period {
  const first = firstMonthOf(season, clock);
  return months(first === DECEMBER ? year - 1 : year, first, 3);
}

/** Not a time by itself, since "in summer" means every summer and "after the fall" may mean no season. */
export const everySeason = (text: string, clock: Clock): Recurring | undefined =>
  SEASONS.includes(text) ? { cycle: 'year', at: (year) => seasonIn(text, year, clock) } : undefined;

const SEASON_AND_YEAR = new RegExp(`^(?:(${SEASON}) (?:of |- )?(.+)|(.+?) (?:' s )?(${SEASON}))$`);

/** "This summer", "the summer of 2012", "winter 2011/12". */
export function readSeason(reader: Reader, text: string): Time | undefined {
  const match = SEASON_AND_YEAR.exec(text);
  if (!match) return undefined;
  const [season, when] = [match[1] ?? match[4]!, match[2] ?? match[3]!];
  const spansNewYear = firstMonthOf(season, reader.clock) === DECEMBER;
  if (when === 'this') {
    const { year, month } = dateOf(reader.now);
    return seasonIn(season, spansNewYear && month >= AUGUST ? year + 1 : year, reader.clock);
  }
  const [, first, second] = /^(\d{4}) [-/] (\d\d|\d{4})$/.exec(when) ?? [];
  if (second) {
    const year = Number(first) + 1;
    return spansNewYear && String(year).endsWith(second) ? seasonIn(season, year, reader.clock) : undefined;
  }
  const year = reader.single(when);
  if (!year || recurs(year) || year.startGranule !== 'year' || !isOneGranule(year)) return undefined;
  return derived(year, seasonIn(season, dateOf(year.start).year, reader.clock));
}
