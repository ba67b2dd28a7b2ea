import { is, isPlural, namesAmount } from '../tokens/token.js';
import { kindOf } from '../vocabulary/fields.js';
import { isPast } from '../vocabulary/stems.js';
import type { Check } from './token-check.js';

/** Signs that a word was taken for the wrong field, or wrongly for none. */
export const FIELD_CHECKS: readonly Check[] = [
  // "More than 100 bag claims" are claims, and no total of bags. "8 cylinder cars" have 8 each.
  {
    fails: ({ token, previous, next }) =>
      namesAmount(token) &&
      !is(previous, 'number') &&
      is(next, 'events', 'verb') &&
      isPlural(next!) &&
      next!.start === token.end &&
      !isPlural(token) &&
      token.field!.spoken.endsWith('s'),
  },
  // What is "covered by notices" is not grouped by notice date.
  {
    fails: ({ token, previous }) =>
      is(previous, 'by', 'per') &&
      is(token, 'field') &&
      kindOf(token.field!) === 'time' &&
      isPlural(token) &&
      !/date|time/.test(token.text),
  },
  // "The best selling dessert" has neither the best rating nor the highest single quantity.
  {
    fails: ({ token, previous, next }) =>
      token.text === 'selling' &&
      is(previous, 'extreme', 'top') &&
      (next?.isBareName ?? (previous!.field && !token.field)),
    reason: 'ask "which … sold the most"',
  },
  // "Net generation" is one name, and not "some net" and "generation".
  {
    fails: ({ token: { condition }, previous, next }) =>
      condition?.kind === 'some' && [previous, next].some((each) => each?.field === condition.field),
  },
  // "Critical findings" are one number, and not the findings of whatever had a critical one.
  {
    fails: ({ token: { condition, text, end }, next }) =>
      condition?.kind === 'some' &&
      kindOf(condition.field) === 'number' &&
      text.endsWith('al') &&
      namesAmount(next) &&
      next.start === end,
  },
  // "Fires that had injuries and ..." are those with some.
  {
    fails: ({ token: { kind, field, start }, next, attempt }) =>
      kind === 'field' &&
      kindOf(field!) === 'number' &&
      (!next || is(next, 'and')) &&
      /s (?:that|which|who) ha(?:d|ve)(?: \w+ and(?: also)?)?$/.test(attempt.keysOf(0, start)),
  },
  // "Total paid" is an amount.
  {
    fails: ({ token: { condition }, previous, next }) =>
      condition?.kind === 'some' &&
      kindOf(condition.field) === 'number' &&
      is(previous, 'sum', 'mean', 'median') &&
      !is(next, 'events'),
  },
  // "As a destination but never as an origin" is about the values of two fields.
  {
    fails: ({ token, next, list, attempt }) => {
      if (token.text !== 'as' || !is(next, 'any')) return false;
      const named = list.beside(token, 1, 'any');
      const isDenied = attempt.words.some(({ key }) => /^(?:not|never)$/.test(key));
      return isDenied && (named?.field ?? named?.condition?.field)?.role;
    },
    reason: 'LORI cannot set two fields against each other',
  },
  // In "the most hits", the word is no verb.
  {
    fails: ({ token, previous }) =>
      token.kind === 'light' &&
      is(previous, 'most', 'count', 'distinct', 'top', 'number') &&
      previous!.end === token.start &&
      /^\w+s$/.test(token.text),
    reason: 'no field is called that',
  },
  // In "the average yield", the word is no verb.
  {
    fails: ({ token, previous }) =>
      token.kind === 'light' &&
      is(previous, 'mean', 'median', 'sum', 'extreme') &&
      previous!.end === token.start &&
      !isPast(token.text),
    reason: 'no field is called that',
  },
  // A name in quotes belongs to the field that is named before it.
  {
    fails: ({ token, previous }) => {
      if (!token.isAbsent || token.text !== '' || previous?.end !== token.start) return false;
      const named = previous.field ?? (previous.condition?.kind === 'some' && previous.condition.field);
      return named && named !== token.condition!.field;
    },
  },
  {
    fails: ({ token, previous }) => token.isAbsent && /^(?:contain|includ)/.test(previous?.text ?? ''),
    blamesPrevious: true,
  },
];
