import type { Clock } from '../../../core/index.js';
import { SEASONS } from './vocabulary.js';

/** Seasons are meteorological: three whole months, of which this is the first. */
export const firstMonthOf = (season: string, { calendar }: Clock): number =>
  3 * ((SEASONS.indexOf(season) + (calendar.hemisphere === 'south' ? 2 : 0)) % 4) + 3;
