import {
  APPROX_AT_INSTANT_AFTER,
  counted,
  roundDegree,
  SINCE,
  type Duration,
  type Span,
  type TimeModel,
  type Window,
} from '../core/index.js';
import type { Row, Why } from '../plan/index.js';
import { BestRows, mergedRow, type CombineContext } from './merge.js';
import { Pairing, type Leader, type Occurrence, type Pair } from './pairing.js';
import { rangeTree, touching } from './range-tree.js';
import { distinctEntities, groupBy } from './result.js';
import { subjectAndObjects, unitedEvidence, type Evidence } from './row-algebra.js';

interface Follower extends Occurrence {
  /** Equal for those that would make the same merged row. */
  readonly bundle: string;
}

export interface Sequel {
  readonly rows: Row[];
  /** Rows that had a partner by subject, but no time to compare. */
  readonly untimed: Row[];
}

/** Merges the pairs in which the second row follows the first, by about `delay` if that is given. */
export function followedBy(
  first: readonly Row[],
  second: readonly Row[],
  delay: Duration | undefined,
  context: CombineContext & { readonly time: TimeModel },
): Sequel {
  const { budget } = context;
  const windowAfter = windowMaker(delay, context.time);
  const leadersOf = (row: Row): Leader[] =>
    row.times.map((time) => {
      budget.step();
      const window = windowAfter(time);
      return {
        start: Math.max(window.support.start, time.start),
        end: window.support.end,
        row,
        time,
        window,
      };
    });
  const partners = groupBy(second, ({ subject }) => subject.key);
  const merged = new BestRows(budget);
  const untimed = new Set<Row>();

  for (const [subject, earlier] of groupBy(first, ({ subject }) => subject.key)) {
    const later = partners.get(subject);
    if (!later) continue;
    for (const row of [...earlier, ...later]) if (row.times.length === 0) untimed.add(row);
    const followers = later.flatMap(followersOf);
    if (followers.length === 0) continue;
    const followerTree = rangeTree(followers, budget);

    for (const rows of groupBy(earlier, subjectAndObjects).values()) {
      const leaders = rows.flatMap(leadersOf);
      const candidates = touching(followerTree, leaders, budget);
      if (candidates.length === 0) continue;
      const leaderTree = rangeTree(leaders, budget);
      for (const group of groupBy(candidates, ({ bundle }) => bundle).values()) {
        const pairing = new Pairing(group, context);
        for (const leader of touching(leaderTree, group, budget)) pairing.add(leader);
        if (pairing.best)
          merged.add(
            rowOf(pairing.best, delay, context),
            unitedEvidence([...pairing.paired]),
            ...evidenceOfDelay(pairing.best, delay),
          );
      }
    }
  }
  return { rows: merged.rows(), untimed: [...untimed] };
}

function followersOf(row: Row): Follower[] {
  const bundle = subjectAndObjects(row);
  return row.times.map((time) => ({ start: time.start, end: time.end, row, time, bundle }));
}

/** Rows share few times, and a window takes calendar arithmetic. */
function windowMaker(delay: Duration | undefined, model: TimeModel): (time: Span) => Window {
  if (!delay) return (time) => SINCE.window({ times: [time], durations: [] }, model);
  const known = new Map<Span, Window>();
  return (time) => {
    let window = known.get(time);
    if (!window)
      known.set(
        time,
        (window = APPROX_AT_INSTANT_AFTER.window({ times: [time], durations: [delay] }, model)),
      );
    return window;
  };
}

function rowOf(
  { first, second, degree, timeDegree }: Pair,
  delay: Duration | undefined,
  { algebra }: CombineContext,
): Row {
  const row = mergedRow(
    first,
    second,
    distinctEntities([...first.objects, ...second.objects]),
    degree,
    algebra,
  );
  if (!delay) return row;
  return { ...row, degrees: { ...row.degrees, time: Math.min(timeDegree, row.degrees.time ?? 1) } };
}

/** When explaining, the delay is a reason too. */
function evidenceOfDelay({ first, timeDegree }: Pair, delay: Duration | undefined): Evidence[] {
  if (!delay || !first.reasons) return [];
  const condition = `followed about ${counted(delay.count, delay.granule)} later`;
  const reason = (): Why => ({ facts: [], conditions: [{ condition, degree: roundDegree(timeDegree) }] });
  return [{ times: [], events: [], predicates: [], reasons: [reason] }];
}
