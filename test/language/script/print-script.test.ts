import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOf } from '../../../src/core/diagnostics/diagnostic.js';
import { bare, call, quotedText } from '../../../src/language/english/script-nodes.js';
import { parseScript } from '../../../src/language/script/parse-script.js';
import { printScript } from '../../../src/language/script/print-script.js';

const name = fc.stringMatching(/^[a-zA-Zé][\wé]{0,6}$/);
const argument = fc.oneof(
  fc.constant({ kind: 'wildcard' }),
  fc.oneof(name, fc.double({ noNaN: true, noDefaultInfinity: true })).map(bare),
  fc.string({ unit: fc.constantFrom(...`aé😀_ '"‘’“”,;()#=->@^\\\n\r`) }).map(quotedText),
);
const callOf = (positional, value) =>
  fc.record({
    kind: fc.constant('call'),
    name,
    args: fc.array(positional, { maxLength: 3 }),
    named: fc.array(fc.record({ name, value }), { maxLength: 2 }),
  });
const list = fc.record({ kind: fc.constant('list'), items: fc.array(argument, { maxLength: 2 }) });
const quantity = fc.record({
  kind: fc.constant('quantity'),
  amount: fc.nat().map(bare),
  unit: fc.constant(bare('days')),
});
const value = fc.oneof(argument, quantity, callOf(argument, argument));
const compared = (comparators, right) =>
  fc.record({
    kind: fc.constant('comparison'),
    field: name.map(bare),
    comparator: fc.constantFrom(...comparators),
    value: right,
  });
const comparison = fc.oneof(compared(['>', '<=', '!='], value), compared(['in', 'not in'], list));
const anyCall = callOf(fc.oneof(value, comparison), fc.oneof(value, list));
const statement = fc.record({
  body: fc.array(fc.oneof(anyCall, comparison), { minLength: 1, maxLength: 3 }),
  chain: fc.array(anyCall, { maxLength: 2 }),
});

test('parsing the printed text gives the same tree, places included', async () => {
  await fc.assert(
    fc.property(fc.array(statement, { minLength: 1, maxLength: 4 }), (nodes) => {
      const { source, statements } = printScript(nodes, '<script>');
      expect(parseScript(sourceOf('<script>', source.text))).toEqual(statements);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('prints one statement to a line, with named arguments last', () => {
  const went = {
    ...call('WENT', { kind: 'wildcard' }),
    named: [{ name: 'to', value: quotedText("O'Hare") }],
  };
  const { source } = printScript([
    { body: [went, call('during', quotedText('2015'))], chain: [call('Let', bare('Trips'))] },
    { body: [call('Top', bare('Trips'), bare(5))], chain: [] },
  ]);
  expect(source.text).toBe("WENT(_, to='O''Hare'), during('2015') -> Let(Trips)\nTop(Trips, 5)");
});
