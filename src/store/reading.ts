import { isReversed, spanBetween, type Span } from '../time/span.js';
import type { Flaw } from './flaw.js';

/** A term's times. With a flaw, it has none, or lacks one of several. */
export interface Reading {
  readonly spans: readonly Span[];
  readonly flaw?: Flaw;
}

export const flawed = (flaw: Flaw): Reading => ({ spans: [], flaw });

export function readingOf(span: Span, id: number): Reading {
  return isReversed(span) ? flawed({ code: 'reversed-time', id, text: span.text }) : { spans: [span] };
}

export function unite(readings: readonly Reading[]): Reading {
  if (readings.length === 1) return readings[0]!;
  return { spans: readings.flatMap(({ spans }) => spans), flaw: readings.find(({ flaw }) => flaw)?.flaw };
}

/** From each start through each end. An absent side is open; an unreadable one is not. */
export function readingBetween(start: Reading | undefined, end: Reading | undefined, id: number): Reading {
  const [starts, ends] = [start?.spans ?? [undefined], end?.spans ?? [undefined]];
  const pairs = starts.flatMap((first) => ends.map((last) => readingOf(spanBetween(first, last), id)));
  const flaw = start?.flaw ?? end?.flaw;
  return unite(flaw ? [flawed(flaw), ...pairs] : pairs);
}
