import type { Attempt } from '../attempt.js';
import type { PredicateEntry } from '../lexicon.js';
import {
  holdsPeople,
  isOrdinal,
  kindOf,
  says,
  valuesOf,
  type FieldEntry,
  type Role,
} from '../vocabulary/fields.js';
import { EVENT_KINDS, EVENT_NOUNS, ROLES } from '../vocabulary/ordinary-english.js';
import { isPast, stemOf, stemSet, stemsOf, synonymsOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { PENALTY, type Found } from './token.js';

const [ANY_EVENT, KINDS] = [stemSet(EVENT_NOUNS), stemSet(EVENT_KINDS)];
const WORDS_OF_TIME = /^(?:time|date|datetim|timestamp|at|on|year|month|dai|span|start)$/;
export const BEFORE_NOUNS = /^(?:many|most|of|different|distinct|unique|fewest|by|per|which|what|each)$/;
/** A reservation is made on the day that it is booked. */
export const MAKING = /^(?:made|placed)$/;
export const CREATIONS = stemsOf('booked created ordered reserved');
const BEFORE_KINDS = /^(?:different|distinct|unique|which|what|common|frequent|\d+|top)$/;
const OF_EVENT = /^\w+ (?:method|mthd|desc|description|code|text|category|reason|mins|minutes)$/;
const PERSON = stemSet('person individual victim');
const TOLLS = stemSet('death fatality killed injury casualty');
const ROLE_VERBS = (Object.keys(ROLES) as Role[]).map((role) => [role, stemSet(ROLES[role].verbs)] as const);

/** Whether the word is where a verb would be: in the past, or after "did". */
export function isVerbAt(attempt: Attempt, position: number): boolean {
  const key = attempt.keyAt(position) ?? '';
  const isAfterDo = attempt.words
    .slice(0, position)
    .some((word) => /^(?:did|do|does)(?:n't)?$/.test(word.key));
  return (
    isPast(key) ||
    key.endsWith('ing') ||
    (isAfterDo &&
      !key.endsWith('s') &&
      !(isPast(attempt.keyAt(position - 1) ?? '') && attempt.isAt(position - 2, /^(?:most|least|the)$/)) &&
      !attempt.isAt(position - 1, /^(?:a|an|the|any|first|last)$/))
  );
}

/** A row with an order id may be one line of an order, and one with "lambs born" several lambs. */
const isOfField = (plural: string, fields: readonly FieldEntry[]): boolean =>
  fields.some(
    (field) =>
      field.spoken.startsWith(`${plural} `) ||
      (field.spoken.replace(/ (?:id|ref|no|number)$/, 's') === plural && !isOrdinal(field)),
  );

/** The nouns and verbs of a predicate. */
export function predicateWordsAt(attempt: Attempt, start: number, vocabulary: Vocabulary): Found[] {
  const { verbs, opposites, lightVerbs, timeWords, others, fields, required } = vocabulary;
  const key = attempt.keyAt(start) ?? '';
  const [stem = '', second] = attempt.stemsAt(start);
  const end = start + 1;
  const role = ROLE_VERBS.find(
    ([each, stems]) => stems.has(stem) && fields.some((field) => field.role === each),
  )?.[0];
  const found: Found[] = nounsAt(attempt, start, vocabulary).map((each) => ({ ...each, role }));
  const add = (meaning: Omit<Found, 'end'>): number => found.push({ ...meaning, end });
  const isBeforeNoun = (): boolean =>
    key !== '' && nounsAt(attempt, end, vocabulary).some(({ cost }) => cost <= PENALTY.partial);
  // Every event was new once, and none is before or after itself.
  if (
    key === 'new' &&
    isBeforeNoun() &&
    !fields.some((field) => says(field, 'new') || valuesOf(field).few.some((name) => /\bnew\b/i.test(name)))
  )
    add({ kind: 'filler', cost: PENALTY.unlikely });
  if (
    key === 'other' &&
    isBeforeNoun() &&
    /\b(?:after|before) (?!\d)/i.test(attempt.slice(end, attempt.words.length))
  )
    add({ kind: 'filler', cost: PENALTY.unlikely });
  // "over 1 per fish"
  if (
    key === 'per' &&
    attempt.isAt(start - 1, /\d$/) &&
    fields.some(({ spoken }) => spoken.endsWith(` per ${attempt.keyAt(end)}`))
  )
    found.push({ kind: 'filler', end: end + 1, cost: 0 });
  // "what share of the catalogue"
  if (
    /^(?:catalog(?:ue)?|data(?:set)?|table|file|list|collection|portfolio)$/.test(key) &&
    /(?:share|percent\w*|%|proportion|fraction) of the$/.test(attempt.keysOf(0, start))
  )
    add({ kind: 'events', cost: PENALTY.indirect });
  if (/^ones?$/.test(key) && start > 1) add({ kind: 'events', cost: PENALTY.indirect });
  // "how many people died"
  const isToll = ({ stems }: FieldEntry): boolean =>
    stems.some(
      (own) =>
        TOLLS.has(own) && attempt.words.some((_, at) => synonymsOf(own).includes(attempt.stemsAt(at)[0]!)),
    );
  if (stem === 'person' && fields.some(isToll)) add({ kind: 'filler', cost: PENALTY.partial });
  // Beside "birds placed", the birds of "how many birds were culled" are only what each number counts.
  const counter = fields.find(
    ({ spoken }) => spoken.startsWith(`${key} `) && isPast(spoken.split(' ').at(-1)!),
  );
  if (counter && key.endsWith('s') && kindOf(counter) === 'number') {
    const isOther = (field: FieldEntry): boolean =>
      field !== counter &&
      kindOf(field) === 'number' &&
      isPast(field.spoken.split(' ')[0]!) &&
      attempt.words.some((_, at) => field.stems.includes(attempt.stemsAt(at)[0]!));
    if (fields.some(isOther)) add({ kind: 'filler', cost: -PENALTY.unlikely });
    else if (!attempt.isAt(start - 1, BEFORE_NOUNS)) add({ kind: 'filler', cost: 2 * PENALTY.unlikely });
  }
  if (required.includes(key)) add({ kind: 'verb', cost: 0 });
  // "reordered", "re-admission"
  const repeated = /^re-?(?!plac|cover|port|serv|view|call|charg)(.{4,})$/.exec(key)?.[1];
  if (repeated && [verbs, lightVerbs].some((stems) => stems.has(stemOf(repeated))))
    add({
      kind: 'again',
      cost: PENALTY.keyword,
      warning: /\bwithin\b/i.test(attempt.text)
        ? undefined
        : `"${key}" was taken to mean that it happened again.`,
    });
  found.push(...timeNamesAt(attempt, start, timeWords).map((each) => ({ ...each, role })));
  // "broke down", "signed up"
  if (attempt.isAt(end, /^(?:down|up|out|in|off)$/) && lightVerbs.has(stemOf(stem + attempt.keyAt(end))))
    found.push({ kind: 'verb', end: end + 1, cost: 0 });
  if (second !== undefined) return found;

  const isOfTime =
    [stem, ...(isPast(key) ? synonymsOf(stem) : []), ...(MAKING.test(key) ? CREATIONS : [])].some((each) =>
      timeWords.includes(each),
    ) && !WORDS_OF_TIME.test(stem);
  if (isOfTime && /^(?:date|time|datetime|timestamp)s?$/.test(attempt.keyAt(end) ?? ''))
    found.push({ kind: 'verb', isOfTime, end: end + 1, cost: PENALTY.keyword });
  if (key.endsWith('s') && (role || ((verbs.has(stem) || isOfTime) && !isOfField(key, fields))))
    add({ kind: 'events', role, isOfTime: isOfTime || verbs.has(stem), cost: PENALTY.keyword });
  if (others.has(stem) && !keywordOver(attempt, start, end)) {
    // In "sent animals", the animals are only a part of the verb.
    const isOfVerb = [verbs, opposites].some((stems) => stems.has(attempt.stemsAt(start - 1)[0]!));
    add({ kind: 'word', cost: isOfVerb ? -PENALTY.keyword : PENALTY.indirect + 1 });
  }
  const isVerb = isVerbAt(attempt, start);
  if (
    !isVerb &&
    BEFORE_NOUNS.test(attempt.keyAt(start - 1) ?? '') &&
    (key.endsWith('s') || (!isOfTime && nounsAt(attempt, end, vocabulary).length === 0))
  )
    return found;
  const cost = isVerb ? 0 : key.endsWith('s') ? PENALTY.indirect : PENALTY.keyword;
  if (verbs.has(stem)) add({ kind: 'verb', verb: 'own', role, cost });
  else if (opposites.has(stem)) add({ kind: 'verb', verb: 'opposite', cost });
  else if (isOfTime || role || lightVerbs.has(stem))
    add({ kind: 'verb', role, isOfTime, cost: cost + PENALTY.keyword / 2 });
  return found;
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
  const isTyped = ({ field, end, saidAs }: Found): boolean =>
    end === start + 1 &&
    (KINDS.has(field!.stems[0]!) ||
      (fields.length === 1 && field!.spoken.endsWith(' reason') && !/reason/i.test(attempt.text))) &&
    (field!.spoken.endsWith(' type')
      ? saidAs === 'owner'
      : isCounted && OF_EVENT.test(field!.spoken) && field!.stems[0] === stemOf(key));
  const typed = isVerbAt(attempt, start) ? undefined : fields.find(isTyped)?.field;
  const all = predicate.vocabulary.fields;
  if (typed && !typed.spoken.endsWith(' type'))
    return [
      { kind: 'events', condition: { kind: 'has', field: typed }, end: start + 1, cost: PENALTY.keyword },
    ];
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

/** "return date", "going by return date", and "by return date," where it opens a question */
function timeNamesAt(attempt: Attempt, start: number, timeWords: readonly string[]): Found[] {
  const isLed = /^(?:dated by|going by|based on)$/.test(attempt.keysOf(start, start + 2));
  const isOpening = attempt.keyAt(start) === 'by' && (start === 0 || attempt.keyAt(start - 1) === ',');
  const first = start + (isLed ? 2 : isOpening ? 1 : 0);
  return attempt.endsFrom(first, timeWords.length + 2).flatMap((end) => {
    const said = stemsOf(attempt.slice(first, end)).join();
    const own = (stems: readonly string[]): string =>
      stems.filter((stem) => !WORDS_OF_TIME.test(stem) && stem !== 'in').join();
    const isName =
      (isLed &&
        attempt.keyAt(end - 1) === 'date' &&
        own(timeWords) !== '' &&
        own(said.split(',')) === own(timeWords)) ||
      (said === timeWords.join() && attempt.stemsAt(end - 1).at(-1) === timeWords.at(-1)) ||
      (first > start && said === [...timeWords, 'date'].join() && attempt.keyAt(end - 1) === 'date');
    const fits =
      end > start + 1 &&
      attempt.stemsAt(first).length > 0 &&
      !attempt.isAt(first, /^(?:of|the|in|an?)$/) &&
      (!isOpening || (attempt.keyAt(end) ?? (start > 0 && ',')) === ',');
    return isName && fits
      ? { kind: 'verb', isOfTime: true, end, cost: first > start ? 0 : PENALTY.keyword }
      : [];
  });
}

function nounsAt(attempt: Attempt, start: number, { noun, nouns, fields }: Vocabulary): Found[] {
  const isOfPeople = fields.some((field) => ['age', 'gender', 'sex'].some((word) => says(field, word)));
  const found: Found[] =
    isOfPeople && PERSON.has(attempt.stemsAt(start).join())
      ? [{ kind: 'events', end: start + 1, cost: PENALTY.unlikely }]
      : [];
  const said: string[] = [];
  const longest = Math.max(...nouns.map(({ length }) => length));
  for (const end of attempt.endsFrom(start, longest + 2)) {
    const key = attempt.keyAt(end - 1)!;
    if (attempt.stemsAt(end - 1).length === 0) break;
    if (/^(?:a|an|the|of|in)$/.test(key)) {
      if (end === start + 1) break;
      continue;
    }
    if (attempt.keysOf(0, end).endsWith('in a row')) break;
    said.push(...attempt.stemsAt(end - 1));
    const isOwn = nouns.some((stems) => stems.at(-1) === said.at(-1)) && !noun.endsWith('ing');
    if (!isOwn && !key.endsWith('ings') && isOfField(key, fields)) break;
    const isVerb = end === start + 1 && isVerbAt(attempt, start);
    // "Potholes reported" are not yet the pothole reports.
    if ((isVerb || (end > start + 1 && !noun.includes(key))) && isPast(key)) continue;
    const [last, opening] = [said.at(-1)!, said.slice(0, -1).join(' ')];
    const costs = nouns.flatMap((stems) => {
      if (!stems.slice(0, -1).join(' ').endsWith(opening) || said.length > stems.length) return [];
      if (stems.at(-1) === last) return said.length === stems.length ? 0 : PENALTY.partial;
      return synonymsOf(last).includes(stems.at(-1)!) ? PENALTY.indirect + 1 : [];
    });
    // "flight records"
    if (ANY_EVENT.has(last) && (opening === '' || nouns.some((stems) => stems.join(' ').endsWith(opening))))
      costs.push(PENALTY.partial + 1);
    if (costs.length > 0)
      found.push({ kind: 'events', end, cost: Math.min(...costs) + (isVerb ? PENALTY.keyword : 0) });
  }
  return found;
}
