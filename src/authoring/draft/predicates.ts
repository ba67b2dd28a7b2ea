import { Conditions } from './conditions.js';
import { AUXILIARIES, IDENTIFIERS, NAMES, STARTS, verbOf } from './cues.js';
import { datesOf, lasts, momentIn } from './dates.js';
import { examplesOf } from './examples.js';
import { isOfStatements, type Family } from './families.js';
import { Fields, repeatsTime } from './fields.js';
import { stemOf } from './moments.js';
import { notesOnFamily, notesOnTime } from './notes.js';
import { nounsOf } from './nouns.js';
import { participantsOf, type Participants } from './participants.js';
import {
  datePhrases,
  intervalPhrase,
  linkPhrase,
  pairPhrase,
  statementVerb,
  statePhrase,
} from './phrases.js';
import type { Proposal } from './proposal.js';
import type { Register } from './register.js';
import { rolesOf, type Role } from './roles.js';
import type { Survey } from './survey.js';
import { propertiesOf, type Timing } from './time-sources.js';
import { isStatementValue } from './wikibase.js';
import { firstOf, mentions, plural, without, type Words } from './words.js';

export interface Drafting {
  readonly survey: Survey;
  /** The properties that have to do with time. */
  readonly temporal: ReadonlySet<number>;
  readonly term: (id: number) => string;
  readonly register: Register;
  /** The most conditions that a query may have. */
  readonly mostConditions: number;
  /** Told of the fields for which that leaves no room. */
  readonly onCut: (fields: readonly string[]) => void;
}

/** One of a family's predicates. All but the main one have a `suffix` to their name. */
interface Outline extends Pick<Participants, 'subject' | 'object'> {
  readonly suffix: Words;
  readonly timing: Timing | undefined;
  readonly phrases: readonly string[];
}

const MOST_VERBS = 3;

