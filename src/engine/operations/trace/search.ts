import { Budget, Heap } from '../../../core/index.js';
import type { Direction, Move, Stop } from './move-network.js';

export interface Path {
  readonly stop: Stop;
  /** Higher is better, and no move raises it. */
  readonly score: number;
  /** The earliest instant at which it can be at its stop. */
  readonly arrival: number;
  readonly last?: Move;
  readonly before?: Path;
}

/** What the paths so far have made of a stop. */
interface Reached {
  readonly best: Path;
  arrival: number;
  /** How many of its moves they could take. */
  taken: number;
  /** Those that were already under way, so that an earlier arrival carries over to where they lead. */
  underWay: Move[];
}

const isBetter = (a: Path, b: Path): boolean =>
  a.score > b.score || (a.score === b.score && a.arrival < b.arrival);

/**
 * Dijkstra's search, except that a worse path to a stop goes on if it arrives earlier. It then
 * takes only the moves that the better paths missed or were late for.
 */
export function searchPaths(
  start: Stop,
  direction: Direction,
  initial: number,
  extend: (score: number, move: Move) => number,
  budget: Budget,
): Map<Stop, Reached> {
  const reached = new Map<Stop, Reached>();
  const queue = new Heap(isBetter);
  queue.push({ stop: start, score: initial, arrival: -Infinity });
  for (let path = queue.pop(); path; path = queue.pop()) {
    budget.step();
    let state = reached.get(path.stop);
    if (state && state.arrival <= path.arrival) continue;
    if (!state) reached.set(path.stop, (state = { best: path, arrival: Infinity, taken: 0, underWay: [] }));
    state.arrival = path.arrival;

    const moves = path.stop[direction];
    const open = state.underWay;
    while (state.taken < moves.length && moves[state.taken]!.end > path.arrival)
      open.push(moves[state.taken++]!);
    state.underWay = [];
    for (const move of open) {
      budget.step();
      if (move.start < path.arrival) state.underWay.push(move);
      const arrival = Math.max(path.arrival, move.start);
      if (arrival < (reached.get(move.to)?.arrival ?? Infinity))
        queue.push({ stop: move.to, score: extend(path.score, move), arrival, last: move, before: path });
    }
  }
  return reached;
}
