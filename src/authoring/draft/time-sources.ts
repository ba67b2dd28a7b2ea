import { LORI, TIME } from '../../core/index.js';
import { FILLERS, QUALIFIERS, TIME_WORDS } from './cues.js';
import { extentsOf, momentsOf, type Extent } from './extents.js';
import { stemOf, UNIT_WORDS } from './moments.js';
import { beginningOfAll } from './open-ends.js';
import { sampleOf, shareOf, type Step, type Survey } from './survey.js';
import { describesTime, timeProperties } from './time-properties.js';
import { mentions, without, type Words } from './words.js';

/** Begins each property of a Wikibase value node that is a time. */
const WIKIBASE_TIME = 'http://wikiba.se/ontology#time';

/** One way in which the data gives events a time. */
export interface TimeSource {
  /** Leads from an event to its time, where that is a node of its own. */
  readonly link?: number;
  /** The first that a node has counts. */
  readonly extents: readonly Extent[];
  /** In the place of extents: OWL-Time's and LORI's properties, by which the engine reads an event's time. */
  readonly descriptions: readonly number[];
  readonly noun: Words;
  /** Not listed for a table, all of whose rows are events. */
  readonly events: readonly number[];
  /** The links to nodes that have the same properties, but are times and no events. */
  readonly unlike: readonly Step[];
}

/** The properties by which events have a time. */
export type Timing = Pick<TimeSource, 'link' | 'extents' | 'descriptions'>;

export const propertiesOf = ({ link, extents, descriptions }: Timing): number[] => [
  ...(link === undefined ? [] : [link]),
  ...extents
    .flatMap(momentsOf)
    .flatMap(({ property, parts }) => [property, ...parts.map((part) => part.property)]),
  ...descriptions,
];

const holdersOf = (survey: Survey, properties: readonly number[]): number[] =>
  properties.length === 1
    ? survey.holders(properties[0]!)
    : [...new Set(properties.flatMap((property) => survey.holders(property)))];

export const boundsOf = (extent: Extent): number[] => momentsOf(extent).map(({ property }) => property);

/** Every way in which the data dates events, and all the properties that have to do with time. */
export function timeSourcesOf(survey: Survey): { timeSources: TimeSource[]; temporal: ReadonlySet<number> } {
  const describing = survey.properties.filter((property) => describesTime(survey, property));
  const direct = timeProperties(survey);
  const described = new Set(holdersOf(survey, describing));
  const plain = extentsOf(survey, direct);
  const temporal = new Set([
    ...direct,
    ...propertiesOf({ extents: plain, descriptions: describing }),
    ...survey.properties.filter((id) =>
      [TIME, LORI, WIKIBASE_TIME].some((prefix) => survey.iri(id).startsWith(prefix)),
    ),
  ]);
  // Nothing links to a table's rows.
  const bounds = plain.flatMap(boundsOf).filter((id) => !survey.tableOf(id));
  const dated = new Set([...described, ...holdersOf(survey, bounds)]);
  const links = survey.properties.filter(
    (id) => dated.size > 0 && !temporal.has(id) && leadsToTimes(survey, id, dated, temporal),
  );

  // The engine reads a described node wherever it reads a literal, so such links can pair up as start and end.
  const isReadAsIs = (link: number): boolean =>
    survey.values(0, link).every((node) => described.has(node) || !dated.has(node));
  const extents = links.some(isReadAsIs)
    ? extentsOf(survey, [...direct, ...links.filter(isReadAsIs)])
    : plain;
  const toNodes = direct.filter(
    (id) => dated.size > 0 && survey.values(0, id).some((value) => dated.has(value)),
  );
  const toTimes = [...toNodes, ...links, ...describing].map((property) => ({ property, isInverse: true }));
  const eventsWith = (properties: readonly number[]): Pick<TimeSource, 'events' | 'unlike'> => {
    const holders = holdersOf(survey, properties);
    const unlike = toTimes.filter((step) => holders.some((node) => survey.has(node, step)));
    return { events: holders.filter((node) => !unlike.some((step) => survey.has(node, step))), unlike };
  };
  const widened = survey.holders(survey.dataset.terms.findIri(`${LORI}hasGranularity`));

  const timeSources: TimeSource[] = extents.map((extent) => {
    if (survey.tableOf(extent.start.property))
      return { noun: extent.noun, extents: [extent], descriptions: [], events: [], unlike: [] };
    const found = { noun: extent.noun, ...eventsWith(boundsOf(extent)) };
    // Only an event's own time is widened to its granularity.
    const isOwn = !extent.end && widened.some((node) => survey.has(node, extent.start));
    return isOwn
      ? { ...found, extents: [], descriptions: boundsOf(extent) }
      : { ...found, extents: [extent], descriptions: [] };
  });
  for (const link of links.filter((each) => !isReadAsIs(each)))
    timeSources.push(linkedTimeSource(survey, link, plain));

  const own = eventsWith(describing);
  // Occasions are dated by a beginning, which is their own or that of their interval.
  const hasTime = survey.dataset.terms.findIri(`${TIME}hasTime`);
  const isThroughTime = hasTime && own.events.every((node) => survey.has(node, { property: hasTime }));
  const property = isThroughTime
    ? beginningOfAll(
        survey,
        own.events.flatMap((node) => survey.values(node, hasTime)),
      ) && hasTime
    : beginningOfAll(survey, own.events);
  const timing = property
    ? { extents: [{ start: { property, parts: [] }, noun: [] }], descriptions: [] }
    : { extents: [], descriptions: describing };
  timeSources.push({ ...timing, noun: [], ...own });
  return {
    timeSources,
    temporal: new Set([...temporal, ...links]),
  };
}

