import type { Condition } from '../query/query.js';
import type { Frame, Step } from './frame.js';
import type { Plan, PlanStep } from './planner.js';
import { builtinStep } from './steps/builtin.js';
import { fuzzificationStep } from './steps/fuzzification.js';
import { anyStep, notStep, optionalStep, type Branch } from './steps/groups.js';
import { intervalStep, namedStep, patternStep, sameStep } from './steps/matching.js';
import { temporalStep, timeScanStep } from './steps/temporal.js';

/** Chains a plan's steps into one function, which calls `last` for each solution. */
export function compile({ steps }: Plan, frame: Frame, last: Step): Step {
  return steps.reduceRight(
    (next, step) => compileStep(step, frame, traced(step.condition, frame, next)),
    last,
  );
}

const GRADED = new Set(['pattern', 'temporal', 'fuzzification', 'not']);

/** `next`, which first notes that the condition was met if the frame keeps a trail. */
export function traced(condition: Condition, frame: Frame, next: Step): Step {
  const { trail } = frame;
  if (!trail || condition.kind === 'any' || condition.kind === 'optional') return next;
  return () => {
    trail.push({ condition, own: GRADED.has(condition.kind) ? frame.own : 1 });
    const isStopped = next();
    trail.pop();
    return isStopped;
  };
}

function compileStep({ condition, scan, branches: plans = [] }: PlanStep, frame: Frame, next: Step): Step {
  const branches = plans.map(
    (plan): Branch =>
      (after) =>
        compile(plan, frame, after),
  );
  switch (condition.kind) {
    case 'pattern': {
      const step = patternStep(condition, frame, next, frame.environment);
      return scan ? timeScanStep(scan, frame, step) : step;
    }
    case 'named':
      return namedStep(condition, frame, next);
    case 'same':
      return sameStep(condition, frame, next);
    case 'interval':
      return intervalStep(condition, frame, next);
    case 'builtin':
      return builtinStep(condition, frame, next);
    case 'temporal':
      return temporalStep(condition, frame, next);
    case 'fuzzification':
      return fuzzificationStep(condition, frame, next);
    case 'any':
      return anyStep(branches, next);
    case 'optional':
      return optionalStep(branches[0]!, frame, next);
    case 'not':
      return notStep(branches[0]!, frame, next);
  }
}
