import { TupleTable, withRoom } from '../../../core/index.js';
import type { Frame, Step } from '../frame.js';
import type { Branch } from './groups.js';

const MOST_REMEMBERED_IDS = 2 ** 22;
const TRIAL_CALLS = 256;

/**
 * Runs plain patterns once for each set of bindings that reaches them, and replays their solutions
 * after that. A window that moves with another event comes back to the same times again and again.
 */
export function memoStep(patterns: Branch, slots: readonly number[], frame: Frame, next: Step): Step {
  const { budget } = frame.environment.context;
  const width = slots.length;
  const inputs = new Int32Array(width);
  const seen = new TupleTable(width);
  /** For each input, where its solutions end. */
  const ends: number[] = [];
  let solutions = new Int32Array(64 * width);
  let used = 0;
  let calls = 0;

  const direct = patterns(next);
  const record = patterns(() => {
    solutions = withRoom(solutions, used + width);
    for (const slot of slots) solutions[used++] = frame.slots[slot]!;
    return used > MOST_REMEMBERED_IDS;
  });
  return () => {
    const isWorthIt = used <= MOST_REMEMBERED_IDS && (++calls < TRIAL_CALLS || seen.size * 2 < calls);
    if (!isWorthIt) return direct();
    const bindings = frame.slots;
    for (let column = 0; column < width; column++) inputs[column] = bindings[slots[column]!]!;
    const input = seen.add(inputs);
    if (input === ends.length) {
      if (record()) return direct();
      ends.push(used);
    }
    let isStopped = false;
    for (let at = input === 0 ? 0 : ends[input - 1]!, end = ends[input]!; at < end && !isStopped;) {
      budget.step();
      for (let column = 0; column < width; column++) bindings[slots[column]!] = solutions[at++]!;
      isStopped = next();
    }
    for (let column = 0; column < width; column++) bindings[slots[column]!] = inputs[column]!;
    return isStopped;
  };
}
