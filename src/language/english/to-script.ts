import { quote } from '../../core/index.js';
import {
  isJunction,
  modifiersOf,
  type Argument,
  type Clause,
  type Junction,
  type Question,
  type Tree,
} from './question.js';

const OPERATIONS = {
  and: 'MergeResults',
  or: 'UnionResults',
  'but not': 'ExceptResults',
  'and then': 'FollowedBy',
};

/** The script that answers a question. It names its steps with `Let`, and so stores nothing. */
export function scriptOf({ tree, cut, top }: Question): string {
  const steps: { body: string; operator?: string }[] = [];
  const add = (body: string, operator?: string): string => `Step${steps.push({ body, operator })}`;
  const named = new Map<Tree, string>();

  function stepFor(node: Tree): string {
    const name =
      named.get(node) ??
      (isJunction(node)
        ? junctionStep(node)
        : add(clauseCalls(node), modifiersOf(node, 'operator')[0]?.operator));
    named.set(node, name);
    return name;
  }

  function junctionStep(junction: Junction): string {
    const { joiner, left, right, delay } = junction;
    const whole = stepFor(left);
    // A combined row has the times of all its clauses, and the third step must follow the second.
    const previous = continuesChain(junction) ? stepFor((left as Junction).right) : whole;
    const args = [previous, stepFor(right), ...(delay ? [delay.amount, delay.unit] : [])];
    const step = add(`${OPERATIONS[joiner]}(${args.join(', ')})`);
    return previous === whole ? step : add(`MergeResults(${whole}, ${step})`);
  }

  let last = stepFor(tree);
  if (cut !== undefined) last = add(`Cut(${last}, ${cut})`);
  if (top !== undefined) add(`Top(${last}, ${top})`);
  return steps
    .map(({ body, operator }, index) =>
      operator || index < steps.length - 1
        ? `${body} -> Let(Step${index + 1}${operator ? `, ${operator}` : ''})`
        : body,
    )
    .join('\n');
}

/** Whether it is the second "and then" of a row of them. */
export const continuesChain = ({ joiner, left }: Junction): boolean =>
  joiner === 'and then' && isJunction(left) && left.joiner === 'and then';

function clauseCalls(clause: Clause): string {
  const { name, slots } = clause.predicate;
  const given = slots.map((slot) =>
    clause.parts.find((part): part is Argument => typeof part !== 'string' && part.slot === slot),
  );
  const args = given.flatMap((argument, index) => {
    if (!argument) return [];
    const isInPlace = given.slice(0, index).every(Boolean);
    return [(isInPlace ? '' : `${argument.slot.name}=`) + written(argument)];
  });
  return [
    `${name}(${args.join(', ')})`,
    ...modifiersOf(clause, 'time').flatMap(({ time }) => time.calls),
    ...modifiersOf(clause, 'measure').map(
      ({ measure, hedges, term }) => `fuzzification(${measure}, ${quote([...hedges, term].join(' '))})`,
    ),
  ].join(', ');
}

function written({ slot, value }: Argument): string {
  if (value === undefined) return '_';
  return slot.type === 'name' || (slot.type === 'time' && value !== 'NOW') ? quote(value) : value;
}
