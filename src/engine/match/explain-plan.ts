import { Describer, type ExplainedStep, type Explanation, type Query } from '../../plan/index.js';
import type { Plan } from './planner.js';

export function explainPlan({ predicate, conditions, prefixes }: Query, plan: Plan): Explanation {
  const describer = new Describer(prefixes);
  const patterns = conditions.map((condition) => describer.describe(condition));
  const stepsOf = ({ steps }: Plan): ExplainedStep[] => {
    let solutions = 1;
    return steps.map(({ condition, scan, branches, fanOut }) => ({
      condition: branches ? condition.kind : describer.describe(condition),
      ...(scan && { scan: describer.describe(scan.temporal) }),
      estimate: Number((solutions *= fanOut).toPrecision(2)),
      ...(branches && { branches: branches.map(stepsOf) }),
    }));
  };
  return { ...(predicate !== undefined && { predicate }), patterns, plan: stepsOf(plan) };
}
