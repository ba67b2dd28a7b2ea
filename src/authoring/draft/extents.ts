import type { Span } from '../../core/index.js';
import { ENDS, FILLERS, STARTS, TIME_WORDS } from './cues.js';
import { momentOf, stemOf, type Moment } from './moments.js';
import { shareOf, type Survey } from './survey.js';
import { describesTime } from './time-properties.js';
import { mentions, setOf, without, type Words } from './words.js';

const ARRIVALS = setOf('arrival arrived arr');
const BEGINNINGS = setOf('start started begin began beginning from since');
const PLAIN_ENDS = setOf('start begin end finish');
const BOUNDS = setOf('valid effective check');

/** When a node's properties say that it was: at a moment, or from one to another. */
export interface Extent {
  readonly start: Moment;
  readonly end?: Moment;
  /** What the properties' names say happened: "birth", for birthDate. */
  readonly noun: Words;
}

export const momentsOf = ({ start, end }: Extent): Moment[] => (end ? [start, end] : [start]);

/** The extents that the time properties make. What OWL-Time describes is left to the engine. */
export function extentsOf(survey: Survey, properties: readonly number[]): Extent[] {
  const own = properties.filter((property) => !describesTime(survey, property));
  const kept = new Set(own);
  const moments = new Map(own.map((property) => [property, momentOf(survey, property, own)]));
  const besideOf = (property: number): number[] =>
    survey
      .stepsFrom(survey.someHolders(property))
      .map((step) => step.property)
      .filter((other) => other !== property && kept.has(other));
  for (const property of own.toReversed())
    if (besideOf(property).some((other) => repeats(survey, property, other))) kept.delete(property);

  const extents: Extent[] = [];
  for (const start of own) {
    const { side, rest } = sideOf(survey.words(start));
    if (!side || !kept.has(start)) continue;
    const end = besideOf(start).find((other) => {
      const name = sideOf(survey.words(other));
      if (!name.side || name.side === side || name.rest !== rest) return false;
      // A flight departs before it arrives, and a guest arrives first.
      const [forward, backward] = [orderedShare(survey, start, other), orderedShare(survey, other, start)];
      return side === 'start'
        ? forward >= 0.5 && forward >= backward
        : mentions(survey.words(start), ARRIVALS) && forward > backward;
    });
    if (end === undefined) continue;
    kept.delete(start);
    kept.delete(end);
    const noun = without(stemOf(survey.words(start)), STARTS, ENDS, BOUNDS);
    const extent = { start: moments.get(start)!, end: moments.get(end)!, noun };
    // CIDOC-CRM's outer bounds come before its inner ones, from the end of the begin to the begin of the end.
    if (rest.includes('opposite')) extents.push(extent);
    else extents.unshift(extent);
  }
  for (const property of kept)
    extents.push({
      start: moments.get(property)!,
      noun: without(stemOf(survey.words(property)), BEGINNINGS),
    });
  return extents;
}

/** Which end of an interval a name stands for, and what its partner's name must have in common with it. */
function sideOf(words: Words): { side?: 'start' | 'end'; rest: string } {
  // In "out begin" and "arrival start", the first word says which interval it is.
  const plain = words.filter((word) => PLAIN_ENDS.has(word));
  const marks = plain.length > 0 ? plain : words.filter((word) => STARTS.has(word) || ENDS.has(word));
  const sides = marks.map((word) => (STARTS.has(word) ? 'start' : 'end'));
  const rest = without(words, new Set(marks), TIME_WORDS, FILLERS);
  return { side: sides.at(-1), rest: [...rest, new Set(sides).size > 1 ? 'opposite' : ''].join() };
}

export const spansOf = (survey: Survey, node: number, property: number): Span[] =>
  survey.values(node, property).flatMap((value) => survey.dataset.times.of(value).spans);

export function orderedShare(survey: Survey, start: number, end: number): number {
  const pairs = survey
    .someHolders(end)
    .map((node) => [spansOf(survey, node, start)[0], spansOf(survey, node, end)[0]])
    .filter(([first, last]) => first && last);
  return shareOf(pairs, ([first, last]) => first!.start < last!.end);
}

/** Whether a property only says again, perhaps more coarsely, what another does: a year beside a date. */
function repeats(survey: Survey, property: number, other: number): boolean {
  const { asserted } = survey.dataset.meaning;
  const isInferred = (id: number): boolean => asserted?.statistics(id).triples === 0;
  const [stem, otherStem] = [property, other].map((id) => stemOf(survey.words(id)).join());
  if (isInferred(other) || !(isInferred(property) || stem === '' || stem === otherStem)) return false;
  return survey.someHolders(property).every((node) => {
    const finer = spansOf(survey, node, other);
    return spansOf(survey, node, property).every(({ start, end }) =>
      finer.some((span) => span.start >= start && span.end <= end),
    );
  });
}
