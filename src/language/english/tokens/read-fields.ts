import type { Attempt } from '../attempt.js';
import { holdsPeople, isNumeric, kindOf, says, unitOf, type FieldEntry } from '../vocabulary/fields.js';
import { likeliest } from '../vocabulary/likely-fields.js';
import { PLACES, QUANTITY_SENSES } from '../vocabulary/ordinary-english.js';
import { byStem, isPast, singularOf, stemOf, stemSet, unitNamed } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { mentionsOf } from './read-mentions.js';
import { partsAt } from './read-parts.js';
import { PENALTY, type Found } from './token.js';

const SENSES = byStem(QUANTITY_SENSES);
const [ORGANISATION_STEMS, PLACE_STEMS] = [stemSet('team company'), stemSet(PLACES)];

const VERBS_OF_AMOUNT = /^(?:take|takes|taking|spend|pay|earn|sell|selling|cost|lasts|lasting)$/;

/** The fields and parts of time that the words from here on may name. */
export function fieldsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  return attempt.onceFor(vocabulary, `fields ${start}`, () => {
    const parts = partsAt(attempt, start, vocabulary);
    const named = vocabulary.fields.flatMap((field) => mentionsOf(attempt, start, field));
    // A part of a name gives way to a word of time, and to a total that shares it.
    const isBeaten = ({ end, cost, field }: Found): boolean =>
      cost > 0 &&
      (parts.some((part) => part.end === end) ||
        (!says(field!, 'total') &&
          named.some((other) => other.end === end && other.cost === cost && says(other.field!, 'total'))));
    const isNamed = named.some(
      ({ end, cost, saidAs }) => end === start + 1 && cost < PENALTY.indirect && saidAs !== 'owner',
    );
    return [
      ...named.map((each) => (isBeaten(each) ? { ...each, cost: each.cost + PENALTY.indirect } : each)),
      ...parts,
      ...(isNamed ? [] : sensesAt(attempt, start, vocabulary)),
      ...pronounsAt(attempt, start, vocabulary),
    ];
  });
}

/** "revenue" for a field `amount`, "miles" for a distance */
function sensesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const senses = key === 'last' ? [] : (SENSES.get(stemOf(key)) ?? []);
  const unit = /^k[gm]$|.s$/.test(key) ? unitNamed(key) : unitNamed(key) ? undefined : key;
  const saidAs = isPast(key) || VERBS_OF_AMOUNT.test(key) ? 'verb' : undefined;
  const isGuess = !saidAs && senses.length > 2;
  const as = (field: FieldEntry, warning?: string): Found => ({
    kind: 'field',
    field,
    saidAs,
    warning,
    end: start + 1,
    cost: PENALTY.indirect,
  });
  return [
    ...likeliest(
      vocabulary,
      senses.map((stem) => [stem]),
    ).map((field) => as(field, isGuess ? `"${key}" was taken for ${field.spoken}.` : undefined)),
    ...vocabulary.fields
      .filter((field) => unit && isNumeric(field) && unitOf(field) === unit)
      .map((field) => as(field)),
  ];
}

const isOneOf = ({ stems }: FieldEntry, kinds: ReadonlySet<string>): boolean =>
  kinds.has(stems.findLast((stem) => stem !== stemOf('id') && stem !== 'name') ?? stems[0]!);

/** "who", "where", "people", and "airport" for either end of a flight */
function pronounsAt(attempt: Attempt, start: number, { fields, verbs }: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const names = (): FieldEntry[] => fields.filter((field) => field.names && kindOf(field) === 'name');
  const as = (costOf: (field: FieldEntry) => number | false, saidAs?: 'pronoun'): Found[] =>
    names().flatMap((field) =>
      costOf(field) === false
        ? []
        : { kind: 'field', field, saidAs, end: start + 1, cost: costOf(field) as number },
    );

  if (/^(?:who|whom|who's)$/.test(key) && attempt.opensQuestion(start)) {
    // "Who inspected it" asks for the inspector.
    const isDoer = (field: FieldEntry): boolean =>
      /[eo]r$/.test(field.stems[0]!) &&
      field.stems[0] !== attempt.stemsAt(start + 1)[0] &&
      mentionsOf(attempt, start + 1, field).some(({ saidAs }) => saidAs === 'verb');
    if (verbs.size === 0 && names().some(isDoer)) return [];
    return as((field) => {
      const isPerson = holdsPeople(field) || isOneOf(field, ORGANISATION_STEMS);
      if (field.place === 'subject')
        return isPerson || verbs.size > 0 ? 0 : PENALTY.indirect + PENALTY.keyword;
      return (isPerson || field.place === 'object' || field.role === 'to') && PENALTY.indirect;
    }, 'pronoun');
  }
  if (key === 'where' && attempt.opensQuestion(start))
    return as((field) => {
      if (['at', 'in', 'to', 'from'].some((each) => field.prepositions.has(each))) return 0;
      return (field.role !== undefined || isOneOf(field, PLACE_STEMS)) && PENALTY.keyword;
    }, 'pronoun');
  if (/^(?:person|visitor)$/.test(singularOf(key)))
    return as(
      (field) => field.place === 'subject' && holdsPeople(field) && !says(field, 'first') && PENALTY.indirect,
    );
  if (!/^(?:airport|station|place|location|port|city)$/.test(singularOf(key))) return [];
  return as(
    (field) =>
      field.role !== undefined && field.stems.length === 1 && field.place !== 'object' && PENALTY.unlikely,
  );
}
