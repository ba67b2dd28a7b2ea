import { meetsCut, type FuzzySet, type Span, type TNorm } from '../../../core/index.js';
import type { Comparator, FieldFilter } from '../../../plan/index.js';

/** The value that ends a span. Undefined for an open end. */
export const endOf = (span: Span): Span | undefined =>
  Number.isFinite(span.end) ? (span.last ?? span) : undefined;

/** The highest degree of any gap from `least` to `most` days. It is exact where the two are equal. */
export type GapTest = (least: number, most: number) => number;

export function gapTest(filters: readonly FieldFilter[], tNorm: TNorm): GapTest {
  return filters.map(testOf).reduce(
    (a, b) => (least, most) => tNorm(a(least, most), b(least, most)),
    () => 1,
  );
}

function testOf(filter: FieldFilter): GapTest {
  if (filter.kind === 'membership') {
    const { set, cut } = filter;
    return (least, most) => {
      const degree = highestIn(set, least, most);
      return meetsCut(degree, cut) ? degree : 0;
    };
  }
  const { comparator, comparands } = filter as FieldFilter & { kind: 'compare' };
  const days = comparands.map(({ number }) => number!);
  const [first] = days as [number];
  const tests: Record<Comparator, GapTest> = {
    '<': (least) => Number(least < first),
    '<=': (least) => Number(least <= first),
    '>': (_, most) => Number(most > first),
    '>=': (_, most) => Number(most >= first),
    '=': (least, most) => Number(days.some((each) => least <= each && each <= most)),
    '!=': (least, most) => Number(least < most || !days.includes(least)),
  };
  return tests[comparator];
}

/** Under a microsecond, in days. A curve may step at a landmark. */
const BESIDE = 1e-11;

/** No degree in the range is higher. */
function highestIn({ at, landmarks, isPiecewiseMonotone }: FuzzySet, least: number, most: number): number {
  if (least === most) return at(least);
  if (!isPiecewiseMonotone) return 1;
  let highest = Math.max(at(least), at(most));
  for (const x of landmarks)
    if (least <= x && x <= most) highest = Math.max(highest, at(x - BESIDE), at(x), at(x + BESIDE));
  return highest;
}
