import { daysBetween } from '../../core/index.js';
import { ENDS, IDENTIFIERS, isOutcome } from './cues.js';
import { momentsOf, orderedShare, spansOf, type Extent } from './extents.js';
import { isOfStatements, twinOf, type Family } from './families.js';
import type { Moment } from './moments.js';
import { sampleOf, shareOf, type Survey } from './survey.js';
import { propertiesOf, type TimeSource, type Timing } from './time-sources.js';
import { mentions, setOf, singular } from './words.js';

/** The ways to date a family's events. Each makes a predicate. */
export interface Dates {
  /** The main one first. */
  readonly timings: readonly Timing[];
  /** The start and the end whose difference is an event's duration. */
  readonly pair?: Required<Extent>;
}

const PRIMARY = setOf('order created creation occurred submitted transaction sale purchase incident');
const SECONDARY = setOf('birth born dob death died updated modified due expiry last next status');
/** Rows that say how things stood, and not what happened. */
const STATES =
  setOf(`term office membership member tenure reign employment position affiliation residence valid
  effective since until president minister monarch mayor governor senator`);

const timingOf = (extent: Extent): Timing => ({ extents: [extent], descriptions: [] });

/** The moment, where a timing is just one of the event's own. */
export const momentIn = ({ link, extents: [extent] }: Timing): Moment | undefined =>
  link === undefined && !extent?.end ? extent?.start : undefined;

export function isAlwaysDated(survey: Survey, family: Family, timing: Timing): boolean {
  const [property = 0] = propertiesOf(timing);
  if (family.table)
    return [family, ...family.sequels].every(
      (part) => survey.sizeOf(twinOf(survey, property, part)).subjects === part.nodes.length,
    );
  const dated = new Set(
    family.timeSources.find((source) => source === timing)?.events ?? survey.holders(property),
  );
  return family.nodes.every((node) => dated.has(node));
}

/** Whether a timing gives intervals. The bounds of a linked time-span may only say how uncertain it is. */
export function lasts(survey: Survey, { nodes }: Family, { link, extents: [extent] }: Timing): boolean {
  if (extent) return link === undefined && extent.end !== undefined;
  return sampleOf(nodes).some((node) => survey.dataset.times.of(node).spans[0]?.last);
}

const median = (numbers: readonly number[]): number =>
  numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;

export function datesOf(survey: Survey, family: Family): Dates {
  const [first, ...rest] = rankSources(survey, family);
  if (!first) return { timings: [] };
  const start = momentIn(first);
  // A loan date has no word for a start, but a return date beside it is its end.
  const ending = rest.find((other) => {
    const end = momentIn(other)?.property;
    const words = end ? survey.words(end) : [];
    const isEnd = mentions(words, ENDS) || (rest.length === 1 && family.table && isOutcome(words));
    return start && end && isEnd && orderedShare(survey, start.property, end) > 0.9;
  });
  const main = ending ? timingOf({ start: start!, end: momentIn(ending), noun: [] }) : first;
  const timings = [main, ...rest.filter((other) => other !== ending)].flatMap((timing) => {
    const [extent] = timing.extents;
    if (timing.link !== undefined || !extent?.end) return timing;
    const moments = momentsOf(extent).map((moment) => timingOf({ start: moment, noun: [] }));
    const cues = [...family.noun.slice(-1), ...propertiesOf(timing).flatMap((id) => survey.words(id))];
    return isOfStatements(survey, family) || mentions(cues, STATES)
      ? [timing, ...moments]
      : [...moments, timing];
  });
  const [extent] = main.link === undefined ? main.extents : [];
  return { timings, pair: extent?.end && { ...extent, end: extent.end } };
}

/** The date of the event itself comes first. Of equals, a table's leftmost does, and elsewhere the earliest. */
function rankSources(survey: Survey, { timeSources, nodes, noun, table }: Family): readonly TimeSource[] {
  const sample = sampleOf(nodes);
  // "Harvested" dates a harvest, but a "lab report" is the table itself.
  const isOfNoun = (word: string): boolean =>
    noun.some(
      (own) => own !== 'report' && [own, singular([own])[0], `${singular([own])[0]}ed`].includes(word),
    );
  const ranked = timeSources.map((source) => {
    const [property = 0] = propertiesOf(source);
    const spans = sample.flatMap((node) => spansOf(survey, node, property));
    const points = [
      [source.noun.length === 0 || source.noun.some(isOfNoun), 3],
      [mentions(source.noun, PRIMARY), 2],
      [source.extents.some(({ end }) => end), 1],
      [mentions(source.noun, SECONDARY) || mentions(source.noun.slice(-1), IDENTIFIERS), -6],
      [source.noun.length > 0 && mentions(source.noun, ENDS), -3],
      [table && spans[0]?.startGranule === 'year' && !source.extents[0]?.start.parts.length, -4],
      [shareOf(sample, (node) => survey.has(node, { property })) < 0.5, -4],
    ] as const;
    const score = points.reduce((sum, [holds, worth]) => sum + (holds ? worth : 0), 0);
    return {
      source,
      score,
      start: table ? survey.columnsOf(table).indexOf(property) : median(spans.map(({ start }) => start)),
    };
  });
  return ranked.sort((a, b) => b.score - a.score || a.start - b.start).map(({ source }) => source);
}

const PER_DAY = { days: 1, hours: 24, minutes: 1440, seconds: 86_400 };

/** The unit for the time from start to end. With `column`, the one in which that column states it, if it does. */
export function durationUnit(
  survey: Survey,
  { start, end }: Required<Extent>,
  column?: number,
): string | undefined {
  const { terms, settings } = survey.dataset;
  const lengths = survey.someHolders(end.property).flatMap((node) => {
    const [from, to] = [start, end].map(({ property }) => spansOf(survey, node, property)[0]);
    const [stated] = survey.values(node, column ?? 0).map((id) => Number(terms.text(id)));
    return from && to
      ? { days: daysBetween(from, to, settings.calendar), granule: to.startGranule, stated }
      : [];
  });
  if (column) {
    const ratio = median(lengths.flatMap(({ days, stated }) => (days && stated ? stated / days : [])));
    return Object.entries(PER_DAY).find(([, count]) => ratio > count / 2 && ratio <= count * 2)?.[0];
  }
  const granule = end.parts.at(-1)?.unit.replace('Name', '') ?? lengths[0]?.granule ?? 'day';
  return granule === 'year' || granule === 'month' ? `${granule}s` : 'days';
}
