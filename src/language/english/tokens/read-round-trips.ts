import type { Attempt } from '../attempt.js';
import { kindOf } from '../vocabulary/fields.js';
import { stemOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { PENALTY, type Found } from './token.js';

const [BEGAN, ENDED] = [
  '(?:start|beg[aiu]n|depart|left|leave|pick|rent|set off)\\w*(?: up)?',
  '(?:end|finish|return|arriv|drop)\\w*(?: up| off)?',
];
const WHERE = '(?:in|at|to) (?:the |a )?(same|different) (\\w+)';
const WORDINGS = [
  `${ENDED} ${WHERE}(?: as| that| than| from)?(?: where| the one)? (?:they|it)(?: were| was)? ${BEGAN}(?: in| at| from)?`,
  `${BEGAN} and ${ENDED} ${WHERE}`,
  `(?:the |a )?(same|different) ${BEGAN} and ${ENDED} (\\w+)`,
].map((wording) => new RegExp(`^${wording}(?= |$)`));

/** "ended at the same station they started from": the two ends of a journey, set against each other. */
export function roundTripsAt(attempt: Attempt, start: number, { fields }: Vocabulary): Found[] {
  if (!/\b(?:same|different)\b/i.test(attempt.text)) return [];
  const text = attempt.keysOf(start, attempt.words.length);
  const [said, likeness, place] = WORDINGS.map((wording) => wording.exec(text)).find(Boolean) ?? [];
  if (!said) return [];
  const [field, other] = (['from', 'to'] as const).map((role) =>
    fields.find(
      (each) => each.role === role && kindOf(each) === 'name' && each.stems.includes(stemOf(place!)),
    ),
  );
  const end = attempt.endsFrom(start, attempt.words.length).find((at) => attempt.keysOf(start, at) === said);
  if (!field || !other || !end) return [];
  const comparator = likeness === 'same' ? '=' : '!=';
  return [
    {
      kind: 'condition',
      condition: { kind: 'compareFields', field, comparator, other },
      end,
      cost: PENALTY.keyword,
    },
  ];
}
