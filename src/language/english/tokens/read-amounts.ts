import { isNumeral } from '../../../core/index.js';
import type { Comparator } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import type { Comparison } from '../conditions/comparison.js';
import { readWholeNumber } from '../number-words.js';
import type { Reading } from '../question.js';
import { unitNamed } from '../vocabulary/stems.js';

interface Amount {
  readonly value: number;
  readonly unit?: string;
  /** The "million" that is in its value. */
  readonly multiple?: number;
  readonly end: number;
}

const table = <T>(entries: readonly (readonly [T, string])[]): (readonly [T, string[]])[] =>
  entries.flatMap(([value, texts]) => texts.split(', ').map((text) => [value, text.split(' ')] as const));

const BEFORE = table<Comparator>([
  [
    '>',
    'over, above, more than, greater than, higher than, exceeding, exceed, exceeds, exceeded, topped, surpassed, surpass, in excess of, superior to, upwards of, beyond, >',
  ],
  [
    '>=',
    'at least, no less than, no fewer than, not less than, at or above, minimum of, greater than or equal to, >=, ≥',
  ],
  ['<', 'under, below, less than, fewer than, lower than, inferior to, <'],
  [
    '<=',
    'at most, no more than, not more than, up to, at or below, maximum of, within, less than or equal to, <=, ≤',
  ],
  ['=', 'exactly, precisely, only, just, equal to, equals, ='],
  ['!=', '!=, not equal to'],
]);
const AFTER = table<Comparator>([
  [
    '>=',
    '+, plus, or more, or higher, or above, or over, or greater, or larger, or bigger, or heavier, or stronger, or older, or longer, or better, and over, and above, and up, and older',
  ],
  [
    '<=',
    'or less, or fewer, or lower, or below, or under, or younger, or shorter, or smaller, or lighter, or weaker, and under, and below, and younger',
  ],
]);
const MOST_WORDS = 6;
const ABOUT = /^(?:about|around|approximately|roughly|approx\.?|~|circa)$/;
const MULTIPLES: Readonly<Record<string, number>> = {
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  mn: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
};
const WORDS: Readonly<Record<string, Omit<Amount, 'end'>>> = {
  once: { value: 1, unit: 'times' },
  twice: { value: 2, unit: 'times' },
  freezing: { value: 0, unit: '°c' },
};
const FIGURE = /^(-?)([$€£]?)(-?(?:\d[\d,]*)?\.?\d+)-?([^\d\s+-][^\s+]*)?$/;

export function numbersAt(attempt: Attempt, start: number): Reading<string>[] {
  const digits = attempt.keyAt(start)?.replace(/(?<=^-?[1-9][\d,]*),(?=\d{3})/g, '') ?? '';
  if (isNumeral(digits)) return [{ value: digits, end: start + 1, cost: 0 }];
  return attempt.endsFrom(start, MOST_WORDS).flatMap((end) => {
    const value = readWholeNumber(attempt.slice(start, end));
    return value === undefined ? [] : [{ value: String(value), end, cost: 0 }];
  });
}

/** "100", "$1.5m", "5 hours", "an hour", "twice" */
export function amountsAt(attempt: Attempt, start: number): Amount[] {
  const key = attempt.keyAt(start) ?? '';
  if (Object.hasOwn(WORDS, key)) return [{ ...WORDS[key]!, end: start + 1 }];
  if (key === 'half' && attempt.isAt(start + 1, /^an?$/))
    return amountsAt(attempt, start + 1).map((whole) => ({ ...whole, value: whole.value / 2 }));
  const [, sign, currency, digits, suffix = ''] = FIGURE.exec(key) ?? [];
  const plain = digits?.replace(/,(?=\d{3}(?!\d))/g, '');
  let bare: Amount[];
  if (plain === undefined)
    bare = numbersAt(attempt, start).map(({ value, end }) => ({ value: Number(value), end }));
  else {
    // Without a currency, "5m" is metres.
    const multiple =
      Object.hasOwn(MULTIPLES, suffix) && (currency || suffix !== 'm') ? MULTIPLES[suffix] : undefined;
    const unit = multiple || !suffix ? undefined : unitNamed(suffix);
    if (!isNumeral(plain) || (suffix && !multiple && !unit)) return [];
    bare = [
      {
        value: scaled(Number(sign + plain), multiple ?? 1),
        unit: currency || unit,
        multiple,
        end: start + 1,
      },
    ];
  }
  const isArticle = /^an?$/.test(key);
  return (isArticle ? [{ value: 1, end: start + 1 }] : bare).flatMap((amount): Amount[] => {
    const next = attempt.keyAt(amount.end) ?? '';
    const isMultiple = next.length > 2 && Object.hasOwn(MULTIPLES, next);
    const whole = isMultiple
      ? {
          ...amount,
          value: scaled(amount.value, MULTIPLES[next]!),
          multiple: MULTIPLES[next],
          end: amount.end + 1,
        }
      : amount;
    return [...(isArticle && !isMultiple ? [] : [whole]), ...(whole.unit ? [] : withUnit(attempt, whole))];
  });
}

