import type { Attempt } from '../attempt.js';
import { ANY_EVENT } from '../vocabulary/event-words.js';
import { isOrdinal, says, valuesOf, type FieldEntry, type Role } from '../vocabulary/fields.js';
import { ROLES } from '../vocabulary/ordinary-english.js';
import { isPast, stemOf, stemSet, stemsOf, synonymsOf } from '../vocabulary/stems.js';
import type { Vocabulary } from '../vocabulary/vocabulary.js';
import { keywordOver } from './keywords.js';
import { PENALTY, type Found } from './token.js';

const WORDS_OF_TIME = /^(?:time|date|datetim|timestamp|at|on|year|month|dai|span|start)$/;
export const BEFORE_NOUNS = /^(?:many|most|of|different|distinct|unique|fewest|by|per|which|what|each)$/;
/** A reservation is made on the day that it is booked. */
export const MAKING = /^(?:made|placed)$/;
export const CREATIONS = stemsOf('booked created ordered reserved');
const PERSON = stemSet('person individual victim runner finisher entrant competitor');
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
export const isOfField = (plural: string, fields: readonly FieldEntry[]): boolean =>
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
  if (/^ones?$/.test(key) && start > 1) add({ kind: 'events', cost: PENALTY.indirect });
  if (required.includes(key)) add({ kind: 'verb', cost: 0 });
  // "reordered", "re-admission"
  const repeated = /^re-?(?!plac|cover|port|serv|view|call|charg)(.{4,})$/.exec(key)?.[1];
  const isValue = (): boolean =>
    fields.some((field) => [stem, ...synonymsOf(stem)].some((each) => valuesOf(field).byStems.has(each)));
  if (
    repeated &&
    [verbs, lightVerbs].some((stems) => stems.has(stemOf(repeated))) &&
    (!isValue() || /\bwithin\b/i.test(attempt.text))
  )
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
  const isNoun =
    key.endsWith('s') || (attempt.isAt(start - 1, /est$/) && !isPast(key) && end === attempt.words.length);
  if (isNoun && (role || ((verbs.has(stem) || isOfTime) && !isOfField(key, fields))))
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

export function nounsAt(attempt: Attempt, start: number, { noun, nouns, fields }: Vocabulary): Found[] {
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
    const isOwn =
      nouns.some((stems) => stems.at(-1) === said.at(-1)) &&
      (!noun.endsWith('ing') || attempt.isAt(start - 1, /^(?:the|an?)$/));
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
