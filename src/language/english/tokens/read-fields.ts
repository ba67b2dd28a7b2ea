import { GAP } from '../../../plan/index.js';
import type { Attempt } from '../attempt.js';
import { fieldEntry, isIdentifier, isLengthOfTime, isNumeric, kindOf, says, unitOf, type FieldEntry } from '../vocabulary/fields.js';
import { ATTRIBUTES, PEOPLE, PLACES, QUANTITY_SENSES } from '../vocabulary/ordinary-english.js';
import { byStem, isPast, singularOf, stemOf, stemSet, synonymsOf, unitNamed } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { isVerbAt } from './read-predicate-words.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 10;
const LINKS = /^(?:of|the|a|in|'s|\(|\))$/;
const SENSES = byStem(QUANTITY_SENSES);
const [ATTRIBUTE_STEMS, PEOPLE_STEMS, PLACE_STEMS] = [stemSet(ATTRIBUTES), stemSet(PEOPLE), stemSet(PLACES)];
const [OF_NUMBERS, OF_PRICES] = [stemSet('value amount level figure reading count'), stemSet('open close high low')];
const OF_NAMES = stemSet('name type kind condition');

/** The time between two events of a sequence. */
export const GAP_FIELD = fieldEntry(GAP, { spoken: 'time between' });

const GAP_WORDS =
  /^(?:how long|time|gap|interval|wait|lag|(?:number of |how many )?days)(?: (?:on average|does|did|is|was|it|take|pass|passe[sd]|elapsed?|go by))* (?:between|from)$/i;

const PARTS: Readonly<Record<string, string>> = {
  decade: 'decade',
  year: 'year, calendar year, yr',
  quarter: 'quarter',
  month: 'month, year and month, month and year',
  week: 'week',
  day: 'day, date, calendar day',
  hour: 'hour',
  monthOfYear: 'month of year, calendar month',
  weekday: 'weekday, day of week, week day, day-of-week',
  dayOfMonth: 'day of month',
  hourOfDay: 'hour of day, time of day, hour-of-day',
};
const PERIODIC: Readonly<Record<string, string>> = {
  yearly: 'year',
  annual: 'year',
  annually: 'year',
  quarterly: 'quarter',
  monthly: 'month',
  weekly: 'week',
  daily: 'day',
  hourly: 'hour',
};

/** The fields and parts of time that the words from here on may name. */
export function fieldsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  return attempt.onceFor(vocabulary, `fields ${start}`, () => {
    const parts = partsAt(attempt, start, vocabulary);
    const named = vocabulary.fields.flatMap((field) => mentionsOf(attempt, start, field));
    const isOfTime = ({ end }: Found): boolean => parts.some((part) => part.end === end);
    const isTotalOf = (one: Found, other: Found): boolean =>
      other.end === one.end && other.cost === one.cost && says(other.field!, 'total') && !says(one.field!, 'total');
    const ranked = named.map((each) => {
      const isBeaten = each.cost > 0 && (isOfTime(each) || named.some((other) => isTotalOf(each, other)));
      return isBeaten ? { ...each, cost: each.cost + PENALTY.indirect } : each;
    });
    const isNamed = named.some(({ end, cost, saidAs }) => end === start + 1 && cost < PENALTY.indirect && saidAs !== 'owner');
    return [...ranked, ...parts, ...(isNamed ? [] : sensesAt(attempt, start, vocabulary)), ...pronounsAt(attempt, start, vocabulary)];
  });
}

/** Each run of words that is the field's name or a part of it, in any order. */
function mentionsOf(attempt: Attempt, start: number, field: FieldEntry): Found[] {
  const found: Found[] = [];
  const first = attempt.keyAt(start) ?? '';
  if (field.stems.length === 0 || (first === 'number' && attempt.keyAt(start + 1) === 'of' && !field.spoken.startsWith('n'))) return found;
  if (LINKS.test(first) && field.spoken !== first) return found;
  for (const stems of [field.stems, ...field.synonyms]) {
    const left = [...stems];
    let cost = 0;
    for (let end = start + 1; end <= Math.min(start + MOST_WORDS, attempt.words.length); end++) {
      const [key, own] = [attempt.keyAt(end - 1)!, attempt.stemsAt(end - 1)];
      if (end > start + 1 && LINKS.test(key) && !left.includes(own[0]!)) continue;
      const isUnit = end > start + 1 && field.unit !== undefined && (unitNamed(key) ?? key) === unitOf(field);
      const extra = isUnit ? 0 : take(left, own, key);
      if (extra === undefined) {
        if (found.at(-1)?.end === end - 1 && isClassifier(own[0], field)) found.push({ ...found.at(-1)!, end, cost: found.at(-1)!.cost + PENALTY.partial });
        break;
      }
      cost += extra;
      if (left.length > 0 && stems !== field.stems) continue;
      const mention = mentionOf(attempt, start, attempt.keyAt(end) === ')' && isUnit ? end + 1 : end, field, left);
      if (mention) found.push({ ...mention, cost: mention.cost + cost });
    }
  }
  // A heading may run its words together, or part them, where the question does not.
  const joined = field.spoken.replaceAll(' ', '');
  for (const end of attempt.endsFrom(start, 3))
    if (!found.some((each) => each.end === end) && singularOf(attempt.slice(start, end).toLowerCase().replace(/[\s_-]/g, '')) === singularOf(joined))
      found.push({ kind: 'field', field, end, cost: 0 });
  return found;
}

