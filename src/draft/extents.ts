import type { Span } from '../time/span.js';
import { ENDS, FILLERS, STARTS, TIME_WORDS } from './cues.js';
import { momentOf, stemOf, type Moment } from './moments.js';
import { sampleOf, shareOf, type Survey } from './survey.js';
import { describesTime } from './time-properties.js';
import { without, type Words } from './words.js';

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
      .stepsFrom(sampleOf(survey.holders(property)))
      .map((step) => step.property)
      .filter((other) => other !== property && kept.has(other));
  for (const property of own.toReversed())
    if (besideOf(property).some((other) => repeats(survey, property, other))) kept.delete(property);

  const extents: Extent[] = [];
  for (const start of own) {
    const { side, rest } = sideOf(survey.words(start));
    if (side !== 'start' || !kept.has(start)) continue;
    const end = besideOf(start).find((other) => {
      const name = sideOf(survey.words(other));
      return name.side === 'end' && name.rest === rest && isOrdered(survey, start, other);
    });
    if (end === undefined) continue;
    kept.delete(start);
    kept.delete(end);
    const noun = without(stemOf(survey.words(start)), STARTS, ENDS);
    const extent = { start: moments.get(start)!, end: moments.get(end)!, noun };
    // CIDOC-CRM's outer bounds come before its inner ones, from the end of the begin to the begin of the end.
    if (rest.includes('opposite')) extents.push(extent);
    else extents.unshift(extent);
  }
  for (const property of kept)
    extents.push({ start: moments.get(property)!, noun: stemOf(survey.words(property)) });
  return extents;
}

/** Which end of an interval a name stands for, and what its partner's name must have in common with it. */
function sideOf(words: Words): { side?: 'start' | 'end'; rest: string } {
  const sides = words.map((word) => (STARTS.has(word) ? 'start' : ENDS.has(word) ? 'end' : undefined));
  const side = sides.findLast(Boolean);
  const rest = without(words, STARTS, ENDS, TIME_WORDS, FILLERS);
  return { side, rest: [...rest, sides.some((each) => each && each !== side) ? 'opposite' : ''].join() };
}

const spansOf = (survey: Survey, node: number, property: number): Span[] =>
  survey.values(node, property).flatMap((value) => survey.dataset.times.of(value).spans);

function isOrdered(survey: Survey, start: number, end: number): boolean {
  const pairs = sampleOf(survey.holders(end))
    .map((node) => [spansOf(survey, node, start)[0], spansOf(survey, node, end)[0]])
    .filter(([first, last]) => first && last);
  return shareOf(pairs, ([first, last]) => first!.start < last!.end) >= 0.7;
}

/** Whether a property only says again, perhaps more coarsely, what another does: a year beside a date. */
function repeats(survey: Survey, property: number, other: number): boolean {
  const { asserted } = survey.dataset.meaning;
  const isInferred = (id: number): boolean => asserted?.statistics(id).triples === 0;
  const [stem, otherStem] = [property, other].map((id) => stemOf(survey.words(id)).join());
  if (isInferred(other) || !(isInferred(property) || stem === '' || stem === otherStem)) return false;
  return survey.holders(property).every((node) => {
    const finer = spansOf(survey, node, other);
    return spansOf(survey, node, property).every(({ start, end }) =>
      finer.some((span) => span.start >= start && span.end <= end),
    );
  });
}
