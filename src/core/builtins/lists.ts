import { numberLiteral } from '../rdf/numbers.js';
import { isLast, Unfit, type Builtin, type Outcome, type Value } from './builtin.js';
import { sameValue } from './comparisons.js';

/** Evaluates with the first `count` inputs read as lists. */
function onLists(count: number, evaluate: (lists: Value[][], other: Value) => Outcome): Builtin['evaluate'] {
  return (inputs, context) => {
    const lists = inputs.slice(0, count).map((head) => context.list(head));
    const broken = lists.indexOf(undefined);
    return broken >= 0 ? new Unfit(inputs[broken]!, 'a list') : evaluate(lists as Value[][], inputs[count]!);
  };
}

const containment = (name: string, isWanted: boolean): Builtin => ({
  name,
  usage: '?list, ?member',
  arity: [2, 2],
  takesNames: true,
  evaluate: onLists(1, ([list], wanted) => list!.some((member) => sameValue(member, wanted)) === isWanted),
});

const equality = (name: string, isWanted: boolean): Builtin => ({
  name,
  usage: '?list, ?other',
  arity: [2, 2],
  evaluate: onLists(
    2,
    ([a, b]) =>
      (a!.length === b!.length && a!.every((member, index) => sameValue(member, b![index]!))) === isWanted,
  ),
});

const BUILTINS: readonly Builtin[] = [
  containment('listContains', true),
  containment('listNotContains', false),
  equality('listEqual', true),
  equality('listNotEqual', false),
  {
    name: 'listLength',
    usage: '?list, ?length',
    arity: [2, 2],
    isOutput: isLast,
    evaluate: onLists(1, ([list]) => [numberLiteral(list!.length)]),
  },
  {
    name: 'listEntry',
    usage: '?list, ?index, ?member',
    arity: [3, 3],
    isOutput: isLast,
    evaluate: onLists(1, ([list], index) => {
      const member = list![index.number];
      return member !== undefined && [member.term];
    }),
  },
];

export const LISTS: readonly Builtin[] = BUILTINS.map((builtin) => ({ ...builtin, readsLists: true }));
