import { HEDGES } from '../../../core/index.js';
import { DEFAULT_TERMS } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import type { Direction } from '../conditions/comparison.js';
import { afterName } from '../phrases/read-measure.js';
import {
  isIntensive,
  isLengthOfTime,
  isMoney,
  isTotal,
  kindOf,
  says,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { likeliest } from '../vocabulary/likely-fields.js';
import { HARMS, listed, SCALES, type Scale } from '../vocabulary/ordinary-english.js';
import { stemOf, stemSet } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { boundsAt } from './read-amounts.js';
import { fieldsAt } from './read-fields.js';
import { PENALTY, type Found } from './token.js';

// Adjectives: "expensive", "longer than 2 hours", "the heaviest", "a very high cost".

interface Adjective {
  readonly word: string;
  readonly grade: 'plain' | 'comparative' | 'superlative';
  readonly direction: Direction;
  readonly scale: Scale;
}

const IRREGULAR: Readonly<Record<string, readonly string[]>> = {
  good: ['better', 'best'],
  bad: ['worse', 'worst'],
  far: ['farther', 'farthest', 'further', 'furthest'],
  late: [],
  early: [],
};
/** These fit any number: "the longest delay". */
const GENERAL = /^(?:long|short|large|big|small|heavy|light|strong|weak)$/;
/** These say that there was some, or none, and not that there was much. */
const OF_PRESENCE = /^(?:wet|rainy|snowy|dry|late|deadly|profitable)$/;

function gradesOf(word: string): readonly string[] {
  const base = word
    .replace(/(?<=[^aeiou])y$/, 'i')
    .replace(/e$/, '')
    .replace(/^(?:hot|wet|big)$/, (short) => short + short.at(-1));
  return IRREGULAR[word] ?? [`${base}er`, `${base}est`];
}

const ADJECTIVES = new Map<string, Adjective[]>();
for (const scale of SCALES)
  for (const direction of ['high', 'low'] as const)
    for (const word of scale[direction] ? listed(scale[direction]) : [])
      for (const form of [word, ...gradesOf(word)]) {
        const grade = form === word ? 'plain' : form.endsWith('st') ? 'superlative' : 'comparative';
        ADJECTIVES.set(form, [...(ADJECTIVES.get(form) ?? []), { word, grade, direction, scale }]);
      }

const HARM_STEMS = stemSet(HARMS);

const GRADING: Readonly<Record<string, readonly [Adjective['grade'], boolean]>> = {
  most: ['superlative', false],
  least: ['superlative', true],
  more: ['comparative', false],
  less: ['comparative', true],
};

export function scalesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const [graded, isReversed] = Object.hasOwn(GRADING, key) ? GRADING[key]! : [];
  const end = start + (graded ? 2 : 1);
  const adjectives = (ADJECTIVES.get(attempt.keyAt(end - 1) ?? '') ?? []).filter(
    ({ grade }) => !graded || grade === 'plain',
  );
  const found = adjectives.flatMap(({ word, grade: own, direction: plain, scale }, index) => {
    const [grade, direction] = [graded ?? own, (plain === 'high') === !isReversed ? 'high' : 'low'] as const;
    const fields = likeliest(
      vocabulary,
      listed(scale.fields).map((tier) => tier.split('|').map(stemOf)),
      // A nightly rate has the stem of a rating.
    ).filter(({ spoken }) => !scale.fields.startsWith('rating') || !/\brate\b/.test(spoken));
    const cost = PENALTY.keyword + index / 2;
    if (grade === 'plain')
      return fields.flatMap((field) => plainAt(attempt, start, word, direction, field, cost));
    const kind = grade === 'superlative' ? 'extreme' : 'more';
    // "warmer than 1998"
    const isBeforeYear = vocabulary.isOfReadings && attempt.isAt(end + 1, /^(?:1[89]|20)\d\d$/);
    const ofFields = fields.flatMap((field): Found[] => [
      { kind, field, direction, end, cost, warning: doubtOf(attempt.keysOf(start, end), field, vocabulary) },
      ...(kind === 'more' && attempt.keyAt(end) === 'than' && !isBeforeYear
        ? boundsAt(attempt, end + 1, direction === 'high' ? '>' : '<')
        : []
      ).map(({ value, end: after }): Found => ({
        kind: 'comparison',
        comparison: value,
        field,
        end: after,
        cost,
      })),
    ]);
    if (!GENERAL.test(word) && !/^(?:good|bad)$/.test(word)) return ofFields;
    const isGeneral = GENERAL.test(word) || (word === 'good' && attempt.stemsAt(end)[0] === 'sell');
    const than =
      kind === 'more' && attempt.keyAt(end) === 'than'
        ? boundsAt(attempt, end + 1, direction === 'high' ? '>' : '<')
        : [];
    const general: Found[] = [
      { kind, direction, end, cost: cost + 1 },
      ...than.map(({ value, end: after }): Found => ({
        kind: 'comparison',
        comparison: value,
        end: after,
        cost: cost - 0.5,
      })),
    ];
    if (isGeneral) return [...ofFields, ...general];
    return [...ofFields, { ...judgementOf(attempt, start, word === 'good', end, vocabulary), kind } as const];
  });
  return [...found, ...termsAt(attempt, start, vocabulary)];
}

