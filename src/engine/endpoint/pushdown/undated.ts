import { bindingsOf, bindingsOfAll, isVariable, type Condition, type Query } from '../../../plan/index.js';
import { call, filter, not, optional, triple, variable } from '../protocol/syntax.js';
import { Join } from './join.js';

/** Whether each match binds the variable that gives its time. */
export const isAlwaysDated = ({ conditions, time, isTimeImplied }: Query): boolean =>
  !isTimeImplied && isVariable(time?.event) && bindingsOfAll(conditions).binds.has(time.event.id);

/**
 * A window has the store leave out the events that lack their optional date, which the warning
 * `missing-time` counts. Gives the conditions that find them, and what keeps a join to them.
 */
export function undatedEventsOf(
  { conditions, time }: Query,
  isTimeNeeded = false,
): { conditions: Condition[]; narrow: (join: Join) => void } | undefined {
  const date = time?.event;
  if (!isVariable(date)) return undefined;
  const [others, using] = [false, true].map((isUsing) =>
    conditions.filter((each) => bindingsOf(each).mentions.has(date.id) === isUsing),
  ) as [Condition[], Condition[]];
  const [group, ...rest] = using.filter((each) => each.kind !== 'temporal');
  const [pattern, ...more] = group?.kind === 'optional' ? group.branches[0]! : [];
  if (pattern?.kind !== 'pattern' || rest.length + more.length > 0) return undefined;
  const [event, property] = pattern.terms;
  if (
    !(isTimeNeeded || using.some((each) => each.kind === 'temporal' && each.isOnRowTime)) ||
    !isVariable(event) ||
    isVariable(property)
  )
    return undefined;
  return {
    conditions: others,
    narrow(join) {
      const [name, value] = [join.nameOf(event), join.freshName(date.name)];
      join.restrict(name, [
        optional(triple(name, property.term, value)),
        filter(not(call('bound', variable(value)))),
      ]);
    },
  };
}