export const scaled = (value: number, multiple: number): number => Number((value * multiple).toPrecision(15));

function withUnit(attempt: Attempt, amount: Amount): Amount[] {
  const word = attempt.keyAt(amount.end) ?? '';
  const unit = /^times?$/.test(word) ? 'times' : unitNamed(word);
  if (!unit) return [];
  const isScaleNamed = unit === '°c' && unitNamed(attempt.keyAt(amount.end + 1) ?? '') === unit;
  const end = amount.end + (isScaleNamed ? 2 : 1);
  // "an hour and a half"
  if (attempt.keysOf(end, end + 3) === 'and a half')
    return [{ ...amount, value: amount.value + 0.5, unit, end: end + 3 }];
  return [unit, ...(word.startsWith('pound') ? ['£'] : [])].map((each) => ({ ...amount, unit: each, end }));
}

/** The amount that a comparator applies to, which may be approximate. */
export function boundsAt(attempt: Attempt, start: number, comparator: Comparator): Reading<Comparison>[] {
  const isApproximate = ABOUT.test(attempt.keyAt(start) ?? '');
  return amountsAt(attempt, isApproximate ? start + 1 : start).map(({ value, unit, end }) => ({
    value: { bounds: [{ comparator, value, isApproximate }], unit },
    end,
    cost: 0,
  }));
}

/** Every comparison with a number that begins at a word. A bare number is none. */
export function comparisonsAt(attempt: Attempt, start: number): Reading<Comparison>[] {
  return attempt.once(`comparisons ${start}`, () => {
    const found = comparatorsAt(attempt, start).flatMap(({ comparator, end }) =>
      boundsAt(attempt, end, comparator),
    );
    for (const reading of boundsAt(attempt, start, '=')) {
      const { unit, bounds } = reading.value;
      // "The 737s" are no seconds.
      if ((unit && !attempt.isAt(start, /^(?:an?|\d+s)$/)) || bounds[0]!.isApproximate) found.push(reading);
      for (const { comparator, end } of openEndsAt(attempt, reading.end)) {
        const amount = { value: bounds[0]!.value, unit, end };
        for (const each of [amount, ...(unit ? [] : withUnit(attempt, amount))])
          found.push({
            value: { bounds: [{ ...bounds[0]!, comparator }], unit: each.unit },
            end: each.end,
            cost: 0,
          });
      }
    }
    return [...found, ...rangesAt(attempt, start)];
  });
}

const wordingsAt =
  (wordings: typeof BEFORE) =>
  (attempt: Attempt, start: number): { comparator: Comparator; end: number }[] =>
    wordings.flatMap(([comparator, keys]) => {
      const end = keys[0] === attempt.keyAt(start) ? attempt.after(start, keys) : undefined;
      return end === undefined ? [] : { comparator, end };
    });

/** The comparator of a "more than", or of an "or more", that begins at a word, and where it ends. */
export const comparatorsAt = wordingsAt(BEFORE);
export const openEndsAt = wordingsAt(AFTER);

/** "between 10 and 20", "from 10 to 20 kg", "18-25" */
function rangesAt(attempt: Attempt, start: number): Reading<Comparison>[] {
  const key = attempt.keyAt(start) ?? '';
  const range = (low: Omit<Amount, 'end'>, high: Amount): Reading<Comparison>[] => {
    if (low.value > high.value || (low.unit && high.unit && low.unit !== high.unit)) return [];
    // "between 10 and 50 million"
    const alike = low.multiple ? low.value : scaled(low.value, high.multiple ?? 1);
    const bounds = [
      { comparator: '>=', value: alike <= high.value ? alike : low.value },
      { comparator: '<=', value: high.value },
    ] as const;
    return [{ value: { bounds, unit: high.unit ?? low.unit }, end: high.end, cost: 0 }];
  };
  const [, from, to] = /^(\d+(?:\.\d+)?)[-–](\d+(?:\.\d+)?)$/.exec(key) ?? [];
  if (from !== undefined) {
    const high = { value: Number(to), end: start + 1 };
    return [high, ...withUnit(attempt, high)].flatMap((each) => range({ value: Number(from) }, each));
  }
  return amountsAt(attempt, key === 'between' || key === 'from' ? start + 1 : start).flatMap((low) =>
    attempt.keyAt(low.end) === (key === 'between' ? 'and' : 'to')
      ? amountsAt(attempt, low.end + 1).flatMap((high) => range(low, high))
      : [],
  );
}