/** Whether a property's values are nodes that only stand for a time, as a CIDOC-CRM time-span does. */
function leadsToTimes(
  survey: Survey,
  property: number,
  dated: ReadonlySet<number>,
  temporal: ReadonlySet<number>,
): boolean {
  const { terms, graph } = survey.dataset;
  const values = sampleOf(survey.values(0, property));
  const nodes = values.filter((value) => dated.has(value));
  if (nodes.length === 0) return false;
  const steps = survey.stepsFrom(nodes);
  const isAboutTime = (id: number): boolean =>
    temporal.has(id) ||
    mentions(survey.words(id), QUALIFIERS) ||
    without(survey.words(id), TIME_WORDS, UNIT_WORDS, FILLERS).length === 0;
  if (!steps.every((step) => isAboutTime(step.property))) return false;

  const words = survey.words(property);
  if (mentions(words, TIME_WORDS) || TIME_WORDS.has(survey.classWords(nodes)[0]?.at(-1) ?? '')) return true;
  if (nodes.length < values.filter((value) => !terms.isLiteral(value)).length / 2) return false;
  const { triples, objects } = graph.statistics(property);
  const isUnnamed = steps.every((step) => stemOf(survey.words(step.property)).length === 0);
  return (
    shareOf(steps, (step) => describesTime(survey, step.property)) > 0 ||
    stemOf(words).length === 0 ||
    (isUnnamed && triples > 2 * objects && nodes.every((node) => survey.typesOf(node).length === 0))
  );
}

function linkedTimeSource(survey: Survey, link: number, all: readonly Extent[]): TimeSource {
  const remaining = new Set(survey.values(0, link));
  const extents = all.filter((extent) => {
    const before = remaining.size;
    for (const node of holdersOf(survey, boundsOf(extent))) remaining.delete(node);
    return remaining.size < before;
  });
  const events = survey
    .holders(link)
    .filter((node) => survey.values(node, link).some((id) => !remaining.has(id)));
  return { link, extents, descriptions: [], noun: stemOf(survey.words(link)), events, unlike: [] };
}
