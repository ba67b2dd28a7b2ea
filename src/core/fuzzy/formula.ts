import { createRequire } from 'node:module';
import type * as MathJs from 'mathjs';
import type { FuzzySet } from './fuzzy-set.js';
import { shape } from './shapes.js';

type Curve = (x: number) => number;
type Operation = (...operands: number[]) => number;

const ONE_ARGUMENT = 'abs ceil cos exp floor log10 log2 round sign sin sqrt tan tanh atan'.split(' ');

const FUNCTIONS = new Map<string, { apply: Operation; least: number; most: number }>([
  ...ONE_ARGUMENT.map(
    (name) => [name, { apply: (x: number) => Math[name as 'abs'](x), least: 1, most: 1 }] as const,
  ),
  ['log', { apply: (x, base = Math.E) => Math.log(x) / Math.log(base), least: 1, most: 2 }],
  ['pow', { apply: Math.pow, least: 2, most: 2 }],
  ['min', { apply: Math.min, least: 1, most: Infinity }],
  ['max', { apply: Math.max, least: 1, most: Infinity }],
]);

const OPERATORS = new Map<string, Operation>([
  ['add', (a, b) => a + b],
  ['subtract', (a, b) => a - b],
  ['multiply', (a, b) => a * b],
  ['divide', (a, b) => a / b],
  ['mod', (a, b) => a - b * Math.floor(a / b)],
  ['pow', Math.pow],
  ['unaryMinus', (a) => -a],
  ['unaryPlus', (a) => a],
  ['smaller', (a, b) => Number(a < b)],
  ['smallerEq', (a, b) => Number(a <= b)],
  ['larger', (a, b) => Number(a > b)],
  ['largerEq', (a, b) => Number(a >= b)],
  ['equal', (a, b) => Number(a === b)],
  ['and', (a, b) => Number(Boolean(a && b))],
  ['or', (a, b) => Number(Boolean(a || b))],
]);

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));

export const FORMULA_FUNCTIONS: readonly string[] = [...FUNCTIONS.keys()].sort();

const MAX_LENGTH = 1000;

/** The set whose membership is `text`, arithmetic in x. Throws a RangeError on anything else. */
export function formula(text: string): FuzzySet {
  if (text.length > MAX_LENGTH) throw new RangeError(`A formula may have at most ${MAX_LENGTH} characters`);
  // The prebuilt bundle loads ten times faster than the package's modules, and only when needed.
  const math = createRequire(import.meta.url)('mathjs/lib/browser/math.js') as typeof MathJs;
  let tree: MathJs.MathNode;
  try {
    tree = math.parse(text);
  } catch (error) {
    throw new RangeError(`The formula cannot be read: ${(error as Error).message}`, { cause: error });
  }
  return shape(compile(tree));
}

// mathjs only parses. Its evaluator would also run assignments, units and matrices.
function compile(node: MathJs.MathNode): Curve {
  switch (node.type) {
    case 'ParenthesisNode':
      return compile((node as MathJs.ParenthesisNode).content);
    case 'ConstantNode':
      return constant((node as MathJs.ConstantNode).value, node);
    case 'SymbolNode': {
      const { name } = node as MathJs.SymbolNode;
      return name === 'x' ? (x) => x : constant(CONSTANTS.get(name), node);
    }
    case 'OperatorNode': {
      const { fn, args } = node as MathJs.OperatorNode;
      return apply(OPERATORS.get(fn) ?? refuse(node), args);
    }
    case 'FunctionNode': {
      const { fn, args } = node as MathJs.FunctionNode;
      const known = FUNCTIONS.get(fn.toString());
      const fits = known && args.length >= known.least && args.length <= known.most;
      return fits ? apply(known.apply, args) : refuse(node);
    }
    case 'ConditionalNode': {
      const { condition, trueExpr, falseExpr } = node as MathJs.ConditionalNode;
      return apply((test, yes, no) => (test ? yes : no), [condition, trueExpr, falseExpr]);
    }
    default:
      return refuse(node);
  }
}

const constant = (value: unknown, node: MathJs.MathNode): Curve =>
  typeof value === 'number' ? () => value : refuse(node);

function apply(operation: Operation, nodes: readonly MathJs.MathNode[]): Curve {
  const operands = nodes.map(compile);
  return (x) => operation(...operands.map((operand) => operand(x)));
}

function refuse(node: MathJs.MathNode): never {
  throw new RangeError(`A formula cannot contain "${node.toString()}"`);
}
