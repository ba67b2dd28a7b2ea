import { nameKey } from '../../core/index.js';
import type { Field } from '../field.js';
import type { MatchPlan, Plan, PlannedStatement } from '../plan.js';
import { isAboutResults } from '../query/about-results.js';
import { bindingsOf, bindingsOfAll } from '../query/bindings.js';
import { flatten, keysOf, variableIds, type Condition, type Query, type QueryField } from '../query/query.js';
import { fieldsReadBy, plansOf, transform } from '../traverse.js';

/** What is read of a plan's rows. */
interface Needs {
  readonly fields: Set<string>;
  /** Whether they reach an answer, or a stored result, with their fields. */
  isOutput: boolean;
  hasReasons: boolean;
}

/** Has each match gather only the fields that are read, and skip the optional groups that bind no other. */
export function pruneFields(statements: readonly PlannedStatement[]): PlannedStatement[] {
  const plans = plansOf(statements);
  const needs = new Map<Plan, Needs>(
    plans.map((plan) => [plan, { fields: new Set(), isOutput: false, hasReasons: false }]),
  );
  const readsResults = (): boolean =>
    plans.some((plan) => plan.kind === 'match' && isAboutResults(plan.query.conditions));
  const isAllOutput = statements.every(({ isShown }) => isShown) || readsResults();
  for (const { plan, isShown, isStored } of statements)
    if (isShown || isStored || isAllOutput)
      Object.assign(needs.get(plan)!, { isOutput: true, hasReasons: true });

  for (const plan of plans.toReversed()) {
    if (plan.kind !== 'operation') continue;
    const own = needs.get(plan)!;
    for (const [index, input] of plan.inputs.entries()) {
      const wanted = needs.get(input)!;
      const { carries = 1 } = plan.operation;
      for (const { name } of fieldsReadBy(plan)) wanted.fields.add(nameKey(name));
      wanted.hasReasons ||= own.hasReasons && carries > 0;
      if (index >= carries) continue;
      for (const name of own.fields) wanted.fields.add(name);
      if (!plan.operation.fields) wanted.isOutput ||= own.isOutput;
      else if (own.isOutput)
        for (const { name, isImplicit } of plan.fields) if (!isImplicit) wanted.fields.add(nameKey(name));
    }
  }
  return transform(statements, (plan, original) =>
    plan.kind === 'match' ? { ...plan, query: pruned(plan.query, needs.get(original)!) } : plan,
  );
}

export const readingOnly = (plan: MatchPlan, { name }: Field): MatchPlan => ({
  ...plan,
  query: pruned(plan.query, { fields: new Set([nameKey(name)]), isOutput: false, hasReasons: false }),
});

function pruned(query: Query, needs: Needs): Query {
  const isRead = ({ field }: QueryField): boolean =>
    needs.fields.has(nameKey(field.name)) || (needs.isOutput && !field.isImplicit);
  const fields = query.fields.filter(isRead);
  const omitsReasons = !needs.hasReasons;
  if (!query.conditions.some(({ kind }) => kind === 'optional')) return { ...query, fields, omitsReasons };
  const unread = new Set(
    variableIds(
      query.fields.filter((each) => !isRead(each) && !each.field.isImplicit).map(({ value }) => value),
    ),
  );
  const outputs = new Set(variableIds([...keysOf(query), ...fields.map(({ value }) => value)]));

  const isIdle = (condition: Condition): boolean => {
    if (condition.kind !== 'optional' || ![...bindingsOf(condition).mayBind].some((id) => unread.has(id)))
      return false;
    const others = bindingsOfAll(query.conditions.filter((other) => other !== condition));
    const isPlain = flatten([condition]).every(
      (each) => each.kind === 'builtin' || (each.kind === 'pattern' && !each.validity),
    );
    return (
      isPlain &&
      [...bindingsOf(condition).mayBind].every(
        (id) => others.binds.has(id) || !(outputs.has(id) || others.mentions.has(id)),
      )
    );
  };
  const conditions =
    unread.size > 0 ? query.conditions.filter((condition) => !isIdle(condition)) : query.conditions;
  return { ...query, fields, conditions, omitsReasons };
}
