import { isSameVariable, isVariable, type Condition, type Pattern } from '../../plan/index.js';
import type { Frame, Step } from './frame.js';
import { idRangeStep } from './id-range.js';
import type { JoinPlan, JoinStep } from './join-plan.js';
import { builtinStep } from './steps/builtin.js';
import { fuzzificationStep } from './steps/fuzzification.js';
import { anyStep, notStep, optionalStep, type Branch } from './steps/groups.js';
import { intervalStep, namedStep, patternStep, sameStep } from './steps/matching.js';
import { memoStep } from './steps/memo.js';
import { temporalStep, timeScanStep } from './steps/temporal.js';
import { windowOperands } from './windows.js';

/** Chains a plan's steps into one function, which calls `last` for each solution. */
export function compile({ steps }: Pick<JoinPlan, 'steps'>, frame: Frame, last: Step): Step {
  const first = steps.findLastIndex(({ scan }) => scan);
  if (first < 0)
    return steps.reduceRight(
      (next, step) => compileStep(step, frame, traced(step.condition, frame, next)),
      last,
    );

  const { scan, isGraded } = steps[first]!;
  const { temporal } = scan!;
  const scanned = steps.slice(first).map((step) => ({ ...step, scan: undefined }));
  const remembered = windowOperands(temporal).some(isVariable) ? plainPatterns(scanned, frame) : [];
  let next = compile({ steps: scanned.slice(remembered.length) }, frame, last);
  if (remembered.length > 0) {
    const slots = new Set(
      remembered.flatMap(({ terms }) => terms.filter(isVariable).map((variable) => frame.slotOf(variable))),
    );
    next = memoStep(
      (after) => compile({ steps: scanned.slice(0, remembered.length) }, frame, after),
      [...slots],
      frame,
      next,
    );
  }
  if (isGraded) next = temporalStep(temporal, frame, traced(temporal, frame, next));
  return compile({ steps: steps.slice(0, first) }, frame, timeScanStep(scan!, frame, next));
}

/** The patterns at the head of the steps that give a solution nothing but bindings. */
function plainPatterns(steps: readonly JoinStep[], { environment, trail }: Frame): Pattern[] {
  const patterns: Pattern[] = [];
  for (const { condition } of trail ? [] : steps) {
    if (
      condition.kind !== 'pattern' ||
      condition.validity ||
      environment.annotations?.concerns(environment.idOf(condition.terms[1]))
    )
      break;
    patterns.push(condition);
  }
  return patterns;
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

function compileStep({ condition, idRange, branches: plans = [] }: JoinStep, frame: Frame, next: Step): Step {
  const branches = plans.map(
    (plan): Branch =>
      (after) =>
        compile(plan, frame, after),
  );
  switch (condition.kind) {
    case 'pattern':
      return patternStep(
        condition,
        frame,
        idRange ? idRangeStep(idRange, frame, next) : next,
        frame.environment,
        isSameVariable(condition.terms[0], idRange?.variable) ? idRange : undefined,
      );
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
