import { INTEGER_RANGES, numberLiteral } from '../rdf/numbers.js';
import { literal, type Term } from '../rdf/term.js';
import { XSD } from '../rdf/vocabulary.js';
import { calculate, type Arithmetic } from './arithmetic.js';
import { Unfit, type N3Builtin, type Outcome, type Value } from './builtin.js';

// The built-ins of N3's `math:` namespace. A result has the widest of its operands' types.

type NumberType = 'integer' | 'decimal' | 'double';

/** The type that a value counts as. A string counts as the number that it spells. */
function typeOf({ term, number }: Value): NumberType | undefined {
  if (term.type !== 'literal') return undefined;
  const isFloating = term.datatype === `${XSD}double` || term.datatype === `${XSD}float`;
  if (Number.isNaN(number)) return isFloating && term.value === 'NaN' ? 'double' : undefined;
  if (term.datatype !== undefined)
    return isFloating ? 'double' : INTEGER_RANGES.has(term.datatype) ? 'integer' : 'decimal';
  return /e/i.test(term.value) ? 'double' : term.value.includes('.') ? 'decimal' : 'integer';
}

function double(value: number): Term {
  const finite = value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace('e+', 'e');
  return literal(Number.isFinite(value) ? finite : String(value).replace('Infinity', 'INF'), `${XSD}double`);
}

function compute(operation: Arithmetic, inputs: readonly Value[], resultType?: NumberType): Outcome {
  const types = inputs.map(typeOf);
  if (types.includes(undefined)) return new Unfit(inputs[types.indexOf(undefined)]!, 'a number');
  const type =
    resultType ?? (types.includes('double') ? 'double' : types.includes('decimal') ? 'decimal' : 'integer');
  if (type === 'double') return [double(operation.apply(...inputs.map(({ number }) => number)))];
  const outcome = calculate(operation, inputs);
  const text = outcome instanceof Unfit || typeof outcome === 'boolean' ? '' : (outcome[0]!.value as string);
  return type === 'decimal' && /^-?\d+$/.test(text) ? [literal(`${text}.0`, `${XSD}decimal`)] : outcome;
}

const ofList = (operation: Arithmetic, length?: number): N3Builtin => ({
  kind: 'list',
  length,
  apply: (inputs) => compute(operation, inputs),
});

function ofOne(apply: (x: number) => number, type?: NumberType, inverse?: (x: number) => number): N3Builtin {
  const using = (operation: (x: number) => number) => (inputs: readonly Value[]) =>
    compute({ apply: operation }, inputs, type);
  return { kind: 'value', apply: using(apply), inverse: inverse && using(inverse) };
}

const comparison = (holds: (a: number, b: number) => boolean): N3Builtin => ({
  kind: 'test',
  apply(inputs) {
    const unfit = inputs.find((input) => !typeOf(input));
    const [a, b] = inputs as [Value, Value];
    if (unfit && a.time && b.time)
      return holds(a.time.start + a.time.fraction, b.time.start + b.time.fraction);
    return unfit ? new Unfit(unfit, 'a number') : holds(a.number, b.number);
  },
});

const remainder: N3Builtin = {
  kind: 'list',
  length: 2,
  apply(inputs) {
    const unfit = inputs.find((input) => typeOf(input) !== 'integer');
    if (unfit || inputs[1]!.number === 0)
      return new Unfit(unfit ?? inputs[1]!, 'an integer that leaves a remainder');
    const [a, b] = inputs.map(({ term }) => BigInt((term.value as string).trim())) as [bigint, bigint];
    return [numberLiteral(((a % b) + b) % b)];
  },
};

const ANGLES = [
  ['sin', Math.sin, Math.asin],
  ['cos', Math.cos, Math.acos],
  ['tan', Math.tan, Math.atan],
  ['sinh', Math.sinh, Math.asinh],
  ['cosh', Math.cosh, Math.acosh],
  ['tanh', Math.tanh, Math.atanh],
] as const;

export const N3_MATH: Readonly<Record<string, N3Builtin>> = {
  sum: ofList({
    apply: (...all) => all.reduce((a, b) => a + b, 0),
    exact: (...all) => all.reduce((a, b) => a + b),
    isAdditive: true,
  }),
  product: ofList({
    apply: (...all) => all.reduce((a, b) => a * b, 1),
    exact: (...all) => all.reduce((a, b) => a * b),
  }),
  difference: ofList({ apply: (a, b) => a - b, exact: (a, b) => a - b, isAdditive: true }, 2),
  quotient: ofList({ apply: (a, b) => a / b }, 2),
  integerQuotient: ofList({ apply: (a, b) => Math.floor(a / b) }, 2),
  exponentiation: ofList({ apply: Math.pow }, 2),
  max: ofList({ apply: Math.max }),
  min: ofList({ apply: Math.min }),
  remainder,
  negation: ofOne(
    (x) => -x,
    undefined,
    (x) => -x,
  ),
  absoluteValue: ofOne(Math.abs),
  ceiling: ofOne(Math.ceil, 'integer'),
  floor: ofOne(Math.floor, 'integer'),
  rounded: ofOne(Math.round),
  degrees: ofOne(
    (x) => (x * 180) / Math.PI,
    'double',
    (x) => (x * Math.PI) / 180,
  ),
  ...Object.fromEntries(
    ANGLES.flatMap(([name, forward, back]) => [
      [name, ofOne(forward, 'double', back)],
      [`a${name}`, ofOne(back, 'double', forward)],
    ]),
  ),
  equalTo: comparison((a, b) => a === b),
  notEqualTo: comparison((a, b) => a !== b),
  lessThan: comparison((a, b) => a < b),
  notLessThan: comparison((a, b) => !(a < b)),
  greaterThan: comparison((a, b) => a > b),
  notGreaterThan: comparison((a, b) => !(a > b)),
};
