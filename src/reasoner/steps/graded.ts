import { meetsCut, roundDegree } from '../../fuzzy/degree.js';
import type { Graded } from '../../query/query.js';
import { numberLiteral } from '../../rdf/numbers.js';
import type { Flaw } from '../../store/flaw.js';
import type { Frame, Step } from '../frame.js';

/** How a graded condition ends: with a degree, or with a value that it cannot judge. */
export interface Grader {
  grade(degree: number): boolean;
  doubt(flaw: Flaw): boolean;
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
    doubt: (flaw) => frame.doubt(flaw, condition.at, () => goOn(1)),
  };
}
