import { iri, literal, XSD, type Term } from '../../../core/index.js';
import { and, call, constant, not, or, text, variable, type Expression } from '../protocol/syntax.js';

// A store adds integers and decimals exactly. With at most 15 digits, they also compare there as they do here.

const PLACES = 6;
const UNIT = 10n ** BigInt(PLACES);
const PLAIN = `^-?[0-9]{1,9}([.][0-9]{1,${PLACES}})?$`;

/** A key of which only the sum, the least and the greatest matter, and how it compares with some numbers. */
export interface Amount {
  readonly key: string;
  readonly thresholds: readonly number[];
}

export const isPlainNumber = (number: number): boolean => new RegExp(PLAIN).test(String(number));

const decimal = (numeral: string): Term =>
  literal(numeral, XSD + (numeral.includes('.') ? 'decimal' : 'integer'));

/** A text that is the same for values on the same side of each threshold. Empty, or unbound, for an irregular value. */
export function rangeOf({ key, thresholds }: Amount): Expression {
  const value = variable(key);
  const isPlain = and(
    call('in', call('datatype', value), ...['integer', 'decimal'].map((name) => constant(iri(XSD + name)))),
    call('regex', call('str', value), text(PLAIN)),
  );
  const range = thresholds
    .toSorted((a, b) => b - a)
    .reduce((above, threshold) => {
      const bound = constant(decimal(String(threshold)));
      const unlessBelow = call('if', call('=', value, bound), text(`at ${threshold}`), above);
      return call('if', call('<', value, bound), text(`below ${threshold}`), unlessBelow);
    }, text('above'));
  // Virtuoso takes a group's missing key for a literal that has no text.
  const [a, b] = ['a', 'b'].map((other) => call('coalesce', call('str', value), text(other)));
  const isMissing = or(not(call('bound', value)), and(call('isliteral', value), call('!=', a!, b!)));
  return call('if', isMissing, text(MISSING), call('if', isPlain, range, text('')));
}

export const MISSING = 'missing';

/** A value, and how many events have it. */
export type ValueCount = readonly [value: Term, events: number];

/** A few values that have this count, sum, least and greatest. Undefined if no values have. */
export function valuesLike(events: number, totals: readonly (Term | undefined)[]): ValueCount[] | undefined {
  const [sum, least, most] = totals.map(unitsIn);
  if (sum === undefined || least === undefined || most === undefined) return undefined;
  if (least === most) return sum === least * BigInt(events) ? [[termOf(least), events]] : undefined;
  const [others, rest] = [BigInt(events - 2), sum - least - most];
  if (others < 0n || rest < least * others || rest > most * others) return undefined;
  // No more places than the totals have, so that whole numbers stay whole.
  let step = UNIT;
  while ([sum, least, most].some((units) => units % step !== 0n)) step /= 10n;
  const above = (rest - least * others) / step;
  const [low, higher] = others === 0n ? [least, 0n] : [least + (above / others) * step, above % others];
  const shares = [
    [least, 1n],
    [low, others - higher],
    [low + step, higher],
    [most, 1n],
  ] as const;
  return shares.filter(([, count]) => count > 0n).map(([units, count]) => [termOf(units), Number(count)]);
}

function unitsIn(term: Term | undefined): bigint | undefined {
  const [, whole, fraction = ''] =
    /^(-?\d+)(?:\.(\d{0,6}?)0*)?$/.exec(term?.type === 'literal' ? term.value : '') ?? [];
  return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(PLACES, '0'));
}

function termOf(units: bigint): Term {
  const digits = String(units < 0n ? -units : units).padStart(PLACES + 1, '0');
  const numeral = `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0*$/, '');
  return decimal((units < 0n ? '-' : '') + numeral);
}
