import { dayNumber } from '../../../core/index.js';
import type { Recurring } from './occurrence.js';
import { days } from './period.js';

const DAYS_AFTER_EASTER = new Map([
  ['ash wed', -46],
  ['palm sun', -7],
  ['good fri', -2],
  ['easter', 0],
  ['easter day', 0],
  ['easter sun', 0],
  ['easter mon', 1],
]);
const FIRST_GREGORIAN_YEAR = 1583;

/** Western Easter: the Sunday after the church's full moon of spring. */
function easterIn(year: number): number {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const age =
    (century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25) + 19 * golden + 15) % 30;
  const fullMoon = dayNumber(year, 3, 21) + age - (age === 29 || (age === 28 && golden > 10) ? 1 : 0);
  return fullMoon + 7 - ((((fullMoon + 4) % 7) + 7) % 7);
}

export function readEaster(text: string): Recurring | undefined {
  const after = DAYS_AFTER_EASTER.get(text);
  if (after === undefined) return undefined;
  return {
    cycle: 'year',
    at: (year) => (year < FIRST_GREGORIAN_YEAR ? undefined : days(easterIn(year) + after)),
  };
}
