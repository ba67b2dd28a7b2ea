import { localName, RDF } from '../../core/index.js';
import { termsAt } from '../../data/index.js';
import { ARTICLES } from '../../language/index.js';
import { AUXILIARIES, FILLERS, isParticiple, isVerbal, PREPOSITIONS } from './cues.js';
import { byFrequency, sampleOf, type Step, type Survey } from './survey.js';
import type { TimeSource } from './time-sources.js';
import { isClaim } from './wikibase.js';
import { firstOf, singular, without, wordsIn, type Words } from './words.js';

/** What sets some events apart: a link that they have, or with `values` one of some classes. */
export interface Mark extends Step {
  readonly values?: readonly number[];
  /** What all of those classes are. */
  readonly noun?: Words;
}

/** Dated events that belong together, and so make one predicate. */
export interface Kind {
  readonly timeSource: TimeSource;
  readonly events: readonly number[];
  readonly mark?: Mark;
  /** What none of its events has. For those without a mark, that includes the marks of the other kinds. */
  readonly unlike: readonly Mark[];
  /** What the dated nodes are: "trip", or for a birth date "person". */
  readonly noun: Words;
}

type Group = Pick<Kind, 'events' | 'mark'>;

/** Past this, one predicate has the class as a field. */
const MOST_KINDS = 12;

/** Vocabularies whose kinds of event are asked about together. `by` dates none but these. */
const UMBRELLAS = [
  {
    noun: ['event'],
    classes: /\/\/schema\.org\/(?:\w*Event|EventSeries|Festival|Hackathon|CourseInstance)$/,
  },
  { noun: ['activity'], classes: /\/ns\/prov#Activity$/, by: 'http://www.w3.org/ns/prov#startedAtTime' },
  { noun: ['observation'], classes: /\/ns\/sosa\/Observation$/ },
];

export function nodesWith(survey: Survey, { property, isInverse, values = [0] }: Mark): number[] {
  return [
    ...new Set(
      values.flatMap((value) => termsAt(survey.dataset.graph, isInverse ? 2 : 0, 0, property, value)),
    ),
  ];
}

function umbrellasOf(survey: Survey): Mark[] {
  return UMBRELLAS.flatMap(({ noun, classes, by = '' }) => {
    const named = survey.values(0, survey.type).filter((id) => classes.test(survey.iri(id)));
    const implied = survey
      .holders(survey.dataset.terms.findIri(by))
      .filter((node) => !survey.values(node, survey.type).some((id) => named.includes(id)))
      .flatMap((node) => survey.typesOf(node));
    const values = [...new Set([...named, ...implied])];
    return values.length > 0 ? { property: survey.type, values, noun } : [];
  });
}

export function kindsOf(survey: Survey, timeSource: TimeSource, temporal: ReadonlySet<number>): Kind[] {
  const groups = groupsOf(survey, timeSource, temporal);
  const marks = groups.flatMap(({ mark }) => mark ?? []);
  return groups.map((group) => {
    const { mark, events } = group;
    const marked = mark && nodesWith(survey, mark);
    const unlike = timeSource.unlike.filter(
      (step) => !marked || marked.some((node) => survey.has(node, step)),
    );
    const descriptions = timeSource.descriptions.filter((property) =>
      events.some((node) => survey.has(node, { property })),
    );
    return {
      ...group,
      timeSource: { ...timeSource, descriptions, unlike },
      unlike: mark ? unlike : [...unlike, ...marks],
      noun: nounOf(survey, group, timeSource.noun.length === 0),
    };
  });
}

/** Splits by class, else by what links to the events, else by their properties. No event is left out. */
function groupsOf(survey: Survey, { events, noun }: TimeSource, temporal: ReadonlySet<number>): Group[] {
  const all = new Set(events);
  const left = new Set(events);
  const factsOf = (nodes: readonly number[]): Step[] =>
    survey.stepsFrom(sampleOf(nodes)).filter(({ property }) => !temporal.has(property));
  const cover = (marks: readonly Mark[], isExclusive: boolean): Group[] => {
    const uncovered = new Set(left);
    const groups: Group[] = [];
    for (const mark of marks) {
      const members = nodesWith(survey, mark).filter((node) => all.has(node));
      const fresh = members.filter((node) => uncovered.delete(node));
      if (fresh.length === 0) continue;
      const isShared = fresh.length < members.filter((node) => left.has(node)).length;
      if (groups.push({ mark, events: members }) > MOST_KINDS || (isExclusive && isShared)) return [];
    }
    for (const group of groups) for (const node of group.events) left.delete(node);
    return groups;
  };

  const types = byFrequency(events.flatMap((node) => survey.typesOf(node)));
  let groups = cover(
    [...umbrellasOf(survey), ...types.map(([value]) => ({ property: survey.type, values: [value] }))],
    false,
  );
  if (types.length > 0 && groups.length === 0) return [{ events }];
  // A birth date stands on a person, whom links do not classify.
  const isStatement = survey
    .stepsFrom(sampleOf(events), true)
    .some(({ property }) => isClaim(survey.iri(property)));
  if (noun.length === 0 || isStatement) {
    const links = survey.stepsFrom(sampleOf([...left]), true).filter(({ property }) => {
      return !temporal.has(property) && !survey.someHolders(property).every((node) => all.has(node));
    });
    for (const linked of cover(links, true)) {
      // Where only some trips are typed, the link finds them all.
      const members = new Set(linked.events);
      const within = groups.filter((group) => group.events.every((node) => members.has(node)));
      groups = [...groups.filter((group) => within.length > 1 || group !== within[0]), linked];
    }
    if (groups.length === 0) groups = cover(factsOf(events), true);
    if (groups.length === 1 && !groups[0]!.mark!.isInverse && !groups[0]!.mark!.values) return [{ events }];
  }
  if (left.size === 0) return groups;
  const known = new Set(factsOf(groups[0]?.events ?? []).map(({ property }) => property));
  const isAlike = groups.length === 1 && factsOf([...left]).every(({ property }) => known.has(property));
  return isAlike ? [{ events }] : [...groups, { events: [...left] }];
}

function nounOf(survey: Survey, { mark, events }: Group, isGeneric: boolean): Words {
  if (mark?.noun) return mark.noun;
  const sample = sampleOf(events);
  if (survey.values(sample[0]!, survey.dataset.terms.findIri(`${RDF}reifies`)).length > 0)
    return ['statement'];
  // …/person/7/birth_event says it more plainly than E63_Beginning_of_Existence.
  const endings = new Set(sample.map((node) => localName(survey.iri(node))));
  const ending = endings.size === 1 && sample.length > 1 ? without(wordsIn([...endings][0]!), FILLERS) : [];
  const type = mark?.values ? survey.words(mark.values[0]!) : (survey.classWords(events)[0] ?? []);
  const isTemporal = /^(?:proper |date time )?(?:interval|instant|temporal entity)$/.test(type.join(' '));
  const [commonest] = survey.stepsFrom(sample, true);
  // A birth date stands on a person, whom links do not name.
  const link = mark?.isInverse ? mark : isGeneric ? commonest : undefined;
  const linkWords = link ? without(survey.words(link.property), AUXILIARIES) : [];
  const isNoun = isParticiple(linkWords[0]) || !isVerbal(linkWords);
  const own = mark && !mark.values && !mark.isInverse ? [...survey.words(mark.property), 'event'] : [];
  return singular(
    firstOf(
      ending,
      isTemporal ? [] : without(type, ARTICLES),
      isNoun ? without(linkWords, FILLERS, PREPOSITIONS) : [],
      own,
    ),
  );
}