/** The main predicate, which has every event, then one for each other date, and for each verb that it cannot say. */
export function predicatesOf(
  { survey, temporal, term, register, mostConditions, onCut }: Drafting,
  family: Family,
): Proposal[] {
  const dates = datesOf(survey, family);
  const [main] = dates.timings;
  const found = rolesOf(survey, family, temporal, new Set(dates.timings.flatMap(propertiesOf)));
  const repeated = found.filter((role) => repeatsTime(survey, role, main));
  const participants = participantsOf(
    survey,
    family,
    found.filter((role) => !repeated.includes(role)),
    dates.timings,
  );
  const { subject, actor } = participants;
  const fields = new Fields(survey, participants, dates);
  const conditions = new Conditions(survey, family, dates, fields, term);
  const roles = conditions.fitting(participants, mostConditions);
  const cut = participants.roles.filter((role) => !roles.includes(role));
  if (cut.length > 0) onCut(cut.map((role) => fields.nameOf(role)));

  const isInterval = (timing: Timing): boolean => lasts(survey, family, timing);
  const wordsOf = (timing: Timing): Words => survey.words(propertiesOf(timing)[0]!);
  const dateNoun =
    main && (momentIn(main) || main.link) && !mentions(wordsOf(main), STARTS) ? stemOf(wordsOf(main)) : [];
  const statement = isOfStatements(survey, family) ? survey.words(family.mark!.property) : undefined;
  const nouns = nounsOf(survey, family, participants, dateNoun, statement && without(statement, AUXILIARIES));
  const noun = nouns.event[0]!;
  const verbAt = (timing: Timing): Words | undefined =>
    timing.extents.length > 0 ? verbOf(wordsOf(timing)) : undefined;
  const sayDate = (timing: Timing, verb = verbAt(timing)): string[] =>
    register.phrases(isInterval(timing) ? [intervalPhrase(noun)] : verb ? datePhrases(verb, noun) : []);
  const sayLink = (who: Participants['subject'], role: Role): string[] => {
    const asker = typeof who === 'object' ? firstOf(without(who.name, IDENTIFIERS, NAMES), noun) : noun;
    return register.phrases([linkPhrase(asker, role.verb!, fields.nameOf(role))]);
  };

  const { object, pair = [] } = participants;
  const [from, to] = pair.map((role) => fields.nameOf(role));
  const param = object && fields.nameOf(object);
  const isValue = object && isStatementValue(survey.iri(object.path[0]!.property));
  const said = statement && isValue ? statementVerb(statement) : undefined;
  const state = main && isInterval(main) ? statePhrase([...nouns.name, ...wordsOf(main)], param) : undefined;
  // An order is not asked about as "ordered", but a birth is as "born".
  const isOwnDate = dateNoun.length > 0 && noun.includes(dateNoun[0]!);
  const ownVerb = /^(?:birth|death|admission)$/.test(noun.join()) ? verbOf(noun) : undefined;
  const isLinkSaid = object?.verb !== undefined && !actor;
  const phrases = [
    ...(isLinkSaid
      ? sayLink(subject, object)
      : register.phrases([
          said ? `who ${said} {${param}}` : (state ?? (from && pairPhrase(noun, from, to!))),
        ])),
    ...(main && (ownVerb || !isOwnDate) ? sayDate(main, ownVerb) : []),
  ];
  const outlines: Outline[] = [
    { suffix: [], timing: main, subject, object, phrases },
    ...dates.timings.slice(1).map((timing) => ({
      suffix: isInterval(timing)
        ? ['active']
        : firstOf(verbAt(timing), stemOf(wordsOf(timing)), wordsOf(timing), ['dated']),
      timing,
      subject,
      object,
      phrases: sayDate(timing),
    })),
    ...roles
      .filter(
        (role) => role.verb && role !== (actor ?? subject) && !(isLinkSaid && role.verb === object.verb),
      )
      .slice(0, MOST_VERBS)
      .map((role) => ({
        suffix: [role.verb!],
        timing: main,
        subject: actor ?? subject,
        object: role,
        phrases: sayLink(actor ?? subject, role),
      })),
  ];

  return outlines.map((outline, index): Proposal => {
    const { timing } = outline;
    const params = [...new Set([...pair, ...(outline.object ? [outline.object] : [])])];
    const required = [...new Set([outline.subject, ...params])].filter((role) => typeof role === 'object');
    const body = conditions.body(roles, { timing, required, keepsUndated: timing === main });
    const taken = new Set(roles.map((role) => fields.nameOf(role).toLowerCase()));
    const offered = roles.map((role): [string, Words[]] => [
      fields.nameOf(role),
      [
        ...role.synonyms.filter((words) => words.join() !== noun.join()),
        ...(nouns.synonyms?.get(role) ?? []),
        ...(role.verb && actor && index === 0 ? [[role.verb]] : []),
      ].filter((words) => words.length > 0 && !taken.has(words.join(''))),
    ]);
    // A word that two fields could have is no word for either.
    const isOwn = (words: Words): boolean =>
      offered.filter(([, others]) => others.some((each) => each.join() === words.join())).length === 1;
    const synonyms = offered.map(([name, some]) => [name, some.filter(isOwn)] as const);
    const title = noun.join() === 'record' ? [...new Set([...nouns.name, ...noun])] : noun;
    const description = [...plural(title), ...(index > 0 ? [`(${outline.suffix.join(' ')})`] : [])].join(' ');
    return {
      name: register.name([...nouns.name, ...outline.suffix]),
      notes: [
        ...(index === 0 ? notesOnFamily(survey, family, participants, repeated, term) : []),
        ...(index === 0 || timing !== main
          ? notesOnTime(survey, family, timing, term)
          : [`Only those with ?${required.map((role) => fields.nameOf(role)).join(' and ?')}.`]),
      ],
      description: description[0]!.toUpperCase() + description.slice(1),
      params: params.map((role) => fields.nameOf(role)),
      ...body,
      subject:
        typeof outline.subject === 'object'
          ? `?${fields.nameOf(outline.subject)}`
          : outline.subject === 'time'
            ? fields.timeOf(main!)[0]!
            : '?event',
      object: outline.object && `?${fields.nameOf(outline.object)}`,
      event: '?event',
      words: [...(index === 0 ? [['event', nouns.event] as const] : []), ...synonyms]
        .filter(([, words]) => words.length > 0)
        .map(([key, words]) => [key, [...new Set(words.map((each) => each.join(' ')))]]),
      phrases: outline.phrases,
      examples: index === 0 ? examplesOf(survey, family, participants, main, noun) : [],
    };
  });
}
