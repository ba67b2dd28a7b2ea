import type { Attempt } from '../attempt.js';
import { spelledNumberAt } from '../number-words.js';
import { kindOf, type FieldEntry } from '../vocabulary/fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { numbersAt } from './read-amounts.js';
import { PENALTY, type Found } from './token.js';

// Tables of contests: with a home and an away side, or with the place in which each entrant finished.

/** The home and the away field of a kind, if there is one such pair. */
export function sidesOf(
  { fields }: Vocabulary,
  kind: 'name' | 'number',
): readonly [FieldEntry, FieldEntry] | undefined {
  const [home, away] = (['home', 'away'] as const).map((role) =>
    fields.filter((field) => field.role === role && kindOf(field) === kind),
  );
  return home!.length === 1 && away!.length === 1 ? [home![0]!, away![0]!] : undefined;
}

/** "at home", "draws", "home wins" */
export function outcomesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start)!;
  const found: Found[] = [];
  if ((key === 'home' || key === 'away') && sidesOf(vocabulary, 'name'))
    found.push({ kind: 'verb', role: key, end: start + 1, cost: PENALTY.keyword });
  const isDraw = /^(?:draws?|drawn|drew|ties?|tied)$/.test(key);
  const isWin = /^(?:home|away)$/.test(key) && attempt.isAt(start + 1, /^(?:wins?|victory|victories)$/);
  const scores = isDraw || isWin ? sidesOf(vocabulary, 'number') : undefined;
  if (!scores) return found;
  const comparator = isDraw ? '=' : key === 'home' ? '>' : '<';
  const condition = { kind: 'compareFields', field: scores[0], comparator, other: scores[1] } as const;
  return [
    ...found,
    {
      kind: 'condition',
      condition,
      role: isWin ? (key as 'home') : undefined,
      end: start + (isDraw ? 1 : 2),
      cost: PENALTY.keyword,
    },
  ];
}

const PLACE = /^(?:(?:finish(?:ing)?|final|overall) )?(?:position|pos|place|placing|rank)$/;

/** "won", "the winners", "second places", "finished in the top three" */
export function placingsAt(attempt: Attempt, start: number, { fields }: Vocabulary): Found[] {
  const places = fields.filter((each) => PLACE.test(each.spoken) && kindOf(each) === 'number');
  const [field, other] = places.length > 1 ? places.filter(({ spoken }) => spoken !== 'rank') : places;
  if (!field || other) return [];
  const placed = (comparator: '=' | '<=', value: number, end: number): Found[] => [
    {
      kind: 'condition',
      condition: { kind: 'compare', field, comparison: { bounds: [{ comparator, value }] } },
      hasPluralNoun: attempt.isAt(end - 1, /s$/),
      end,
      cost: 0,
    },
  ];
  const keys = attempt.keysOf(start, start + 6).split(' ');
  if (/^(?:wins?|won|winners?|winning|victory|victories)$/.test(keys[0]!)) return placed('=', 1, start + 1);
  if (/^podiums?$/.test(keys[0]!)) return placed('<=', 3, start + 1);
  const [top] = /^(?:(?:(?:finish\w*|came|placed?) )?in the|an?) top(?= )/.exec(keys.join(' ')) ?? [];
  if (top)
    return numbersAt(attempt, start + top.split(' ').length).flatMap(({ value, end }) =>
      placed('<=', Number(value), end),
    );
  // "40 or better" is a lower number.
  if (keys.slice(1, 3).join(' ') === 'or better')
    return numbersAt(attempt, start).flatMap(({ value }) => placed('<=', Number(value), start + 3));
  if (keys[0] === 'number' && attempt.isAt(start - 1, /^(?:at|was|were|to|reach\w*|hit)$/))
    return numbersAt(attempt, start + 1).flatMap(({ value, end }) => placed('=', Number(value), end));
  if (/^#\d+$/.test(keys[0]!)) return placed('=', Number(keys[0]!.slice(1)), start + 1);
  const isLed = /^(?:finish(?:e[ds])?|c[ao]me|placed)$/.test(keys[0]!);
  const rank = spelledNumberAt(keys, Number(isLed));
  return rank?.isOrdinal && (isLed || /^(?:place|position)s?$/.test(keys[1] ?? ''))
    ? placed('=', rank.value, start + 2)
    : [];
}
