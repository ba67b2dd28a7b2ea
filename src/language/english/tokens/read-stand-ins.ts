import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { KINDS } from '../vocabulary/event-words.js';
import { holdsPeople, isTally, says, valuesOf, type FieldEntry } from '../vocabulary/fields.js';
import { pluralOf, singularOf, stemOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { isOfField, isVerbAt } from './read-predicate-words.js';
import { PENALTY, type Found } from './token.js';

const BEFORE_KINDS = /^(?:different|distinct|unique|which|what|common|frequent|\d+|top)$/;
const MOST_KINDS = 20;
const OF_EVENT = /^\w+ (?:method|mthd|desc|description|code|text|category|reason|mins|minutes)$/;

/** Whether it says which of a few kinds each row is, as a column "Medal" or "Complaint" does. */
function isOfKinds(field: FieldEntry): boolean {
  const { few, kind } = valuesOf(field);
  return field.stems.length === 1 && kind === 'name' && few.length > 0 && few.length <= MOST_KINDS;
}

/** Nouns that stand for one event: "the windiest day" among daily readings, "the last patient admitted". */
export function standInsAt(
  attempt: Attempt,
  start: number,
  predicate: PredicateEntry,
  fields: readonly Found[],
): Found[] {
  const key = attempt.keyAt(start)!;
  const isDay = (): boolean =>
    predicate.vocabulary.isOfReadings && attempt.extentOf(predicate)?.[0].length === 10;
  const isPerson = ({ field, end, saidAs }: Found): boolean =>
    end === start + 1 && !saidAs && field!.place === 'subject' && holdsPeople(field!);
  const isAfterEdge = attempt.words
    .slice(0, start)
    .some((word) => /^(?:first|last|recent|latest|\w+est)$/.test(word.key));
  // The rows that have a job type are jobs, and those that have a fault code are faults.
  const isCounted =
    key.endsWith('s') &&
    (!attempt.isAt(start - 1, BEFORE_KINDS) ||
      attempt.isAt(start - 2, /^(?:than|least|over|under|exactly)$/));
  // "How many medals are there" may ask for the kinds.
  const isTallied =
    /\b(?:many|number of|count of|most|fewest|(?:than|least|over) \w+)(?: \w+)?$/.test(
      attempt.keysOf(0, start),
    ) && !/^how many \w+(?: (?:are|were) there)?$/.test(attempt.keysOf(0, attempt.words.length));
  const isTyped = ({ field, end, saidAs }: Found): boolean =>
    end === start + 1 &&
    (KINDS.has(field!.stems[0]!) ||
      (fields.length === 1 && field!.spoken.endsWith(' reason') && !/reason/i.test(attempt.text))) &&
    (field!.spoken.endsWith(' type')
      ? saidAs === 'owner'
      : isCounted &&
        (OF_EVENT.test(field!.spoken) || (isOfKinds(field!) && isTallied)) &&
        field!.stems[0] === stemOf(key));
  const typed = isVerbAt(attempt, start) ? undefined : fields.find(isTyped)?.field;
  const all = predicate.vocabulary.fields;
  if (typed && !typed.spoken.endsWith(' type')) {
    const condition = typed.isOptional ? ({ kind: 'has', field: typed } as const) : undefined;
    const warning = `Each row with a ${typed.spoken} was counted. For the kinds, say "different".`;
    return [
      {
        kind: 'events',
        condition,
        end: start + 1,
        ...(isOfKinds(typed) ? { cost: -PENALTY.keyword, warning } : { cost: PENALTY.keyword }),
      },
    ];
  }
  if (typed && !isOfField(typed.spoken.replace(' type', 's'), all)) {
    // Where a row has a quantity, it may be several tickets.
    const field = key.endsWith('s')
      ? all.find(({ stems }) => stems.join() === stemOf('quantity'))
      : undefined;
    return [{ kind: field ? 'field' : 'events', field, end: start + 1, cost: PENALTY.partial + 1 }];
  }
  return (/^days?$/.test(key) ? isDay() : isAfterEdge && !key.endsWith('s') && fields.some(isPerson))
    ? [{ kind: 'events', end: start + 1, cost: PENALTY.unlikely }]
    : [];
}

/** Words for what the whole table is about. */
export function topicsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const [key, { fields }] = [attempt.keyAt(start)!, vocabulary];
  const found: Found[] = [];
  const add = (meaning: Omit<Found, 'end'>): number => found.push({ ...meaning, end: start + 1 });
  // A row of meteorite landings is about one meteorite, unless it counts them.
  const isTopic = key.endsWith('s') || attempt.isAt(start - 1, /est$|^which$/);
  if (
    isTopic &&
    (vocabulary.noun.startsWith(`${singularOf(key)} `) ||
      (KINDS.has(stemOf(key)) && vocabulary.noun.includes(` ${singularOf(key)} `))) &&
    !fields.some((field) => isTally(field) || says(field, key))
  )
    add({
      kind: 'events',
      cost: 2 * PENALTY.unlikely,
      warning: `"${key}" was taken to mean ${pluralOf(vocabulary.noun)}.`,
    });
  // "what share of the catalogue"
  if (
    /^(?:catalog(?:ue)?|data(?:set)?|table|file|list|collection|portfolio)$/.test(key) &&
    /(?:share|percent\w*|%|proportion|fraction) of the$/.test(attempt.keysOf(0, start))
  )
    add({ kind: 'events', cost: PENALTY.indirect });
  return found;
}
