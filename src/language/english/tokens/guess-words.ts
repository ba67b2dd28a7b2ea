import { quoted } from '../../../core/index.js';
import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import { ACTIVITIES, EVENT_VERBS, KINDS, LOOSE_KINDS, THINGS, TRANSFERS } from '../vocabulary/event-words.js';
import {
  holdsPeople,
  isTally,
  kindOf,
  namesPerson,
  valuesOf,
  type FieldEntry,
} from '../vocabulary/fields.js';
import { subjectOf } from '../vocabulary/likely-fields.js';
import {
  byStem,
  isPast,
  pluralOf,
  singularOf,
  stemOf,
  stemSet,
  stemsOf,
  unitNamed,
} from '../vocabulary/stems.js';
import { comparisonsAt } from './read-amounts.js';
import { fieldsAt } from './read-fields.js';
import { valuesAt } from './read-names.js';
import { BEFORE_NOUNS } from './read-predicate-words.js';
import { scalesAt } from './read-scales.js';
import { PENALTY, type Found } from './token.js';

// Words that no mapping has, in a project that has only one kind of event. Each guess comes with a warning.

const VERBS_OF = byStem(EVENT_VERBS);
const [ACTIVITY_STEMS, TRANSFER_STEMS] = [stemSet(ACTIVITIES), stemSet(TRANSFERS)];
const THING_KINDS = THINGS.map((words) => words.split('|').map(stemSet)).map(([any, some]) => ({
  any: any!,
  some: some!,
}));
const LOOSE_STEMS = stemSet(LOOSE_KINDS);
const ANYBODY = stemSet('person driver rider user customer client passenger visitor patient guest');
const PASSIVE = /^(?:is|are|was|were|be|been|being|get|gets|got|not|never|un\w*)$/;

export function guessedWordsAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  if (attempt.lexicon.predicates.filter(({ main }) => !main).length > 1) return [];
  return [
    ...nounsAt(attempt, start, predicate),
    ...peopleAt(attempt, start, predicate),
    ...thingsAt(attempt, start, predicate),
    ...verbsAt(attempt, start, predicate),
  ];
}

const hasKnownKind = ({ vocabulary }: PredicateEntry): boolean =>
  vocabulary.nouns.some((stems) => KINDS.has(stems.at(-1)!));

/** Whether it is a noun that a field tells of: "the heaviest carcass", "carcasses over 110 kg", "listings that have no price". */
function isDescribed(attempt: Attempt, start: number, { vocabulary }: PredicateEntry): boolean {
  const key = attempt.keyAt(start)!;
  if (attempt.slice(start, start + 1) !== key || attempt.stemsAt(start).length > 1 || unitNamed(key))
    return false;
  const isAfterSuperlative =
    start > 0 &&
    scalesAt(attempt, start - 1, vocabulary).some(
      ({ kind, field, warning }) => kind === 'extreme' && field && !warning,
    );
  if (singularOf(key) === key && attempt.keyAt(start - 1) !== 'every')
    return isAfterSuperlative && attempt.isAt(start + 1, /^(?:|by|in|was)$/);
  let next = start + 1;
  while (attempt.isAt(next, /^(?:that|were|are|have|had|with|no|an?|their|zero)$/)) next++;
  return (
    attempt.isAt(start - 1, /^(?:|many|of|all|the|every|show|list|me)$/) &&
    (comparisonsAt(attempt, next).some(({ value }) => value.unit) ||
      (next > start + 1 &&
        fieldsAt(attempt, next, vocabulary).some(
          ({ field, cost, saidAs }) => field!.names && cost === 0 && !saidAs,
        )))
  );
}

/** "matches" in a table that is only called "football", and "patents" in one of patent filings */
function nounsAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const [key, [stem = '']] = [attempt.keyAt(start)!, attempt.stemsAt(start)];
  const isNoun =
    (KINDS.has(stem) &&
      !hasKnownKind(predicate) &&
      !(KINDS.has(attempt.stemsAt(start + 1).join()) && !key.endsWith('s'))) ||
    (LOOSE_STEMS.has(stem) && !attempt.isAt(start - 1, /^total$/)) ||
    stemsOf(predicate.name)[0] === stem ||
    // A table with a "reason for stop" is one of stops.
    (KINDS.has(stem) &&
      predicate.vocabulary.fields.some(({ spoken }) =>
        ['of', 'for'].some((link) => spoken.endsWith(` ${link} ${singularOf(key)}`)),
      )) ||
    isDescribed(attempt, start, predicate);
  const warning = `${quoted(attempt.slice(start, start + 1))} was taken to mean every ${predicate.vocabulary.noun}.`;
  const end = start + (key === 'line' && attempt.isAt(start + 1, /^items?$/) ? 2 : 1);
  return isNoun && !isPast(key) ? [{ kind: 'events', end, cost: PENALTY.unlikely, warning }] : [];
}

