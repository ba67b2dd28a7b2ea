import {
  AGENTS,
  CATEGORIES,
  DESTINATIONS,
  IDENTIFIERS,
  NAMES,
  PLACES,
  THINGS,
  TOPICS,
  verbOf,
} from './cues.js';
import { nodesWith, type Kind } from './kinds.js';
import { UNIT_WORDS } from './moments.js';
import { rolesOf, type Role } from './roles.js';
import { sampleOf, shareOf, type Survey } from './survey.js';
import { mentions, singular, without } from './words.js';

/** Which roles become the subject, parameters and object of a kind's predicate. */
export interface Participants {
  readonly kind: Kind;
  /** The kind's events, and with `hasUndated` also those that have no time. */
  readonly events: readonly number[];
  /** Whether the dated nodes are the events, and not those to whom they happened. */
  readonly isEventItself: boolean;
  /** Whether some of the events have no time. */
  readonly hasUndated: boolean;
  /** How many nodes of the kind have no such date, and are no such event. */
  readonly leftOut: number;
  /** Where nothing takes part, an answer is about the dated node itself, or if that has no name, about its time. */
  readonly subject: Role | 'event' | 'time';
  /** Other roles that could have been the subject. */
  readonly otherSubjects: readonly Role[];
  /** What a question can name besides the subject, the likeliest first. */
  readonly params: readonly Role[];
  readonly object?: Role;
  readonly numbers: readonly Role[];
}

type Parts = Pick<Participants, 'subject' | 'otherSubjects' | 'params' | 'object' | 'numbers'>;

const MOST_PARAMS = 6;
const MOST_FAR_PARAMS = 2;

/** `siblings` are the same nodes under their other times. */
export function participantsOf(
  survey: Survey,
  kind: Kind,
  temporal: ReadonlySet<number>,
  siblings: readonly Kind[],
): Participants {
  const { noun } = kind.timeSource;
  const { nodes, isAnchored } = membersOf(survey, kind);
  const dated = { ...partsOf(survey, kind, kind.events, temporal), kind, events: kind.events };
  // The flight date of a bird strike dates the strike, but the signup date of a customer does not date the customer.
  const isEventItself =
    noun.length === 0 || isSameNoun(kind) || (siblings.length === 0 && !verbOf(noun) && !isListed(dated));
  // A trip without a date is still a trip. A person without a date of death has not died.
  const hasUndated =
    isEventItself &&
    isAnchored &&
    2 * kind.events.length >= nodes.length &&
    siblings.every(({ timeSource }) => timeSource.noun.length > 0);
  const all = hasUndated ? { ...partsOf(survey, kind, nodes, temporal), kind, events: nodes } : dated;
  return { ...all, isEventItself, hasUndated, leftOut: nodes.length - all.events.length };
}

/** Whether each dated node stands for one subject, as a row of a list of people does. */
export const isListed = ({ subject }: Pick<Participants, 'subject'>): boolean =>
  typeof subject !== 'object' || subject.distinct === subject.covered;

function partsOf(
  survey: Survey,
  kind: Kind,
  events: readonly number[],
  temporal: ReadonlySet<number>,
): Parts {
  const roles = rolesOf(survey, kind, events, temporal);
  const named = roles.filter(({ sort }) => sort === 'labelled' || sort === 'name' || sort === 'numbered');
  const isEntity = kind.timeSource.noun.length > 0 && !isSameNoun(kind);

  const scoreOf = (role: Role): number => subjectScore(survey, role, roles, events.length, isEntity);
  const ranked = rank(named, scoreOf);
  const { terms, labels } = survey.dataset;
  const sample = sampleOf(events);
  const isLabelled = shareOf(sample, (node) => labels.best(node) !== undefined) > 0.5;
  const hasName = isLabelled || shareOf(sample, (node) => terms.isIri(node)) > 0.5;
  const isOwnSubject = hasName && (ranked.length === 0 || (isEntity && (isLabelled || !isActor(ranked[0]!))));
  const subject = isOwnSubject
    ? 'event'
    : (ranked[0] ?? (startsAlways(survey, kind, events) ? 'time' : 'event'));

  // All that a person is linked to is too much to say of their birth.
  const isNear = ({ path }: Role): boolean =>
    !(isOwnSubject && isEntity) || (path.length === 1 && !path[0]!.isInverse);
  const others = roles.filter(
    (role) => role !== subject && isNear(role) && (named.includes(role) || role.sort === 'flag'),
  );
  const wanted = rank(others, (role) => objectScore(role, events.length));
  const far = wanted.filter(({ path }) => path.length > 1).slice(MOST_FAR_PARAMS);
  const params = wanted.filter((role) => !far.includes(role)).slice(0, MOST_PARAMS);
  const numbers = roles.filter(
    ({ sort, path, words }) => sort === 'number' && path.length < 3 && without(words, UNIT_WORDS).length > 0,
  );
  const isTelling = (role: Role): boolean =>
    role.sort !== 'flag' && (subject !== 'time' || numbers.length === 0);
  const parts: Parts = {
    subject,
    otherSubjects: ranked
      .filter((role) => role !== subject && params.includes(role) && 3 * scoreOf(role) >= scoreOf(ranked[0]!))
      .slice(0, 3),
    params,
    object: params.find(isTelling) ?? numbers[0],
    numbers,
  };
  const name =
    typeof subject === 'object' ? roles.find((role) => isNameFor(survey, role, subject)) : undefined;
  if (!name || typeof subject !== 'object') return parts;
  const rest = params.filter((role) => role !== name).slice(0, MOST_PARAMS - 1);
  return {
    ...parts,
    subject: { ...name, noun: subject.noun },
    params: [...rest, { ...subject, noun: [...subject.noun, 'id'] }],
    object: rest.find(isTelling) ?? numbers[0],
  };
}

