import { wordingsOf } from '../../language/index.js';
import type { Conditions } from './conditions.js';
import { ACTIVE_VERBS, isVerbal, verbOf } from './cues.js';
import { leadInsOf } from './lead-ins.js';
import { stemOf } from './moments.js';
import { isListed, type Participants } from './participants.js';
import type { PhraseBook } from './phrase-book.js';
import { sampleOf, type Survey } from './survey.js';
import { plural, singular, type Words } from './words.js';

/** Part of a phrase, and the one of its wordings that examples use. */
interface Wording {
  readonly phrase: string;
  readonly plainly: string;
}

/** How a predicate is said. */
export interface Speech {
  /** The words of its name. */
  readonly name: Words;
  readonly description: string;
  readonly phrases: readonly string[];
  /** One wording of the opening, and of what leads to the first parameter. */
  readonly opening: string;
  readonly lead: string | undefined;
  /** A question about one subject, with `{}` in its place. */
  readonly about: string | undefined;
}

/** Parameters that can be said together. The others are said alone, to keep the wordings few. */
const MOST_TOGETHER = 3;
/** Within the limits of a phrase. */
const [MOST_WORDINGS, MOST_WORDS] = [1500, 60];
/** Verbs that add nothing: "had an order created" means "had an order". */
const MAKING = /^(?:created|recorded|logged|placed|made|posted|submitted)$/;
/** What names the event, and none who take part in it. */
const OWN_NAME = /^(?:title|id|code|key|reify)$/;

function choice(options: readonly string[]): string {
  const distinct = [...new Set(options)];
  return distinct.length > 1 ? `(${distinct.join('|')})` : distinct[0]!;
}

const one = (noun: Words): string => singular(noun).join(' ');
const many = (noun: Words): string => plural(noun).join(' ');
const oneOrMany = (noun: Words): string =>
  many(noun) === `${one(noun)}s` ? `${one(noun)}[s]` : choice([one(noun), many(noun)]);
const articleOf = (noun: Words): string => (/^[aeio]/.test(noun[0]!) ? 'an' : 'a');

const having = (nouns: readonly Words[]): Wording => ({
  phrase: `had [${articleOf(nouns[0]!)}] ${choice(nouns.map(oneOrMany))}`,
  plainly: `had ${articleOf(nouns[0]!)} ${one(nouns[0]!)}`,
});

/** The plainest way to say it that nothing else has taken. */
export function speechOf(
  survey: Survey,
  participants: Participants,
  conditions: Conditions,
  book: PhraseBook,
): Speech {
  const subjects = subjectNouns(survey, participants);
  const nouns = eventNouns(participants);
  const timeSource = participants.kind.timeSource.extents
    .slice(0, 1)
    .flatMap(({ start }) => stemOf(survey.words(start.property)));
  const qualified = [...new Set([...participants.kind.noun, ...nouns[0]!, ...timeSource, 'event'])];
  for (let attempt = 0; ; attempt++) {
    const own = attempt < 2 ? nouns : [attempt === 2 ? qualified : [`no${attempt - 1}`, ...qualified]];
    const speech = speak(participants, conditions, own, subjects, attempt !== 1 || subjects.length === 0);
    const taken = speech.phrases.filter((phrase) => !book.isFree(phrase));
    const isOnlyAboutTaken = speech.about !== undefined && taken.join() === speech.phrases.at(-1);
    if (taken.length > 0 && !isOnlyAboutTaken) continue;
    const phrases = speech.phrases.filter((phrase) => !taken.includes(phrase));
    book.take(phrases);
    return { ...speech, phrases, about: isOnlyAboutTaken ? undefined : speech.about };
  }
}

function eventNouns({ kind, isEventItself }: Participants): Words[] {
  const nouns = [isEventItself ? kind.noun : [], kind.timeSource.noun].filter((noun) => noun.length > 0);
  return nouns.length > 0 ? nouns : [['event']];
}

/** What the subjects can be called: "artist", "person". */
function subjectNouns(survey: Survey, { subject, kind, events }: Participants): Words[] {
  if (subject === 'time') return [];
  if (subject === 'event') return kind.noun.length > 0 ? [kind.noun] : [];
  const type = survey.classWords(sampleOf(events).flatMap((node) => survey.follow(node, subject.path)));
  // The name or the id of a row stands for what the table lists.
  const isBare = /^(?:name|full name|title|id|code|key|who)$/.test(subject.noun.join(' '));
  const own = isBare
    ? kind.timeSource.noun.length > 0
      ? kind.noun
      : []
    : isVerbal(subject.noun)
      ? []
      : subject.noun;
  return [own, type].filter((words) => words.length > 0);
}

