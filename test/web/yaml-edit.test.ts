import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { withVariable } from '../../src/web/define/mapping-edits.js';
import { withValue } from '../../src/web/define/yaml-edit.js';

const SETS = `# Agreed with the vets.
variables:
  heat:   # in the shed
    terms:
      cold: {falling: [0,10]}  # too low?
      hot:
        rising:
        - 20
        - 30
  # Still to come: wind.
`;

test('only the value that changes is rewritten', () => {
  const path = ['variables', 'heat', 'terms'];
  expect(withValue(SETS, [...path, 'cold', 'falling'], [2, 8])).toBe(SETS.replace('[0,10]', '[2, 8]'));
  expect(withValue(SETS, [...path, 'hot', 'rising'], [1, 2])).toBe(
    SETS.replace('- 20\n        - 30', '  [1, 2]'),
  );
  expect(withValue(SETS, [...path, 'mild'], { triangle: [5, 15, 25] })).toBe(
    SETS.replace('- 30\n', '- 30\n      mild: { triangle: [5, 15, 25] }\n'),
  );
});

test.each([
  ['', 'a:\n  b: 1\n'],
  ['# Nothing yet.\n', '# Nothing yet.\na:\n  b: 1\n'],
  ['a:\nc: 2\n', 'a: { b: 1 }\nc: 2\n'],
  ['a: # later\nc: 2\n', 'a: { b: 1 } # later\nc: 2\n'],
  ['a: {}', 'a: { b: 1}'],
  ['a: { c: 2 } # two', 'a: { c: 2, b: 1 } # two'],
  ['c: |\n  text\n\n# end\n', 'c: |\n  text\na:\n  b: 1\n\n# end\n'],
])('what is missing from %j is added', (text, expected) =>
  expect(withValue(text, ['a', 'b'], 1)).toBe(expected),
);

test('a part that an alias shares is not changed', () => {
  expect(() => withValue('c: &x { b: 2 }\na: *x\n', ['a', 'b'], 1)).toThrow('a is shared');
});

test('in any style, the value arrives as it was given, and all else stays', async () => {
  const key = fc.constantFrom('a', 'b', 'two words', 'x: #y');
  const value = fc.oneof(fc.integer(), fc.string(), fc.array(fc.string(), { maxLength: 2 }));
  const data = fc.dictionary(key, fc.dictionary(key, value, { noNullPrototype: true }), {
    noNullPrototype: true,
  });
  const style = fc.record({
    collectionStyle: fc.constantFrom('block', 'flow', 'any'),
    indent: fc.constantFrom(2, 4),
    indentSeq: fc.boolean(),
  });
  await fc.assert(
    fc.property(data, style, key, key, value, (given, options, outer, inner, wanted) => {
      const text = stringify(given, options);
      // The library prints an empty list wrongly where lists are not indented.
      fc.pre(options.indentSeq || !/^ *\[\]$/m.test(text));
      expect(parse(withValue(text, [outer, inner], wanted))).toEqual({
        ...given,
        [outer]: { ...given[outer], [inner]: wanted },
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a variable goes to each predicate that reads the field in the same way', () => {
  const reading = (column, fields) => ({
    where: [{ optional: [`?event claims:${column} ?paid`] }],
    fields: { paid: { value: '?paid', unit: '£' }, ...fields },
  });
  const predicates = {
    CLAIM: reading('paid', { closed: '?closed' }),
    CLAIM_CLOSED: reading('paid', { reported: '?reported' }),
    REFUND: reading('refunded'),
  };
  const changed = parse(withVariable(stringify({ predicates }), 'CLAIM', 'paid', 'money'));
  expect(Object.values(changed.predicates).map(({ fields }) => fields.paid.variable)).toEqual([
    'money',
    'money',
    undefined,
  ]);
});
