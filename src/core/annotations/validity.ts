import { compareSpans, spanBetween, type Span } from '../time/span.js';
import type { Semiring } from './domain.js';

/** When a fact holds: spans in order, with time between each and the next. */
export type Validity = readonly Span[];

export const ALWAYS: Validity = [spanBetween(undefined, undefined)];

export function validityOf(spans: readonly Span[]): Validity {
  const joined: Span[] = [];
  for (const span of spans.toSorted(compareSpans)) {
    const last = joined.at(-1);
    if (!last || span.start > last.end) joined.push(span);
    else if (span.end > last.end) joined[joined.length - 1] = spanBetween(last, span);
  }
  return isAlways(joined) ? ALWAYS : joined;
}

export const isAlways = ([first]: Validity): boolean => first?.start === -Infinity && first.end === Infinity;

function intersection(a: Validity, b: Validity): Validity {
  if (a === ALWAYS || b === ALWAYS) return a === ALWAYS ? b : a;
  const shared: Span[] = [];
  for (let [i, j] = [0, 0]; i < a.length && j < b.length;) {
    const [x, y] = [a[i]!, b[j]!];
    const [later, sooner] = [x.start >= y.start ? x : y, x.end <= y.end ? x : y];
    if (later.start < sooner.end) shared.push(later === sooner ? later : spanBetween(later, sooner));
    if (sooner === x) i++;
    else j++;
  }
  return shared;
}

export function coversTime(outer: Validity, inner: Validity): boolean {
  let index = 0;
  return inner.every(({ start, end }) => {
    while (index < outer.length && outer[index]!.end < end) index++;
    return index < outer.length && outer[index]!.start <= start;
  });
}

export const VALIDITY: Semiring<Validity> = {
  top: ALWAYS,
  along: intersection,
  across: (a, b) => validityOf([...a, ...b]),
  isBottom: (validity) => validity.length === 0,
};
