import {
  durationOf,
  finer,
  GRANULES,
  localName,
  numberOf,
  parseGranule,
  parseTime,
  parseUnit,
  spanBetween,
  TIME,
  type Calendar,
  type Dictionary,
  type Duration,
  type Span,
} from '../../core/index.js';
import { objectsOf, type Graph } from './graph.js';
import { invalid, readingBetween, readingOf, unite, type Reading } from './reading.js';

export const POSITIONS = [
  'inXSDDateTimeStamp',
  'inXSDDateTime',
  'inXSDDate',
  'inXSDgYearMonth',
  'inXSDgYear',
];
export const DESCRIPTIONS = ['inDateTime', 'hasDateTimeDescription', 'inTemporalPosition'];
const DURATION_FIELDS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'];
/** Every property that this file reads. */
export const OWL_TIME_PROPERTIES = [
  ...POSITIONS,
  ...DESCRIPTIONS,
  ...GRANULES,
  ...DURATION_FIELDS,
  ...['hasTime', 'hasBeginning', 'hasEnd', 'unitType', 'numericDuration'],
  ...['hasXSDDuration', 'hasDuration', 'hasDurationDescription'],
].map((name) => TIME + name);
const XSD_DURATION = /^P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;

/** Reads temporal entities as https://www.w3.org/TR/owl-time/ describes them. */
export class OwlTime {
  private readonly ids = new Map<string, number>();

  constructor(
    private readonly terms: Dictionary,
    private readonly graph: Graph,
    private readonly calendar: Calendar,
    private readonly timeOf: (id: number) => Reading,
  ) {}

  /** The node's own position or extent, if it has one. */
  read(node: number): Reading | undefined {
    // The finest position stands for the coarser ones beside it.
    for (const property of POSITIONS) {
      const position = this.readValues(node, property);
      if (position) return position;
    }
    const descriptions = DESCRIPTIONS.flatMap((property) => this.values(node, property));
    if (descriptions.length > 0)
      return unite(descriptions.map((description) => this.readFields(description)));
    return this.values(node, 'year').length > 0 ? this.readFields(node) : this.readExtent(node);
  }

  readValues(node: number, property: string): Reading | undefined {
    const values = this.values(node, property);
    return values.length > 0 ? unite(values.map(this.timeOf)) : undefined;
  }

  private values(node: number, property: string): number[] {
    let id = this.ids.get(property);
    if (id === undefined) this.ids.set(property, (id = this.terms.findIri(TIME + property)));
    return objectsOf(this.graph, node, id);
  }

  private text(node: number, property: string): string | undefined {
    const [value] = this.values(node, property);
    return value === undefined ? undefined : this.terms.text(value);
  }

  private unitName(node: number): string {
    return localName(this.text(node, 'unitType') ?? '').replace(/^unit/, '');
  }

  /** A description by `time:year`, `time:month` ("--02"), `time:day` ("---15"), `time:hour`, … */
  private readFields(node: number): Reading {
    const granule = parseGranule(this.unitName(node)) ?? 'second';
    const fields = GRANULES.slice(GRANULES.indexOf(granule)).toReversed();
    let text = '';
    for (const [index, field] of fields.entries()) {
      const digits = /(-?)(\d+)/.exec(this.text(node, field) ?? '');
      if (!digits) break;
      text +=
        index === 0 ? digits[1] + digits[2]!.padStart(4, '0') : ' --T::'[index] + digits[2]!.padStart(2, '0');
    }
    const span = parseTime(text, this.calendar);
    return span
      ? readingOf(span, node)
      : invalid({ code: 'unreadable-time', id: node, text: text || undefined });
  }

  private readExtent(node: number): Reading | undefined {
    const [start, end] = [this.readValues(node, 'hasBeginning'), this.readValues(node, 'hasEnd')];
    if (!start && !end) return undefined;
    const length = start && end ? [] : this.durationOf(node);
    if (!length) return invalid({ code: 'unreadable-time', id: node });
    if (length.length === 0) return readingBetween(start, end, node);
    const known = (start ?? end)!;
    return { ...known, spans: known.spans.map((span) => this.extend(span, length, start ? 1 : -1)) };
  }

  private extend(span: Span, length: readonly Duration[], direction: 1 | -1): Span {
    const anchor = direction > 0 ? span.start : span.end;
    const far = length.reduce((instant, part) => this.calendar.shift(instant, part, direction), anchor);
    const granule = length.map((part) => part.granule).reduce(finer, span.startGranule);
    if (!Number.isFinite(far)) return span;
    const other = this.calendar.spanAt(granule, direction > 0 ? far - 1 : far);
    return direction > 0 ? spanBetween(span, other) : spanBetween(other, span);
  }

  /** The parts of the node's duration: none if it states none, undefined if they cannot be read. */
  private durationOf(node: number): Duration[] | undefined {
    const text = this.text(node, 'hasXSDDuration');
    const [described] = ['hasDuration', 'hasDurationDescription'].flatMap((property) =>
      this.values(node, property),
    );
    if (text === undefined && described === undefined) return [];
    const amountOf = (property: string): number | undefined => {
      const [value] = this.values(described!, property);
      return value === undefined ? undefined : numberOf(this.terms.term(value));
    };
    const amounts: [string, number | undefined][] =
      text === undefined
        ? [
            [this.unitName(described!), amountOf('numericDuration')],
            ...DURATION_FIELDS.map((field): [string, number | undefined] => [field, amountOf(field)]),
          ]
        : DURATION_FIELDS.map((field, index) => [field, Number(XSD_DURATION.exec(text)?.[index + 1] ?? 0)]);
    const parts = amounts
      .filter(([, amount]) => amount !== undefined && amount !== 0)
      .map(([name, amount]) => parseUnit(name) && durationOf(amount!, parseUnit(name)!));
    return parts.length > 0 && parts.every((part) => part !== undefined) ? parts : undefined;
  }
}
