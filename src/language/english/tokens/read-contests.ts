import type { Attempt } from '../attempt.js';
import { kindOf, type FieldEntry } from '../vocabulary/fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { PENALTY, type Found } from './token.js';

// Tables with a home and an away side.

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
