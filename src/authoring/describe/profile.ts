import { finer, Heap, type Diagnostic, type Granule } from '../../core/index.js';
import { isCode, withLabels, type Column, type Field, type Terms } from '../../plan/index.js';
import { distributionOf, hullOf, TimeBins, type Distribution } from '../../results/index.js';

/** What one column of a table holds, or one field of a predicate. */
export interface ColumnProfile {
  readonly name: string;
  readonly unit?: string;
  /** That of most of its values. */
  readonly type: 'number' | 'time' | 'name';
  /** How many rows lack it. */
  readonly gaps: number;
  readonly distinct: number;
  readonly commonest: readonly { readonly label: string; readonly count: number }[];
  readonly numbers?: Distribution;
  /** How many times begin in each bin. */
  readonly times?: {
    readonly first: string;
    readonly last: string;
    readonly bins: readonly string[];
    readonly counts: readonly number[];
  };
  readonly warnings: readonly Diagnostic[];
  /** What questions call it. */
  readonly field?: { readonly predicate: string; readonly name: string };
  readonly questions: readonly string[];
}

type Values = Pick<ColumnProfile, 'type' | 'distinct' | 'commonest' | 'numbers' | 'times'>;

const MOST_COMMON = 5;
const MOST_BINS = 60;
/** No more of the distinct values are read to tell their type. */
const SAMPLE = 2000;

export function profileOf(given: Column, field: Field, terms: Terms): Values {
  const column = withLabels(given, field, terms);
  const { codes, distinct, size } = column.encoding;
  const counts = new Int32Array(size);
  for (let index = 0; index < codes.length; index++) counts[codes[index]!]!++;
  const present = [...counts.keys()].filter((code) => !column.isMissing(distinct[code]!));
  const type =
    field.type ?? (column.kind === 'numbers' ? 'number' : commonestType(present, distinct, counts, terms));

  const least = new Heap<number>((a, b) => counts[a]! < counts[b]! || (counts[a] === counts[b] && a > b));
  for (const [index, code] of present.entries()) {
    least.push(code);
    if (index >= MOST_COMMON) least.pop();
  }
  const commonest = Array.from({ length: Math.min(MOST_COMMON, present.length) }, () => least.pop()!)
    .reverse()
    .map((code) => ({
      label: column.kind === 'numbers' ? String(distinct[code]) : terms.label(distinct[code]!),
      count: counts[code]!,
    }));
  return {
    type,
    distinct: present.length,
    commonest,
    numbers: type === 'number' ? distributionOf(column, terms) : undefined,
    times:
      type === 'time'
        ? timesIn(
            present.map((code) => [distinct[code]!, counts[code]!]),
            terms,
          )
        : undefined,
  };
}

function commonestType(
  present: number[],
  ids: ArrayLike<number>,
  counts: Int32Array,
  terms: Terms,
): Values['type'] {
  const tally = { name: 0, number: 0, time: 0 };
  for (let index = 0; index < present.length; index += Math.ceil(present.length / SAMPLE)) {
    const id = ids[present[index]!]!;
    const value = terms.value(id);
    const type =
      value === null ? 'name' : typeof value !== 'number' ? 'time' : isCode(id, terms) ? 'name' : 'number';
    tally[type] += counts[present[index]!]!;
  }
  return (['name', 'number', 'time'] as const).reduce((a, b) => (tally[b] > tally[a] ? b : a));
}

function timesIn(tally: readonly [id: number, count: number][], terms: Terms): Values['times'] {
  const { calendar } = terms;
  const dated = tally.flatMap(([id, count]) =>
    terms
      .spans(id)
      .slice(0, 1)
      .map((span) => ({ span, count })),
  );
  const starts = dated.filter(({ span }) => Number.isFinite(span.start));
  const range = hullOf(starts.map(({ span: { start } }) => ({ start, end: start + 1 })));
  if (!range) return undefined;
  const finest = starts.reduce<Granule>((granule, { span }) => finer(granule, span.startGranule), 'year');
  const bins = TimeBins.over(range, finest, calendar).find(({ ranges }) => ranges.length <= MOST_BINS)!;
  const counts = bins.ranges.map(() => 0);
  for (const { span, count } of starts) counts[bins.indexOf(span.start)]! += count;
  const textAt = (instant: number): string => {
    const { span } = starts.find((each) => each.span.start === instant)!;
    return calendar.spanAt(span.startGranule, instant).text;
  };
  return {
    first: textAt(range.start),
    last: textAt(range.end - 1),
    // The bin at either end is a spare one.
    bins: bins.ranges.slice(1, -1).map(({ start }) => calendar.spanAt(bins.step.granule, start).text),
    counts: counts.slice(1, -1),
  };
}
