import { meetsCut, numberLiteral, roundDegree } from '../../../core/index.js';
import type { ValueError } from '../../../data/index.js';
import type { Graded } from '../../../plan/index.js';
import type { Frame, Step } from '../frame.js';

/** How a graded condition ends: with a degree, or with a value that it cannot judge. */
export interface Grader {
  grade(degree: number): boolean;
  defer(error: ValueError | undefined): boolean;
}

export function graderFor(condition: Graded, kind: 'time' | 'value', frame: Frame, next: Step): Grader {
  const { terms, context } = frame.environment;
  const { tNorm } = context;
  const { cut } = condition;
  const output = condition.degree ? frame.slotOf(condition.degree) : -1;
  const goOn = (degree: number): boolean => {
    frame.own = degree;
    return output < 0 ? next() : frame.unify(output, terms.add(numberLiteral(roundDegree(degree))), next);
  };
  return {
    grade(degree) {
      if (degree === 1) return goOn(1);
      if (!meetsCut(degree, cut)) return false;
      const whole = frame.degree;
      const part = frame[kind];
      frame.degree = tNorm(whole, degree);
      frame[kind] = tNorm(part, degree);
      const isStopped = frame.degree > 0 && goOn(degree);
      frame.degree = whole;
      frame[kind] = part;
      return isStopped;
    },
    defer: (error) => frame.defer(error, condition.at, () => goOn(1)),
  };
}
