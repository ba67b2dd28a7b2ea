import { singularOf } from '../vocabulary/stems.js';
import type { Rule } from './rival-rule.js';
import { is, namesAmount, PENALTY } from './token.js';

/** Where the words around a number could compare an amount, or be something else. */
export const AMOUNT_RULES: readonly Rule[] = [
  // "Strikes cost over 500" is about strikes, though a field is called "strike cost".
  {
    penalty: Infinity,
    givesWay: ({ field, start, end }, _, __, attempt) => {
      const first = attempt.keyAt(start)!;
      return (
        field !== undefined &&
        end > start + 1 &&
        singularOf(first) !== first &&
        !field.spoken.includes(first) &&
        attempt.isWordOfProject(start)
      );
    },
  },
  // A number that is compared is no year, unless it is set against one: "higher in 2024 than 2023".
  {
    penalty: Infinity,
    givesWay: ({ condition, start, end }, _, all, attempt) =>
      condition?.kind === 'time' &&
      all.some(
        (each) =>
          each.comparison?.bounds.length === 1 &&
          /^[<>]/.test(each.comparison.bounds[0]!.comparator) &&
          / \d{4}$/.test(each.text) &&
          start < each.end &&
          each.end <= end &&
          (each.text.includes(' than ')
            ? !all.some((other) => other.condition?.kind === 'time' && other.end <= each.start)
            : each.start < start || attempt.keyAt(each.end) === 'in'),
      ),
  },
  // What is "ranked between 41 and 60" is not sorted, and a rank of "40 or better" is not 40 or more.
  {
    penalty: Infinity,
    givesWay: ({ kind, text, end }, rivals, all) =>
      kind === 'sort'
        ? rivals.some(namesAmount) &&
          all.some((each) => each.start === end && is(each, 'comparison', 'number'))
        : kind === 'comparison' &&
          text.endsWith(' better') &&
          rivals.some((each) => each.end === end && each.condition?.kind === 'compare'),
  },
  // The 12 of "12 January" is no amount.
  {
    penalty: 2 * PENALTY.unlikely,
    givesWay: (token, _, all) =>
      is(token, 'comparison', 'number') &&
      all.some(
        ({ condition, start, end }) => condition?.kind === 'time' && start <= token.start && end > token.end,
      ),
  },
];
