import type { Attempt } from '../attempt.js';
import { isIdentifier, isMoney, isOrdinal, kindOf, unitOf, type FieldEntry } from '../vocabulary/fields.js';
import { ATTRIBUTES, MONEY, TALLIES } from '../vocabulary/ordinary-english.js';
import { isPast, singularOf, stemOf, stemSet, synonymsOf, unitNamed } from '../vocabulary/stems.js';
import { withClassifiers } from './classifiers.js';
import { keywordOver } from './keywords.js';
import { isVerbAt } from './read-predicate-words.js';
import { PENALTY, type Found } from './token.js';

const MOST_WORDS = 10;
const LINKS = /^(?:of|the|a|in|'s|\(|\))$/;
/** Keywords that may be a part of a field's name all the same. */
const NOUN_KEYWORDS = /^(?:light|times|rate|count|sum|known|which)$/;
const BEFORE_AMOUNTS = /^(?:total|average|avg|mean|median|highest|lowest|maximum|minimum|max|min|of|with)$/;
const ATTRIBUTE_STEMS = stemSet(ATTRIBUTES);
const GENERAL_HEADS = stemSet(`${TALLIES} ${MONEY} time duration length level rating score speed`);
const SPELT: Readonly<Record<string, RegExp>> = { number: /^no$/, time: /^(?:minut|hour)$/ };
/** What may be left of a number's name when a plural stands for it: "donations" for a donation amount. */
const AMOUNT_WORDS = stemSet(`${TALLIES} amount value price total time duration`);

/** Each run of words that is one of the field's names, or a part of its own, in any order. */
export function mentionsOf(attempt: Attempt, start: number, field: FieldEntry): Found[] {
  const first = attempt.keyAt(start) ?? '';
  // "The number of tickets" is no ticket number.
  const isCount = first === 'number' && attempt.keyAt(start + 1) === 'of' && !field.spoken.startsWith('n');
  if (field.stems.length === 0 || isCount || (LINKS.test(first) && field.spoken !== first)) return [];
  const found = [field.stems, ...field.synonyms].flatMap((stems) => runsOf(attempt, start, field, stems));
  // A heading may run its words together, or part them, where the question does not.
  const joined = field.spoken.replaceAll(' ', '');
  for (const end of joined.startsWith(first.slice(0, 2).replace('.', '')) ? attempt.endsFrom(start, 3) : []) {
    const typed = attempt
      .slice(start, end)
      .toLowerCase()
      .replace(/[\s_.-]/g, '');
    if (found.some((each) => each.end === end)) continue;
    if (singularOf(typed) === singularOf(joined)) found.push({ kind: 'field', field, end, cost: 0 });
    else if (end > start + 1 && field.spoken.startsWith(`${typed} `))
      found.push({ kind: 'field', field, end, cost: PENALTY.partial });
  }
  return withClassifiers(attempt, field, found);
}

function runsOf(attempt: Attempt, start: number, field: FieldEntry, stems: readonly string[]): Found[] {
  const found: Found[] = [];
  const left = [...stems];
  let [cost, isClipped] = [0, false];
  for (let end = start + 1; end <= Math.min(start + MOST_WORDS, attempt.words.length); end++) {
    const [key, own] = [attempt.keyAt(end - 1)!, attempt.stemsAt(end - 1)];
    if (
      end > start + 1 &&
      (LINKS.test(key) ||
        ((key === 'was' || (/^(?:and|&)$/.test(key) && kindOf(field) === 'flag')) && left.length > 0)) &&
      !left.includes(own[0]!)
    )
      continue;
    // "speed in knots", "weight (kg)"
    const [, per] = field.unit?.split('/') ?? [];
    if (key === 'per' && per && end > start + 1) continue;
    const unit = attempt.keyAt(end - 2) === 'per' && per ? (unitNamed(per) ?? per) : unitOf(field);
    const isUnit = end > start + 1 && field.unit !== undefined && (unitNamed(key) ?? key) === unit;
    const extra = isUnit ? 0 : take(left, own, key, field);
    // "conversion value" for "Conv. value", though another column is "Conversions"
    if (extra === undefined) {
      const index = left.findIndex(
        (stem) =>
          stem.length > 2 && key.length > stem.length + 3 && key.startsWith(stem) && !key.endsWith('iest'),
      );
      if (index < 0 || stems.length === 1) break;
      left.splice(index, 1);
      isClipped = true;
    }
    cost += extra ?? 0;
    const isAllowed = left.length === 0 || (stems === field.stems && !isClipped);
    const mention =
      isAllowed &&
      mentionOf(attempt, start, isUnit && attempt.keyAt(end) === ')' ? end + 1 : end, field, left, cost > 0);
    if (mention) found.push({ ...mention, cost: mention.cost + cost });
  }
  return found;
}

/** Takes a word's stems out of those that are left, and tells what that costs. */
function take(
  left: string[],
  stems: readonly string[],
  key: string,
  { spoken }: FieldEntry,
): number | undefined {
  let cost = 0;
  for (const stem of stems) {
    // "directed" for a director
    const isDoer = (each: string): boolean =>
      !key.endsWith('s') &&
      (each === 'buyer'
        ? stem === stemOf('buy')
        : stem.length > 3 && each.startsWith(stem) && /^(?:at)?[eo]?r$/.test(each.slice(stem.length)));
    // "borrowers" for a borrowing institution
    const isDoing = (each: string): boolean =>
      /^.{4,}er$/.test(stem) && stemOf(stem.replace(/er$/, 'ing')) === each;
    // "lactation number" for "Lact No", "time on scene" for "Minutes on scene"
    const spelt = left.find((each) => Object.hasOwn(SPELT, stem) && SPELT[stem]!.test(each)) ?? stem;
    const own = left.includes(spelt) ? left.indexOf(spelt) : left.findIndex(isDoer);
    const index =
      own >= 0
        ? own
        : left.findIndex(
            (each) => synonymsOf(stem).includes(each) || (isDoing(each) && spoken.includes('ing ')),
          );
    if (index < 0) return undefined;
    if (own < 0) cost += PENALTY.indirect;
    left.splice(index, 1);
  }
  return stems.length > 0 ? cost : undefined;
}

/** `left` has the stems of its name that were not said. */
function mentionOf(
  attempt: Attempt,
  start: number,
  end: number,
  field: FieldEntry,
  left: readonly string[],
  isSynonym: boolean,
): Found | undefined {
  const keyword = keywordOver(attempt, start, end);
  const isPart = left.length > 0;
  if (
    isPart &&
    (/^(?:\d+|home|away)$/i.test(attempt.slice(start, end)) || (keyword && !NOUN_KEYWORDS.test(keyword)))
  )
    return undefined;
  const last = attempt.keyAt(end - 1)!;
  if (isPart && end === start + 1 && field.spoken.endsWith(` per ${singularOf(last)}`)) return undefined;
  if (isPart && /^last(?:ed|s|ing)$/.test(last)) return undefined;
  // What was cancelled is no "bookings not cancelled", and a month is no day of the month.
  if (
    left.some(
      (stem) => /^(?:not|non|without)$/.test(stem) || (stem === stemOf('day') && /day of/.test(field.spoken)),
    )
  )
    return undefined;
  // Moves are no "pre-move test".
  const isInner = field.stems.slice(1, -1).includes(attempt.stemsAt(start)[0]!) && kindOf(field) !== 'number';
  if (isPart && end === start + 1 && isInner && singularOf(last) !== last && !field.spoken.includes(last))
    return undefined;
  // What was returned need have no "return shipping cost".
  if (left.length > 1 && end === start + 1 && isPast(last) && isMoney(field) && !field.spoken.includes(last))
    return undefined;
  // Ships are no shipping line.
  if (isPart && end === start + 1 && last.endsWith('s') && !last.endsWith('ings') && kindOf(field) === 'name')
    if (field.spoken.split(' ').some((word) => word.endsWith('ing') && stemOf(word) === stemOf(last)))
      return undefined;
  // Funding is not the same as being funded.
  if (isPart && kindOf(field) === 'flag' && last.endsWith('ing') && !field.spoken.includes(last))
    return undefined;
  // Entries are no entry fee, sprays no area sprayed, and patients no patient age.
  const isOtherThing =
    end === start + 1 &&
    singularOf(last) !== last &&
    !field.spoken.includes(last) &&
    !GENERAL_HEADS.has(stemOf(last)) &&
    !attempt.isAt(end, /^(?:over|under|above|below)$/) &&
    (left.includes(field.stems.at(-1)!) || isPast(field.spoken.split(' ').at(-1)!) || left.includes('re')) &&
    left.some((stem) => !AMOUNT_WORDS.has(stem) && !/^(?:minut|second)$/.test(stem));
  if (isOtherThing && !isSynonym && kindOf(field) === 'number') return undefined;
  // Units are no unit price.
  if (isPart && end === start + 1 && singularOf(last) === 'unit' && isMoney(field)) return undefined;
  const isOfTime = kindOf(field) === 'time';
  const isOwner =
    !isOfTime &&
    !(isPast(last) && /method|mthd/.test(field.spoken)) &&
    left.includes(field.stems.at(-1)!) &&
    ATTRIBUTE_STEMS.has(field.stems.at(-1)!);
  // Holdings are no farm type.
  if (isOwner && isSynonym && end === start + 1 && last.endsWith('s')) return undefined;
  // "shipped" for a ship date
  const isOfDate = isPart && isOfTime && !/^(?:date|time)s?$/.test(last);
  const costs = [
    // An airport's name is the airport, and its id nearly so.
    isPart &&
      (left.every((stem) => stem === 'name' || (stem === stemOf('value') && kindOf(field) === 'name'))
        ? PENALTY.keyword
        : PENALTY.partial + (isIdentifier(field) ? 0 : PENALTY.tie)),
    (isOwner || isOfDate) && PENALTY.partial,
    keyword &&
      keyword !== 'light' &&
      (isPart || (keyword !== 'rate' && opensNounPhrase(attempt, start, end))) &&
      PENALTY.indirect,
    // "The last port call" is a call, and not the last port.
    !isPart &&
      /^(?:first|last) /.test(field.spoken) &&
      attempt.isWordOfProject(end) &&
      PENALTY.indirect + PENALTY.partial,
    // "Total orders" is not the order total.
    end > start + 1 &&
      singularOf(last) !== last &&
      field.spoken.startsWith(`${singularOf(last)} `) &&
      2 * PENALTY.unlikely,
    // A vaccination is no vaccine.
    /(?:ion|ment)s?$/.test(last) &&
      !field.spoken.includes(singularOf(last)) &&
      !field.spoken
        .split(' ')
        .some((word) => word.length <= 4 && stemOf(word) === attempt.stemsAt(end - 1)[0]) &&
      kindOf(field) === 'name' &&
      !isSynonym &&
      PENALTY.unlikely,
  ];
  const saidAs = isOwner ? 'owner' : isOfDate || isAsVerb(attempt, end - 1, field) ? 'verb' : undefined;
  // "Paid" may be the paid amount, but "delivered" and "deliveries" are no number of delivery attempts.
  const head = field.stems.at(-1)!;
  const isOfOther =
    left.includes(head) && !GENERAL_HEADS.has(head) && !unitNamed(field.spoken.split(' ').at(-1)!);
  const isOtherForm =
    saidAs === 'verb' ||
    isSynonym ||
    (singularOf(last) !== last &&
      !field.spoken.includes(last) &&
      !isOwner &&
      !isPast(field.spoken.split(' ').at(-1)!));
  if (isOtherForm && isOfOther && kindOf(field) === 'number') return undefined;
  // The doses are not the numbers 1, 2 and 3.
  if (isPart && last.endsWith('s') && !field.spoken.endsWith('s') && isOrdinal(field)) return undefined;
  if (saidAs === 'verb' && isPart && isIdentifier(field)) return undefined;
  return {
    kind: 'field',
    field,
    end,
    saidAs,
    cost: costs.reduce<number>((sum, each) => sum + (each || 0), 0),
  };
}

/** In "total orders" and "count of orders", the first word is what it is anywhere, though a field has that name. */
function opensNounPhrase(attempt: Attempt, start: number, end: number): boolean {
  const next = attempt.keyAt(end);
  return (
    next !== undefined &&
    !attempt.isAt(start - 1, BEFORE_AMOUNTS) &&
    (/^(?:of|number)$/.test(next) || !keywordOver(attempt, end, end + 1))
  );
}

/** "delayed", "rainy", "did it weigh" */
function isAsVerb(attempt: Attempt, position: number, { spoken }: FieldEntry): boolean {
  const key = attempt.keyAt(position)!;
  const words = spoken.split(' ');
  if (isPast(key)) return true;
  if (words.some((word) => stemOf(word) === stemOf(key) && singularOf(word) === singularOf(key)))
    return false;
  return (
    isVerbAt(attempt, position) ||
    /(?:[^e]y|al)$/.test(key) ||
    words.some((word) => word.startsWith(key) && word.length > key.length + 1)
  );
}
