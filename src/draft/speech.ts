import type { Cast } from './cast.js';
import type { Conditions } from './conditions.js';
import {
  AGENTS,
  DESTINATIONS,
  INTRANSITIVE,
  isParticiple,
  ORIGINS,
  PLACES,
  PREPOSITIONS,
  VERBS,
  VERBS_OF_NOUNS,
} from './cues.js';
import type { PhraseBook } from './phrase-book.js';
import type { Role } from './roles.js';
import { sampleOf, type Survey } from './survey.js';
import { firstOf, mentions, plural, singular, type Words } from './words.js';

/** How a predicate is said. */
export interface Speech {
  /** The words of its name. */
  readonly name: Words;
  readonly description: string;
  readonly phrases: readonly string[];
  /** One wording of the opening, and of what leads to the first parameter. */
  readonly opening: string;
  readonly lead: string | undefined;
  /** The question about one subject, with `{}` in its place. */
  readonly about: string | undefined;
}

/** Parameters that can be said together. The others are said alone, to keep the wordings few. */
const MOST_TOGETHER = 3;

const choice = (options: readonly string[]): string => {
  const distinct = [...new Set(options)];
  return distinct.length > 1 ? `(${distinct.join('|')})` : distinct[0]!;
};

const withArticle = (words: Words): string => `${/^[aeio]/.test(words[0]!) ? 'an' : 'a'} ${words.join(' ')}`;

/** The plainest way to say it that nothing else has taken. */
export function speechOf(survey: Survey, cast: Cast, conditions: Conditions, book: PhraseBook): Speech {
  const { kind } = cast;
  const event = firstOf(kind.dating.noun, kind.noun, ['event']);
  const subjects = subjectNouns(survey, cast);
  const attempts = function* (): Generator<Speech> {
    yield speak(cast, conditions, event, subjects, true);
    if (subjects.length > 0) yield speak(cast, conditions, event, subjects, false);
    const qualified =
      kind.noun.length > 0 && kind.noun.join() !== event.join() ? [...kind.noun, ...event] : event;
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? ['event', `no${count}`] : ['event'];
      yield speak(cast, conditions, [...qualified, ...suffix], subjects, true);
    }
  };
  for (const speech of attempts()) {
    if (!speech.phrases.every((phrase) => book.isFree(phrase))) continue;
    book.take(speech.phrases);
    return speech;
  }
  throw new Error('The attempts have no end');
}

/** What the subjects can be called: "actor", "artist". */
function subjectNouns(survey: Survey, { subject, kind, events }: Cast): Words[] {
  if (subject === 'time') return [];
  if (subject === 'event') return kind.noun.length > 0 ? [kind.noun] : [];
  const type = survey.classWords(sampleOf(events).flatMap((node) => survey.follow(node, subject.path)));
  const isNoun = !isVerbal(subject.noun) && subject.noun.join() !== 'who';
  // The name or the id of a row stands for what the table lists.
  const isOwn = /^(?:name|title|id|code|key)$/.test(subject.noun.join()) && kind.dating.noun.length > 0;
  return [isOwn ? kind.noun : isNoun ? subject.noun : [], singular(type)].filter((words) => words.length > 0);
}

const isVerbal = (words: Words): boolean =>
  PREPOSITIONS.has(words.at(-1) ?? '') || VERBS.has(words[0] ?? '') || VERBS.has(`${words[0]}s`);

