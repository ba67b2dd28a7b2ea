import { foldName, nameKey } from '../../../core/index.js';
import { BUILT_IN_FIELDS, type Field, type Names } from '../../../plan/index.js';
import type { Predicate } from '../../mapping/definitions.js';
import { PREPOSITIONS } from '../keywords.js';
import { keysOf, type PhraseTree } from '../phrases/phrase-tree.js';
import { spokenName } from '../words.js';
import { EVENT_VERBS, TOPICS } from './event-words.js';
import { fieldEntry, headingOf, type FieldEntry, type Role } from './fields.js';
import { OPPOSITES, ROLES } from './ordinary-english.js';
import { readWording, withFields, type PhraseWords } from './read-phrases.js';
import { sharedVariables } from './shared-variables.js';
import { byStem, isPast, singularOf, stemOf, stemSet, stemsOf } from './stems.js';

/** What a predicate's events, fields and verbs are called. All words but `noun` are stems. */
export interface Vocabulary {
  /** What a paraphrase calls one event. */
  readonly noun: string;
  /** A noun made from the predicate's name, for where another predicate has the same `noun`. */
  readonly ownNoun: string;
  readonly nouns: readonly (readonly string[])[];
  readonly verbs: ReadonlySet<string>;
  /** The verb of which an event is the object, as it is spoken: a county sent a shipment. */
  readonly pastVerb?: string;
  /** Verbs whose subject is at the other end: "receive" for "send". */
  readonly opposites: ReadonlySet<string>;
  /** The words of the variable that dates it: "return date". */
  readonly timeWords: readonly string[];
  /** Those as they are spoken, unless it is dated by an interval. */
  readonly timeName?: string;
  /** Verbs that only say that the event took place. */
  readonly lightVerbs: ReadonlySet<string>;
  /** The other words of its name, description and phrases. */
  readonly others: ReadonlySet<string>;
  /** Words such as "again" that all its phrases have, and without which a question is not about it. */
  readonly required: readonly string[];
  readonly fields: readonly FieldEntry[];
  /** The parts of time that no field hides. */
  readonly parts: readonly FieldEntry[];
  /** Whether its events are only readings, one for each time. */
  readonly isSeries: boolean;
  /** Whether they are readings at all, so that their number means little. */
  readonly isOfReadings: boolean;
}

export interface FieldFacts {
  readonly field: Field;
  readonly variable: string;
  readonly terms: readonly string[];
  readonly isOptional: boolean;
  readonly names: Names;
}

const MOST_WORDINGS = 200;
const QUALIFIERS = /^(?:again|not|never|no|without|only|first|last|twice)$/;
/** "BOD" for a BOD5, "destination port" for a "to port" */
const OTHER_NAMES = [
  [/^([a-z]{3,}) ?\d$/, '$1'],
  [/^(?:is|has|was) /, ''],
  [/^scc$/, 'cell count'],
  [/^work order(?: id| no| number)?$/, 'wo'],
  [/^purchase order(?: id| no| number)?$/, 'po'],
  [/^(?:all|overall) /, 'total '],
  [/\bloss\b/, 'lost'],
  [/^(?:total )?fatal injuries$/, 'fatalities'],
  [/^fat$/, 'butterfat'],
  [/^position$/, 'finishing position'],
  [/^adr$/, 'daily rate'],
  [/^w /, 'winner '],
  [/^l /, 'loser '],
  [/^to /, 'destination '],
  [/^from /, 'origin '],
] as const;
const PART_NAMES: Readonly<Record<string, string>> = {
  monthOfYear: 'month of the year',
  dayOfMonth: 'day of the month',
  hourOfDay: 'hour of the day',
};
const PARTS = BUILT_IN_FIELDS.values()
  .filter(({ part }) => part)
  .map((field) => fieldEntry(field, { spoken: PART_NAMES[field.name] ?? field.name }));
const DURATION = fieldEntry(BUILT_IN_FIELDS.get('duration')!, { isOptional: true });
const [OPPOSITES_OF, VERBS_OF, TOPICS_OF] = [byStem(OPPOSITES), byStem(EVENT_VERBS), byStem(TOPICS)];
const ROLE_STEMS = (Object.keys(ROLES) as Role[]).map((role) => [role, stemSet(ROLES[role].fields)] as const);

