import { foldName, isNumeral, listOf, quoted } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import { eitherOf } from '../conditions/condition.js';
import { namesAt } from '../phrases/read-argument.js';
import { COSTS } from '../question.js';
import { ANY_EVENT, KINDS } from '../vocabulary/event-words.js';
import { kindOf, says, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { likelyPredicates } from '../vocabulary/likely-predicates.js';
import { isPast, stemOf, synonymsOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { sidesOf } from './read-contests.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 8;
export const LINKING =
  /^(?:preposition|filler|any|auxiliary|and|or|but|by|no|not|comma|which|their|than|only|per)$/;

export const nameIn = (field: FieldEntry, values: readonly string[], end: number, cost: number): Found => ({
  kind: 'condition',
  condition: { kind: 'oneOf', field, values },
  isBareName: true,
  end,
  cost,
});

export const canHoldNames = (field: FieldEntry): boolean =>
  !field.names?.isComputed && /^(?:name|flag)$/.test(kindOf(field));

/** The values of fields that the words from here on may be. */
export function valuesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const { fields } = vocabulary;
  const { quoted: inner } = attempt.words[start]!;
  const candidates = fields.filter(
    (field) => field.names && (inner === undefined ? canHoldNames(field) : kindOf(field) !== 'time'),
  );
  const found = candidates.flatMap((field): Found[] => {
    if (inner === undefined) return unquotedAt(attempt, start, field);
    const name = inner.replace(/\s+/g, ' ');
    const isHere =
      canHoldNames(field) && (field.names!.fit(name) === 'here' || valuesOf(field).few.includes(name));
    return name.trim()
      ? [{ ...nameIn(field, [name], start + 1, isHere ? 0 : PENALTY.unlikely), isAbsent: !isHere }]
      : [];
  });
  // "Who did Lincoln paint" has no rows, and is not about portraits of him.
  const isParty = (field: FieldEntry): boolean => field.role !== undefined || field.place !== undefined;
  const absent = found
    .filter(({ condition, isAbsent }) => !isAbsent && condition!.kind === 'oneOf' && isParty(condition.field))
    .flatMap((each) =>
      candidates
        .filter(
          (field) =>
            isParty(field) &&
            !found.some(({ condition, end }) => end === each.end && condition!.field === field),
        )
        .map(
          (field) =>
            ({
              ...each,
              condition: { ...each.condition!, field },
              isAbsent: true,
              cost: each.cost + PENALTY.unlikely,
            }) as Found,
        ),
    );
  // A team plays at home and away.
  const [home, away] = sidesOf(vocabulary, 'name') ?? [];
  const hasSide = /\b(?:home|away|host|visit)/i.test(attempt.text.replace(/home (?:or|and) away/i, ''));
  const onEitherSide = found.flatMap(({ condition, end, cost, isAbsent }): Found[] =>
    home && condition!.field === home && !isAbsent && !hasSide
      ? [
          {
            kind: 'condition',
            condition: eitherOf([condition!, { ...condition!, field: away! }]),
            end,
            cost,
          },
        ]
      : [],
  );
  return [...found.map((each) => withinLists(withHint(attempt, each, found))), ...absent, ...onEitherSide];
}

/** Where cells list several values, a name is meant wherever it is among them. */
function withinLists(name: Found): Found {
  const { condition } = name;
  if (condition?.kind !== 'oneOf' || !valuesOf(condition.field).isOfLists) return name;
  const [{ field }, text] = [condition, String(condition.values[0])];
  const warning = `${quoted(text)} was looked for among the values that each cell of ${field.spoken} lists.`;
  return { ...name, condition: { kind: 'mentions', field, text }, warning };
}

/** In "entries at the North Gate", a word elsewhere tells the entry gate from the exit gate. */
function withHint(attempt: Attempt, name: Found, all: readonly Found[]): Found {
  const field = name.condition!.field!;
  const rivals = all.filter((each) => each !== name && each.end === name.end && each.cost === name.cost);
  const isHinted = ({ condition }: Found): boolean => {
    const [stem = '', other] = condition!.field!.stems;
    const isSaid = (_: unknown, at: number): boolean =>
      [stem, ...synonymsOf(stem)].includes(attempt.stemsAt(at).join()) &&
      attempt.stemsAt(at + 1)[0] !== other;
    return other !== undefined && attempt.words.some(isSaid);
  };
  return rivals.length > 0 &&
    (!field.role || /^e(?:ntry|xit) /.test(field.spoken)) &&
    isHinted(name) &&
    !rivals.some(isHinted)
    ? {
        ...name,
        cost: name.cost - PENALTY.tie / 2,
        warning: name.warning ?? `The ${field.spoken} was taken to be meant.`,
      }
    : name;
}

function unquotedAt(attempt: Attempt, start: number, field: FieldEntry): Found[] {
  const { byStems, few, kind } = valuesOf(field);
  // A county that has shipments and no reports is still a county.
  const isKnownToOthers = (name: string): boolean =>
    likelyPredicates(attempt, 0).some(({ vocabulary }) =>
      vocabulary.fields.some(
        (other) => other !== field && other.name === field.name && other.names?.fit(name) === 'here',
      ),
    );
  const exact = namesAt(attempt, start, field.names!, MOST_WORDS * 2).flatMap((each) =>
    each.cost < COSTS.elsewhere
      ? each
      : field.name !== 'object' && isKnownToOthers(each.value)
        ? { ...each, cost: 2 * PENALTY.unlikely }
        : [],
  );
  const found = exact.flatMap(({ value, end, cost }) => {
    const keyword = keywordOver(attempt, start, end);
    // "in" is not Indiana, and "no" is hardly a value.
    const isLinking = keyword !== undefined && LINKING.test(keyword);
    const isCode = /^[A-Z]{2,}$/.test(value) && /[a-z]/.test(attempt.text);
    if (
      isLinking &&
      !isCode &&
      (value === value.toLowerCase() || attempt.opensQuestion(start)) &&
      kind !== 'flag'
    )
      return [];
    const isUnlikely =
      isNumeral(value) ||
      kind === 'flag' ||
      (keyword &&
        !(start > 0 && /^\p{Lu}\p{Ll}/u.test(value) && attempt.isAt(start - 1, /^(?:in|at|to|from)$/)) &&
        !isLinking &&
        keyword !== 'missing' &&
        (!/^(?:breakdown|change|sort|share|again|known|overTime)$/.test(keyword) ||
          attempt.isAt(end, /^(?:by|of|per)$/)) &&
        (keyword !== 'light' || few.length === 0));
    const spelt = few.filter((name) => foldName(name) === foldName(value));
    // Any word may be one of thousands of titles, or a code such as DAY.
    const isCommon =
      /^[a-z]+$/.test(value) &&
      (few.length === 0 || value === 'people' || /^[A-Z]{1,4}$/.test(spelt[0] ?? ''));
    return [
      nameIn(
        field,
        spelt.length === 1 ? spelt : [value],
        end,
        cost + (isUnlikely ? PENALTY.indirect : 0) + (isCommon ? PENALTY.unlikely : 0),
      ),
    ];
  });
  let stems = '';
  for (const end of byStems.size > 0 ? attempt.endsFrom(start, MOST_WORDS) : []) {
    const isLink = attempt.isAt(end - 1, /^(?:a|an|the|of|in|'s)$/) || attempt.stemsAt(end - 1).length === 0;
    if (isLink && end === start + 1) break;
    if (isLink) continue;
    stems += attempt.stemsAt(end - 1).join('');
    const keyword = keywordOver(attempt, start, end);
    if (found.some((each) => each.end === end) || (keyword && keyword !== 'light')) continue;
    const isLetterAllowed = says(field, 'sex') || says(field, 'gender');
    // "Japanese" for Japan
    const place = /^(.{4,}?)(?:ese|ian|an|n)$/.exec(attempt.keyAt(start)!)?.[1];
    const synonyms = [
      ...synonymsOf(stems),
      ...(place && end === start + 1 ? [place, `${place}a`, `${place}y`].map(stemOf) : []),
    ].filter((stem) => stem.length > 1 || isLetterAllowed);
    const [own, other] = [byStems.get(stems), synonyms.flatMap((stem) => byStems.get(stem) ?? [])];
    // Rows are no "Rowing", and athletes no "Athletics".
    const isDerived = (name: string): boolean =>
      ANY_EVENT.has(stems) ? /ing$/i.test(name) : /ics$/i.test(name) && !attempt.isAt(end - 1, /ics?$/);
    if (own?.every(isDerived)) continue;
    // What was opened need not be open, and vehicles are of any vehicle type.
    if (attempt.keyAt(start) === 'opened' || (!own && field.stems.includes(stems))) continue;
    if (
      own &&
      stems.length > 1 &&
      !own.some(
        (name) =>
          /^[A-Z]{1,4}$/.test(name) &&
          name !== attempt.shortFormAt(start) &&
          !attempt.slice(start, end).includes(name) &&
          (keyword !== undefined || !isPast(attempt.keyAt(start)!)),
      )
    )
      found.push(nameIn(field, own, end, PENALTY.partial));
    // Parcels are shipments, but need not be "Delivered".
    else if (
      other.length > 0 &&
      stems.length > 1 &&
      !(
        KINDS.has(stems) && other.some((name) => isPast(foldName(name)) || !KINDS.has(stemOf(foldName(name))))
      )
    )
      found.push({
        ...nameIn(field, [...new Set(other)], end, PENALTY.unlikely),
        warning: `${quoted(attempt.slice(start, end))} was taken for ${listOf([...new Set(other)].map(quoted))}.`,
      });
  }
  return found;
}
