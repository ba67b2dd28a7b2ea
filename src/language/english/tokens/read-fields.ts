import type { Attempt } from '../attempt.js';
import { IDENTIFIED } from '../vocabulary/event-words.js';
import {
  holdsPeople,
  isDuration,
  isLengthOfTime,
  isNumeric,
  isTotal,
  kindOf,
  says,
  unitOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { isOfEvents, likeliest, partNamed, soleAmount } from '../vocabulary/likely-fields.js';
import { PLACES, QUANTITY_SENSES } from '../vocabulary/ordinary-english.js';
import { byStem, isPast, singularOf, stemOf, stemSet, unitNamed } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { mentionsOf } from './read-mentions.js';
import { valuesAt } from './read-names.js';
import { partsAt } from './read-parts.js';
import { PENALTY, type Found } from './token.js';

const [SENSES, IDENTIFIED_STEMS] = [byStem(QUANTITY_SENSES), byStem(IDENTIFIED)];
const [ORGANISATION_STEMS, PLACE_STEMS] = [stemSet('team company'), stemSet(PLACES)];

const VERBS_OF_AMOUNT = /^(?:take|takes|taking|spend|pay|earn|sell|selling|cost|lasts|lasting)$/;

/** The fields and parts of time that the words from here on may name. */
export function fieldsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  return attempt.onceFor(vocabulary, `fields ${start}`, () => {
    const parts = partsAt(attempt, start, vocabulary);
    const named = vocabulary.fields.flatMap((field) => mentionsOf(attempt, start, field));
    // The persons injured are all of them, unless the question names the pedestrians.
    const isOfOthers = (field: FieldEntry): boolean =>
      named.some(
        ({ field: other }) =>
          other !== field &&
          other!.stems.some(
            (stem) =>
              !field.stems.includes(stem) && attempt.words.some((_, at) => attempt.stemsAt(at)[0] === stem),
          ),
      );
    const rankOf = (field: FieldEntry): number => {
      // One pump is one of the pump count, whatever the total of pump hours.
      if (field.stems.length === 2 && says(field, 'count')) return 3;
      if (isTotal(field) || (says(field, 'person') && isNumeric(field) && !isOfOthers(field))) return 2;
      return Number(isNumeric(field) && isOfEvents(field, vocabulary));
    };
    // A part of a name gives way to a word of time, to a total that shares it, and to the event's own: a sale's price.
    const isBeaten = ({ end, cost, field }: Found): boolean =>
      cost > 0 &&
      (parts.some((part) => part.field && part.end === end) ||
        named.some(
          (other) => other.end === end && other.cost === cost && rankOf(other.field!) > rankOf(field!),
        ));
    // Whatever chooses between a beginning cash and an ending cash, it is not the word "cash".
    const isShared = ({ end, cost, field }: Found): boolean =>
      cost >= PENALTY.partial &&
      isNumeric(field!) &&
      !isTotal(field!) &&
      named.some(
        (other) =>
          other.end === end && other.cost === cost && other.field !== field && isNumeric(other.field!),
      );
    const isNamed = named.some(
      ({ field, end, cost, saidAs }) =>
        end === start + 1 &&
        (saidAs !== 'verb' || kindOf(field!) !== 'name') &&
        cost < PENALTY.indirect &&
        saidAs !== 'owner' &&
        (cost === 0 || !unitNamed(attempt.keyAt(start)!)),
    );
    return [
      ...named.map((each) => ({
        ...each,
        cost: each.cost + (isBeaten(each) ? PENALTY.indirect : 0),
        warning: isShared(each)
          ? `"${attempt.keysOf(start, each.end)}" was taken for ${each.field!.spoken}.`
          : each.warning,
      })),
      ...parts,
      ...(isNamed ? [] : sensesAt(attempt, start, vocabulary)),
      ...pronounsAt(attempt, start, vocabulary),
      ...idiomsAt(attempt, start, vocabulary),
      ...lengthsAt(attempt, start, vocabulary),
    ];
  });
}

/** Alone, only a plural or a plain symbol names a unit: "miles" and "kg", but not "mile" or "m". */
function unitMeantBy(key: string): string | undefined {
  if (/^(?:k[gm]|[km]wh?|teu|m3|[mh]l|sqm|bbl)$|.s$/.test(key)) return unitNamed(key);
  return unitNamed(key) ? undefined : key === 'tonnage' ? 't' : key;
}

/** "revenue" for a field `amount`, "miles" for a distance */
function sensesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const senses = /^(?:last|stays)$/.test(key) ? [] : (SENSES.get(stemOf(key)) ?? []);
  const unit = unitMeantBy(key);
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
  const measured = vocabulary.fields.filter(
    (field) =>
      unit && isNumeric(field) && (unitOf(field) === unit || (key === 'tonnage' && unitOf(field) === 'ton')),
  );
  // Of a gross, a tare and a net weight, the last is what was carried.
  const net = measured.length > 1 ? measured.find((field) => says(field, 'net')) : undefined;
  return [
    ...likeliest(
      vocabulary,
      senses.map((stem) => [stem]),
    )
      .filter((field) => !(senses.length > 2 && says(field, 'percent')))
      .map((field) => as(field, isGuess ? `"${key}" was taken for ${field.spoken}.` : undefined)),
    ...(net ? [as(net, `"${key}" was taken for ${net.spoken}.`)] : measured.map((field) => as(field))),
  ];
}

