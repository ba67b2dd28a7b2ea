import type { Annotation } from '../../annotations/algebra.js';
import { negate } from '../../fuzzy/degree.js';
import type { Frame, Step } from '../frame.js';

/** Compiles a group's branch, given the step that follows it. */
export type Branch = (next: Step) => Step;

export function anyStep(branches: readonly Branch[], next: Step): Step {
  // Each row keeps its best degree, so the best alternative counts without comparing them here.
  const steps = branches.map((branch) => branch(next));
  return () => steps.some((step) => step());
}

/** Runs a branch with degrees of its own, and puts the outer ones back on request. */
class Aside {
  private degree = 1;
  private time = 1;
  private value = 1;
  private data = 1;
  private carried: Annotation;
  private doubts = 0;

  constructor(private readonly frame: Frame) {
    this.carried = frame.carried;
  }

  run(branch: Step): boolean {
    this.doubts = this.frame.doubts.length;
    this.degree = this.time = this.value = this.data = 1;
    this.carried = this.frame.environment.context.algebra.top;
    this.swap();
    const isStopped = branch();
    this.swap();
    return isStopped;
  }

  isSound(): boolean {
    return this.frame.isSound(this.doubts);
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
  const aside = new Aside(frame);
  let hasMatched: boolean;
  const search = branch(() => {
    if (!aside.isSound()) return false;
    hasMatched = true;
    aside.swap();
    const isStopped = next();
    aside.swap();
    return isStopped;
  });
  const wasMatched = (): boolean => hasMatched;
  return () => {
    hasMatched = false;
    return aside.run(search) || (!wasMatched() && next());
  };
}

export function notStep(branch: Branch, frame: Frame, next: Step): Step {
  const { tNorm } = frame.environment.context;
  const aside = new Aside(frame);
  let best = 0;
  const search = branch(() => {
    if (aside.isSound()) best = Math.max(best, frame.degree);
    return best === 1;
  });
  return () => {
    best = 0;
    aside.run(search);
    const before = frame.degree;
    frame.degree = tNorm(before, (frame.own = negate(best)));
    const isStopped = frame.degree > 0 && next();
    frame.degree = before;
    return isStopped;
  };
}
