import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { T_NORMS } from '../../../src/core/fuzzy/degree.js';
import { formula } from '../../../src/core/fuzzy/formula.js';
import { complement, intersection, somewhat, union, very } from '../../../src/core/fuzzy/fuzzy-set.js';
import { quantifiedDegree } from '../../../src/core/fuzzy/quantifier.js';
import { gapsBetween, maxOfIntersection } from '../../../src/core/fuzzy/search.js';
import * as shapes from '../../../src/core/fuzzy/shapes.js';
import { Tolerance } from '../../../src/core/fuzzy/tolerance.js';

const { rising, falling, triangle, trapezoid, gaussian } = shapes;
const degree = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);

test.each([
  ['triangle', triangle(0, 2, 6), { '-1': 0, 1: 0.5, 2: 1, 5: 0.25, 6: 0 }],
  ['trapezoid with upright sides', trapezoid(1, 1, 3, 3), { 0.99: 0, 1: 1, 3: 1, 3.01: 0 }],
  ['rising', rising(2, 4), { 2: 0, 3: 0.5, 400: 1 }],
  ['falling', falling(2, 4), { '-400': 1, 3.5: 0.25, 4: 0 }],
  ['s', shapes.s(0, 4), { 0: 0, 1: 0.125, 2: 0.5, 3: 0.875, 5: 1 }],
  ['z', shapes.z(0, 4), { 0: 1, 1: 0.875, 3: 0.125, 5: 0 }],
  ['gaussian', gaussian(10, 2), { 10: 1, 12: Math.exp(-1), 16: Math.exp(-9), 16.1: 0 }],
  ['gamma', shapes.gamma(1, 2), { 0: 0, 2: 1 - Math.exp(-2) }],
  ['gammaRational', shapes.gammaRational(1, 2), { 0: 0, 2: 2 / 3, Infinity: 1 }],
  [
    'points',
    shapes.points([
      [0, 0.2],
      [2, 1],
      [2, 0.5],
      [4, 0.1],
    ]),
    { '-5': 0.2, 1: 0.6, 2: 1, 3: 0.3, 9: 0.1 },
  ],
  ['very', very(rising(0, 2)), { 1: 0.25 }],
  ['somewhat', somewhat(rising(0, 4)), { 1: 0.5 }],
  ['complement', complement(rising(0, 4)), { 1: 0.75 }],
  ['union', union(rising(0, 4), falling(0, 2)), { 1: 0.5, 3: 0.75 }],
  ['product union', union(rising(0, 2), rising(0, 2), T_NORMS.product), { 1: 0.75 }],
  ['intersection', intersection(rising(0, 4), falling(0, 2)), { 1: 0.25, 3: 0 }],
  ['a formula, clamped', formula('x / 2'), { '-1': 0, 1: 0.5, 9: 1 }],
  ['a formula with a condition', formula('x < 0 ? 0 : 1 / (1 + 3x^2)'), { '-1': 0, 1: 0.25 }],
  ['a formula outside its domain', formula('sqrt(x)'), { '-1': 0, 0.25: 0.5 }],
])('%s', (_, set, values) => {
  for (const [x, expected] of Object.entries(values))
    expect(set.at(Number(x)), `at ${x}`).toBeCloseTo(expected, 12);
});

test.each([
  'y',
  'x = 1',
  '5 cm',
  'import("a")',
  '[1, 2]',
  'x.constructor',
  '"a"',
  'f(x) = x',
  'x; 1',
  'x!',
  'exp()',
  '(x',
  '',
])('a formula cannot be %j', (text) => expect(() => formula(text)).toThrow(RangeError));

test('the maximum of an intersection is found between landmarks, however narrow', () => {
  expect(maxOfIntersection(triangle(0, 1, 2), triangle(1, 3, 4), [-1e6, 1e6])).toBeCloseTo(1 / 3, 9);
  expect(maxOfIntersection(gaussian(0, 1), gaussian(2, 1), [-1e6, 1e6])).toBeCloseTo(Math.exp(-1), 9);
  expect(maxOfIntersection(falling(0, 1), rising(1, 2), [-5, 5])).toBe(0);
});

test('gaps lie between terms, not beyond them', () => {
  expect(gapsBetween([triangle(1, 2, 3), triangle(5, 6, 7), triangle(6, 7, 8)], [0, 10])).toEqual([[3, 5]]);
});

test.each(Object.entries(T_NORMS))('%s is a t-norm', async (_, and) => {
  const property = fc.property(degree, degree, degree, (a, b, c) => {
    expect(and(a, 1)).toBe(a);
    expect(and(a, b)).toBe(and(b, a));
    expect(and(a, and(b, c))).toBeCloseTo(and(and(a, b), c), 12);
    expect(and(a, Math.min(b, c))).toBeLessThanOrEqual(and(a, b) + 1e-12);
  });
  await fc.assert(property);
});

describe('a quantified degree', () => {
  test('is Q(n) on crisp events', () => expect(quantifiedDegree(rising(2, 4), [1, 1, 1])).toBe(0.5));
  test('weighs each level by its count', () =>
    expect(quantifiedDegree(rising(0, 4), [0.5, 1, 0.5])).toBe(0.5 * 0.25 + 0.5 * 0.75));
  test('is never above the best event', async () => {
    await fc.assert(
      fc.property(
        fc.array(degree, { minLength: 1 }),
        (degrees) => quantifiedDegree(rising(0, 2), degrees) <= Math.max(...degrees),
      ),
    );
  });
});

describe('a tolerance', () => {
  test('reaches as far as its degree is above 0', () => {
    expect(new Tolerance(trapezoid(-4, -2, 2, 9))).toMatchObject({ reachBefore: 3, reachAfter: 8 });
    expect(new Tolerance(gaussian(0, 5000))).toMatchObject({ reachAfter: 15174 });
    expect(new Tolerance(gaussian(0, 5000)).at(-5000)).toBeCloseTo(Math.exp(-1));
  });
  test.each([
    triangle(0, 1, 2),
    shapes.points([
      [0, 1],
      [2, 0],
      [50, 0],
      [51, 1],
      [52, 0],
    ]),
  ])('must peak at 0 and nowhere else', (set) => {
    expect(() => new Tolerance(set)).toThrow(RangeError);
  });
});
