import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { generalModifiersAt } from '../read-modifiers.js';
import { isNumeric, kindOf } from '../vocabulary/fields.js';
import { keywordOver, keywordsAt } from './keywords.js';
import { amountsAt, boundsAt, comparisonsAt } from './read-amounts.js';
import { outcomesAt } from './read-contests.js';
import { fieldsAt, GAP_FIELD } from './read-fields.js';
import { looseValuesAt, valuesAt } from './read-names.js';
import { guessedWordsAt, isVerbAt, predicateWordsAt } from './read-predicate-words.js';
import { scalesAt } from './read-scales.js';
import { whenAt } from './read-when.js';
import { PENALTY, type Found, type Token } from './token.js';

/** For each word of the question, all that it and the words after it could mean with this predicate. */
export function tokensOf(attempt: Attempt, predicate: PredicateEntry): readonly (readonly Token[])[] {
  return attempt.onceFor(predicate, attempt.mode, () => {
    const { words } = attempt;
    const found = attempt.onceFor(predicate, 'found', () =>
      withOverlapsSettled(words.map((_, start) => foundAt(attempt, start, predicate))),
    );
    const unknown = new Set(words.keys());
    for (const [start, some] of found.entries())
      for (const { end } of some)
        for (let position = start; position < end; position++) unknown.delete(position);
    // A word that another predicate knows is no slip.
    for (const position of unknown) if (attempt.isWordOfProject(position)) unknown.delete(position);
    return found.map((some, start) =>
      [...some, ...(attempt.mode === 'loose' ? guessesAt(attempt, start, predicate, unknown) : [])].map(
        (each) => ({
          ...each,
          start,
          text: words
            .slice(start, each.end)
            .map(({ key }) => key)
            .join(' '),
          cost: each.cost + PENALTY.token,
        }),
      ),
    );
  });
}

function guessesAt(
  attempt: Attempt,
  start: number,
  { vocabulary }: PredicateEntry,
  unknown: ReadonlySet<number>,
): Found[] {
  const words = unknown.has(start) ? guessedWordsAt(attempt, start, vocabulary) : [];
  return words.length > 0 ? words : looseValuesAt(attempt, start, vocabulary, unknown);
}

/** The data's own "Night" wins over the hours of night, and the 12 of "12 January" is no amount. */
function withOverlapsSettled(found: readonly Found[][]): Found[][] {
  const all = found.flatMap((some, start) => some.map((each) => ({ ...each, start })));
  const names = all.filter(
    ({ isBareName, isAbsent, cost }) => isBareName && !isAbsent && cost <= PENALTY.partial,
  );
  const times = all.filter(({ condition }) => condition?.kind === 'time');
  return found.map((some, start) =>
    some.map((each) => {
      const isBeaten =
        each.condition?.kind === 'recurring' || each.isLatest
          ? names.some((name) => name.end === each.end && name.start >= start)
          : (each.kind === 'comparison' || each.kind === 'number') &&
            times.some((time) => time.start <= start && time.end > each.end);
      return isBeaten ? { ...each, cost: each.cost + 2 * PENALTY.unlikely } : each;
    }),
  );
}

function foundAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const { vocabulary } = predicate;
  if (attempt.words[start]!.quoted !== undefined) return valuesAt(attempt, start, vocabulary);
  const [fields, own] = [fieldsAt(attempt, start, vocabulary), predicateWordsAt(attempt, start, vocabulary)];
  // "closed in March" is about the day of closing, even where "Closed" is a status.
  const isBetterAsVerb = ({ end, cost }: Found): boolean =>
    (own.some((each) => each.end === end && each.kind === 'verb') &&
      isVerbAt(attempt, start) &&
      !/ed$/.test(attempt.keyAt(start)!)) ||
    (cost > 0 && attempt.keyAt(start - 1) === 'to') ||
    (fields.some((each) => each.end === end && kindOf(each.field!) === 'time') &&
      (attempt.keyAt(0) === 'when' ||
        (cost > 0 && attempt.keyAt(end - 1)!.endsWith('s')) ||
        isBeforeTime(attempt, end, predicate)));
  // "discharges" are events, though a field is the discharge disposition.
  const isOfEvents = ({ end, cost, field }: Found): boolean =>
    end === start + 1 &&
    cost > PENALTY.keyword &&
    field!.names !== undefined &&
    (kindOf(field!) === 'name' || own.some(({ kind }) => kind === 'events')) &&
    attempt.isWordOfProject(start);
  return [
    // A field's whole name wins over a keyword that begins with it.
    ...attempt
      .once(`general ${start}`, () => generalAt(attempt, start))
      .map((each) =>
        fields.some(
          ({ cost, end, field }) =>
            (cost === 0 && end < each.end) ||
            (each.kind === 'light' && end === each.end && kindOf(field!) === 'number'),
        )
          ? { ...each, cost: each.cost + PENALTY.indirect }
          : each,
      ),
    // "across all industries" leaves none out.
    ...(attempt.after(start, ['across', 'all']) ? fieldsAt(attempt, start + 2, vocabulary) : []).map(
      ({ end, cost }): Found => ({ kind: 'filler', end, cost }),
    ),
    ...fields.map((each) => (isOfEvents(each) ? { ...each, cost: each.cost + PENALTY.indirect } : each)),
    ...outcomesAt(attempt, start, vocabulary),
    ...fields.flatMap((each) => presenceOf(attempt, start, each)),
    ...own,
    ...valuesAt(attempt, start, vocabulary).map((each) =>
      isBetterAsVerb(each) ? { ...each, cost: each.cost + PENALTY.unlikely } : each,
    ),
    ...scalesAt(attempt, start, vocabulary),
    ...thresholdsAt(attempt, start, predicate),
    ...whenAt(attempt, start, predicate),
  ];
}

