import { namesPerson } from '../../language/index.js';
import { AGENTS, CATEGORIES, DESTINATIONS, IDENTIFIERS, NAMES, PLACES, THINGS, TOPICS } from './cues.js';
import { isAlwaysDated, momentIn } from './dates.js';
import { isOfStatements, type Family } from './families.js';
import type { Role } from './roles.js';
import { sampleOf, shareOf, type Survey } from './survey.js';
import type { Timing } from './time-sources.js';
import { isClaim, isStatementValue } from './wikibase.js';
import { mentions, setOf, without } from './words.js';

/** Which roles an answer is about. */
export interface Participants {
  readonly roles: readonly Role[];
  /** Every event has it. Where no role will do, an answer is about the event itself, or for measurements their time. */
  readonly subject: Role | 'event' | 'time';
  /** What would have been the subject, if every event had it. */
  readonly actor?: Role;
  readonly object?: Role;
  /** Two that hold the same sort of name, such as an origin and a destination. Every event has both. */
  readonly pair?: readonly [Role, Role];
  /** Whether the rows are measurements at set times, perhaps of several things. */
  readonly isSeries: boolean;
}

const FIRSTS = setOf('origin from source src start pickup departure sender home');
const SECONDS = setOf('destination dest to target dst end dropoff arrival recipient receiver away');

/** What a subject scores whose name says nothing. */
const UNTELLING = 3.5;

export function participantsOf(
  survey: Survey,
  family: Family,
  found: readonly Role[],
  timings: readonly Timing[],
): Participants {
  const [main] = timings;
  const { nodes, table, noun } = family;
  const moment = main && momentIn(main);
  // A list of people is about each of them, and so is a table without dates.
  const isEntity = !main || (mentions(noun.slice(-1), AGENTS) && !isOfStatements(survey, family));
  const roles = withNamesForKeys(survey, found);
  const named = roles.filter(({ sort }) => sort === 'labelled' || sort === 'name' || sort === 'numbered');
  // Restaurant inspections are about restaurants.
  const isOfTopic = ({ words }: Role): boolean =>
    mentions(words, NAMES) && mentions(words, new Set(noun.slice(0, -1)));
  const scoreOf = (role: Role): number =>
    (subjectScore(survey, role, role === named[0], isEntity) + (isOfTopic(role) ? 3 : 0)) *
    Math.sqrt(role.covered / nodes.length);
  const [best, ...others] = rank(named, scoreOf);

  const rows = nodes.length;
  const times =
    table && moment
      ? [moment, ...moment.parts].reduce((count, { property }) => count * survey.sizeOf(property).objects, 1)
      : 0;
  const widest = Math.max(1, ...named.map(({ distinct }) => distinct));
  const hasNumbers = roles.some(({ sort }) => sort === 'number');
  const isPerTime = times >= rows && (!best || (hasNumbers && widest < rows && scoreOf(best) <= UNTELLING));
  // Each city has one row for each day.
  const isOncePerTime = ({ path, distinct, isComplete }: Role): boolean => {
    if (!isComplete || path.length > 1 || rows < 0.9 * times * distinct || rows > times * distinct)
      return false;
    const properties = [path[0]!, moment!, ...moment!.parts].map(({ property }) => property);
    return new Set(nodes.map((node) => properties.map((id) => survey.values(node, id)).join())).size === rows;
  };
  const isSeries =
    hasNumbers &&
    times > 0 &&
    (isPerTime || (widest < rows && rows >= 0.7 * times * widest) || named.some(isOncePerTime));

  const isLabelled =
    !table && shareOf(sampleOf(nodes), (node) => survey.dataset.labels.best(node) !== undefined) > 0.5;
  const complete = [best, ...others.filter(({ words }) => mentions(words, AGENTS))].find(
    (role) => role?.isComplete,
  );
  const isOwn = !table && (isEntity || (isLabelled && !(best && isActor(best))));
  const subject = isOwn
    ? 'event'
    : isPerTime && timings.length === 1 && isAlwaysDated(survey, family, main!)
      ? 'time'
      : (complete ?? 'event');
  const actor = subject === 'event' && !isOwn ? best : undefined;
  const always = named.filter((role) => role.isComplete && !isLabel(survey, role));
  const pair = pairAmong(always);
  // What is known of the subject says nothing of the event.
  const isOfSubject = ({ path }: Role): boolean =>
    typeof subject === 'object' && subject.path[0]!.property === path[0]!.property;
  const objects =
    subject === 'time' || (isOwn && isEntity) ? [] : always.filter((role) => !isOfSubject(role));
  const object =
    pair?.findLast((role) => role !== subject) ?? rank(objects, (role) => objectScore(survey, role))[0];
  return { roles, subject, actor, object, pair, isSeries };
}

