import type { Unplaced } from '../script/print-script.js';
import type { Statement } from '../script/syntax.js';
import {
  isJunction,
  modifiersOf,
  type Argument,
  type Clause,
  type Junction,
  type Question,
  type Tree,
} from './question.js';
import { bare, call, quotedText, type ArgumentNode, type CallNode } from './script-nodes.js';

const OPERATIONS = {
  and: 'MergeResults',
  or: 'UnionResults',
  'but not': 'ExceptResults',
  'and then': 'FollowedBy',
};

const stepName = (index: number): string => `Step${index + 1}`;

/** The script that answers a question. It names its steps with `Let`, and so stores nothing. */
export function statementsOf({ tree, cut, top }: Question): Unplaced<Statement>[] {
  const steps: { body: CallNode[]; operator?: string }[] = [];
  const add = (body: CallNode[], operator?: string): string => stepName(steps.push({ body, operator }) - 1);
  const addOperation = (name: string, ...args: (string | number)[]): string =>
    add([call(name, ...args.map(bare))]);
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
    const step = addOperation(OPERATIONS[joiner], ...args);
    return previous === whole ? step : addOperation('MergeResults', whole, step);
  }

  let last = stepFor(tree);
  if (cut !== undefined) last = addOperation('Cut', last, cut);
  if (top !== undefined) addOperation('Top', last, top);
  return steps.map(({ body, operator }, index) => {
    const isNamed = operator !== undefined || index < steps.length - 1;
    const names = [stepName(index), ...(operator ? [operator] : [])];
    return { body, chain: isNamed ? [call('Let', ...names.map(bare))] : [] };
  });
}

/** Whether it is the second "and then" of a row of them. */
export const continuesChain = ({ joiner, left }: Junction): boolean =>
  joiner === 'and then' && isJunction(left) && left.joiner === 'and then';

function clauseCalls(clause: Clause): CallNode[] {
  return [
    predicateCall(clause),
    ...modifiersOf(clause, 'time').flatMap(({ time }) => time.calls),
    ...modifiersOf(clause, 'measure').map(({ measure, hedges, term }) =>
      call('fuzzification', bare(measure), quotedText([...hedges, term].join(' '))),
    ),
  ];
}

/** Arguments are positional up to the first parameter that the clause leaves out, and named after it. */
function predicateCall({ predicate: { name, slots }, parts }: Clause): CallNode {
  const given = slots.flatMap(
    (slot) => parts.find((part): part is Argument => typeof part !== 'string' && part.slot === slot) ?? [],
  );
  const positional = given.filter(({ slot }, index) => slot === slots[index]);
  const named = given.slice(positional.length).map((each) => ({ name: each.slot.name, value: nodeOf(each) }));
  return { ...call(name, ...positional.map(nodeOf)), named };
}

function nodeOf({ slot, value }: Argument): ArgumentNode {
  if (value === undefined) return { kind: 'wildcard' };
  return slot.type === 'name' || (slot.type === 'time' && value !== 'NOW') ? quotedText(value) : bare(value);
}
