import { Describer, type ExplainedStep, type Explanation, type Query } from '../../plan/index.js';
import type { JoinPlan } from './join-plan.js';

export function explainPlan(
  { predicate, conditions, prefixes }: Query,
  plan: Pick<JoinPlan, 'steps'>,
): Explanation {
  const describer = new Describer(prefixes);
  const patterns = conditions.map((condition) => describer.describe(condition));
  const stepsOf = ({ steps }: Pick<JoinPlan, 'steps'>): ExplainedStep[] => {
    let solutions = 1;
    return steps.map(({ condition, scan, isColumn, branches, fanOut }) => ({
      condition: branches ? condition.kind : describer.describe(condition),
      ...(scan && { scan: describer.describe(scan.temporal) }),
      ...(isColumn && { column: true }),
      estimate: Number((solutions *= fanOut).toPrecision(2)),
      ...(branches && { branches: branches.map(stepsOf) }),
    }));
  };
  return { ...(predicate !== undefined && { predicate }), patterns, plan: stepsOf(plan) };
}
