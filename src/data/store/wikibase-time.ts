import { localName, parseTime, yearText, type Calendar, type Dictionary } from '../../core/index.js';
import { objectsOf, termsAt, type Graph } from './graph.js';
import { invalid, readingOf, unite, type Reading } from './reading.js';

const WIKIBASE = 'http://wikiba.se/ontology#';
export const TIME_VALUE = `${WIKIBASE}timeValue`;
/** Every property that this file reads. */
export const WIKIBASE_PROPERTIES = [TIME_VALUE, `${WIKIBASE}timePrecision`, `${WIKIBASE}timeCalendarModel`];

/** Gregorian and Julian. Wikibase has converted a Julian day by the time it writes RDF, but keeps the model's name. */
const CALENDARS = new Set(['Q1985727', 'Q1985786']);

const TIMESTAMP = /^([+-]?\d+)(-\d\d)(-\d\d)(?:(T\d\d)(:\d\d)(:\d\d)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
const [MILLENNIUM, CENTURY, DECADE, YEAR, HOUR, SECOND] = [6, 7, 8, 9, 12, 14];

const HINT =
  'Such values match no time condition. A Wikibase time needs the Gregorian or Julian calendar, a precision from 0 to 14, and years of at most six digits.';

/** Reads Wikibase's value nodes, whose timestamp stands for the whole period that their precision names. */
export class WikibaseTime {
  private readonly ids: readonly number[];

  constructor(
    private readonly terms: Dictionary,
    private readonly graph: Graph,
    private readonly calendar: Calendar,
  ) {
    this.ids = WIKIBASE_PROPERTIES.map((property) => terms.findIri(property));
  }

  /** The timestamps of the value nodes that a node links to. */
  timestampsAround(node: number): number[] {
    const [timeValue] = this.ids;
    return timeValue
      ? termsAt(this.graph, 2, node, 0, 0).flatMap((id) => objectsOf(this.graph, id, timeValue))
      : [];
  }

  read(node: number): Reading | undefined {
    const timestamps = objectsOf(this.graph, node, this.ids[0]!);
    if (timestamps.length === 0) return undefined;
    const [precision, model] = this.ids
      .slice(1)
      .map((property) => objectsOf(this.graph, node, property).map((id) => this.terms.text(id))[0]);
    return unite(
      timestamps.map((id) => {
        const timestamp = this.terms.text(id).trim();
        const text = precision === undefined ? timestamp : periodOf(timestamp, Number(precision));
        const span = (!model || CALENDARS.has(localName(model))) && parseTime(text, this.calendar);
        return span
          ? readingOf(span, node)
          : invalid({ code: 'unreadable-time', id: node, text: timestamp, hint: HINT });
      }),
    );
  }
}

/** In ISO 8601; empty if there is no such period. */
function periodOf(timestamp: string, precision: number): string {
  const match = TIMESTAMP.exec(timestamp);
  if (!match || !Number.isInteger(precision) || precision < 0 || precision > SECOND) return '';
  const year = Number(match[1]);
  if (precision < YEAR) return yearsAround(year, precision).map(yearText).join('/');
  const finer = match.slice(2, 2 + precision - YEAR).join('');
  return yearText(year) + finer + (precision >= HOUR ? (match[7] ?? '') : '');
}

/** Above a year's precision, Wikibase writes 500 BCE as -500 and not as XSD's -499. */
function yearsAround(year: number, precision: number): [first: number, last: number] {
  const size = 10 ** (YEAR - precision);
  const count = Math.abs(year) / size;
  const start =
    precision === DECADE
      ? Math.floor(count) * size
      : precision === CENTURY || precision === MILLENNIUM
        ? (Math.max(Math.ceil(count), 1) - 1) * size + 1
        : (Math.round(count) - 0.5) * size;
  const [near, far] = [Math.max(start, 1), start + size - 1];
  return year < 0 ? [1 - far, 1 - near] : [near, far];
}
