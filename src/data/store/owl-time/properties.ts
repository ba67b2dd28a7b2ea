import { GRANULES, localName, TIME, type Dictionary } from '../../../core/index.js';
import { objectsOf, type Graph } from '../graph.js';

export const POSITIONS = [
  'inXSDDateTimeStamp',
  'inXSDDateTime',
  'inXSDDate',
  'inXSDgYearMonth',
  'inXSDgYear',
];
export const DESCRIPTIONS = ['inDateTime', 'hasDateTimeDescription', 'inTemporalPosition', 'inTimePosition'];
/** What makes a node a description itself. */
export const DESCRIPTION_FIELDS = ['year', 'numericPosition', 'nominalPosition'];
export const DURATIONS = ['hasXSDDuration', 'hasDuration', 'hasDurationDescription', 'hasTemporalDuration'];
export const DURATION_FIELDS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'];
export const GMT_OFFSET = 'http://www.w3.org/2006/timezone#GMToffset';

const iriOf = (name: string): string => (name.includes(':') ? name : TIME + name);

/** Every property that this folder reads. */
export const OWL_TIME_PROPERTIES = [
  ...new Set([
    ...[...POSITIONS, ...DESCRIPTIONS, ...DESCRIPTION_FIELDS, ...GRANULES, ...DURATIONS, ...DURATION_FIELDS],
    ...['hasTime', 'hasBeginning', 'hasEnd', 'unitType', 'numericDuration', 'hasTRS'],
    ...['monthOfYear', 'dayOfYear', 'week', 'dayOfWeek', 'timeZone', GMT_OFFSET],
  ]),
].map(iriOf);

const GREGORIAN = /^(?:(?:proleptic_)?gregorian(?:_?calendar)?|ISO.?8601|Q1985727|Q12138)$/i;

/** The values of nodes, by the local names of OWL-Time's properties. */
export class TimeProperties {
  private readonly ids = new Map<string, number>();

  constructor(
    readonly terms: Dictionary,
    private readonly graph: Graph,
  ) {}

  values(node: number, property: string): number[] {
    let id = this.ids.get(property);
    if (id === undefined) this.ids.set(property, (id = this.terms.findIri(iriOf(property))));
    return objectsOf(this.graph, node, id);
  }

  text(node: number, property: string): string | undefined {
    const [value] = this.values(node, property);
    return value === undefined ? undefined : this.terms.text(value).trim();
  }

  /** `day`, for `time:unitDay`. */
  unitName(node: number): string {
    return localName(this.text(node, 'unitType') ?? '')
      .replace(/^unit/, '')
      .toLowerCase();
  }

  /** The name of the node's reference system, unless that is the Gregorian calendar. */
  otherSystem(node: number): string | undefined {
    return this.values(node, 'hasTRS')
      .map((id) => localName(this.terms.text(id)))
      .find((name) => !GREGORIAN.test(name));
  }
}
