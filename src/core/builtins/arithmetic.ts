import { numberLiteral, numberOf } from '../rdf/numbers.js';
import type { Term } from '../rdf/term.js';
import { isLast, Unfit, type Builtin, type Outcome, type Value } from './builtin.js';
import { integerOf } from './comparisons.js';

const SIGNIFICANT_DIGITS = 15;

/** Rounds away the binary noise of decimals: 0.1 + 0.2 is 0.3, and 100.1 − 100 is 0.1. */
function withoutNoise(result: number, scale: number): number {
  if (Number.isInteger(result)) return result;
  const digits =
    SIGNIFICANT_DIGITS - Math.floor(Math.log10(scale)) + Math.floor(Math.log10(Math.abs(result)));
  return digits < 1 ? 0 : Number(result.toPrecision(Math.min(digits, SIGNIFICANT_DIGITS)));
}

export interface Arithmetic {
  readonly apply: (...operands: number[]) => number;
  /** For integers too large for a double. */
  readonly exact?: (...operands: bigint[]) => bigint;
  /** Whether its error is in proportion to its operands, and not to its result. */
  readonly isAdditive?: boolean;
}

export function calculate({ apply, exact, isAdditive }: Arithmetic, inputs: readonly Value[]): Outcome {
  const unfit = inputs.find((input) => Number.isNaN(input.number));
  if (unfit) return new Unfit(unfit, 'a number');
  const operands = inputs.map((input) => input.number);
  const result = apply(...operands);
  if (!Number.isFinite(result))
    return inputs.length > 0 && new Unfit(inputs.at(-1)!, 'a number that gives a finite result');
  const largest = Math.max(...[result, ...operands].map(Math.abs));
  if (exact && largest > Number.MAX_SAFE_INTEGER) {
    const integers = inputs.map(integerOf).filter((integer) => integer !== undefined);
    if (integers.length === inputs.length) return [numberLiteral(exact(...integers))];
  }
  return [numberLiteral(withoutNoise(result, isAdditive ? largest : Math.abs(result)))];
}

const checkNumber = (_: number, term: Term): string | undefined =>
  Number.isNaN(numberOf(term)) ? 'a number' : undefined;

const arithmetic = (name: string, operation: Arithmetic, operands = 2): Builtin => ({
  name,
  usage: operands === 1 ? '?a, ?result' : '?a, ?b, ?result',
  arity: [operands + 1, operands + 1],
  isOutput: isLast,
  checkConstant: checkNumber,
  evaluate: (inputs) => calculate(operation, inputs),
});

export const ARITHMETIC: readonly Builtin[] = [
  arithmetic('sum', { apply: (a, b) => a + b, exact: (a, b) => a + b, isAdditive: true }),
  arithmetic('addOne', { apply: (a) => a + 1, exact: (a) => a + 1n, isAdditive: true }, 1),
  arithmetic('difference', { apply: (a, b) => a - b, exact: (a, b) => a - b, isAdditive: true }),
  arithmetic('product', { apply: (a, b) => a * b, exact: (a, b) => a * b }),
  arithmetic('quotient', { apply: (a, b) => a / b }),
  arithmetic('min', { apply: Math.min, exact: (a, b) => (a < b ? a : b) }),
  arithmetic('max', { apply: Math.max, exact: (a, b) => (a > b ? a : b) }),
];
