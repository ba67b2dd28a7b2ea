import type { TimeModel } from '../core/index.js';
import {
  Describer,
  fixedWindow,
  flatten,
  isOfTime,
  isSameVariable,
  plansIn,
  type Filter,
  type OperationPlan,
  type Plan,
  type Query,
  type Temporal,
} from '../plan/index.js';
import type { Outline, TimeCondition } from '../results/index.js';

/** The temporal conditions behind a plan's rows. */
export function timeConditionsOf(
  root: Plan,
  model: TimeModel,
  storedOutline: (name: string) => Outline,
): TimeCondition[] {
  const behind = new Set([root]);
  for (const plan of behind) {
    const isOwnRows =
      plan.kind === 'operation' && ['ExceptResults', 'Quantify'].includes(plan.operation.name);
    if (plan.kind === 'operation')
      for (const input of plan.inputs.slice(0, isOwnRows ? 1 : undefined)) behind.add(input);
  }
  return plansIn([root])
    .filter((plan) => behind.has(plan))
    .flatMap((plan) =>
      plan.kind === 'match'
        ? conditionsIn(plan.query, model)
        : plan.kind === 'operation'
          ? filtersIn(plan, model)
          : storedOutline(plan.name).conditions,
    );
}

/** Allen's relations judge an event by its length, so they have no curve. */
const curveOf = (temporal: Temporal, model: TimeModel): TimeCondition['fixed'] =>
  temporal.relation.name.startsWith('allen_') ? undefined : fixedWindow(temporal, model);

function conditionsIn(query: Query, model: TimeModel): TimeCondition[] {
  const describer = new Describer(query.prefixes);
  const grading = new Set(flatten(query.conditions, 'not', 'optional'));
  return flatten(query.conditions)
    .filter((each) => each.kind === 'temporal')
    .map((temporal) => ({
      condition: describer.describe(temporal),
      predicate: query.predicate,
      fixed: grading.has(temporal) && testsRowTime(temporal, query) ? curveOf(temporal, model) : undefined,
    }));
}

const filtersIn = ({ operation, args }: OperationPlan, model: TimeModel): TimeCondition[] =>
  (operation.name === 'Where' ? (args.conditions as Filter[]) : []).flatMap((filter) =>
    filter.kind === 'window' && isOfTime(filter.field)
      ? { condition: filter.written, fixed: curveOf(filter.temporal, model) }
      : [],
  );

function testsRowTime({ event, property }: Temporal, query: Query): boolean {
  const { time } = query;
  return (
    property === time?.property && (isSameVariable(event, time?.event) || isSameVariable(event, query.event))
  );
}