/** `main` is the predicate that names these events, if this one only dates them otherwise. */
export function vocabularyOf(
  predicate: Predicate,
  facts: readonly FieldFacts[],
  phrases: PhraseTree,
  main?: Predicate,
): Vocabulary {
  const { name, time, subject, event } = predicate;
  const words = new Map([...(main?.words ?? []), ...predicate.words]);
  const wordings = wordingsIn(phrases, predicate.phrases.length > 0);
  // A name that is the events' noun is no sentence.
  const isNoun = words.get('event')?.some((noun) => foldName(noun) === spokenName(name));
  const found = readTexts(
    main ? { name: '' } : isNoun ? { ...predicate, name: '' } : predicate,
    facts,
    wordings,
  );
  // "Were open" says which of the events are meant.
  if (main)
    found.verbs.push(
      ...[
        spokenName(name).split(' '),
        ...[found.verbs, found.nouns, found.others].map((some) => some.splice(0)),
      ]
        .flat()
        .filter(
          (word) => !stemsOf([main.name, ...(words.get('event') ?? [])].join(' ')).includes(stemOf(word)),
        ),
    );
  const nameWords = spokenName(name).split(' ');
  const isNounPhrase =
    !main && nameWords.length <= 2 && !nameWords.some((word) => isPast(word) || /^wh|^ha[sd]$/.test(word));
  const nouns = [
    ...(words.get('event') ?? []).map(foldName),
    ...(isNounPhrase
      ? [nameWords.join(' '), nameWords.at(-1)!].filter(
          (each) =>
            !facts.some(
              ({ field }) => spokenName(field.name) === each || words.get(field.name)?.includes(each),
            ),
        )
      : []),
    ...found.nouns,
    ...(event && !/^(?:e|event|row|x|s)$/.test(event.name) ? [spokenName(event.name)] : []),
  ].map(singularOf);
  const telling = nameWords.filter(
    (word) => !/^(?:wh\w+|ha[sd]|is|was|did)$/.test(word) && !PREPOSITIONS.has(word),
  );
  const ownNoun = `${(telling.length > 0 ? telling : nameWords).join(' ')} event`;
  const nounStems = nouns.map(stemsOf);
  const isEventNoun = (word: string): boolean => nounStems.some((stems) => stems.at(-1) === stemOf(word));
  const isOtherField = (word: string): boolean =>
    facts.some(
      ({ field, variable }) => variable !== subject.name && stemsOf(field.name).join() === stemOf(word),
    );
  const subjectNouns = found.subjectNouns.filter((word) => !isEventNoun(word) && !isOtherField(word));
  const withSynonyms = (some: readonly string[]): string[] =>
    some.map(stemOf).flatMap((stem) => [stem, ...synonymsFor(words, stem).flat()]);
  const verbs = new Set(withSynonyms(found.verbs));
  const opposites = new Set(
    [...(main ? [] : verbs)]
      .flatMap((verb) => OPPOSITES_OF.get(verb) ?? [])
      .filter((each) => !verbs.has(each)),
  );

  const shared = sharedVariables(predicate);
  const fields = facts.map(({ field, variable, ...rest }): FieldEntry => {
    const leads = found.leads.get(field.name) ?? new Set<string>();
    const isSubject = variable === subject.name;
    // The event and its time have words of their own.
    if (variable === event?.name || (isSubject && variable === time[0]?.name))
      return fieldEntry(field, { stems: [], place: isSubject ? 'subject' : undefined });
    const stems = stemsOf(field.name);
    const said = (['to', 'from'] as const).find((role) => leads.has(role) && leads.size === 1);
    const named = ROLE_STEMS.find(([, wanted]) => stems.some((stem) => wanted.has(stem)))?.[0];
    const role: Role | undefined = said ?? (isSubject && opposites.size > 0 ? 'from' : named);
    const synonyms = [
      ...[...words].flatMap(([key, texts]) => (nameKey(key) === nameKey(field.name) ? texts : [])),
      ...(isSubject ? subjectNouns : []),
      ...(spokenName(field.name).split(' ').length > 2
        ? [spokenName(field.name).replace(/(\w)\w* ?/g, '$1')]
        : []),
      ...(field.variable ? [field.variable] : []),
      ...OTHER_NAMES.flatMap(([pattern, other]) =>
        pattern.test(spokenName(field.name)) ? spokenName(field.name).replace(pattern, other) : [],
      ),
    ].map(stemsOf);
    const place = isSubject ? 'subject' : leads.has('') ? 'object' : undefined;
    // A subject that has no name of its own goes by what the description calls it.
    const spoken =
      field.name === 'subject' && subjectNouns[0]
        ? singularOf(subjectNouns[0])
        : spokenName(headingOf(field.name));
    const isObject = predicate.objects.some((each) => each.name === variable) || undefined;
    const isShared = shared.has(variable);
    return fieldEntry(field, {
      ...rest,
      spoken,
      synonyms,
      prepositions: leads,
      role,
      place,
      isObject,
      isShared,
    });
  });
  const isFree = ({ name: builtIn }: Field): boolean =>
    !fields.some((each) => nameKey(each.name) === nameKey(builtIn));
  const isDated = time.length > 0 || event !== undefined;
  return {
    noun: nouns[0] ?? ownNoun,
    ownNoun,
    nouns: [
      ...nounStems,
      ...nounStems.flatMap((stems) => synonymsFor(words, stems.join(' '))),
      stemsOf(ownNoun),
    ],
    verbs,
    pastVerb: opposites.size > 0 ? found.verbs.find(isPast) : undefined,
    opposites,
    lightVerbs: new Set([
      ...nounStems.flatMap((stems) => [stems.at(-1)!, ...(VERBS_OF.get(stems.at(-1)!) ?? [])]),
      ...fields.flatMap(({ stems }) => stems.flatMap((stem) => TOPICS_OF.get(stem) ?? [])),
    ]),
    timeName: time.length === 1 ? spokenName(time[0]!.name) : undefined,
    timeWords: time.slice(0, 1).flatMap((each) => stemsOf(each.name)),
    others: new Set(
      withSynonyms([
        ...found.others,
        ...(words.has('event') && !main && found.verbs.length === 0 ? telling : []),
      ]),
    ),
    required: (wordings[0] ?? []).filter(
      (word) => QUALIFIERS.test(word) && wordings.every((each) => each.includes(word)),
    ),
    fields: [...fields, ...(time.length === 2 && isFree(DURATION) ? [DURATION] : [])],
    parts: isDated ? PARTS.filter(isFree) : [],
    isSeries: time[0]?.name === subject.name,
    isOfReadings:
      time[0]?.name === subject.name || /^(?:record|reading|measurement|observation)$/.test(nouns[0] ?? ''),
  };
}

