import type { Demand } from '../demand.js';
import { BUILT_IN_FIELDS } from '../field.js';
import { testsIn } from '../filter.js';
import type { Aggregate, ArgumentTypes, Filter, OperationPlan, Plan, PlannedStatement } from '../plan.js';
import { plansOf, transform, usesOf } from '../traverse.js';

/** Tells each match how its rows are used, so that a store need not send them all. */
export function addDemands(statements: readonly PlannedStatement[]): PlannedStatement[] {
  const uses = usesOf(statements);
  const onlyUsers = new Map<Plan, OperationPlan>();
  for (const plan of plansOf(statements))
    if (plan.kind === 'operation' && uses.get(plan.inputs[0]!) === 1) onlyUsers.set(plan.inputs[0]!, plan);

  return transform(statements, (plan, original) => {
    if (plan.kind !== 'match') return plan;
    const filters: Filter[] = [];
    let user = onlyUsers.get(original);
    for (; user?.operation.name === 'Where'; user = onlyUsers.get(user))
      filters.push(...(user.args.conditions as readonly Filter[]));
    return { ...plan, demand: { filters, ...(user && demandOf(user, onlyUsers.get(user))) } };
  });
}

function demandOf({ operation, args }: OperationPlan, next?: OperationPlan): Omit<Demand, 'filters'> {
  const isGrouped = (own: OperationPlan['args']): boolean => ((own.per ?? []) as unknown[]).length > 0;
  switch (operation.name) {
    case 'Summarize':
      return summaryDemand(
        (args.by ?? []) as ArgumentTypes['fields'],
        args.aggregates as readonly Aggregate[],
      );
    case 'First':
    case 'Last': {
      const [field, isDescending] = [BUILT_IN_FIELDS.get('time')!, operation.name === 'Last'];
      return isGrouped(args) ? {} : { limit: { field, isDescending, count: 1, isExtreme: true } };
    }
    case 'Sort': {
      if (next?.operation.name !== 'Top' || isGrouped(next.args) || next.args.of) return {};
      const { field, isDescending } = (args.keys as ArgumentTypes['sortKeys'])[0]!;
      return { limit: { field, isDescending, count: next.args.n as number, isExtreme: false } };
    }
    default:
      return {};
  }
}

function summaryDemand(
  by: ArgumentTypes['fields'],
  aggregates: readonly Aggregate[],
): Pick<Demand, 'summary'> {
  if (aggregates.some(({ kind }) => kind === 'median')) return {};
  const read = aggregates.filter((each) => 'field' in each);
  return {
    summary: {
      keys: [...by, ...read.filter(({ kind }) => kind === 'distinct')].map(({ field }) => field),
      amounts: read.filter(({ kind }) => kind !== 'distinct').map(({ field }) => field),
      tests: testsIn(aggregates.flatMap(({ filters }) => filters)),
    },
  };
}