const isBeforeTime = (attempt: Attempt, position: number, predicate: PredicateEntry): boolean =>
  position < attempt.words.length &&
  (whenAt(attempt, position, predicate).length > 0 ||
    comparisonsAt(attempt, position).length > 0 ||
    attempt.keyAt(position) === 'per');

/** What words mean with any predicate. */
function generalAt(attempt: Attempt, start: number): Found[] {
  return [
    ...keywordsAt(attempt, start),
    ...amountsAt(attempt, start)
      .filter(({ unit }) => !unit)
      .map(({ value, end }): Found => ({ kind: 'number', number: value, end, cost: PENALTY.keyword })),
    ...signAt(attempt, start),
    ...comparisonsAt(attempt, start).map(({ value, end }): Found => ({
      kind: 'comparison',
      comparison: value,
      end,
      cost: PENALTY.keyword + (value.bounds[0]!.value === 1 ? 1 : 0),
    })),
    ...generalModifiersAt(attempt, start)
      .filter(({ value }) => value.kind !== 'time' && value.kind !== 'top')
      .map(({ value, end, cost }): Found => ({ kind: 'modifier', modifier: value, end, cost })),
  ];
}

/** "over a rate of 10" */
function thresholdsAt(attempt: Attempt, start: number, { vocabulary }: PredicateEntry): Found[] {
  const comparator = /^(?:over|above)$/.test(attempt.keyAt(start)!)
    ? '>'
    : /^(?:under|below)$/.test(attempt.keyAt(start)!)
      ? '<'
      : undefined;
  const next = /^(?:a|an|the)$/.test(attempt.keyAt(start + 1) ?? '') ? start + 2 : start + 1;
  return (comparator ? fieldsAt(attempt, next, vocabulary) : []).flatMap(({ field, end, cost }) =>
    boundsAt(attempt, attempt.keyAt(end) === 'of' ? end + 1 : end, comparator!)
      .filter(() => isNumeric(field!))
      .map(({ value, end: after }): Found => ({
        kind: 'comparison',
        comparison: value,
        field,
        end: after,
        cost: cost + PENALTY.keyword,
      })),
  );
}

function signAt(attempt: Attempt, start: number): Found[] {
  const comparator = ({ negative: '<', positive: '>', 'non-zero': '!=', nonzero: '!=' } as const)[
    attempt.keyAt(start) as 'negative'
  ];
  return typeof comparator === 'string'
    ? [
        {
          kind: 'comparison',
          comparison: { bounds: [{ comparator, value: 0 }] },
          end: start + 1,
          cost: PENALTY.keyword,
        },
      ]
    : [];
}

const HAVING =
  /^(?:with|had|have|has|having|any|some|no|zero|without|involved|involving|caused|causing|saw|see|got|get|missing|blank|empty|unknown|null|lack|lacks|lacking|known|recorded|it|there|not|never|non-)$/;

/** "had rain", "were delayed", "with no cost": a field said for there being some of it. */
function presenceOf(attempt: Attempt, start: number, { kind, field, end, cost, saidAs }: Found): Found[] {
  if (kind !== 'field' || field!.part || field === GAP_FIELD || saidAs === 'pronoun' || saidAs === 'owner')
    return [];
  if (
    /^(?:extreme|sum|mean|median|count)$/.test(keywordOver(attempt, start, start + 1) ?? '') &&
    end > start + 1 &&
    !/^(?:no|missing|known|some|without)$/.test(attempt.keyAt(start - 1) ?? '')
  )
    return [];
  const article = /^an?$/.test(attempt.keyAt(start - 1) ?? '');
  const isHad = article || HAVING.test(attempt.keyAt(start - (article ? 2 : 1)) ?? '');
  const isMissed = /^(?:(?:is|are|was|were|value) )*(?:missing|blank|empty|unknown|null|not |known)/i.test(
    attempt.slice(end, attempt.words.length),
  );
  const isFlag = kindOf(field!) === 'flag';
  if (!isHad && !isMissed && !isFlag && saidAs !== 'verb') return [];
  // "with a rating" asks whether there is one, and "with rain" whether it is above 0.
  const isOfValue = /^(?:value|reading|figure)s?$/.test(attempt.keyAt(end - 1)!) && end > start + 1;
  const condition = {
    kind: isOfValue || (article && isNumeric(field!) && !isFlag && field!.isOptional) ? 'has' : 'some',
    field: field!,
  } as const;
  return [
    { kind: 'condition', condition, end, cost: cost + (isFlag ? PENALTY.keyword / 2 : PENALTY.indirect) },
  ];
}