/** Of a fee and a valuation, either could make a thing expensive, and a weight could make it big. */
function doubtOf(words: string, field: FieldEntry, { fields }: Vocabulary): string | undefined {
  const others = fields.filter((other) => other !== field && kindOf(other) === 'number');
  const isOneOfSeveral =
    others.some(isMoney) && !isTotal(field) && (!says(field, 'cost') || field.stems.length > 1);
  const hasOtherSize =
    /big|larg|small/.test(words) &&
    others.some((other) => other.unit && !isMoney(other) && !isLengthOfTime(other) && !isIntensive(other));
  return isMoney(field) && (isOneOfSeveral || hasOtherSize)
    ? `"${words}" was taken to be about ${field.spoken}.`
    : undefined;
}

/** "the best month by volume": more is better, but not of a delay. */
function judgementOf(
  attempt: Attempt,
  start: number,
  isGood: boolean,
  end: number,
  { nouns }: Vocabulary,
): Found {
  const stems = [...attempt.words.map((_, position) => attempt.stemsAt(position)[0]!), ...nouns.flat()];
  const isOfHarm = stems.some((stem) => HARM_STEMS.has(stem));
  const direction = isGood === isOfHarm ? 'low' : 'high';
  const warning = `"${attempt.keysOf(start, end)}" was taken to mean ${attempt.isAt(end - 1, /st$/) ? `the ${direction}est` : `${direction}er`}.`;
  return { kind: 'extreme', direction, warning, end, cost: PENALTY.unlikely };
}

function plainAt(
  attempt: Attempt,
  start: number,
  word: string,
  direction: Direction,
  field: FieldEntry,
  cost: number,
): Found[] {
  const end = start + 1;
  // "how long", "5 hours long"
  const before = attempt.slice(Math.max(0, start - 2), start).toLowerCase();
  if (
    /(?:^|\s)how$|\d\S*(?: \w+)?$|^an? \w+$/.test(before) &&
    direction === 'high' &&
    !/^\d{4}\b/.test(before)
  )
    return [{ kind: 'field', field, saidAs: 'verb', end, cost }];
  if (word === 'early') {
    const comparison = { bounds: [{ comparator: '<', value: 0 }] } as const;
    return [
      {
        kind: 'condition',
        condition: { kind: 'compare', field, comparison },
        end,
        cost: cost + PENALTY.indirect,
      },
    ];
  }
  const some = { kind: direction === 'high' ? 'some' : 'none', field } as const;
  const condition = OF_PRESENCE.test(word)
    ? some
    : ({ kind: 'term', field, term: direction, hedges: [] } as const);
  return [{ kind: 'condition', condition, end, cost: cost + PENALTY.indirect }];
}

/** "very high cost", by the field's own terms or else by those from its quartiles. */
function termsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const found: Found[] = [];
  const hedges: string[] = [];
  for (let position = start; ; position++) {
    for (const field of vocabulary.fields)
      for (const term of field.terms.length > 0 ? field.terms : DEFAULT_TERMS) {
        const next = afterName(attempt, position, term);
        if (next === undefined || attempt.keyAt(position) === 'the' || kindOf(field) !== 'number') continue;
        const condition = { kind: 'term', field, term, hedges: [...hedges] } as const;
        const cost = PENALTY.keyword + hedges.length;
        for (const mention of fieldsAt(attempt, next, vocabulary).filter((each) => each.field === field))
          found.push({ kind: 'condition', condition, end: mention.end, cost: cost + mention.cost });
        // A term of the project's own needs no field, if only one has it.
        if (field.terms.length > 0)
          found.push({ kind: 'condition', condition, end: next, cost: cost + PENALTY.unlikely });
      }
    const key = attempt.keyAt(position) ?? '';
    if (!HEDGES.has(key)) return found;
    hedges.push(key);
  }
}
