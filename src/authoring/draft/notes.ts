import { counted, listOf, localName } from '../../core/index.js';
import { NAMES } from './cues.js';
import { momentsOf } from './extents.js';
import type { Family } from './families.js';
import type { Moment } from './moments.js';
import { endedWithoutEnd } from './open-ends.js';
import { UNITS } from './moments.js';
import type { Participants } from './participants.js';
import type { Role } from './roles.js';
import { sampleOf, type Survey } from './survey.js';
import type { Timing } from './time-sources.js';

type Term = (id: number) => string;

const momentName = ({ property, parts }: Moment, term: Term): string =>
  [property, ...parts.map((part) => part.property)].map(term).join(' + ');

/** How a predicate is dated, and what was guessed about that. */
export function notesOnTime(
  survey: Survey,
  family: Family,
  timing: Timing | undefined,
  term: Term,
): string[] {
  if (!timing) return ['It has no dates, so questions about it can name no time.'];
  const { link, extents, descriptions } = timing;
  const names = extents.map((extent) =>
    momentsOf(extent)
      .map((each) => momentName(each, term))
      .join(' to '),
  );
  const composed = extents.flatMap(momentsOf).find(({ parts }) => parts.length > 0);
  const ended = extents.map((extent) => endedWithoutEnd(survey, family, link, extent)).find(Boolean);
  const endless =
    ended === undefined
      ? 'A missing end leaves it open.'
      : `One ${ended === 'all' ? 'without an end' : `with ${term(ended)} and no end`} is dated by its start alone.`;
  return [
    `Dated by ${listOf(names) || listOf(descriptions.map(term))}${link ? `, through ${term(link)}` : ''}.` +
      (extents.some(({ end }) => end) ? ` ${endless}` : ''),
    ...(composed
      ? [`Guess: those make one time, whose parts are the built-in fields.${settingFor(survey, composed)}`]
      : []),
  ];
}

/** What a reader must know of a family's main predicate. `repeated` are the roles that only repeat a part of the time. */
export function notesOnFamily(
  survey: Survey,
  family: Family,
  participants: Participants,
  repeated: readonly Role[],
  term: Term,
): string[] {
  const { table, nodes, sequels } = family;
  const { subject, actor } = participants;
  const unit = table ? 'row' : 'node';
  const nameOf = ({ path }: Role): string =>
    (path.at(-1)!.isInverse ? 'what links by ' : '') + term(path.at(-1)!.property);
  const chosen =
    typeof subject === 'object' ? nameOf(subject) : subject === 'time' ? 'the time' : `the ${unit} itself`;
  const label = labelProperty(survey, family, participants);
  return [
    `${counted(nodes.length, unit)}. Guess: an answer is about ${chosen}${actor ? `, since some lack ${nameOf(actor)}` : ''}.`,
    ...(family.withdrawn ? [`Left out: ${counted(family.withdrawn, 'deprecated statement')}.`] : []),
    ...sequels.map(
      (part) => `Guess: ${part.table} continues ${table}, and adds ${counted(part.nodes.length, 'row')}.`,
    ),
    ...repeated.map(
      (role) => `${nameOf(role)} repeats a part of the time, and is left to the built-in field.`,
    ),
    ...(label
      ? [
          `Names seem to be in ${term(label)}. To show them and ask by them, list <${survey.iri(label)}> under labels in lori.yaml.`,
        ]
      : []),
  ];
}

/** Joining a date and an hour when the table is read is quicker than in each query. */
function settingFor(survey: Survey, { property, parts: [part, other] }: Moment): string {
  if (!survey.tableOf(property) || other || UNITS[part!.unit].after !== 'day') return '';
  const [date, clock] = [property, part!.property].map((id) => localName(survey.iri(id)));
  const setting = `at: { date: ${date}, ${part!.unit === 'hour' ? 'hour' : 'time'}: ${clock} }`;
  return ` Queries are quicker with the column "${setting}" in lori.yaml, and a new draft.`;
}

/** A property that names the participants, and that LORI does not take for a label. */
function labelProperty(
  survey: Survey,
  { nodes }: Family,
  { subject, object }: Participants,
): number | undefined {
  const unlabelled = [subject, object]
    .flatMap((role) =>
      typeof role === 'object' ? sampleOf(nodes, 50).flatMap((node) => survey.follow(node, role.path)) : [],
    )
    .filter((node) => survey.dataset.labels.best(node) === undefined);
  return survey.stepsFrom(unlabelled).find(({ property }) => NAMES.has(survey.words(property).at(-1) ?? ''))
    ?.property;
}
