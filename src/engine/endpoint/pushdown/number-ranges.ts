import {
  COMPARISONS,
  hasNumericType,
  literal,
  numberOf,
  supportOf,
  XSD,
  type Interval,
} from '../../../core/index.js';
import { isVariable, type Condition, type Variable } from '../../../plan/index.js';
import { vocabularyOf } from '../lookup/vocabulary.js';
import type { RequestGroup } from '../protocol/request-group.js';
import {
  and,
  call,
  constant,
  filter,
  link,
  not,
  optional,
  or,
  variable,
  type Expression,
} from '../protocol/syntax.js';
import type { Join } from './join.js';

/** Whether each comparison wants its first argument above its second, below it, or both at once. */
const ORDERS = new Map([
  ['greaterThan', 1],
  ['ge', 1],
  ['lessThan', -1],
  ['le', -1],
  ['equal', 0],
]);

/** Wider than the error of a 32-bit float, as which a store may compare. */
const SLACK = 1e-6;

/** Has the store leave out the numbers that a fuzzy term or a comparison with a constant would reject. */
export async function pushNumberRanges(requests: RequestGroup, join: Join): Promise<void> {
  for (const condition of join.conditions) {
    const [subject, range] = rangeOf(condition) ?? [];
    if (!subject || !range?.some(Number.isFinite) || !join.has(join.nameOf(subject))) continue;
    const name = join.nameOf(subject);
    join.restrict(name, [filter(mayBeWithin(name, range))]);

    const { values } = await vocabularyOf(requests);
    if (condition.kind !== 'fuzzification' || values.length === 0) continue;
    const held = join.freshName('amount');
    const isUnbound = not(call('bound', variable(held)));
    join.restrict(name, [
      optional(...link(name, values, held).where),
      filter(or(isUnbound, mayBeWithin(held, range))),
    ]);
  }
}

function rangeOf(condition: Condition): [Variable, Interval] | undefined {
  if (condition.kind === 'fuzzification')
    return isVariable(condition.value) ? [condition.value, supportOf(condition.set)] : undefined;
  if (condition.kind !== 'builtin' || !COMPARISONS.includes(condition.builtin)) return undefined;
  const order = ORDERS.get(condition.builtin.name);
  const position = condition.inputs.findIndex(isVariable);
  const [subject, other] = position === 0 ? condition.inputs : condition.inputs.toReversed();
  if (
    order === undefined ||
    !isVariable(subject) ||
    other?.kind !== 'constant' ||
    !hasNumericType(other.term)
  )
    return undefined;
  const [bound, direction] = [numberOf(other.term), position === 0 ? order : -order];
  return [subject, [direction < 0 ? -Infinity : bound, direction > 0 ? Infinity : bound]];
}

/** Numbers that are written as strings come back too, as does whatever is no number. */
function mayBeWithin(name: string, [from, to]: Interval): Expression {
  const value = variable(name);
  const widened = (bound: number, direction: number): Expression =>
    constant(
      literal((bound + direction * SLACK * Math.max(1, Math.abs(bound))).toExponential(), `${XSD}double`),
    );
  return or(
    not(call('isnumeric', value)),
    and(
      Number.isFinite(from) && call('>=', value, widened(from, -1)),
      Number.isFinite(to) && call('<=', value, widened(to, 1)),
    ),
  );
}