/** Takes a word's stems out of those that are left, and tells what that costs. */
function take(left: string[], stems: readonly string[], key: string): number | undefined {
  let cost = 0;
  for (const stem of stems) {
    // "directed" for a director
    const isDoer = (each: string): boolean => !key.endsWith('s') && stem.length > 3 && each.startsWith(stem) && /^(?:at)?[eo]?r$/.test(each.slice(stem.length));
    let index = left.includes(stem) ? left.indexOf(stem) : left.findIndex(isDoer);
    if (index < 0) [index, cost] = [left.findIndex((each) => synonymsOf(stem).includes(each)), cost + PENALTY.indirect];
    if (index < 0) return undefined;
    left.splice(index, 1);
  }
  return stems.length > 0 ? cost : undefined;
}

/** "closing price", "weather type", "origin airport" */
function isClassifier(stem: string | undefined, field: FieldEntry): boolean {
  if (stem === undefined) return false;
  if (kindOf(field) === 'flag') return stem === 'flag';
  if (kindOf(field) === 'name') return OF_NAMES.has(stem) || (field.role !== undefined && PLACE_STEMS.has(stem));
  return OF_NUMBERS.has(stem) || (stem === 'speed' && says(field, 'wind')) || (stem === stemOf('price') && field.stems.some((each) => OF_PRICES.has(each)));
}

function mentionOf(attempt: Attempt, start: number, end: number, field: FieldEntry, left: readonly string[]): Found | undefined {
  const keyword = keywordOver(attempt, start, end);
  const isPart = left.length > 0;
  if (isPart && (/^(?:\d+|home|away)$/i.test(attempt.slice(start, end)) || (keyword && !/^(?:light|times|rate|count|sum|known|which)$/.test(keyword)))) return undefined;
  // Before another noun, "total" and "count" are what they are anywhere.
  const next = attempt.keyAt(end);
  const isAfterAggregate = /^(?:total|average|avg|mean|median|highest|lowest|maximum|minimum|max|min|of|with)$/.test(attempt.keyAt(start - 1) ?? '');
  const isBeforeNoun = !isAfterAggregate && keyword !== 'rate' && next !== undefined && (next === 'of' || next === 'number' || !keywordOver(attempt, end, end + 1));
  const isSlight = left.every((stem) => stem === stemOf('name'));
  const cost = (isPart ? (isSlight ? PENALTY.keyword : PENALTY.partial + (isIdentifier(field) ? 0 : 0.25)) : 0) +
    (keyword && keyword !== 'light' && (isPart || isBeforeNoun) ? PENALTY.indirect : 0);
  const last = attempt.keyAt(end - 1)!;
  // Of `type` and `types`, the one that is spelt as it was typed.
  const respelt = !isPart && field.spoken.endsWith('s') && !last.endsWith('s') ? 0.125 : 0;
  const isVerb = (isVerbAt(attempt, end - 1) || /(?:ing|[^e]y|al)$/.test(last) || last.length < (field.spoken.split(' ').find((word) => word.startsWith(last))?.length ?? 0) - 1);
  const isOwner = left.includes(field.stems.at(-1)!) && ATTRIBUTE_STEMS.has(field.stems.at(-1)!) && kindOf(field) !== 'time';
  const isOfDate = isPart && kindOf(field) === 'time' && !/^(?:date|time)s?$/.test(last);
  const saidAs = isOwner ? 'owner' : isOfDate ? 'verb' : isVerb && (isPast(last) || singularOf(last) !== singularOf(field.spoken.split(' ').find((word) => stemOf(word) === stemOf(last)) ?? '')) ? 'verb' : undefined;
  return { kind: 'field', field, end, cost: cost + respelt + (isOwner || isOfDate ? PENALTY.partial : 0), saidAs };
}

function partsAt(attempt: Attempt, start: number, { parts, fields }: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const one = singularOf(key);
  const found: Found[] = parts.flatMap((field) =>
    PARTS[field.name]!.split(', ').flatMap((wording) => {
      const end = wording.startsWith(one) ? attempt.after(start, [key, ...wording.split(' ').slice(1)]) : undefined;
      return end !== undefined && wording.split(' ')[0] === one ? [{ kind: 'field', field, end, cost: PENALTY.keyword } as const] : [];
    }),
  );
  // "monthly", "year by year", "over the years"
  const [, repeated] = /^(\w+)[ -](?:by|over|on|to)[ -]\1$/.exec(attempt.slice(start, Math.min(start + (key.includes('-') ? 1 : 3), attempt.words.length)).toLowerCase()) ?? [];
  const overEnd = attempt.after(start, ['over', 'years']);
  const [period, end] = repeated ? [repeated, start + (key.includes('-') ? 1 : 3)] : overEnd ? ['year', overEnd] : [PERIODIC[key], start + 1];
  const field = [...parts, ...fields].find(({ name }) => name === period);
  return field ? [...found, { kind: 'periodic', field, end, cost: PENALTY.keyword }] : found;
}

