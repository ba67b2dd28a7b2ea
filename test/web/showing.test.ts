import { expect, test } from 'vitest';
import { comparable, plainWhy } from '../../src/web/answer/blank-nodes.js';
import { measuredIn, withoutNotes } from '../../src/web/script-text.js';
import { degreeText, formatFor, nameFrom, withUnit } from '../../src/web/wording.js';

const blank = (value, label = value) => ({ type: 'bnode', value, label });
const named = (label) => ({ type: 'uri', value: `urn:${label}`, label });
const row = (subject, events = [], degree = 1) => ({
  subject,
  objects: [],
  degree,
  degrees: {},
  times: [],
  events,
});

test.each([
  [0, '0.00'],
  [0.003212, '<0.01'],
  [0.016, '0.02'],
  [0.598, '0.59'],
  [0.6, '0.60'],
  [0.999999, '0.99'],
])('the degree %d shows as %s', (degree, text) => expect(degreeText(degree)).toBe(text));

test.each([
  [[8677.96, 15459.4, -823], '£', ['8,677.96', '15,459.40', '-823.00']],
  [[2091546.8], 'EUR', ['2,091,546.80']],
  [[1500, 20], '£', ['1,500', '20']],
  [[5.9, 3], 'min', ['5.9', '3.0']],
  [[0.001234, 12.345678], undefined, ['0.001234', '12.35']],
  [[1998, 2024], undefined, ['1998', '2024']],
  [[1998, 12_000], undefined, ['1,998', '12,000']],
])('%j in %s look alike', (values, unit, texts) =>
  expect(values.map(formatFor(values, unit))).toEqual(texts),
);

test('a sign comes before a currency symbol, and another unit after its number', () =>
  expect([withUnit('-823.10', 'US$'), withUnit('5', 'kg')]).toEqual(['-US$823.10', '5 kg']));

test.each([
  ['Big claims by channel', 'Big_claims_by_channel'],
  ['- Größe/../"Köln"?', 'Größe_Köln'],
  ['word '.repeat(20), Array(12).fill('word').join('_')],
  ['x'.repeat(70), 'x'.repeat(60)],
])('"%s" makes a name', (text, name) => expect(nameFrom(text)).toBe(name));

test("a summary's column leads to the field that it measures", () => {
  const script = 'A() -> Summarize(by=ward, count, paid=sum(cost), sum(fee), mean(stay))';
  const fieldOf = (name, kind) => measuredIn(script, { name, kind });
  expect([fieldOf('paid', 'sum'), fieldOf('meanStay', 'mean'), fieldOf('count', 'count')]).toEqual([
    'cost',
    'stay',
    undefined,
  ]);
});

test('only the notes at the end of a stored script are read', () => {
  expect(withoutNotes('A(); B()\n# Result 2 of 2.\n# Then cut at 0.6.')).toEqual({
    script: 'A(); B()',
    result: '2',
    cut: '0.6',
  });
  expect(withoutNotes('A()\n# Then cut at 0.6.\nB()')).toEqual({ script: 'A()\n# Then cut at 0.6.\nB()' });
});

test('rows are the same whatever their blank nodes are called, but not whatever their labels or degrees', () => {
  const first = comparable(row(blank('a', 'Ann'), [blank('b')]));
  expect(comparable(row(blank('c', 'Ann'), [blank('d')]))).toBe(first);
  expect(comparable(row(blank('a', 'Bo'), [blank('b')]))).not.toBe(first);
  expect(comparable(row(blank('a', 'Ann'), [blank('b')], 0.5))).not.toBe(first);
});

test('unlabelled nodes get plain names, each its own', () => {
  const fact = (subject, object) => ({ subject, predicate: named('has'), object, degree: 1 });
  const why = {
    facts: [fact(blank('s'), blank('e')), fact(blank('f'), blank('n')), fact(blank('n'), blank('l', 'Ann'))],
    conditions: [{ condition: 'noValue(_:f, ex:ward)', degree: 1 }],
  };
  const { facts, conditions } = plainWhy(why, row(blank('s'), [blank('e'), blank('f')]), row(blank('shown')));
  expect(facts.map(({ subject, object }) => `${subject.label}, ${object.label}`)).toEqual([
    'shown, event 1',
    'event 2, node 1',
    'node 1, Ann',
  ]);
  expect(conditions[0].condition).toBe('noValue(event 2, ex:ward)');
});

test("the facts about a table's row call it by its number", () => {
  const own = row(named('CL-7'), [blank('claims-d3478bf3-r97', 'claims-d3478bf3-8')]);
  const fact = {
    subject: blank('claims-d3478bf3-r97'),
    predicate: named('ref'),
    object: named('CL-7'),
    degree: 1,
  };
  expect(plainWhy({ facts: [fact], conditions: [] }, own, own).facts[0].subject.label).toBe('claims row 8');
});
