import { DURING } from '../../core/index.js';
import { bindingsOf, flatten, isGroup, isVariable, type Condition, type Operand } from '../../plan/index.js';
import type { Variables } from './scope.js';

/**
 * Settles what `@ ?when` means on each pattern. If something else gives ?when a time, the triple
 * must be valid then. Otherwise the patterns that share it narrow it, and so does `during`.
 */
export function linkValidities(conditions: readonly Condition[], variables: Variables): readonly Condition[] {
  const all = flatten(conditions);
  if (!all.some((each) => each.kind === 'pattern' && each.validity)) return conditions;
  const sourced = new Set(
    all.flatMap((each) => [
      ...bindingsOf(each.kind === 'pattern' ? { ...each, validity: undefined } : each).mayBind,
    ]),
  );
  const isOpen = (operand: Operand | undefined): boolean =>
    isVariable(operand) && !sourced.has(operand.id) && !variables.givens.has(operand.id);
  const narrowed = new Set(
    all.flatMap((each) =>
      each.kind === 'pattern' && isVariable(each.validity) && isOpen(each.validity) ? [each.validity.id] : [],
    ),
  );

  const link = (condition: Condition): Condition[] => {
    if (isGroup(condition))
      return [{ ...condition, branches: condition.branches.map((branch) => branch.flatMap(link)) }];
    if (condition.kind === 'temporal') {
      return [
        {
          ...condition,
          clips:
            condition.relation === DURING && isVariable(condition.event) && narrowed.has(condition.event.id),
        },
      ];
    }
    if (condition.kind !== 'pattern' || !condition.validity || isOpen(condition.validity)) return [condition];
    const { at } = condition;
    const validity = variables.create('validity', at);
    return [
      { ...condition, validity },
      {
        kind: 'temporal',
        relation: DURING,
        event: validity,
        times: [condition.validity],
        durations: [],
        cut: 0,
        at,
      },
    ];
  };
  return conditions.flatMap(link);
}
