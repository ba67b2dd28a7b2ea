import {
  finer,
  roundDegree,
  type Calendar,
  type Duration,
  type Granule,
  type Range,
  type Window,
} from '../../core/index.js';
import { indexesWhere, mapCells, type Table } from '../../plan/index.js';
import type { TimeCondition } from '../outline.js';
import { TimeBins } from './time-bins.js';

/** Times of rows that run through the same bins, and that the same cuts keep. */
export interface Mark {
  readonly first: number;
  readonly last: number;
  /** The lowest of their rows'. */
  readonly degree: number;
  readonly count: number;
}

export interface Curve {
  readonly condition: string;
  readonly predicate?: string;
  /** The highest degree in each bin. Absent where no one curve holds for all rows. */
  readonly degrees?: readonly number[];
}

export interface Timeline {
  readonly step: Duration;
  /** Where each begins, in the project's zone. */
  readonly bins: readonly string[];
  readonly marks: readonly Mark[];
  readonly curves: readonly Curve[];
  /** The rows that have no time. */
  readonly untimed: number;
}

/** The cuts are this many steps apart. */
export const LEVELS = 20;
const MOST_MARKS = 2600;

export const levelOf = (degree: number): number => Math.floor((Math.round(degree * 1e6) * LEVELS) / 1e6);

/** With it comes the way to mark some of the rows in the same bins. */
export function timelineOf(
  table: Table,
  conditions: readonly TimeCondition[],
  calendar: Calendar,
): { timeline: Timeline; marksOf: (rows: Table) => Mark[] } | undefined {
  const windows = conditions.flatMap(({ fixed }) => fixed ?? []);
  const column = table.column('times');
  const ids = Array.from(column.encoding.distinct).filter((id) => id !== 0);
  const [ofRows, given] = [ids.map((id) => table.terms.span(id)), windows.flatMap(({ times }) => times)];
  const range = hullOf([...ofRows, ...windows.flatMap(extentOf)]);
  if (!range) return undefined;
  const finest = (ofRows.length > 0 ? ofRows : given).reduce<Granule>(
    (granule, { startGranule, endGranule }) => finer(granule, finer(startGranule, endGranule)),
    ofRows.length > 0 ? 'year' : 'day',
  );
  for (const bins of TimeBins.over(range, finest, calendar)) {
    const marks = marksOf(table, bins);
    if (!marks) continue;
    const timeline = {
      step: bins.step,
      bins: bins.ranges.map(({ start }) => calendar.spanAt(bins.step.granule, start).text),
      marks,
      curves: conditions.map(({ fixed, ...names }) => ({
        ...names,
        degrees: fixed && bins.ranges.map((bin) => highestIn(bin, fixed.window)),
      })),
      untimed: indexesWhere(table.length, (row) => column.countAt(row) === 0).length,
    };
    return { timeline, marksOf: (rows) => marksOf(rows, bins)! };
  }
  return undefined;
}

/** Where a window's curve changes. */
export const extentOf = ({
  window: { support },
  times,
}: NonNullable<TimeCondition['fixed']>): readonly Range[] =>
  Number.isFinite(support.start) || Number.isFinite(support.end) ? [support] : times;

/** The range that holds every end that is not open. */
export function hullOf(ranges: readonly Range[]): Range | undefined {
  let [first, last] = [Infinity, -Infinity];
  const include = (instant: number): void => {
    if (Number.isFinite(instant)) [first, last] = [Math.min(first, instant), Math.max(last, instant)];
  };
  for (const { start, end } of ranges) {
    include(start);
    include(end - 1);
  }
  return first <= last ? { start: first, end: last + 1 } : undefined;
}

/** Undefined if there would be too many, as long intervals can make. */
function marksOf(table: Table, bins: TimeBins): Mark[] | undefined {
  const marks = new Map<number, { -readonly [key in keyof Mark]: number }>();
  const [degrees, { offsets, encoding }] = [table.column('degree').values, table.column('times')];
  const spans = mapCells(encoding.distinct, (id) => (id === 0 ? undefined : table.terms.span(id)));
  const places = spans.map(
    (span) => span && { first: bins.indexOf(span.start), last: bins.indexOf(span.end - 1) },
  );
  for (let row = 0; row < table.length; row++) {
    const degree = roundDegree(degrees[row]!);
    for (let at = offsets?.[row] ?? row, end = offsets?.[row + 1] ?? row + 1; at < end; at++) {
      const place = places[encoding.codes[at]!];
      if (!place) continue;
      const key = (place.first * bins.ranges.length + place.last) * (LEVELS + 1) + levelOf(degree);
      let mark = marks.get(key);
      if (!mark && marks.set(key, (mark = { ...place, degree, count: 0 })).size > MOST_MARKS)
        return undefined;
      mark.count++;
      mark.degree = Math.min(mark.degree, degree);
    }
  }
  return [...marks].sort(([a], [b]) => a - b).map(([, mark]) => mark);
}

/** `before` and `after` give nothing to a range that they only partly hold, so its ends are asked too. */
export function highestIn({ start, end }: Range, window: Window): number {
  const probes = [
    { start, end },
    { start, end: start + 1 },
    { start: end - 1, end },
  ];
  return roundDegree(Math.max(...probes.map((probe) => window.degree(probe))));
}