function pairAmong(roles: readonly Role[]): Participants['pair'] {
  for (const first of roles.filter(({ name }) => mentions(name, FIRSTS))) {
    const rest = without(first.name, FIRSTS).join();
    const second = roles.find(
      ({ name }) => mentions(name, SECONDS) && without(name, SECONDS).join() === rest,
    );
    if (second && second !== first) return [first, second];
  }
  return undefined;
}

/** Where a joined table names all that a key stands for, and no two alike, the name takes the key's place. */
function withNamesForKeys(survey: Survey, roles: readonly Role[]): Role[] {
  const renamed = new Map<Role, Role>();
  for (const key of roles.filter(({ isReference, words }) => isReference && !mentions(words, NAMES))) {
    const noun = without(key.name, IDENTIFIERS);
    const name = roles.find(
      ({ path, covered, distinct }) =>
        path.length === 3 &&
        path[0]!.property === key.path[0]!.property &&
        mentions(without(survey.words(path[2]!.property), new Set([...noun, 'full'])).slice(0, 1), NAMES) &&
        covered === key.covered &&
        distinct === key.distinct,
    );
    if (!name) continue;
    renamed.set(name, { ...name, words: key.words, isReference: true });
    renamed.set(key, { ...key, sort: 'remark' });
  }
  return roles.map((role) => renamed.get(role) ?? role);
}

/** Those with a positive score, the best first. Of equals, the earlier column wins. */
const rank = (roles: readonly Role[], scoreOf: (role: Role) => number): Role[] =>
  roles.filter((role) => scoreOf(role) > 0).sort((a, b) => scoreOf(b) - scoreOf(a));

const total = (points: readonly (readonly [holds: boolean | undefined, worth: number])[]): number =>
  points.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), 0);

/** A few events show nothing of how values repeat. */
const isConstant = ({ distinct, covered }: Role): boolean => distinct === 1 && covered > 5;

export const isSerial = ({ words, distinct, covered, isReference }: Role): boolean =>
  distinct === covered && !isReference && mentions(words.slice(-1), IDENTIFIERS);

const isActor = ({ words, path, verb }: Role): boolean =>
  mentions(words, AGENTS) || (!!path[0]!.isInverse && !verb);

const isLabel = ({ dataset }: Survey, { path }: Role): boolean =>
  dataset.labels.properties.includes(path[0]!.property);

function subjectScore(survey: Survey, role: Role, isFirst: boolean, isEntity: boolean): number {
  const { path, words, sort, covered, distinct, isReference, verb } = role;
  const last = path.at(-1)!;
  if ((path.length > 2 && !isReference) || last.property === survey.type || isLabel(survey, role)) return 0;
  return total([
    [true, 2],
    [last.isInverse && !verb, isClaim(survey.iri(last.property)) ? 20 : 5],
    [mentions(words, AGENTS), 5],
    [
      role.isComplete &&
        !mentions(words, AGENTS) &&
        !mentions(words, NAMES) &&
        namesPerson(words.at(-1) ?? ''),
      2,
    ],
    [mentions(words, THINGS) || mentions(words, PLACES), 2],
    [words.includes('life') || words.includes('agent'), 2],
    [isReference, 3],
    [mentions(words, IDENTIFIERS) || mentions(words, NAMES), 1],
    [without(words, NAMES, setOf('full')).length === 0, isEntity ? 8 : 3],
    [sort === 'labelled', 2],
    [sort === 'numbered', -2],
    [isFirst, 1],
    [distinct < covered, 0.5],
    [path.length > 1 && !isReference, -1.5],
    [mentions(words, CATEGORIES) || mentions(words, TOPICS), -3.5],
    [mentions(words, DESTINATIONS), -1],
    [isConstant(role), -4],
    [path.length === 1 && isSerial(role) && !mentions(words, AGENTS), isEntity && isFirst ? 2 : -3],
  ]);
}

function objectScore(survey: Survey, role: Role): number {
  const { path, words, sort, covered, distinct, verb } = role;
  return total([
    [true, 4],
    [isStatementValue(survey.iri(path[0]!.property)), 20],
    [verb !== undefined || mentions(words, DESTINATIONS) || mentions(words, TOPICS), 5],
    [mentions(words, PLACES) || mentions(words, THINGS) || mentions(words, AGENTS), 2],
    [sort === 'labelled', 2],
    [distinct < covered, 1],
    [path.length > 1, -4],
    [isConstant(role) || path[0]!.property === survey.type, -5],
    [isSerial(role), -2],
  ]);
}
