import type { Query, Row, Why } from '../../plan/index.js';
import { compile } from './compile.js';
import type { Environment } from './environment.js';
import { explainPlan } from './explain-plan.js';
import { RowExplainer, type History } from './explain-row.js';
import { Frame, type Solution } from './frame.js';
import type { Plan } from './planner.js';
import { RowCollector } from './row-collector.js';

/** Runs a plan. Data without inference needs no `history` to be explained. */
export function evaluate(query: Query, plan: Plan, environment: Environment, history?: () => History): Row[] {
  const { explanations } = environment.context;
  const frame = new Frame(environment, { isTraced: explanations !== undefined });
  const explain = (solution: Solution): Why =>
    new RowExplainer(environment, query.prefixes, history).explain(solution);
  const collector = new RowCollector(query, frame, explanations && explain);
  explanations?.push(explainPlan(query, plan));
  const search = compile(plan, frame, () => {
    if (frame.isValid()) collector.add();
    return false;
  });
  search();
  return collector.rows();
}
