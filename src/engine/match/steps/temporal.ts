import { validityOf, type Window } from '../../../core/index.js';
import { readingBetween, type Reading } from '../../../data/index.js';
import type { Temporal } from '../../../plan/index.js';
import { UNDATED } from '../environment.js';
import type { Frame, Step } from '../frame.js';
import type { TimeAccess } from '../time-access.js';
import { windowOf, windowOperands } from '../windows.js';
import { graderFor } from './graded.js';

/** The window for the frame's bindings, worked out again only when they change. */
function currentWindow(temporal: Temporal, frame: Frame): () => Window | undefined {
  const { environment } = frame;
  const slots = windowOperands(temporal).map((operand) => frame.slotOf(operand));
  const ids = slots.map(() => -1);
  let window: Window | undefined;
  return () => {
    let isCurrent = true;
    for (let index = 0; index < slots.length; index++) {
      const id = frame.slots[slots[index]!]!;
      if (ids[index] !== id) isCurrent = false;
      ids[index] = id;
    }
    if (isCurrent) return window;
    return (window = windowOf(
      temporal,
      (operand) => frame.slots[frame.slotOf(operand)]!,
      environment,
      (error) => environment.errors.reject(error, temporal.at),
    ));
  };
}

export function temporalStep(temporal: Temporal, frame: Frame, next: Step): Step {
  const slot = frame.slotOf(temporal.event);
  const windowNow = currentWindow(temporal, frame);
  const timeOf = frame.environment.timeReader(temporal);
  const grader = graderFor(temporal, 'time', frame, temporal.clips ? clipStep(temporal, frame, next) : next);
  return () => {
    const id = frame.slots[slot]!;
    const reading = id === 0 ? UNDATED : timeOf(id);
    if (reading === UNDATED) return temporal.isOnRowTime === true && grader.defer(undefined);
    const window = windowNow();
    if (!window) return false;
    const { spans, error } = reading;
    let best = 0;
    for (const span of spans) best = Math.max(best, window.degree(span));
    return (best > 0 && grader.grade(best)) || (error !== undefined && best < 1 && grader.defer(error));
  };
}

function clipStep({ event, times }: Temporal, frame: Frame, next: Step): Step {
  const [slot, from, to] = [frame.slotOf(event), frame.slotOf(times[0]), frame.slotOf(times.at(-1))];
  const timeAt = (end: number): Reading => frame.environment.timeOf(frame.slots[end]!);
  return () =>
    frame.narrow(
      slot,
      validityOf(from === to ? timeAt(from).spans : readingBetween(timeAt(from), timeAt(to), 0).spans),
      next,
    );
}

/** Binds the variable to each term within the window's support. The pattern's own step comes next. */
export function timeScanStep({ temporal, variable, index }: TimeAccess, frame: Frame, next: Step): Step {
  const slot = frame.slotOf(variable);
  const windowNow = currentWindow(temporal, frame);
  const visit = (id: number): boolean => frame.unify(slot, id, next);
  return () => {
    if (frame.slots[slot] !== 0) return next();
    const window = windowNow();
    return window !== undefined && index.scan(window.support, visit);
  };
}