/** "hours of downtime" */
function lengthsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const unit = /^(second|minute|hour|day|week)s$/.exec(attempt.keyAt(start) ?? '')?.[1];
  // "How many hours of training" are no hours of the clock.
  const duration = vocabulary.fields.find((field) => isDuration(field) && field.unit);
  if (!unit || attempt.keyAt(start + 1) !== 'of') return [];
  if (duration && unit !== 'day' && unit !== 'week' && valuesAt(attempt, start + 2, vocabulary).length > 0)
    return [{ kind: 'field', field: duration, unit, end: start + 1, cost: 0 }];
  return fieldsAt(attempt, start + 2, vocabulary)
    .filter(({ field }) => field!.unit && isLengthOfTime(field!))
    .map((each) => ({ ...each, unit }));
}

/** "came back" for a return date, "the high" for a maximum temperature, "type" for the only column of names */
function idiomsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const { fields, timeWords, isOfReadings } = vocabulary;
  const as = (some: readonly FieldEntry[], words: number, saidAs?: 'verb'): Found[] =>
    some.map((field) => ({
      kind: 'field',
      field,
      saidAs,
      end: start + words,
      cost: saidAs ? 0 : PENALTY.indirect,
    }));
  if (/^(?:c[ao]me|brought) back$/.test(attempt.keysOf(start, start + 2)))
    return as(
      fields.filter((field) => kindOf(field) === 'time' && says(field, 'return')),
      2,
      'verb',
    );
  // "which sale date"
  const isOwnDate =
    attempt.isAt(start - 1, /^(?:which|what)$/) && attempt.isAt(start + 1, /^(?:date|day)s?$/);
  if (isOwnDate && timeWords.includes(attempt.stemsAt(start)[0]!))
    return as([partNamed(vocabulary, 'day') ?? []].flat(), 2);
  if (isOfReadings && attempt.isAt(start, /^(?:figure|value|level)s?$/))
    return as([soleAmount(vocabulary) ?? []].flat(), 1);
  const end = { high: 'maximum', low: 'minimum' }[singularOf(attempt.keyAt(start) ?? '') as 'high'];
  if (typeof end === 'string' && !attempt.isAt(start + 1, /^temp/))
    return as(
      fields.filter((field) => says(field, end) && says(field, 'temperature')),
      1,
    );
  if (!attempt.isAt(start, /^(?:types?|kinds?|categor(?:y|ies))$/)) return [];
  const names = fields.filter((field) => field.names && kindOf(field) === 'name');
  return as(
    names.length === 1 && /^(?:entity|series|name|label|item|variable)$/.test(names[0]!.spoken) ? names : [],
    1,
  );
}

const isOneOf = ({ stems }: FieldEntry, kinds: ReadonlySet<string>): boolean =>
  kinds.has(stems.findLast((stem) => stem !== stemOf('id') && stem !== 'name') ?? stems[0]!);

/** "who", "where", "people", and "airport" for either end of a flight */
function pronounsAt(attempt: Attempt, start: number, { fields, verbs, ownNoun }: Vocabulary): Found[] {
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
      /^\w+[eo]r\b/.test(field.spoken) &&
      !field.spoken.startsWith(singularOf(attempt.keyAt(start + 1) ?? '') + ' ') &&
      field.spoken !== singularOf(attempt.keyAt(start + 1) ?? '') &&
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
  const isIdentified = ({ stems, spoken }: FieldEntry): boolean =>
    !/^\w{2,}ing /.test(spoken) &&
    stems.slice(0, 2).some((stem) => IDENTIFIED_STEMS.get(stem)?.includes(stemOf(key)));
  if (names().some(isIdentified))
    return as(
      (field) => isIdentified(field) && PENALTY.indirect + (/^dam\b/.test(field.spoken) ? 0 : PENALTY.tie),
    );
  // In a table of freezer alarms, the assets are freezers.
  if (
    / \w+ event$/.test(ownNoun) &&
    ownNoun.startsWith(`${singularOf(key)} `) &&
    !fields.some((field) => says(field, key))
  )
    return as(
      (field) =>
        /^(?:asset|unit|equipment|device|machine|veh\w*)(?: (?:id|tag|no))?$/.test(field.spoken) &&
        PENALTY.indirect,
    );
  if (!/^(?:airport|station|place|location|port|city)$/.test(singularOf(key))) return [];
  return as(
    (field) =>
      field.role !== undefined && field.stems.length === 1 && field.place !== 'object' && PENALTY.unlikely,
  );
}
