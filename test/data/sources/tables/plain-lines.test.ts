import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from './support.js';
import { cases } from '../../../support/cases.js';

const cell = fc.constantFrom(
  ...[
    '',
    ' ',
    'a',
    ' a ',
    'é',
    '\u00a0é',
    'x\0',
    '7',
    '"7"',
    '"a,b"',
    '" a"',
    '""',
    '"a""b"',
    '"a\nb"',
    'a"b',
  ],
  ...[
    '="07"',
    'Total',
    'Note: none',
    '* mark',
    'name',
    'kind',
    'abc',
    'abcd',
    'abcde',
    'w'.repeat(27),
    'w'.repeat(28),
  ],
);
const line = fc.oneof(
  { weight: 8, arbitrary: fc.array(cell, { minLength: 3, maxLength: 3 }) },
  fc.array(cell, { maxLength: 4 }),
  fc.constantFrom(['name', 'kind', 'size'], ['size', 'name', 'kind']),
);

// A separator of two characters keeps every line on the general way.
test('ordinary lines are read as any other line would be', async () => {
  const head = [['name', 'kind', 'size'], ...Array.from({ length: 60 }, (_, row) => [`n${row}`, 'k', '1'])];
  await fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 30 }), fc.constantFrom('', '\n'), async (lines, end) => {
      const readWith = async (separator) => {
        const text = [...head, ...lines].map((cells) => cells.join(separator)).join('\n') + end;
        const { rows, warnings } = await read(text, { separator }, { isLenient: true });
        return JSON.stringify([rows, warnings]).replaceAll('|;', ';');
      };
      expect(await readWith(';')).toEqual(await readWith('|;'));
    }),
    { numRuns: cases(200) },
  );
});

test('many texts in one column each keep their own value', async () => {
  const texts = Array.from({ length: 6000 }, (_, row) => `${'x'.repeat(row % 31)}${(row * 7919) % 2500}`);
  const { rows } = await read(['a,b', ...texts.map((text) => `r${text},c${text}`)].join('\n'));
  expect(rows).toEqual(texts.map((text) => ({ a: `r${text}`, b: `c${text}` })));
});
