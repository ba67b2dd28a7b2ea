import {
  finer,
  roundDegree,
  type Calendar,
  type Duration,
  type Granule,
  type Range,
  type Span,
  type Window,
} from '../core/index.js';
import { indexesWhere, Table } from '../plan/index.js';
import { TimeBins } from './time-bins.js';

/** A temporal condition behind a result. */
export interface TimeCondition {
  readonly condition: string;
  readonly predicate?: string;
  /** Absent unless it is one window for the time of every row. */
  readonly fixed?: { readonly window: Window; readonly times: readonly Span[] };
}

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

/** All of a result, in a size that does not grow with its rows. */
export interface Overview {
  /** How many rows each cut keeps, from 0 to 1 in steps of 0.05. */
  readonly cuts: readonly { readonly cut: number; readonly total: number }[];
  readonly timeline?: Timeline;
}

const LEVELS = 20;
const MOST_MARKS = 2600;

const levelOf = (degree: number): number => Math.floor((Math.round(degree * 1e6) * LEVELS) / 1e6);

export function overviewOf(table: Table, conditions: readonly TimeCondition[], calendar: Calendar): Overview {
  const totals = new Array<number>(LEVELS + 1).fill(0);
  for (const degree of table.column('degree').values) totals[levelOf(degree)]!++;
  for (let level = LEVELS; level > 0; level--) totals[level - 1]! += totals[level]!;
  const cuts = totals.map((total, level) => ({ cut: level / LEVELS, total }));
  return { cuts, timeline: timelineOf(table, conditions, calendar) };
}

function timelineOf(
  table: Table,
  conditions: readonly TimeCondition[],
  calendar: Calendar,
): Timeline | undefined {
  const windows = conditions.flatMap(({ fixed }) => fixed ?? []);
  const column = table.column('times');
  const ids = Array.from(column.encoding.distinct).filter((id) => id !== 0);
  const [ofRows, given] = [ids.map((id) => table.terms.span(id)), windows.flatMap(({ times }) => times)];
  const supports = windows.flatMap<Range>(({ window: { support }, times }) =>
    Number.isFinite(support.start) || Number.isFinite(support.end) ? [support] : times,
  );
  const range = hullOf([...ofRows, ...supports]);
  if (!range) return undefined;
  const finest = (ofRows.length > 0 ? ofRows : given).reduce<Granule>(
    (granule, { startGranule, endGranule }) => finer(granule, finer(startGranule, endGranule)),
    ofRows.length > 0 ? 'year' : 'day',
  );
  for (const bins of TimeBins.over(range, finest, calendar)) {
    const marks = marksOf(table, bins);
    if (!marks) continue;
    return {
      step: bins.step,
      bins: bins.ranges.map(({ start }) => calendar.spanAt(bins.step.granule, start).text),
      marks,
      curves: conditions.map(({ fixed, ...names }) => ({
        ...names,
        degrees: fixed && bins.ranges.map((bin) => highestIn(bin, fixed.window)),
      })),
      untimed: indexesWhere(table.length, (row) => column.at(row).length === 0).length,
    };
  }
  return undefined;
}

/** The range that holds every end that is not open. */
function hullOf(ranges: readonly Range[]): Range | undefined {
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
  const [degrees, times] = [table.column('degree').values, table.column('times')];
  for (let row = 0; row < table.length; row++) {
    const degree = roundDegree(degrees[row]!);
    for (const id of times.at(row)) {
      const { start, end } = table.terms.span(id);
      const [first, last] = [bins.indexOf(start), bins.indexOf(end - 1)];
      const key = (first * bins.ranges.length + last) * (LEVELS + 1) + levelOf(degree);
      const mark = marks.get(key) ?? { first, last, degree, count: 0 };
      mark.count++;
      mark.degree = Math.min(mark.degree, degree);
      if (marks.set(key, mark).size > MOST_MARKS) return undefined;
    }
  }
  return [...marks].sort(([a], [b]) => a - b).map(([, mark]) => mark);
}

/** `before` and `after` give nothing to a range that they only partly hold, so its ends are asked too. */
function highestIn({ start, end }: Range, window: Window): number {
  const probes = [
    { start, end },
    { start, end: start + 1 },
    { start: end - 1, end },
  ];
  return roundDegree(Math.max(...probes.map((probe) => window.degree(probe))));
}
