import { DAY, durationOf, parseUnit, SECONDS, type Duration } from '../../../core/index.js';
import { DURATION_FIELDS, DURATIONS, type TimeProperties } from './properties.js';

const AMOUNT = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const parts = (letters: string): string => [...letters].map((letter) => `(?:${AMOUNT}${letter})?`).join('');
const XSD_DURATION = new RegExp(`^P(?=.)${parts('YMWD')}(?:T(?=.)${parts('HMS')})?$`);

/** OWL-Time spells the last with one n. */
const LONG_UNITS = new Map(Object.entries({ century: 100, millennium: 1000, millenium: 1000 }));

type Amount = readonly [unit: string, amount: number];

/** The parts of an `xsd:duration`, without those that are zero. Undefined if it is negative or no duration. */
export function parseDuration(text: string): Duration[] | undefined {
  const match = XSD_DURATION.exec(text.trim());
  return match
    ? partsOf(DURATION_FIELDS.map((unit, index) => [unit, Number(match[index + 1] ?? 0)]))
    : undefined;
}

/** The parts of a node's duration: `null` if it states none, undefined if they cannot be read. */
export function durationAt(node: number, properties: TimeProperties): Duration[] | null | undefined {
  const stated = DURATIONS.flatMap((property) => properties.values(node, property));
  if (stated.length === 0) return null;
  return stated.map((id) => readDuration(id, properties)).find((length) => length !== undefined);
}

function readDuration(id: number, properties: TimeProperties): Duration[] | undefined {
  if (properties.terms.isLiteral(id)) return parseDuration(properties.terms.text(id));
  const amountOf = (unit: string, property: string): Amount[] => {
    const text = properties.text(id, property);
    return text === undefined ? [] : [[unit, Number(text || NaN)]];
  };
  // A node that has both forms says the same thing twice.
  const numeric = amountOf(properties.unitName(id), 'numericDuration');
  const amounts = numeric.length > 0 ? numeric : DURATION_FIELDS.flatMap((unit) => amountOf(unit, unit));
  // Another calendar has other months and years.
  const isForeign =
    properties.otherSystem(id) && amounts.some(([unit]) => !/^(?:sec|min|hour|day)/.test(unit));
  return amounts.length === 0 || isForeign ? undefined : partsOf(amounts);
}

/** As XSD adds them to a time: the months, then the days, then the rest, each in whole granules. */
function partsOf(amounts: readonly Amount[]): Duration[] | undefined {
  let [months, days, seconds] = [0, 0, 0];
  for (const [name, amount] of amounts) {
    const unit = LONG_UNITS.has(name)
      ? { count: LONG_UNITS.get(name)!, granule: 'year' as const }
      : parseUnit(name);
    if (!unit || !(amount >= 0)) return undefined;
    const count = amount * unit.count;
    if (unit.granule === 'year') months += count * 12;
    else if (unit.granule === 'month') months += count;
    else if (unit.granule === 'day') days += count;
    else seconds += count * SECONDS[unit.granule];
  }
  seconds = Math.ceil(seconds + (days % 1) * DAY - 1e-6);
  const clock = (['hour', 'minute'] as const).find((unit) => seconds % SECONDS[unit] === 0) ?? 'second';
  const isInYears =
    amounts.every(([name, amount]) => !name.startsWith('month') || amount === 0) && months % 12 === 0;
  const lengths = [
    durationOf(isInYears ? months / 12 : months, { count: 1, granule: isInYears ? 'year' : 'month' }),
    durationOf(Math.floor(days), { count: 1, granule: 'day' }),
    durationOf(Math.abs(seconds) / SECONDS[clock], { count: 1, granule: clock }),
  ];
  return lengths.every((each) => each !== undefined) ? lengths.filter(({ count }) => count > 0) : undefined;
}
