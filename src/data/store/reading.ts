import { isReversed, spanBetween, type Span } from '../../core/index.js';
import type { ValueError } from './value-error.js';

/** A term's times. With an error, it has none, or lacks one of several. */
export interface Reading {
  readonly spans: readonly Span[];
  readonly error?: ValueError;
}

export const invalid = (error: ValueError): Reading => ({ spans: [], error });

export function readingOf(span: Span, id: number): Reading {
  return isReversed(span) ? invalid({ code: 'reversed-time', id, text: span.text }) : { spans: [span] };
}

export function unite(readings: readonly Reading[]): Reading {
  if (readings.length === 1) return readings[0]!;
  return { spans: readings.flatMap(({ spans }) => spans), error: readings.find(({ error }) => error)?.error };
}

/** From each start through each end. An absent side is open; an unreadable one is not. */
export function readingBetween(start: Reading | undefined, end: Reading | undefined, id: number): Reading {
  const [starts, ends] = [start?.spans ?? [undefined], end?.spans ?? [undefined]];
  const pairs = starts.flatMap((first) => ends.map((last) => readingOf(spanBetween(first, last), id)));
  const error = start?.error ?? end?.error;
  return unite(error ? [invalid(error), ...pairs] : pairs);
}
