import { TIME } from '../../core/index.js';
import type { Extent } from './extents.js';
import { sampleOf, shareOf, type Survey } from './survey.js';
import { mentions, setOf, type Words } from './words.js';

const DURATION = /^-?P(?=T?\d)(?:\d+[YMWD])*(?:T(?:[\d.]+[HMS])+)?$/;

/** Events that are brief, so that a missing end does not mean that they still go on. */
const OCCASIONS = setOf(`event concert gig festival performance screening meeting appointment lecture talk
  conference workshop match game race`);

/** Whether a term is written as an xsd:duration is, such as PT2H. */
export const isDuration = ({ dataset: { terms } }: Survey, id: number): boolean =>
  terms.isLiteral(id) && DURATION.test(terms.text(id));

/**
 * An open end matches every later date, which suits only what may still go on. Says which of the events that
 * lack an end are over: all, those that state a duration by this property, or none.
 */
export function endedWithoutEnd(
  survey: Survey,
  { nodes: events, noun }: { readonly nodes: readonly number[]; readonly noun: Words },
  link: number | undefined,
  { start, end }: Extent,
): 'all' | number | undefined {
  if (!end) return undefined;
  const nodes = link === undefined ? events : events.flatMap((event) => survey.values(event, link));
  const endless = nodes.filter((node) => survey.has(node, start) && !survey.has(node, end));
  if (endless.length === 0) return undefined;
  if (mentions(noun.slice(-1), OCCASIONS)) return 'all';
  const statesDuration = (property: number): boolean =>
    survey.words(property).includes('duration') ||
    shareOf(survey.someValues(property), (id) => isDuration(survey, id)) > 0.5;
  return survey.stepsFrom(sampleOf(endless)).find(({ property }) => statesDuration(property))?.property;
}

const timeProperty = ({ dataset }: Survey, name: string): number => dataset.terms.findIri(TIME + name);

/** Where all these OWL-Time intervals begin and none ends, they are occasions. Gives the property that dates those. */
export function beginningOfAll(survey: Survey, intervals: readonly number[]): number | undefined {
  const beginning = timeProperty(survey, 'hasBeginning');
  const endings = survey.properties.filter(
    (id) => survey.iri(id).startsWith(TIME) && /#has(?:End|\w*Duration\w*)$/.test(survey.iri(id)),
  );
  const onlyBegins = (node: number): boolean =>
    survey.has(node, { property: beginning }) && !endings.some((property) => survey.has(node, { property }));
  return beginning && intervals.length > 0 && intervals.every(onlyBegins) ? beginning : undefined;
}
