import { counted, listOf, localName } from '../../core/index.js';
import { NAMES } from './cues.js';
import { momentsOf } from './extents.js';
import type { Moment } from './moments.js';
import { endedWithoutEnd } from './open-ends.js';
import type { Participants } from './participants.js';
import type { Role } from './roles.js';
import { sampleOf, type Survey } from './survey.js';

const MOST_NUMBERS = 8;

/** What a reader must know of a drafted predicate: what was found, and what was guessed. */
export function notesOn(
  survey: Survey,
  participants: Participants,
  term: (id: number) => string,
  isRepeated: boolean,
): string[] {
  const { kind, events, subject, otherSubjects, numbers, leftOut } = participants;
  const { link, extents, descriptions } = kind.timeSource;
  const unit = kind.table ? 'row' : 'node';
  const nameOf = ({ path }: Role): string => {
    const { property, isInverse } = path.at(-1)!;
    return isInverse ? `what links by ${term(property)}` : term(property);
  };
  const momentName = ({ property, parts }: Moment): string =>
    [property, ...parts.map((part) => part.property)].map(term).join(' + ');
  const source = listOf(extents.map((extent) => momentsOf(extent).map(momentName).join(' to ')));
  const chosen =
    typeof subject === 'object' ? nameOf(subject) : subject === 'time' ? 'the time' : `the ${unit} itself`;
  const undated = events.length - kind.events.length;
  const composed = extents.flatMap(momentsOf).find(({ parts }) => parts.length > 0);
  const label = labelProperty(survey, participants);
  return [
    `${counted(kind.events.length, unit)}, dated by ${source || listOf(descriptions.map(term))}${link ? `, through ${term(link)}` : ''}.`,
    undated > 0 &&
      `${counted(undated, `more ${unit}`)} without a time: only questions without one find those.`,
    leftOut > 0 && `Left out: ${counted(leftOut, unit)} without this date.`,
    `Guess: an answer is about ${chosen}.${otherSubjects.length > 0 ? ` It could be ${listOf(otherSubjects.map(nameOf))}: change subject and the phrases.` : ''}`,
    extents.some(({ end }) => end) &&
      `Guess: each lasts from its start to its end${missingEnd(survey, participants, term)}. To ask when they began, say time: ?start.`,
    composed && `Guess: ${momentName(composed)} make one time.${settingFor(survey, composed)}`,
    isRepeated && 'Guess: rows with the same subject, object and time tell of one event, and count once.',
    label &&
      `Names seem to be in ${term(label)}. To show them and ask by them, list <${survey.iri(label)}> under labels in lori.yaml.`,
    numbers.length > 0 &&
      `Numbers that could be measures: ${numbers.slice(0, MOST_NUMBERS).map(nameOf).join(', ')}${numbers.length > MOST_NUMBERS ? ', …' : '.'}`,
  ].filter((note) => typeof note === 'string');
}

function missingEnd(survey: Survey, { kind }: Participants, term: (id: number) => string): string {
  const ended = kind.timeSource.extents.map((extent) => endedWithoutEnd(survey, kind, extent)).find(Boolean);
  if (ended === undefined) return ', and a missing one leaves it open';
  if (ended === 'all')
    return '. Such events are soon over, so one without an end is dated by its start alone';
  return `. One with ${term(ended)} and no end is dated by its start alone. Otherwise a missing end leaves it open`;
}

/** Which other tables a predicate covers, and which it might be taken to. */
export function notesOnTables(
  [lead, ...others]: readonly Participants[],
  lookalikes: readonly string[],
): string[] {
  const notes = others.map(
    ({ kind, events, leftOut }) =>
      `Guess: ${kind.table} continues ${lead!.kind.table}, and adds ${counted(events.length, 'row')}.` +
      (leftOut > 0 ? ` Left out: ${counted(leftOut, 'row')} without this date.` : ''),
  );
  const apart = `Drafted apart, though alike in name or columns: ${lookalikes.join(', ')}.`;
  return lookalikes.length > 0 ? [...notes, apart] : notes;
}

/** Joining a date and an hour when the table is read is quicker than in each query. */
function settingFor(survey: Survey, { property, parts: [part, other] }: Moment): string {
  if (!survey.tableOf(property) || other || (part!.unit !== 'hour' && part!.unit !== 'clock')) return '';
  const [date, clock] = [property, part!.property].map((id) => localName(survey.iri(id)));
  const setting = `at: { date: ${date}, ${part!.unit === 'hour' ? 'hour' : 'time'}: ${clock} }`;
  return ` Queries are quicker with the column "${setting}" in lori.yaml, and a new draft.`;
}

/** A property that names the participants, and that LORI does not take for a label. */
function labelProperty(survey: Survey, { subject, object, events }: Participants): number | undefined {
  const sample = sampleOf(events, 50);
  const nodes = [subject, object].flatMap((role) =>
    typeof role === 'object'
      ? sample.flatMap((event) => survey.follow(event, role.path))
      : role === 'event'
        ? sample
        : [],
  );
  const unlabelled = nodes.filter((node) => survey.dataset.labels.best(node) === undefined);
  return survey.stepsFrom(unlabelled).find(({ property }) => NAMES.has(survey.words(property).at(-1) ?? ''))
    ?.property;
}
