import { DAY, type Span } from '../../core/index.js';
import { MONTHS } from '../../language/index.js';
import type { Participants } from './participants.js';
import { spansOf } from './extents.js';
import type { Family } from './families.js';
import { sampleOf, type Survey } from './survey.js';
import type { Timing } from './time-sources.js';
import { plural, type Words } from './words.js';

/** A count, a ranking, a trend and a vague time. */
export function examplesOf(
  survey: Survey,
  family: Family,
  participants: Participants,
  main: Timing | undefined,
  noun: Words,
): string[] {
  const { roles, subject, object, isSeries } = participants;
  const events = plural(noun).join(' ');
  const group = [subject, object, ...roles].find(
    (role) =>
      typeof role === 'object' &&
      /name|labelled/.test(role.sort) &&
      role.distinct > 1 &&
      role.distinct < role.covered,
  );
  const ranking = typeof group === 'object' ? [`which ${group.name.join(' ')} had the most ${events}`] : [];
  const spans = sampleOf(family.nodes, 101)
    .flatMap((node) => (main ? startOf(survey, node, main) : []))
    .filter(({ text }) => /^[12]\d{3}/.test(text))
    .sort((a, b) => a.start - b.start);
  if (spans.length === 0) return [`how many ${events} were there`, ...ranking];

  const [, year, month, day] = /^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?/.exec(spans[spans.length >> 1]!.text)!;
  const days = (spans.at(-1)!.start - spans[0]!.start) / DAY;
  const period = !month || days > 3 * 365 ? 'year' : !day || days > 60 ? 'month' : 'day';
  const number =
    roles.findLast(({ only }) => only) ?? roles.find(({ sort }) => isSeries && sort === 'number');
  const date = [day && Number(day), month && MONTHS[Number(month) - 1], year].filter(Boolean).join(' ');
  return [
    `how many ${events} were there in ${year}`,
    ...ranking,
    `${number ? `average ${number.name.join(' ')}` : events} by ${period}`,
    `how many ${events} were there around ${date}`,
  ];
}

function startOf(survey: Survey, event: number, { link, extents }: Timing): Span[] {
  if (extents.length === 0) return survey.dataset.times.of(event).spans.slice(0, 1);
  const [node] = link === undefined ? [event] : survey.values(event, link);
  return extents.flatMap(({ start }) => (node ? spansOf(survey, node, start.property) : [])).slice(0, 1);
}
