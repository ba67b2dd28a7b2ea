import type { Place } from '../language/diagnostic.js';
import type { Graded, Operand } from '../query/query.js';
import { withRoom } from '../store/arrays.js';
import type { Flaw } from '../store/flaw.js';
import type { Environment } from './environment.js';

/**
 * Extends the frame's solution in each way that it can, calls the next step for each, and leaves
 * the frame as it found it. Returning true stops the whole search.
 */
export type Step = () => boolean;

interface Doubt {
  readonly flaw: Flaw;
  readonly at: Graded['at'];
}

/** The one solution that is being built. Steps change it in place, so a join allocates nothing. */
export class Frame {
  /** A term id for each variable and constant; 0 while unbound. It is replaced only during compilation. */
  slots = new Int32Array(16);
  degree = 1;
  /** The part of the degree that temporal built-ins gave. */
  time = 1;
  /** The part of the degree that `fuzzification` gave. */
  value = 1;
  /** Conditions that could not judge this solution, and let it pass for now. */
  readonly doubts: Doubt[] = [];
  private readonly slotsByKey = new Map<string | number, number>();

  constructor(readonly environment: Environment) {}

  /** Without an operand, a slot that stays unbound. */
  slotOf(operand: Operand | undefined): number {
    const id = operand ? this.environment.idOf(operand) : 0;
    const key = operand?.kind === 'variable' ? operand.id : id;
    let slot = this.slotsByKey.get(key);
    if (slot === undefined) {
      this.slotsByKey.set(key, (slot = this.slotsByKey.size));
      this.slots = withRoom(this.slots, slot + 1);
      this.slots[slot] = id;
    }
    return slot;
  }

  /** Goes on with the slot bound to `id`, unless it holds another term. */
  unify(slot: number, id: number, next: Step): boolean {
    const { slots } = this;
    if (slots[slot] !== 0) return slots[slot] === id && next();
    slots[slot] = id;
    const isStopped = next();
    slots[slot] = 0;
    return isStopped;
  }

  /**
   * Goes on as if a condition held. If everything else holds too, the flaw has cost a row, and
   * `isSound` reports it. So a warning names the values that matter, whatever the plan.
   */
  doubt(flaw: Flaw, at: Place, next: Step): boolean {
    this.doubts.push({ flaw, at });
    const isStopped = next();
    this.doubts.pop();
    return isStopped;
  }

  /** Whether a finished solution counts. `earlier` doubts belong to the conditions around it. */
  isSound(earlier = 0): boolean {
    if (this.doubts.length === earlier) return true;
    for (const { flaw, at } of this.doubts.slice(earlier)) this.environment.flaws.reject(flaw, at);
    return false;
  }
}