/** Whether a joined table's column names all that a key stands for, and no two alike. */
const isNameFor = (survey: Survey, { path, sort, covered, distinct }: Role, key: Role): boolean =>
  key.isReference &&
  !mentions(key.words, NAMES) &&
  path.length === 3 &&
  path[0]!.property === key.path[0]!.property &&
  mentions(without(survey.words(path[2]!.property), new Set([...key.noun, 'full'])).slice(0, 1), NAMES) &&
  sort === 'name' &&
  covered === key.covered &&
  distinct === key.distinct;

function startsAlways(survey: Survey, { timeSource }: Kind, events: readonly number[]): boolean {
  const start = timeSource.extents[0]?.start;
  const path = [...(timeSource.link ? [{ property: timeSource.link }] : []), ...(start ? [start] : [])];
  return timeSource.extents.length === 1 && events.every((node) => survey.follow(node, path).length > 0);
}

/** As with the order date of an order. */
const isSameNoun = ({ noun, timeSource }: Kind): boolean => singular(timeSource.noun).join() === noun.join();

/** The kind's nodes, dated or not. They are anchored if one pattern finds them all. */
function membersOf(survey: Survey, kind: Kind): { nodes: readonly number[]; isAnchored: boolean } {
  const { mark, table, events } = kind;
  const columns = table ? survey.columnsOf(table) : [];
  const isEvent = (node: number): boolean => !kind.timeSource.unlike.some((step) => survey.has(node, step));
  const nodes = mark
    ? nodesWith(survey, mark).filter(isEvent)
    : [...new Set(columns.flatMap((column) => survey.holders(column)))];
  if (nodes.length <= events.length) return { nodes: events, isAnchored: false };
  return { nodes, isAnchored: mark !== undefined || anchorOf(survey, kind, nodes.length) !== undefined };
}

/** A column that every row of the kind's table has. */
export const anchorOf = (survey: Survey, { table }: Kind, rows: number): number | undefined =>
  (table ? survey.columnsOf(table) : []).find((column) => survey.holders(column).length === rows);

/** Those with a positive score, the best first. Of equals, the earlier column wins. */
const rank = (roles: readonly Role[], scoreOf: (role: Role) => number): Role[] =>
  roles
    .map((role) => ({ role, score: scoreOf(role) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ role }) => role);

const isActor = ({ words, noun, path }: Role): boolean =>
  path.length === 1 && !path[0]!.isInverse && mentions([...words, ...noun], AGENTS);

/** A few events show nothing of how values repeat. */
const isConstant = ({ distinct, covered }: Role): boolean => distinct === 1 && covered > 5;

const isSerial = ({ words, distinct, covered, isReference }: Role): boolean =>
  distinct === covered && !isReference && mentions(words, IDENTIFIERS);

function subjectScore(
  survey: Survey,
  role: Role,
  all: readonly Role[],
  events: number,
  isEntity: boolean,
): number {
  const { path, words, noun, sort, covered, distinct, isReference } = role;
  const last = path.at(-1)!;
  if (path.length > 2 || last.property === survey.type) return 0;
  const cues = [...words, ...noun];
  const isOwnKey = path.length === 1 && isSerial(role) && !mentions(cues, AGENTS);
  const isFirst = role === all.find(({ sort: other }) => other !== 'number');
  const points = [
    [true, 2],
    [last.isInverse, 5],
    [mentions(cues, AGENTS), 5],
    [mentions(cues, THINGS) || mentions(cues, PLACES), 2],
    [isReference, 3],
    [mentions(words, IDENTIFIERS) || mentions(words, NAMES), 1],
    [without(words, NAMES).length === 0 && words.length > 0, 3],
    [sort === 'labelled', 2],
    [sort === 'numbered', -2],
    [isFirst, 1],
    [distinct < covered, 0.5],
    [path.length > 1, -1.5],
    [mentions(words, CATEGORIES) || mentions(words, TOPICS), -3.5],
    [mentions(words, DESTINATIONS), -1],
    [isConstant(role), -4],
    [isOwnKey, isEntity && isFirst ? 2 : -3],
  ] as const;
  const score = points.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), 0);
  return score * (covered / events) ** 2;
}

function objectScore(role: Role, events: number): number {
  const { path, words, sort, covered, distinct } = role;
  if (isConstant(role) && covered === events && path.length > 1) return 0;
  const points = [
    [true, 8],
    [mentions(words, DESTINATIONS) || mentions(words, TOPICS), 5],
    [mentions(words, PLACES) || mentions(words, THINGS) || mentions(words, AGENTS), 2],
    [sort === 'labelled', 2],
    [distinct < covered, 1],
    [path.length > 1, -2],
    [path.length > 2, mentions(words, IDENTIFIERS) || mentions(words, PLACES) ? -4 : -1],
    [path.length > 1 && mentions(words, NAMES), 2],
    [sort === 'flag' || isConstant(role), -3],
    [isSerial(role), -2],
  ] as const;
  return points.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), 0) * Math.sqrt(covered / events);
}
