import { negate, type Annotation } from '../../../core/index.js';
import type { Frame, Step } from '../frame.js';

/** Compiles a group's branch, given the step that follows it. */
export type Branch = (next: Step) => Step;

export function anyStep(branches: readonly Branch[], next: Step): Step {
  // Each row keeps its best degree, so the best alternative counts without comparing them here.
  const steps = branches.map((branch) => branch(next));
  return () => steps.some((step) => step());
}

/** Runs a branch with degrees of its own, and puts the outer ones back on request. */
class BranchDegrees {
  private degree = 1;
  private time = 1;
  private value = 1;
  private data = 1;
  private carried: Annotation;
  private deferred = 0;

  constructor(private readonly frame: Frame) {
    this.carried = frame.carried;
  }

  run(branch: Step): boolean {
    this.deferred = this.frame.deferred.length;
    this.degree = this.time = this.value = this.data = 1;
    this.carried = this.frame.environment.context.algebra.top;
    this.swap();
    const isStopped = branch();
    this.swap();
    return isStopped;
  }

  isValid(): boolean {
    return this.frame.isValid(this.deferred);
  }

  /** Exchanges the branch's degrees for the outer ones, or back. */
  swap(): void {
    const { frame, degree, time, value, data, carried } = this;
    this.degree = frame.degree;
    this.time = frame.time;
    this.value = frame.value;
    this.data = frame.data;
    this.carried = frame.carried;
    frame.degree = degree;
    frame.time = time;
    frame.value = value;
    frame.data = data;
    frame.carried = carried;
  }
}

export function optionalStep(branch: Branch, frame: Frame, next: Step): Step {
  const inner = new BranchDegrees(frame);
  let hasMatched: boolean;
  const search = branch(() => {
    if (!inner.isValid()) return false;
    hasMatched = true;
    inner.swap();
    const isStopped = next();
    inner.swap();
    return isStopped;
  });
  const wasMatched = (): boolean => hasMatched;
  return () => {
    hasMatched = false;
    return inner.run(search) || (!wasMatched() && next());
  };
}

export function notStep(branch: Branch, frame: Frame, next: Step): Step {
  const { tNorm } = frame.environment.context;
  const inner = new BranchDegrees(frame);
  let best = 0;
  const search = branch(() => {
    if (inner.isValid()) best = Math.max(best, frame.degree);
    return best === 1;
  });
  return () => {
    best = 0;
    inner.run(search);
    const before = frame.degree;
    frame.degree = tNorm(before, (frame.own = negate(best)));
    const isStopped = frame.degree > 0 && next();
    frame.degree = before;
    return isStopped;
  };
}
