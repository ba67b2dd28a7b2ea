import { MONTH_NAMES, type Granule } from '../../../core/index.js';
import { dateOf, isOneGranule, WALL, type Period } from './period.js';

export const isoText = (granule: Granule, wall: number): string => WALL.spanAt(granule, wall).text;

const yearText = (year: number): string =>
  year < 1 ? `${1 - year} BC` : year < 1000 ? `${year} AD` : `${year}`;

/** The granule that holds a wall time, in words that the grammar reads back. */
function granuleText(granule: Granule, wall: number): string {
  const { year, month, day } = dateOf(wall);
  if (granule === 'year') return yearText(year);
  const monthText = `${MONTH_NAMES[month - 1]} ${yearText(year)}`;
  if (granule === 'month') return monthText;
  if (granule === 'day') return `${day} ${monthText}`;
  const time = isoText(granule, wall).split('T')[1]!;
  const hour = Number(time);
  return `${day} ${monthText} at ${granule === 'hour' ? `${hour % 12 || 12} ${hour < 12 ? 'am' : 'pm'}` : time}`;
}

/** "May 2015", or "7 May 2015 to 14 May 2015". */
export function periodText(period: Period): string {
  const first = granuleText(period.startGranule, period.start);
  return isOneGranule(period) ? first : `${first} to ${granuleText(period.endGranule, period.end - 1)}`;
}

/** The period with its preposition. */
export function duringText(period: Period): string {
  const isLong = period.startGranule === 'year' || period.startGranule === 'month';
  return `${isOneGranule(period) ? (isLong ? 'in' : 'on') : 'from'} ${periodText(period)}`;
}
