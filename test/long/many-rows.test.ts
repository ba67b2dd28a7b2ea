import { describe, expect, test } from 'vitest';
import { contextOf, followedBy, rowOf, TIMES, traced } from '../support/combining.js';

describe('50,000 rows', () => {
  const SIZE = 50_000;
  const minute = (index) => ({ ...TIMES[0], start: index * 60, end: index * 60 + 60 });
  const degreeAt = (index) => (((index * 7919) % 997) + 1) / 997;
  const many = (make) => Array.from({ length: SIZE }, (_, index) => make(index));
  const side = (name, objectAt) =>
    many((i) => rowOf('s', [objectAt(i)], [minute(i * 10)], degreeAt(i), name + i));

  /** Steps are counted, as a clock would depend on the machine. */
  function countingContext(logic) {
    const context = contextOf(logic);
    let steps = 0;
    context.budget.step = () => {
      if (++steps > 200 * SIZE) throw new Error('Too many steps');
    };
    return context;
  }

  test.each([
    ['lukasiewicz', undefined],
    ['product', { count: 2, granule: 'day' }],
  ])('of one subject are paired under %s without trying every pair', (logic, delay) => {
    const { rows } = followedBy(
      side('a', () => 'x'),
      side('b', () => 'y'),
      delay,
      countingContext(logic),
    );
    expect(rows).toHaveLength(1);
  });

  test('with an object each are too', () => {
    const [first, second] = [side('a', (i) => `x${i}`), side('b', (i) => `y${i}`)];
    const { rows } = followedBy(first, second, { count: 10, granule: 'minute' }, countingContext('godel'));
    expect(rows).toHaveLength(SIZE - 1);
  });

  test('make one chain, within the limits', () => {
    const chain = many((i) => rowOf(`n${i}`, [`n${i + 1}`], [minute(0)], 1, i));
    expect(traced(chain, 'n0', 'forward', countingContext('godel')).at(-1).count).toBe(SIZE);
    expect(() => traced(chain, 'n0', 'forward', contextOf('godel', { rows: 10 }))).toThrow(/10 rows/);
    expect(() => traced(chain, 'n0', 'forward', contextOf('godel', { seconds: 0 }))).toThrow(/ran past/);
  });
});
