import {
  finer,
  spanBetween,
  type Calendar,
  type Dictionary,
  type Duration,
  type Span,
} from '../../../core/index.js';
import type { Graph } from '../graph.js';
import { invalid, readingBetween, unite, type Reading } from '../reading.js';
import { readDescription } from './descriptions.js';
import { durationAt } from './durations.js';
import { DESCRIPTION_FIELDS, DESCRIPTIONS, POSITIONS, TimeProperties } from './properties.js';

const DURATION_HINT =
  'Such values match no time condition. Write their duration as one such as "P3DT12H", with no minus and no part of a month.';

/** Reads temporal entities as https://www.w3.org/TR/owl-time/ describes them. */
export class OwlTime {
  private readonly properties: TimeProperties;

  constructor(
    terms: Dictionary,
    graph: Graph,
    private readonly calendar: Calendar,
    private readonly timeOf: (id: number) => Reading,
  ) {
    this.properties = new TimeProperties(terms, graph);
  }

  /** The node's own position or extent, if it has one. */
  read(node: number): Reading | undefined {
    const { properties } = this;
    // The finest position stands for the coarser ones beside it.
    for (const property of POSITIONS) {
      const position = this.readValues(node, property);
      if (position) return position;
    }
    const descriptions = DESCRIPTIONS.flatMap((property) => properties.values(node, property));
    if (descriptions.length > 0) return this.readDescriptions([...new Set(descriptions)], node);
    return DESCRIPTION_FIELDS.some((field) => properties.values(node, field).length > 0)
      ? this.readDescriptions([node], node)
      : this.readExtent(node);
  }

  readValues(node: number, property: string): Reading | undefined {
    const values = this.properties.values(node, property);
    return values.length > 0 ? unite(values.map(this.timeOf)) : undefined;
  }

  /** One time may be given in several systems. The Gregorian stands for the others, or else one that can be read. */
  private readDescriptions(descriptions: readonly number[], owner: number): Reading {
    const gregorian = descriptions.filter((each) => this.properties.otherSystem(each) === undefined);
    const read = (each: number): Reading => readDescription(each, owner, this.properties, this.calendar);
    if (gregorian.length > 0) return unite(gregorian.map(read));
    const readings = descriptions.map(read);
    const readable = readings.filter(({ error }) => !error);
    return unite(readable.length > 0 ? readable : readings);
  }

  private readExtent(node: number): Reading | undefined {
    const [start, end] = [this.readValues(node, 'hasBeginning'), this.readValues(node, 'hasEnd')];
    if (!start && !end) return undefined;
    const length = start && end ? null : durationAt(node, this.properties);
    if (length === null) return readingBetween(start, end, node);
    if (!length) return invalid({ code: 'unreadable-time', id: node, hint: DURATION_HINT });
    const known = (start ?? end)!;
    return { ...known, spans: known.spans.map((span) => this.extend(span, length, start ? 1 : -1)) };
  }

  private extend(span: Span, length: readonly Duration[], direction: 1 | -1): Span {
    const anchor = direction > 0 ? span.start : span.end;
    const far = length.reduce((instant, part) => this.calendar.shift(instant, part, direction), anchor);
    const granule = length.map((part) => part.granule).reduce(finer, span.startGranule);
    if (!Number.isFinite(far) || length.length === 0) return span;
    const other = this.calendar.spanAt(granule, direction > 0 ? far - 1 : far);
    return direction > 0 ? spanBetween(span, other) : spanBetween(other, span);
  }
}