/** "casual riders", "children under 12", "how many patients": people, where no field is called that. */
function peopleAt(attempt: Attempt, start: number, { vocabulary }: PredicateEntry): Found[] {
  const [key, end] = [attempt.keyAt(start)!, start + 1];
  const as = (meaning: Omit<Found, 'end' | 'cost'>, sense: string): Found[] => [
    {
      ...meaning,
      end,
      cost: PENALTY.unlikely,
      warning: `${quoted(attempt.slice(start, end))} was taken to mean ${sense}.`,
    },
  ];
  const isAged = /^(?:child|kid|adult)$/.test(singularOf(key)) && comparisonsAt(attempt, end).length > 0;
  const isAnybody = ANYBODY.has(attempt.stemsAt(start).join()) || isAged;
  if (
    attempt.isAt(start - 1, /^(?:many|most|fewest)$/) ||
    attempt.keysOf(Math.max(0, start - 2), start) === 'number of'
  ) {
    if (!isAnybody) return [];
    const subject = subjectOf(vocabulary);
    return subject && holdsPeople(subject)
      ? as({ kind: 'field', field: subject }, pluralOf(subject.spoken))
      : as({ kind: 'events' }, pluralOf(vocabulary.noun));
  }
  // "permit holders"
  const isAfterName =
    start > 0 &&
    key.endsWith('s') &&
    namesPerson(singularOf(key)) &&
    valuesAt(attempt, start - 1, vocabulary).some((each) => each.end === start);
  return isAfterName ||
    (isAnybody && start > 0 && !attempt.isAt(start - 1, /^(?:per|which|each|and|total|average|\d+)$/))
    ? as({ kind: 'word' }, `those of any ${vocabulary.noun}`)
    : [];
}

/** "Hereford cows", "kilos of food", "how many phones": what all events are about, unless a field tells such things apart. */
function thingsAt(attempt: Attempt, start: number, { vocabulary }: PredicateEntry): Found[] {
  const stem = attempt.stemsAt(start).join();
  const kind = THING_KINDS.find(({ any, some }) => any.has(stem) || some.has(stem));
  const { fields, noun } = vocabulary;
  const isToldApart = (field: FieldEntry): boolean =>
    [field.spoken, ...valuesOf(field).few].some((name) => kind!.some.has(stemsOf(name).at(-1)!));
  if (!kind || (!kind.any.has(stem) && fields.some(isToldApart))) return [];
  const as = (meaning: 'word' | 'events', sense: string): Found[] => [
    {
      kind: meaning,
      end: start + 1,
      cost: PENALTY.unlikely + (meaning === 'events' ? PENALTY.tie : 0),
      warning: `${quoted(attempt.slice(start, start + 1))} was taken to mean ${sense}.`,
    },
  ];
  const isAttached =
    attempt.isAt(start - 1, /^(?:of|whole|\d+)$/) ||
    (attempt.keyAt(start - 1) === 'the' && attempt.isAt(start + 1, /^(?:is|was)$/)) ||
    fields.some(({ stems }) => stems.includes(attempt.stemsAt(start - 1)[0]!)) ||
    isPast(attempt.keyAt(start + 1) ?? '') ||
    [1, 2, 3].some(
      (back) => start >= back && valuesAt(attempt, start - back, vocabulary).some(({ end }) => end === start),
    );
  // Where a field counts them, a row may be many.
  const isOneEach =
    !kind.any.has(stemOf('material')) &&
    !fields.some((field) => kindOf(field) === 'number' && (isTally(field) || /^n /.test(field.spoken)));
  if (attempt.isAt(start - 1, /^(?:different|distinct|unique|individual|per|each|by|which|what|much)$/))
    return [];
  if (attempt.isAt(start - 1, /^(?:many|most|fewest|\w+est)$/))
    return isOneEach ? as('events', pluralOf(noun)) : [];
  return isAttached
    ? [...as('word', `that of any ${noun}`), ...(isOneEach ? as('events', pluralOf(noun)) : [])]
    : [];
}

/** "played" beside "matches", and "dug up" or "bought" between two things that a row has */
function verbsAt(attempt: Attempt, start: number, predicate: PredicateEntry): Found[] {
  const [key, [stem = '']] = [attempt.keyAt(start)!, attempt.stemsAt(start)];
  // "Walk-ins" are no verb, and "by how much did it grow" asks for a difference.
  if (
    attempt.stemsAt(start).length > 1 ||
    (attempt.isAt(start, /^gr[eo]w$/) && /how much/i.test(attempt.text))
  )
    return [];
  const isNoun =
    attempt.isAt(start - 1, BEFORE_NOUNS) || attempt.isAt(start - 1, /^(?:no|an?|the|total|average|\w+est)$/);
  // "Starting with" is about spelling.
  if (
    (!isPast(key) && isNoun) ||
    key.endsWith('ings') ||
    attempt.keysOf(start, start + 2).endsWith('ing with')
  )
    return [];
  const verb = { kind: 'verb', end: start + 1, cost: PENALTY.unlikely + PENALTY.tie } as const;
  const isOfNoun = attempt.words.some((_, position) =>
    VERBS_OF.get(attempt.stemsAt(position)[0]!)?.includes(stem),
  );
  if (isOfNoun && !hasKnownKind(predicate)) return [verb];
  // "How many orders were delivered" asks for some of them, and the data does not say which.
  const isActive =
    !attempt.isAt(start - 1, PASSIVE) ||
    attempt.isAt(start + 1, /^(?:an?|any|anything)$/) ||
    /^(?:has|have|had|did)$/.test(attempt.keyAt(start - 2) ?? '');
  const isBeforeNoun = attempt.isAt(start - 1, BEFORE_NOUNS) && attempt.isWordOfProject(start + 1);
  if (!ACTIVITY_STEMS.has(stem) && !(TRANSFER_STEMS.has(stem) && isActive && !isBeforeNoun)) return [];
  const ends = [start + 1, ...(attempt.isAt(start + 1, /^(?:up|out|off|away|down)$/) ? [start + 2] : [])];
  return ends.map((end) => ({
    ...verb,
    end,
    warning: `${quoted(attempt.slice(start, end))} was taken to hold of every ${predicate.vocabulary.noun}.`,
  }));
}
