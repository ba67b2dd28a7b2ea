import type { Granule } from './granule.js';

/** Seconds since 1970-01-01T00:00Z, from `start` up to but without `end`. An open end is infinite. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A time value: `1996` is that whole year, `1980/1991` runs from one year through another. */
export interface Span extends Range {
  readonly startGranule: Granule;
  readonly endGranule: Granule;
  /** The part of a second that the text gives. It orders values, whose range is still the whole second. */
  readonly fraction: number;
  /** ISO 8601. */
  readonly text: string;
  /** In an interval that ends, the value that ends it. */
  readonly last?: Span;
}

export const OPEN = '..';

const startText = ({ text }: Span): string => text.split('/')[0]!;
const endText = ({ text }: Span): string => text.split('/').at(-1)!;

/** From the start of one span through the end of another; a missing one leaves that end open. */
export function spanBetween(first: Span | undefined, last: Span | undefined): Span {
  const [from, to] = [first ? startText(first) : OPEN, last ? endText(last) : OPEN];
  return {
    start: first?.start ?? -Infinity,
    end: last?.end ?? Infinity,
    startGranule: first?.startGranule ?? last?.endGranule ?? 'year',
    endGranule: last?.endGranule ?? first?.startGranule ?? 'year',
    fraction: first?.fraction ?? 0,
    text: from === to && from !== OPEN ? from : `${from}/${to}`,
    ...(last && Number.isFinite(last.end) && { last: last.last ?? last }),
  };
}

/** A text that reads back as the same span. That of an interval within one day names the day twice. */
export const fullText = ({ text, last }: Span): string =>
  last && !text.includes('/') ? `${text}/${text}` : text;

/** Whether its start is given to a fraction of a second. */
export const hasFraction = (span: Span): boolean =>
  span.startGranule === 'second' && /^[^/]*\d\.\d/.test(span.text);

export const isReversed = ({ start, end }: Range): boolean => end <= start;

export const compareNumbers = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);

/** Earliest first; 0 for the same time, however it is spelt. */
export const compareSpans = (a: Span, b: Span): number =>
  compareNumbers(a.start, b.start) || a.fraction - b.fraction || compareNumbers(a.end, b.end);

export function distinctSpans(spans: readonly Span[]): readonly Span[] {
  if (spans.length < 2) return spans;
  const sorted = [...new Set(spans)].sort(compareSpans);
  return sorted.filter((span, index) => index === 0 || compareSpans(span, sorted[index - 1]!) !== 0);
}

/** Its start, with the fraction of a second. */
export const exactStart = ({ start, fraction }: Span): number => start + fraction;

/** Less than a microsecond, and more than a double loses of today's instants. */
const INSTANT = 5e-7;

/** Where a time is given to a fraction of a second, it starts or ends there. */
export function exactRange(span: Span): Range {
  const last = span.last ?? span;
  const isExact = Number.isFinite(span.end) && hasFraction(last);
  return { start: exactStart(span), end: isExact ? exactStart(last) + INSTANT : span.end };
}

const exactly = (range: Range | Span): Range => ('text' in range ? exactRange(range) : range);

/** Whether one is over when the other starts, by fractions of a second where both have them. */
export const precedes = (a: Range | Span, b: Range | Span): boolean =>
  a.end <= b.start || (a.end - 1 === b.start && exactly(a).end <= exactly(b).start);
