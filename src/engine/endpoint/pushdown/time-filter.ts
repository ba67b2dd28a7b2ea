import { DAY, numberLiteral, type Calendar, type Range } from '../../../core/index.js';
import { and, call, constant, not, or, text, type Expression } from '../protocol/syntax.js';

// Stores disagree on how the datatypes of time compare, but not on how text does.

/** Which of an event's ends a value gives. */
export type Side = 'start' | 'end' | 'both';

const MONTH = '(0[1-9]|1[0-2])';
export const MONTH_AND_DAY = `${MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31`;
const LEAP_DAY = '[0-9]{2}(0[48]|[2468][048]|[13579][26])-02-29';
const CLOCK = '[T ]([01][0-9]|2[0-3])(:[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)?)?';
const ZONE = 'Z|[+-](0[0-9]|1[0-4]):[0-5][0-9]';

/** Times whose text sorts as they do. Intervals, odd years and mistakes are left for LORI to judge. */
const REGULAR = `^(([0-9]{4}-(${MONTH_AND_DAY})|${LEAP_DAY})(${CLOCK})?(${ZONE})?|[0-9]{4}(-${MONTH})?)$`;

/** In UTC, or on the project's clock. */
const SECOND = 'T..:..:..([.][0-9]+)?Z?$';

/** Two zones are less than this far apart. */
const ZONES = 2 * DAY;

const [FIRST, LAST] = [-62_167_219_200, 253_402_300_799];

/** The first characters of an instant in ISO 8601. Beyond the years of four digits, a text that sorts beyond them. */
const textAt = (seconds: number, length: number): string =>
  seconds < FIRST ? '0' : seconds > LAST ? ':' : new Date(seconds * 1000).toISOString().slice(0, length);

const isShorterThan = (length: number, spelling: Expression): Expression =>
  call('<', call('strlen', spelling), constant(numberLiteral(length)));

/** False only for the text of a time that cannot touch the range. Undefined where every time can. */
export function mayTouch(
  spelling: Expression,
  range: Range,
  side: Side,
  { zone }: Calendar,
  /** Spares the store a test of the time of day. */
  areMostDays = false,
): Expression | undefined {
  const hasStart = side !== 'start' && Number.isFinite(range.start);
  const hasEnd = side !== 'end' && Number.isFinite(range.end);
  if (!hasStart && !hasEnd) return undefined;
  const within = (from: number, to: number, length: number): Expression =>
    and(
      hasStart && call('>=', spelling, text(textAt(from, length))),
      hasEnd && call('<', spelling, text(textAt(to, length))),
    );
  const [start, end] = [hasStart ? range.start : 0, hasEnd ? range.end : 0];
  const [firstDay, dayAfter] = [zone.toWall(start), zone.toWall(end - 1) + DAY];
  const offsetsNear = (instant: number): number[] => [
    0,
    zone.offsetAt(instant - ZONES),
    zone.offsetAt(instant),
    zone.offsetAt(instant + ZONES),
  ];

  const isNearByDay = or(within(firstDay, dayAfter, 10), not(isShorterThan(11, spelling)));
  const isNearBySecond = (): Expression =>
    or(
      within(start + Math.min(...offsetsNear(start)), end + Math.max(...offsetsNear(end)), 19),
      and(not(call('regex', spelling, text(SECOND))), isNearByDay),
    );
  const isNear = and(
    within(firstDay - ZONES, dayAfter + ZONES, 10),
    areMostDays ? isNearByDay : isNearBySecond(),
  );
  // A year or a month sorts before its days.
  const mayHoldStart =
    hasStart && and(isShorterThan(9, spelling), call('strstarts', spelling, text(textAt(firstDay, 4))));
  return or(isNear, mayHoldStart, not(call('regex', spelling, text(REGULAR))));
}
