import { VALIDITY, withRoom, type Annotation, type Place, type Validity } from '../../core/index.js';
import type { ValueError } from '../../data/index.js';
import type { Condition, Operand } from '../../plan/index.js';
import type { Environment } from './environment.js';

/**
 * Extends the frame's solution in each way that it can, calls the next step for each, and leaves
 * the frame as it found it. Returning true stops the whole search.
 */
export type Step = () => boolean;

export interface MetCondition {
  readonly condition: Condition;
  readonly own: number | Annotation;
}

export interface Solution {
  readonly trail: readonly MetCondition[];
  readonly idOf: (operand: Operand) => number;
}

export interface DeferredError {
  /** Absent where the row has no time. Its event may not have been bound yet. */
  readonly error: ValueError | undefined;
  readonly at: Place;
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
  /** The part of the degree that the triples' own degrees gave. */
  data = 1;
  /** What the triples' annotations give besides a degree. */
  carried: Annotation;
  /** What the latest graded step gave by itself. */
  own: number | Annotation = 1;
  /** When tracing, the conditions that the solution has met so far. */
  readonly trail: MetCondition[] | undefined;
  /** In a rule, every triple's validity narrows the conclusion's. In a query, only a shared variable joins them. */
  readonly carriesValidity: boolean;
  /** Conditions that could not judge this solution, and let it pass for now. */
  readonly deferred: DeferredError[] = [];
  private readonly slotsByKey = new Map<string | number, number>();

  constructor(
    readonly environment: Environment,
    { isTraced = false, carriesValidity = false } = {},
  ) {
    this.carried = environment.context.algebra.top;
    this.trail = isTraced ? [] : undefined;
    this.carriesValidity = carriesValidity;
  }

  /** The current solution, for explaining it later. */
  snapshot(): Solution {
    const slots = this.slots.slice(0, this.slotsByKey.size);
    return { trail: [...this.trail!], idOf: (operand) => slots[this.slotOf(operand)] ?? 0 };
  }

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

  /** Goes on with the slot's validity narrowed to the given one, if they overlap. */
  narrow(slot: number, validity: Validity, next: Step): boolean {
    const before = this.slots[slot]!;
    const spans = before === 0 ? validity : VALIDITY.along(this.environment.timeOf(before).spans, validity);
    if (spans.length === 0) return false;
    this.slots[slot] = this.environment.termFor({ spans });
    const isStopped = next();
    this.slots[slot] = before;
    return isStopped;
  }

  /**
   * Goes on as if a condition held. If everything else holds too, the error has cost a row, and
   * `isValid` reports it. So a warning names the values that matter, whatever the plan.
   */
  defer(error: ValueError | undefined, at: Place, next: Step): boolean {
    this.deferred.push({ error, at });
    const isStopped = next();
    this.deferred.pop();
    return isStopped;
  }

  /** Whether a finished solution counts. `earlier` deferred belong to the conditions around it. */
  isValid(earlier = 0, undated?: () => ValueError): boolean {
    if (this.deferred.length === earlier) return true;
    for (const { error, at } of this.deferred.slice(earlier))
      this.environment.errors.reject(error ?? undated!(), at);
    return false;
  }
}
