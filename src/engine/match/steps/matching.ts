import { TupleTable } from '../../../core/index.js';
import type { AnnotationSource, Graph, IdSpan, Visitor } from '../../../data/index.js';
import type { Interval, Named, Pattern, Same } from '../../../plan/index.js';
import type { Frame, Step } from '../frame.js';
import { annotationStep } from './annotation.js';

/** What a pattern is matched against. */
export interface Triples {
  readonly graph: Pick<Graph, 'match'>;
  readonly annotations: AnnotationSource | undefined;
}

export function patternStep(
  pattern: Pattern,
  frame: Frame,
  after: Step,
  { graph, annotations }: Triples,
  subjects?: IdSpan,
): Step {
  const { terms } = pattern;
  const { budget } = frame.environment.context;
  const next = annotationStep(pattern, annotations, frame, after);
  const [s, p, o] = [frame.slotOf(terms[0]), frame.slotOf(terms[1]), frame.slotOf(terms[2])];
  const bind: Visitor = (subject, predicate, object) => {
    budget.step();
    const { slots } = frame;
    slots[s] = subject;
    slots[p] = predicate;
    slots[o] = object;
    return next();
  };
  const bindRepeated: Visitor = (subject, predicate, object) => {
    budget.step();
    const differs =
      (s === p && subject !== predicate) ||
      (s === o && subject !== object) ||
      (p === o && predicate !== object);
    return !differs && bind(subject, predicate, object);
  };
  const visit = s === p || s === o || p === o ? bindRepeated : bind;
  return () => {
    const { slots } = frame;
    const subject = slots[s]!;
    const predicate = slots[p]!;
    const object = slots[o]!;
    const isStopped = graph.match(subject, predicate, object, visit, subjects);
    slots[s] = subject;
    slots[p] = predicate;
    slots[o] = object;
    return isStopped;
  };
}

export function namedStep({ variable, name }: Named, frame: Frame, next: Step): Step {
  const slot = frame.slotOf(variable);
  const ids = frame.environment.resolve(name);
  const members = new Set(ids);
  const tryId = (id: number): boolean => {
    frame.environment.context.budget.step();
    return frame.unify(slot, id, next);
  };
  return () => (frame.slots[slot] === 0 ? ids.some(tryId) : members.has(frame.slots[slot]!) && next());
}

export function sameStep({ left, right }: Same, frame: Frame, next: Step): Step {
  const [a, b] = [frame.slotOf(left), frame.slotOf(right)];
  return () => {
    const { slots } = frame;
    if (slots[a] !== 0) return frame.unify(b, slots[a]!, next);
    return slots[b] !== 0 && frame.unify(a, slots[b]!, next);
  };
}

export function intervalStep({ start, end, result }: Interval, frame: Frame, next: Step): Step {
  const [from, to, into] = [frame.slotOf(start), frame.slotOf(end), frame.slotOf(result)];
  const ends = new Int32Array(2);
  const seen = new TupleTable(2);
  const intervals: number[] = [];
  return () => {
    ends[0] = frame.slots[from]!;
    ends[1] = frame.slots[to]!;
    return frame.unify(
      into,
      (intervals[seen.add(ends)] ??= frame.environment.intervalOf(ends[0], ends[1])),
      next,
    );
  };
}
