import { expect, test } from 'vitest';
import { comparable, plainWhy } from '../../src/web/answer/blank-nodes.js';
import { withoutNotes } from '../../src/web/script-text.js';
import { degreeText } from '../../src/web/wording.js';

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