function speak(
  cast: Cast,
  conditions: Conditions,
  event: Words,
  subjects: readonly Words[],
  hasWho: boolean,
): Speech {
  const { subject, params, kind } = cast;
  const verb = isParticiple(event[0]) && event.length < 3 ? event : VERBS_OF_NOUNS.get(event.join(' '));
  const isActive = verb && INTRANSITIVE.has(verb[0]!);
  const [one, many] = [singular(event).join(' '), plural(event).join(' ')];
  const said = verb ? `${isActive ? '' : '(was|were) '}${verb.join(' ')}` : undefined;
  const had = `had ${choice([withArticle(singular(event)), many])}`;
  const predicate = !said ? had : verb === event ? said : `(${said}|${had})`;
  const isThemselves = subject === 'time' || (subject === 'event' && kind.dating.noun.length === 0 && !verb);

  const which = subjects.flatMap((noun) => [plural(noun), noun].map((words) => `which ${words.join(' ')}`));
  const askers = [...which, ...(hasWho ? ['who', ...(which.length > 0 ? [] : ['what'])] : [])];
  const opening = isThemselves
    ? `(which|what) ${choice([many, one])} [were there|happened]`
    : `${choice(askers)} ${predicate}`;

  const leads = leadsOf(params, isActive === true);
  const slots = params.map((role, index) => `${choice(leads[index]!)} {${conditions.nameOf(role)}}`.trim());
  const together = slots.slice(0, MOST_TOGETHER).map((slot) => ` [${slot}]`);
  const self = `{${conditions.subjectParam}}`;
  const about = verb
    ? `when ${isActive ? 'has' : 'was'} ${self} ${verb.join(' ')}`
    : `${choice(['which', 'what'])} ${many} did ${self} have`;
  const hasAbout = conditions.subjectParam !== undefined && !isThemselves && hasWho;
  const rest = slots.slice(MOST_TOGETHER);
  const first = verb
    ? `${isActive ? '' : which.length > 0 ? 'were ' : 'was '}${verb.join(' ')}`
    : `had ${withArticle(singular(event))}`;
  const title = subjects[0] ? `${plural(subjects[0]).join(' ')} that` : 'those who';
  const description = isThemselves ? many : `${title} ${first.replace(/^was /, 'were ')}`;
  return {
    name: isThemselves
      ? [...singular(event), 'happened']
      : [...(subjects[0] ?? ['who']), ...(verb ?? ['had', ...singular(event)])],
    description: description[0]!.toUpperCase() + description.slice(1),
    phrases: [
      opening + together.join(''),
      ...(rest.length > 0 ? [`${opening} ${choice(rest)}`] : []),
      ...(hasAbout ? [about.replace('when has', 'when (has|did)').replace(/ died$/, ' (died|die)')] : []),
    ],
    opening: isThemselves ? `which ${many} were there` : `${askers[0]} ${first}`,
    lead: leads[0]?.[0],
    about: hasAbout
      ? about
          .replace(self, '{}')
          .replace('(which|what)', 'which')
          .replace('when has {} died', 'when did {} die')
      : undefined,
  };
}

/** For each parameter, the words that may lead to it. No two share any. */
function leadsOf(params: readonly Role[], takesObject: boolean): string[][] {
  const used = new Set<string>();
  return params.map((role, index) => {
    const { words, noun, path } = role;
    const last = words.slice(-1);
    const own = [
      ...(VERBS.has(words[0] ?? '') ? [`that ${words.join(' ')}`] : []),
      ...(PREPOSITIONS.has(last[0] ?? '') ? [words.join(' '), last[0]!] : []),
      ...(mentions(noun, DESTINATIONS) && noun.length === 1 ? ['to'] : []),
      ...(mentions(noun, ORIGINS) && noun.length === 1 ? ['from'] : []),
      ...(mentions(noun.slice(-1), PLACES) && path.length === 1 ? ['in', 'at'] : []),
      ...(mentions(noun, AGENTS) && !mentions(noun, ORIGINS) && index > 0 ? ['by'] : []),
      ...(isVerbal(words) || noun.length === 0 ? [] : [`with ${noun.join(' ')}`]),
      ...(index === 0 ? ['of', 'with', ...(takesObject ? [''] : [])] : []),
      ...(path.at(-1)!.isInverse ? ['for'] : []),
    ].filter((lead) => !used.has(lead));
    const leads = own.length > 0 ? own : [`with ${firstOf(noun, ['value']).join(' ')} no${index + 1}`];
    for (const lead of leads) used.add(lead);
    return leads;
  });
}
