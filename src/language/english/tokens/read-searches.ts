import { foldName } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { FEW_NAMES, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { fieldsAt } from './read-fields.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 4;
const SEARCHES =
  /^(?:(?:mention|contain)(?:s|ed|ing)?|includ(?:es?|ed|ing))(?: the word| an?)?(?= )|^any (?:kind|type|sort) of(?= )|^(?:start|begin|beginn)(?:s|ing)? with(?= )/;

/** Text within names: "that mention VPN", "with lighthouse in the title". */
export function searchesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const lead = SEARCHES.exec(`${attempt.keysOf(start, start + 3)} `)?.[0];
  const isLed = lead !== undefined;
  const first = start + (lead?.split(' ').length ?? 0);
  const quoted = attempt.words[first]?.quoted;
  const isKeyword = (position: number): boolean => keywordOver(attempt, position, position + 1) !== undefined;
  const ends =
    quoted === undefined
      ? attempt.endsFrom(first, MOST_WORDS).filter((end) => !isKeyword(first) && !isKeyword(end - 1))
      : [first + 1];
  return ends.flatMap((last) => {
    const label =
      attempt.keyAt(last) === 'in' && attempt.isAt(last + 1, /^(?:the|their|its)$/) ? last + 2 : 0;
    if (!isLed && !label) return [];
    const text = quoted ?? attempt.slice(first, last);
    const search = (field: FieldEntry, end: number, isBareName: boolean): Found[] => {
      if (kindOf(field) !== 'name' || !field.names || !text.trim()) return [];
      if (lead?.endsWith(' with')) {
        const values = field.names.startingWith(foldName(text), FEW_NAMES + 1);
        return values.length > 0 && values.length <= FEW_NAMES && !label
          ? [
              {
                kind: 'condition',
                condition: { kind: 'oneOf', field, values },
                isBareName,
                end,
                cost: PENALTY.indirect,
              },
            ]
          : [];
      }
      const isAbsent = !field.names.resembling(text).some((name) => foldName(name).includes(foldName(text)));
      // An order "that includes a chair" names the whole value.
      const isNamed = label > 0 || attempt.stemsAt(start - 1).at(-1) === field.stems.at(-1);
      const cost =
        attempt.isAt(start, /^(?:contain|includ)/) && !isNamed ? PENALTY.unlikely : PENALTY.keyword;
      const condition = { kind: 'mentions', field, text } as const;
      return isAbsent && quoted === undefined
        ? []
        : [{ kind: 'condition', condition, isBareName, end, cost: cost + (isAbsent ? PENALTY.unlikely : 0) }];
    };
    return [
      ...(isLed ? vocabulary.fields.flatMap((field) => search(field, last, true)) : []),
      ...(label ? fieldsAt(attempt, label, vocabulary) : []).flatMap(({ field, end }) =>
        search(field!, end, false),
      ),
    ];
  });
}
