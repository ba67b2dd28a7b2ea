import type { Comparator } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import { spelledNumberAt } from '../number-words.js';
import { isNumeric, isOrdinal } from '../vocabulary/fields.js';
import { namingField } from '../vocabulary/likely-fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { amountsAt, boundsAt, comparatorsAt, comparisonsAt, openEndsAt, scaled } from './read-amounts.js';
import { fieldsAt } from './read-fields.js';
import { PENALTY, type Found } from './token.js';

const SIGNS = new Map<string | undefined, Comparator>([
  ['negative', '<'],
  ['positive', '>'],
  ['nonzero', '!='],
]);
const SIDES = new Map<string | undefined, Comparator>([
  ['over', '>'],
  ['above', '>'],
  ['under', '<'],
  ['below', '<'],
]);
const PARTS: Readonly<Record<string, number>> = { half: 2, third: 3, quarter: 4, fifth: 5, tenth: 10 };
const TWICE = /^(?:twice|more than once|at least twice|two|multiple|two or more)$/;

/** Numbers, and comparisons with them. */
export function numberTokensAt(attempt: Attempt, start: number): Found[] {
  const sign = SIGNS.get(attempt.keyAt(start));
  // "over-65s"
  const [, side, age] = /^(over|under)-(\d+)s?$/.exec(attempt.keyAt(start) ?? '') ?? [];
  const ages = { bounds: [{ comparator: SIDES.get(side)!, value: Number(age) }], unit: 'year' };
  const comparisons = [
    ...(side ? [{ value: ages, end: start + 1 }] : []),
    ...comparisonsAt(attempt, start),
    ...(sign ? [{ value: { bounds: [{ comparator: sign, value: 0 }] }, end: start + 1 }] : []),
  ];
  // "twice within a week"
  const isRepeat = (end: number): boolean =>
    TWICE.test(attempt.keysOf(start, end)) &&
    /^(?:\w+ ){0,2}within \S+ (?:\S+ )?(?:hour|day|week|month|year)/.test(
      attempt.keysOf(end, attempt.words.length),
    );
  return [
    ...amountsAt(attempt, start).flatMap(({ value, unit, end }): Found[] =>
      unit || attempt.isAt(start, /^0\d+$/)
        ? []
        : [{ kind: 'number', number: value, end, cost: PENALTY.keyword }],
    ),
    // "At least one" is only "any".
    ...comparisons.map(({ value, end }): Found => ({
      kind: 'comparison',
      comparison: value,
      end,
      cost: PENALTY.keyword * (value.bounds[0]!.value === 1 ? 2 : 1),
    })),
    ...attempt
      .endsFrom(start, 3)
      .filter(isRepeat)
      .map((end): Found => ({ kind: 'again', end, cost: 0 })),
  ];
}

/** "more than half of", "under 10% of" */
export function boundedSharesAt(attempt: Attempt, start: number): Found[] {
  return comparatorsAt(attempt, start).flatMap(({ comparator, end: next }) => {
    const [fraction = '', part = ''] =
      /^(?:an? |one )?(half|third|quarter|fifth|tenth)/.exec(attempt.keysOf(next, next + 2)) ?? [];
    const amounts = fraction
      ? [{ value: 1 / PARTS[part]!, end: next + fraction.split(' ').length }]
      : amountsAt(attempt, next).flatMap(({ value, unit, end }) =>
          unit === '%' ? { value: scaled(value, 0.01), end } : [],
        );
    return amounts
      .filter(({ end }) => attempt.keyAt(end) === 'of')
      .map(({ value, end }): Found => ({
        kind: 'share',
        comparison: { bounds: [{ comparator, value }] },
        end,
        cost: PENALTY.indirect,
      }));
  });
}

/** "third dose", "on the first attempt" */
export function ordinalsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start)!;
  const spelt = spelledNumberAt([key], 0);
  const value = spelt?.isOrdinal ? spelt.value : Number(/^(\d\d?)(?:st|nd|rd|th)$/.exec(key)?.[1]);
  const [stem = ''] = value > 0 ? attempt.stemsAt(start + 1) : [];
  // "When was the first dose given" asks for the earliest.
  const cost = key === 'first' && /^wh|\bbetween the first\b/i.test(attempt.text) ? PENALTY.unlikely : 0;
  return vocabulary.fields
    .filter(
      (field) =>
        field.stems.includes(stem) &&
        (isOrdinal(field) || (/^(?:floor|grade|round)$/.test(field.spoken) && isNumeric(field))) &&
        field !== namingField(vocabulary),
    )
    .map((field) => ({
      kind: 'condition',
      condition: { kind: 'oneOf', field, values: [value] },
      end: start + 2,
      cost,
    }));
}

/** "over a rate of 10", "5 goals or more" */
export function thresholdsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const comparator = SIDES.get(attempt.keyAt(start));
  if (!comparator)
    return amountsAt(attempt, start).flatMap(({ value, unit, end: next }) =>
      fieldsAt(attempt, next, vocabulary)
        .filter(({ field }) => isNumeric(field!))
        .flatMap(({ field, end: last, cost }) =>
          openEndsAt(attempt, last).map(({ comparator: own, end }): Found => ({
            kind: 'comparison',
            comparison: { bounds: [{ comparator: own, value }], unit },
            field,
            end,
            cost: cost + PENALTY.keyword,
          })),
        ),
    );
  return fieldsAt(attempt, attempt.isAt(start + 1, /^(?:a|an|the)$/) ? start + 2 : start + 1, vocabulary)
    .filter(({ field }) => isNumeric(field!))
    .flatMap(({ field, end: next, cost }) =>
      boundsAt(attempt, attempt.keyAt(next) === 'of' ? next + 1 : next, comparator).map(
        ({ value, end }): Found => ({
          kind: 'comparison',
          comparison: value,
          field,
          end,
          cost: cost + PENALTY.keyword,
        }),
      ),
    );
}
