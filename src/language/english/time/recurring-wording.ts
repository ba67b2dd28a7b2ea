import { MONTH_NAMES } from '../../../core/index.js';
import type { Places } from './recurring-places.js';
import { WEEKDAY_NAMES } from './vocabulary.js';

export type Field = 'monthOfYear' | 'dayOfMonth' | 'weekday' | 'hourOfDay';
export type Pattern = Partial<Record<Field, Places>>;

/** The unbroken runs of places. With the size of its cycle, a run may go round the end. */
export function runsOf(places: Places, size = Infinity): Places[] {
  const runs: number[][] = [];
  for (const place of [...places].sort((a, b) => a - b))
    if (runs.at(-1)?.at(-1) === place - 1) runs.at(-1)!.push(place);
    else runs.push([place]);
  if (runs.length > 1 && places.includes(0) && places.includes(size - 1)) runs.at(-1)!.push(...runs.shift()!);
  return runs;
}

const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0]!;

const namesText = (runs: readonly Places[], name: (place: number) => string): string =>
  listed(
    runs.flatMap((run) => (run.length > 2 ? `${name(run[0]!)} to ${name(run.at(-1)!)}` : run.map(name))),
  );

const ordinal = (day: number): string =>
  `${day}${(day < 11 || day > 13 ? ['st', 'nd', 'rd'][(day % 10) - 1] : '') || 'th'}`;
const hourText = (hour: number): string => `${String(hour).padStart(2, '0')}:00`;

function datesText({ monthOfYear, dayOfMonth }: Pattern): string | undefined {
  const months =
    monthOfYear && `${namesText(runsOf(monthOfYear, 12), (month) => MONTH_NAMES[month]!)} of any year`;
  if (!dayOfMonth) return months && `in ${months}`;
  if (dayOfMonth.length === 1 && monthOfYear?.length === 1) return `on ${dayOfMonth[0]! + 1} ${months}`;
  return `on the ${namesText(runsOf(dayOfMonth), (day) => ordinal(day + 1))} of ${months ?? 'any month'}`;
}

/** Words that say exactly which times match, and that no phrase for a single time shares. */
export function patternText(pattern: Pattern): string {
  const { weekday, dayOfMonth, hourOfDay } = pattern;
  const weekdays = weekday && `on ${namesText(runsOf(weekday, 7), (day) => `${WEEKDAY_NAMES[day]}s`)}`;
  const days = [weekdays, datesText(pattern)].filter(Boolean).join(' ');
  if (!hourOfDay) return days;
  // "On Fridays from 22:00 to 06:00" would suggest the early hours of Saturday.
  const runs = runsOf(hourOfDay, weekday || dayOfMonth ? Infinity : 24);
  const hours = listed(runs.map((run) => `from ${hourText(run[0]!)} to ${hourText(run.at(-1)! + 1)}`));
  return days ? `${days} ${hours}` : `${hours} of any day`;
}
