import type { Attempt } from '../attempt.js';
import { isIdentifier, isMoney, isOrdinal, isTally, kindOf, type FieldEntry } from '../vocabulary/fields.js';
import { ATTRIBUTES, MONEY, TALLIES } from '../vocabulary/ordinary-english.js';
import { isPast, singularOf, stemOf, stemSet, stemsOf, unitNamed } from '../vocabulary/stems.js';
import { keywordOver } from './keywords.js';
import { isVerbAt } from './read-predicate-words.js';
import { PENALTY, type Found } from './token.js';

/** Keywords that may be a part of a field's name all the same. */
const NOUN_KEYWORDS = /^(?:light|times|rate|count|sum|known|which)$/;
const BEFORE_AMOUNTS = /^(?:total|average|avg|mean|median|highest|lowest|maximum|minimum|max|min|of|with)$/;
const ATTRIBUTE_STEMS = stemSet(ATTRIBUTES);
const GENERAL_HEADS = stemSet(`${TALLIES} ${MONEY} time duration length level rating score speed`);
/** What may be left of a number's name when a plural stands for it: "donations" for a donation amount. */
const AMOUNT_WORDS = stemSet(`${TALLIES} amount value price total time duration`);

/** In "name of school", what is before the "of" only says how the school is told. */
const OF_OWNER = stemSet(`${TALLIES} no name type kind amount date time`);

/** Whether these words can stand for the field, and at what cost. `left` has the stems of its name that were not said. */
export function mentionOf(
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
  // The number of passengers is no number of engines.
  if (isPart && end === start + 1 && last === 'number' && attempt.keyAt(end) === 'of') return undefined;
  if (isPart && end === start + 1 && field.stems.slice(-2).join(' ') === `per ${stemOf(last)}`)
    return undefined;
  if (isPart && /^last(?:ed|s|ing)$/.test(last)) return undefined;
  // What was cancelled is no "bookings not cancelled", and a month is no day of the month.
  if (
    left.some(
      (stem) => /^(?:not|non|without)$/.test(stem) || (stem === stemOf('day') && /day of/.test(field.spoken)),
    )
  )
    return undefined;
  if (namesOnlyOwner(field, left) && singularOf(last) !== last && !field.spoken.includes(last))
    return undefined;
  // Moves are no "pre-move test".
  const isInner = field.stems.slice(1, -1).includes(attempt.stemsAt(start)[0]!) && kindOf(field) !== 'number';
  if (isPart && end === start + 1 && isInner && singularOf(last) !== last && !field.spoken.includes(last))
    return undefined;
  // Nor are listings a "calculated host listings count".
  if (
    end === start + 1 &&
    field.stems.slice(1, -1).includes(attempt.stemsAt(start)[0]!) &&
    last.endsWith('s') &&
    left.filter((stem) => !AMOUNT_WORDS.has(stem)).length > 1 &&
    isTally(field) &&
    !/^(?:num|no)/.test(field.spoken)
  )
    return undefined;
  // What was returned need have no "return shipping cost".
  if (left.length > 1 && end === start + 1 && isPast(last) && isMoney(field) && !field.spoken.includes(last))
    return undefined;
  // Ships are no shipping line.
  if (
    isPart &&
    end === start + 1 &&
    !/ings?$/.test(last) &&
    !isVerbAt(attempt, start) &&
    kindOf(field) === 'name'
  )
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
  // A class is no name type.
  if (
    isSynonym &&
    isPart &&
    end === start + 1 &&
    /^(?:class|method|mode)$/.test(singularOf(last)) &&
    attempt.isAt(start - 1, /^(?:which|what|by|per|different|of|and|\d+)$/)
  )
    return undefined;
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
  if (saidAs === 'verb' && isPart && isIdentifier(field) && !/^(?:winner|loser) /.test(field.spoken))
    return undefined;
  return {
    kind: 'field',
    field,
    end,
    saidAs,
    cost: costs.reduce<number>((sum, each) => sum + (each || 0), 0),
  };
}

/** Incidents are no "zip code of incident", and stops no "reason for stop". */
function namesOnlyOwner({ spoken }: FieldEntry, left: readonly string[]): boolean {
  const head = stemsOf(/^(.+?) (?:of|in|for) ./.exec(spoken)?.[1] ?? '');
  return head.some((stem) => left.includes(stem)) && !head.some((stem) => OF_OWNER.has(stem));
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
  if (
    words.some(
      (word) => stemOf(word) === stemOf(key) && (singularOf(word) === singularOf(key) || word === 'qty'),
    )
  )
    return false;
  return (
    isVerbAt(attempt, position) ||
    /(?:[^e]y|al)$/.test(key) ||
    words.some((word) => word.startsWith(key) && word.length > key.length + 1)
  );
}
