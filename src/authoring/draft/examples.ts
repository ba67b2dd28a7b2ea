import { ownName, type Span } from '../../core/index.js';
import { inQuotes, MONTHS } from '../../language/index.js';
import type { Participants } from './participants.js';
import type { Role } from './roles.js';
import type { Speech } from './speech.js';
import { sampleOf, type Survey } from './survey.js';

const TRIES = 5;
const UNFIT = new RegExp(String.raw`[\p{C}\p{Zl}\p{Zp}]|^.{61}|^\s*$`, 'u');

/** The ways to write a term's name in a question: as it is, and in quotes. */
export function spellingsOf({ dataset: { terms, labels } }: Survey, id: number | undefined): string[] {
  const name = id && (labels.best(id) ?? (terms.isBlankNode(id) ? undefined : ownName(terms.term(id))));
  if (!name || UNFIT.test(name)) return [];
  // Without quotes, a name should not be mistaken for more, or other, than a name.
  const isPlain =
    /^[\p{L}\d][\p{L}\d -]*$/u.test(name) && !/^(?:any|some)(?:thing|one|body|where)$/i.test(name);
  return isPlain ? [name, inQuotes(name)] : [inQuotes(name)];
}

/** "around 15 February 2012". Empty for a year that is not said with four digits. */
export function aroundPhrase({ text }: Span): string {
  const [, year, month, day] = /^(?:\.\.\/)?([12]\d{3})(?:-(\d\d)(?:-(\d\d))?)?(?!\d)/.exec(text) ?? [];
  const parts = [day && Number(day), month && MONTHS[Number(month) - 1], year];
  return year ? `around ${parts.filter(Boolean).join(' ')}` : '';
}

/** Questions about some real events: one ranked by time, and one about a subject. */
export function candidatesOf(
  survey: Survey,
  participants: Participants,
  { opening, lead, about }: Speech,
): string[][] {
  const { kind, params, subject } = participants;
  const middleFirst = (items: readonly number[]): number[] => [
    ...items.slice(items.length >> 1),
    ...items.slice(0, items.length >> 1),
  ];
  const events = middleFirst(sampleOf(kind.events, 10 * TRIES));
  const valueOf = (event: number, role: Role | undefined): number | undefined =>
    role && survey.follow(event, role.path)[0];
  const sentence = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');

  const named = events.filter((event) => spellingsOf(survey, valueOf(event, params[0])).length > 0);
  const withName = named
    .slice(0, TRIES)
    .flatMap((event) =>
      spellingsOf(survey, valueOf(event, params[0])).map((name) =>
        sentence(opening, lead, name, whenOf(survey, participants, event)),
      ),
    );
  const withTime = events.slice(0, 2).map((event) => sentence(opening, whenOf(survey, participants, event)));
  const subjects = events.flatMap((event) =>
    spellingsOf(survey, typeof subject === 'object' ? valueOf(event, subject) : event),
  );
  const ofSubject = about ? subjects.slice(0, 2 * TRIES).map((name) => about.split('{}').join(name)) : [];
  return [
    params[0] === participants.object ? [...withName, ...withTime] : [...withTime, ...withName],
    ofSubject,
  ];
}

function whenOf(survey: Survey, { kind: { timeSource } }: Participants, event: number): string {
  const { times, terms } = survey.dataset;
  const node = timeSource.link === undefined ? event : survey.values(event, timeSource.link)[0]!;
  const extent = timeSource.extents.find(({ start }) => survey.has(node, start));
  const spanOf = (property: number): Span | undefined => times.through(node, [property]).spans[0];
  const span = extent ? spanOf(extent.start.property) : times.of(event).spans[0];
  if (!span) return '';
  // Bounds from New Year to New Year's Eve mean years.
  const last = extent?.end && spanOf(extent.end.property);
  if (span.text.endsWith('-01-01') && last?.text.endsWith('-12-31'))
    return aroundPhrase({ ...span, text: span.text.slice(0, -6) });
  const parts = (extent?.start.parts ?? [])
    .filter(({ unit, isComplete }) => isComplete && (unit === 'month' || unit === 'day'))
    .map(({ property }) => terms.text(survey.values(node, property)[0]!).padStart(2, '0'));
  return aroundPhrase({ ...span, text: [span.text, ...parts].join('-') });
}
