import { isOfTime } from '../field.js';
import type { Aggregate, Plan, PlannedStatement } from '../plan.js';
import type { Summarized } from '../query/query.js';
import { fieldsReadBy, plansOf, transform, usesOf } from '../traverse.js';

/** Tells each match that only a summary reads what it reads, so that a store may give counts in place of the rows. */
export function markSummarized(statements: readonly PlannedStatement[]): PlannedStatement[] {
  const uses = usesOf(statements);
  const summarized = new Map<Plan, Summarized>();
  for (const summary of plansOf(statements)) {
    if (summary.kind !== 'operation' || summary.operation.name !== 'Summarize') continue;
    const aggregates = summary.args.aggregates as readonly Aggregate[];
    if (aggregates.some(({ kind }) => kind === 'median')) continue;
    const reads = fieldsReadBy(summary);
    const tested = aggregates
      .flatMap((each) => (each.kind === 'share' ? each.filters : []))
      .map(({ field }) => field);
    let input = summary.inputs[0]!;
    for (
      ;
      input.kind === 'operation' && input.operation.name === 'Where' && uses.get(input) === 1;
      input = input.inputs[0]!
    )
      tested.push(...fieldsReadBy(input));
    if (uses.get(input) === 1)
      summarized.set(input, { reads: [...reads, ...tested], testsTime: tested.some(isOfTime) });
  }
  return transform(statements, (plan, original) =>
    plan.kind === 'match' && summarized.has(original)
      ? { ...plan, query: { ...plan.query, summarized: summarized.get(original) } }
      : plan,
  );
}
