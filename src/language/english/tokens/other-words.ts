import { quoted } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { isDuration } from '../vocabulary/fields.js';
import { unitNamed } from '../vocabulary/stems.js';
import { PENALTY, type Found } from './token.js';

/** What the asker must be told if the data has another word than theirs: a short form of it, or a synonym. */
export function otherWordWarning(attempt: Attempt, start: number, found: Found): string | undefined {
  const { kind, condition, isBareName, saidAs, cost, end } = found;
  const field = found.field ?? condition?.field;
  const positions = attempt.endsFrom(start, end - start).map((each) => each - 1);
  const isByStem = isBareName ? cost > 0 : field !== undefined || /^(?:events|verb|word)$/.test(kind);
  const short = isByStem ? positions.find((at) => attempt.shortFormAt(at)) : undefined;
  if (short !== undefined)
    return `${quoted(attempt.slice(short, short + 1))} was taken for ${quoted(attempt.shortFormAt(short)!)}.`;

  const isMention = kind === 'field' || (condition?.kind === 'some' && !isBareName);
  if (!isMention || !field?.names || cost < PENALTY.indirect || saidAs === 'pronoun') return undefined;
  const isOwnWord = (at: number): boolean =>
    unitNamed(attempt.keyAt(at)!) !== undefined ||
    [field.stems, ...field.synonyms].flat().some((stem) => stem.startsWith(attempt.stemsAt(at)[0] ?? ' '));
  return positions.some(isOwnWord) || isDuration(field)
    ? undefined
    : `${quoted(attempt.slice(start, end))} was taken for ${field.spoken}.`;
}