/** The numeric fields that the likeliest of these words name. A total wins among several. */
export function likeliest(vocabulary: Vocabulary, tiers: readonly (readonly string[])[]): FieldEntry[] {
  const numeric = vocabulary.fields.filter((field) => kindOf(field) === 'number');
  for (const stems of tiers) {
    const isMeant = (field: FieldEntry): boolean =>
      [field.stems, ...field.synonyms].some((own) => stems.some((stem) => own.includes(stem))) ||
      (stems.includes(stemOf('duration')) && isLengthOfTime(field) && /time|length|stay|days|hours|minutes/.test(field.spoken));
    const all = numeric.filter(isMeant);
    const isOfEvent = (field: FieldEntry): boolean => vocabulary.nouns.some((own) => field.stems.includes(own.at(-1)!));
    const best = [all.filter((field) => says(field, 'total')), all.filter(isOfEvent), all.filter((field) => field.stems.length === 1), all];
    if (all.length > 0) return best.find((some) => some.length > 0)!;
  }
  return [];
}

/** "revenue" for a field `amount`, "miles" for a distance, and the time between events. */
function sensesAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const senses = key === 'last' ? [] : (SENSES.get(stemOf(key)) ?? []);
  const unit = key.length > 1 && key.endsWith('s') ? unitNamed(key) : undefined;
  const isVerb = isPast(key) || /^(?:take|spend|pay|earn|sell|selling|cost|lasting|taking|lasts|takes)$/.test(key);
  const found = [
    ...likeliest(vocabulary, senses.map((stem) => [stem])).map((field) => ({
      field,
      warning: isVerb || senses.length <= 2 ? undefined : `"${key}" was taken for ${field.spoken}.`,
    })),
    ...vocabulary.fields.filter((field) => unit && isNumeric(field) && unitOf(field) === unit).map((field) => ({ field })),
  ].map((each): Found => ({ ...each, kind: 'field', saidAs: isVerb ? 'verb' : undefined, end: start + 1, cost: PENALTY.indirect }));
  const gapEnd = /^(?:how|time|gap|interval|days|number|wait|delay|lag)$/.test(key) && attempt.endsFrom(start, 8).find((end) => GAP_WORDS.test(attempt.slice(start, end)));
  return gapEnd && vocabulary.parts.length > 0 ? [...found, { kind: 'field', field: GAP_FIELD, end: gapEnd, cost: attempt.keyAt(gapEnd - 1) === 'from' ? PENALTY.indirect : 0 }] : found;
}

/** "who" and "where", and "airport" for either end of a flight. */
function pronounsAt(attempt: Attempt, start: number, { fields, verbs }: Vocabulary): Found[] {
  const key = attempt.keyAt(start) ?? '';
  const names = fields.filter((field) => field.names && kindOf(field) === 'name');
  const as = (costOf: (field: FieldEntry) => number | undefined, saidAs?: 'pronoun'): Found[] =>
    names.flatMap((field) => {
      const cost = costOf(field);
      return cost === undefined ? [] : [{ kind: 'field', field, saidAs, end: start + 1, cost }];
    });
  const has = (field: FieldEntry, stems: ReadonlySet<string>): boolean =>
    stems.has(field.stems.findLast((stem) => !/^(?:id|name)$/.test(stem)) ?? field.stems[0]!);
  // "Who inspected it" asks for the inspector.
  const isDoerNamed = (): boolean => names.some((field) => mentionsOf(attempt, start + 1, field).some(({ saidAs }) => saidAs === 'verb') && /[eo]r$/.test(field.stems[0]!));
  if (/^(?:who|whom|who's)$/.test(key) && attempt.opensQuestion(start) && (verbs.size > 0 || !isDoerNamed()))
    return as((field) => {
      const isPerson = has(field, PEOPLE_STEMS);
      if (field.place === 'subject') return isPerson || verbs.size > 0 ? 0 : PENALTY.indirect + 1;
      return isPerson || field.place === 'object' || field.role === 'to' ? PENALTY.indirect : undefined;
    }, 'pronoun');
  if (key === 'where' && attempt.opensQuestion(start))
    return as((field) => (['at', 'in', 'to', 'from'].some((each) => field.prepositions.has(each)) ? 0 : field.role || has(field, PLACE_STEMS) ? PENALTY.keyword : undefined), 'pronoun');
  if (stemOf(key) === 'person') return as((field) => (field.place === 'subject' && has(field, PEOPLE_STEMS) && !says(field, 'first') ? PENALTY.indirect : undefined));
  const isPlace = /^(?:airport|station|place|location|port|city)$/.test(singularOf(key));
  return isPlace ? as((field) => (field.role && field.stems.length === 1 && field.place !== 'object' ? PENALTY.unlikely : undefined)) : [];
}