/** What `words` gives for a word of a phrase. */
const synonymsFor = (words: Predicate['words'], stems: string): string[][] =>
  [...words].flatMap(([key, texts]) => (stemsOf(key).join(' ') === stems ? texts.map(stemsOf) : []));

function wordingsIn(phrases: PhraseTree, areWritten: boolean): string[][] {
  const wordings: string[][] = [];
  for (const [steps] of areWritten ? phrases.wordings() : []) {
    if (
      wordings.push(steps.map((step) => (typeof step === 'string' ? step : `{${step.name}}`))) >=
      MOST_WORDINGS
    )
      break;
  }
  return wordings;
}

function readTexts(
  { name, description = '' }: Pick<Predicate, 'name' | 'description'>,
  facts: readonly FieldFacts[],
  wordings: readonly (readonly string[])[],
): PhraseWords {
  const found: PhraseWords = { subjectNouns: [], nouns: [], verbs: [], others: [], leads: new Map() };
  for (const wording of wordings) readWording(wording, found, false);
  const fields = new Map(facts.map(({ field }) => [stemsOf(field.name).join(' '), field.name]));
  const nameWords = spokenName(name).split(' ');
  if (nameWords.length > 2 || nameWords.some(isPast) || nameWords[0] === 'who')
    readWording(withFields(nameWords, fields), found, true);
  const described = keysOf(description);
  if (/^(?:that|who|which|where)$/.test(described[1] ?? ''))
    readWording(withFields(described, fields), found, true);
  else found.others.push(...described);
  return found;
}
