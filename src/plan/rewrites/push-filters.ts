import { isOfTime } from '../field.js';
import type { Filter, MatchPlan, OperationPlan, PlannedStatement } from '../plan.js';
import { bindingsOfAll } from '../query/bindings.js';
import { isSameVariable, isVariable, operandOf, type Condition, type Query } from '../query/query.js';
import { transform, usesOf } from '../traverse.js';

/**
 * Has a match apply the conditions that its indexes, or an endpoint, can. Only those on what tells
 * rows apart qualify: one on another field would drop some of the field's values, and not the row.
 */
export function pushFilters(statements: readonly PlannedStatement[]): PlannedStatement[] {
  const uses = usesOf(statements);
  return transform(statements, (plan, original) => {
    if (plan.kind !== 'operation' || plan.operation.name !== 'Where') return plan;
    const [input] = plan.inputs;
    if (input?.kind !== 'match' || uses.get((original as OperationPlan).inputs[0]!)! > 1) return plan;
    const { query } = input;
    const filters = plan.args.conditions as readonly Filter[];
    const pushed = new Map(
      filters.map((filter) => [filter, conditionFor(filter, query)] as const).filter(([, found]) => found),
    );
    if (pushed.size === 0) return plan;
    const match: MatchPlan = {
      ...input,
      query: {
        ...query,
        conditions: [...query.conditions, ...(pushed.values() as Iterable<Condition>)],
        pushed: [...(query.pushed ?? []), ...[...pushed.keys()].map(({ written }) => written)],
      },
    };
    // A period's window is wider than the condition, which therefore stays.
    const conditions = filters.filter(
      (filter) => !pushed.has(filter) || ('field' in filter && filter.field.part),
    );
    return conditions.length === 0
      ? match
      : { ...plan, inputs: [match], args: { conditions }, written: conditions.map(({ written }) => written) };
  });
}

function conditionFor(filter: Filter, query: Query): Condition | undefined {
  if ('filters' in filter) return undefined;
  const { field, at } = filter;
  if (isOfTime(field)) {
    const temporal =
      filter.kind === 'window' && !field.part ? filter.temporal : filter.kind === 'compare' && filter.bounds;
    // An event's own time may be ambiguous, which a built-in refuses and a condition only warns of.
    return temporal && query.time && !query.isTimeImplied
      ? { ...temporal, ...query.time, isOnRowTime: true }
      : undefined;
  }
  if (filter.kind !== 'compare' || filter.comparator !== '=' || filter.comparands.length > 1 || field.labels)
    return undefined;
  const { number, span, name } = filter.comparands[0]!;
  const variable = operandOf(field, query);
  const isKey = [query.subject, query.event, ...query.objects].some((key) => isSameVariable(key, variable));
  if (number !== undefined || span || name?.kind !== 'name' || !isKey || !isVariable(variable))
    return undefined;
  return bindingsOfAll(query.conditions).binds.has(variable.id)
    ? { kind: 'named', variable, name, at }
    : undefined;
}
