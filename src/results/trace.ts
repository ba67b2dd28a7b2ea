import { Heap, type Budget } from '../core/index.js';
import type { Row } from '../plan/index.js';
import type { CombineContext } from './merge.js';
import type { Direction, Move, Stop } from './move-network.js';
import { jointAnnotations, lowestDegrees } from './row-algebra.js';

interface Path {
  readonly stop: Stop;
  /** Higher is better, and no move raises it. */
  readonly score: number;
  /** The earliest instant at which it can be at its stop. */
  readonly arrival: number;
  readonly last?: Move;
  readonly before?: Path;
  support?: Support;
}

/** What a row takes from all the moves of its path. */
type Support = Pick<Row, 'degrees' | 'annotations' | 'reasons'>;

/** What the paths so far have made of a stop. */
interface Visit {
  readonly best: Path;
  arrival: number;
  /** How many of its moves they could take. */
  taken: number;
  /** Those that were already under way, so that an earlier arrival carries over to where they lead. */
  underWay: Move[];
}

const isBetter = (a: Path, b: Path): boolean =>
  a.score > b.score || (a.score === b.score && a.arrival < b.arrival);

/** One row for each start, and each other stop that it reaches along moves whose times never decrease. */
export function trace(starts: readonly Stop[], direction: Direction, context: CombineContext): Row[] {
  const { tNorm, budget } = context;
  const rows: Row[] = [];
  for (const start of starts) {
    const strongest = search(start, direction, 1, (degree, { row }) => tNorm(degree, row.degree), budget);
    const shortest = search(start, direction, 0, (score) => score - 1, budget);
    const objects = [start.entity];
    for (const [stop, { best }] of strongest) {
      if (!best.last || best.score <= 0) continue;
      const { degrees, annotations, reasons } = supportOf(best, context);
      const { events, predicates } = best.last.row;
      const count = -shortest.get(stop)!.best.score;
      const times = [best.last.time];
      const subject = stop.entity;
      rows.push({
        subject,
        objects,
        degree: best.score,
        degrees,
        count,
        times,
        events,
        predicates,
        annotations,
        reasons,
      });
      budget.checkRows(rows.length);
    }
  }
  return rows;
}

/**
 * Dijkstra's search, except that a worse path to a stop goes on if it arrives earlier. It then
 * takes only the moves that the better paths missed or were late for.
 */
function search(
  start: Stop,
  direction: Direction,
  initial: number,
  extend: (score: number, move: Move) => number,
  budget: Budget,
): Map<Stop, Visit> {
  const visits = new Map<Stop, Visit>();
  const queue = new Heap(isBetter);
  queue.push({ stop: start, score: initial, arrival: -Infinity });
  for (let path = queue.pop(); path; path = queue.pop()) {
    budget.step();
    let visit = visits.get(path.stop);
    if (visit && visit.arrival <= path.arrival) continue;
    if (!visit) visits.set(path.stop, (visit = { best: path, arrival: Infinity, taken: 0, underWay: [] }));
    visit.arrival = path.arrival;

    const moves = path.stop[direction];
    const open = visit.underWay;
    while (visit.taken < moves.length && moves[visit.taken]!.end > path.arrival)
      open.push(moves[visit.taken++]!);
    visit.underWay = [];
    for (const move of open) {
      budget.step();
      if (move.start < path.arrival) visit.underWay.push(move);
      const arrival = Math.max(path.arrival, move.start);
      if (arrival < (visits.get(move.to)?.arrival ?? Infinity))
        queue.push({ stop: move.to, score: extend(path.score, move), arrival, last: move, before: path });
    }
  }
  return visits;
}

/** Paths share their beginnings, so each move is joined in only once. */
function supportOf(path: Path, { algebra, budget }: CombineContext): Support {
  const pending: Path[] = [];
  for (let each = path; each.last && !each.support; each = each.before!) pending.push(each);
  for (const each of pending.reverse()) {
    const { row } = each.last!;
    const earlier = each.before!.support;
    if (row.reasons) budget.checkTime();
    each.support = !earlier
      ? row
      : {
          degrees: earlier.degrees === row.degrees ? row.degrees : lowestDegrees([earlier, row]),
          annotations: jointAnnotations([earlier, row], algebra, true),
          reasons: row.reasons && [...(earlier.reasons ?? []), ...row.reasons],
        };
  }
  return path.support!;
}
