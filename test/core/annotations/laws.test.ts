import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Algebra } from '../../../src/core/annotations/algebra.js';
import { PROVENANCE, TRUST } from '../../../src/core/annotations/domain.js';
import { VALIDITY, validityOf } from '../../../src/core/annotations/validity.js';
import { LOGICS, T_NORMS } from '../../../src/core/fuzzy/degree.js';
import { Calendar } from '../../../src/core/time/calendar.js';
import { parseTime } from '../../../src/core/time/parse-time.js';

// Eighths multiply and add without rounding.
const share = fc.integer({ min: 0, max: 8 }).map((eighths) => eighths / 8);
const span = fc
  .tuple(fc.integer({ min: 1999, max: 2008 }), fc.nat(3))
  .map(([year, length]) => `${year < 2000 ? '..' : year}/${year > 2007 ? '..' : year + length}`);
const validityIn = (texts) => validityOf(texts.map((text) => parseTime(text, new Calendar())));
const validity = fc.array(span, { maxLength: 3 }).map(validityIn);
const sources = fc
  .array(fc.subarray(['a', 'b', 'c', 'd']), { minLength: 1, maxLength: 3 })
  .map((all) => PROVENANCE.across(all, []));

describe.each([
  ...LOGICS.map((logic) => [`degree under ${logic}`, new Algebra(T_NORMS[logic]).degree, share]),
  ['trust', TRUST, share],
  ['validity', VALIDITY, validity],
  ['provenance', PROVENANCE, sources],
])('%s', (_, { top, along, across }, value) => {
  test.each([
    ['along is commutative', (a, b) => [along(a, b), along(b, a)]],
    ['along is associative', (a, b, c) => [along(a, along(b, c)), along(along(a, b), c)]],
    ['top is neutral along', (a) => [along(a, top), a]],
    ['across is commutative', (a, b) => [across(a, b), across(b, a)]],
    ['across is associative', (a, b, c) => [across(a, across(b, c)), across(across(a, b), c)]],
    ['across is idempotent', (a) => [across(a, a), a]],
    ['top absorbs across', (a) => [across(a, top), top]],
    ['along distributes', (a, b, c) => [along(a, across(b, c)), across(along(a, b), along(a, c))]],
    ['a longer derivation adds nothing', (a, b) => [across(a, along(a, b)), a]],
  ])('%s', async (_, law) => {
    await fc.assert(
      fc.property(value, value, value, (...values) => {
        const [left, right] = law(...values);
        expect(left).toEqual(right);
      }),
    );
  });
});

test('adjacent spans join, and others do not', () => {
  expect(validityIn(['1984/1989', '1980', '1981/1983', '1991']).map(({ text }) => text)).toEqual([
    '1980/1989',
    '1991',
  ]);
});