/** What the subjects did: "had a trip", "were born", "had an order shipped". */
function actionOf(participants: Participants, nouns: readonly Words[]): Wording {
  const { kind } = participants;
  const verb = verbOf(nouns[0]!);
  if (!verb) return having(nouns);
  const text = verb.join(' ');
  if (ACTIVE_VERBS.has(verb[0]!)) return { phrase: text, plainly: text };
  const passive = { phrase: `(was|were) ${text}`, plainly: `were ${text}` };
  if (
    typeof participants.subject !== 'object' ||
    kind.noun.length === 0 ||
    verb.join() === 'born' ||
    verb === kind.noun
  )
    return passive;
  const { phrase, plainly } = having([kind.noun]);
  return {
    phrase: choice([
      passive.phrase,
      `${phrase} ${MAKING.test(text) && participants.leftOut === 0 ? `[${text}]` : text}`,
    ]),
    plainly: isListed(participants) ? passive.plainly : `${plainly} ${text}`,
  };
}

function aboutOf(noun: Words, action: Wording | undefined): string {
  const verb = verbOf(noun);
  if (!action) return `when was ${one(noun)} {}`;
  if (!verb) return `which ${many(noun)} did {} have`;
  const infinitive = ACTIVE_VERBS.get(verb[0]!);
  if (infinitive) return ['when did {}', infinitive, ...verb.slice(1)].join(' ');
  return action.plainly.replace(/^were/, 'when was {}').replace(/^had/, 'when did {} have');
}

function countTogether(opening: string, leadIns: readonly string[][]): number {
  const openings = wordingsOf({ text: opening });
  const longest = (texts: readonly string[]): number =>
    Math.max(...texts.map((text) => text.split(' ').length));
  let [wordings, words] = [openings.length, longest(openings)];
  const excess = leadIns.findIndex((options, index) => {
    wordings *= options.length + 1;
    words += longest(options) + 1;
    return index === MOST_TOGETHER || wordings > MOST_WORDINGS || words > MOST_WORDS;
  });
  return excess < 0 ? leadIns.length : excess;
}

function speak(
  participants: Participants,
  conditions: Conditions,
  nouns: readonly Words[],
  subjects: readonly Words[],
  hasWho: boolean,
): Speech {
  const { subject, params } = participants;
  const noun = nouns[0]!;
  const verb = verbOf(noun);
  const isOwnName =
    subject === 'event' ||
    (typeof subject === 'object' && isListed(participants) && OWN_NAME.test(subject.noun.join()));
  const isOfThemselves = subject === 'time' || (isOwnName && participants.isEventItself && !verb);
  const action = isOfThemselves ? undefined : actionOf(participants, nouns);
  const askers =
    subjects.length > 0
      ? [`which ${choice(subjects.map(oneOrMany))}`, ...(hasWho ? ['who'] : [])]
      : ['who', 'what'];
  const opening = action
    ? `${choice(askers)} ${action.phrase}`
    : `(which|what) ${oneOrMany(noun)} [were there|happened]`;

  const leadIns = leadInsOf(params, verb?.[0]);
  const slots = params.map((role, index) => `${choice(leadIns[index]!)} {${conditions.nameOf(role)}}`);
  const count = countTogether(opening, leadIns);
  const [together, alone] = [slots.slice(0, count), slots.slice(count)];
  const { subjectParam } = conditions;
  const about = subjectParam && aboutOf(noun, action);
  const [asked] = subjects;
  const isLasting =
    action && !verb && participants.kind.table && participants.kind.timeSource.extents.some(({ end }) => end);
  const description = action
    ? `${asked ? `${many(asked)} that` : 'those who'} ${action.plainly}`
    : many(noun);
  return {
    name: action
      ? [...singular(asked ?? ['who']), ...(verb ?? ['had', ...singular(noun)])]
      : [...singular(noun), 'happened'],
    description:
      description[0]!.toUpperCase() + description.slice(1) + (isLasting ? ', from its start to its end' : ''),
    phrases: [
      [opening, ...together.map((slot) => `[${slot}]`)].join(' '),
      ...(alone.length > 0 ? [`${opening} ${choice(alone)}`] : []),
      ...(about ? [about.replace('{}', `{${subjectParam}}`).replace(/^which/, '(which|what)')] : []),
    ],
    opening: action
      ? asked
        ? `which ${many(asked)} ${action.plainly}`
        : `who ${action.plainly.replace(/^were/, 'was')}`
      : `which ${many(noun)} were there`,
    lead: leadIns[0]?.[0],
    about,
  };
}
