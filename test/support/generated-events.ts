// Random events, and a project over them.
import * as fc from 'fast-check';
import { CODES } from './naive-analysis.js';

export const NAMES = {
  who: ['ann', 'bob', 'cy'],
  place: ['oslo', 'rome', 'wien'],
  tag: ['hot', 'red', 'wet'],
};
// Around the turn of a decade, whose first ISO week begins in the year before.
const DAYS = ['2019-12-29', '2019-12-30', '2020-01-01', '2020-01-02', '2020-01-05', '2020-01-13'];
const CLOCKS = ['2019-12-31T23:30:00', '2020-01-01T05:00:00', '2020-01-02T21:00:00', '2020-01-05T00:00:00'];
const COARSE = ['2019', '2020', '2019-10', '2020-01', '2020-04'];

function eventsWith(most, dates) {
  const some = (values, minLength, maxLength = most) =>
    fc.uniqueArray(fc.constantFrom(...values), { minLength, maxLength });
  const mostly = (values) => fc.oneof({ weight: 4, arbitrary: some(values, 1) }, fc.constant([]));
  // Both ends of a stay have one granule, as no other duration is defined.
  const event = (ends) =>
    fc.record({
      who: some(NAMES.who, 1),
      place: some(NAMES.place, 1),
      on: mostly(dates),
      from: some(ends.slice(0, -1), 1),
      to: mostly(ends.slice(1)),
      size: mostly([1, 2, 3, 4, 5]),
      cost: mostly([-2, 0, 4, 4.5, 5, 6, 8, 10]),
      tag: mostly(NAMES.tag),
      code: mostly(['A', 'B', 'other']),
    });
  return fc.array(fc.noBias(fc.oneof(event(DAYS), event(CLOCKS))), {
    minLength: 1,
    maxLength: 16,
    size: 'max',
  });
}

/** The engine reads columns where no event has two values of a property, and joins otherwise. */
export const events = fc.oneof(
  eventsWith(1, DAYS),
  eventsWith(1, [...DAYS, ...CLOCKS, ...COARSE]),
  eventsWith(2, [...DAYS, ...CLOCKS, ...COARSE]),
);

function turtleOf(property, value) {
  if (property in NAMES) return `:${value}`;
  if (typeof value === 'number') return value;
  const type = { 4: 'gYear', 7: 'gYearMonth', 10: 'date', 19: 'dateTime' }[value.length];
  return type ? `"${value}"^^xsd:${type}` : `"${value}"`;
}

function predicateOf(event, time, dating) {
  const optional = (name) => ({ optional: [`?e :${name} ?${name}`] });
  const [required, others] = [
    ['who', 'place', ...dating.slice(0, -1)],
    ['size', 'cost', 'tag', 'code', dating.at(-1)],
  ];
  return {
    params: ['place'],
    where: [...required.map((name) => `?e :${name} ?${name}`), ...others.map(optional)],
    subject: '?who',
    object: '?place',
    event,
    time,
    measures: { size: { value: '?size', variable: 'size' } },
    fields: {
      cost: { value: '?cost', unit: 'EUR' },
      tag: '?tag',
      code: { value: '?code', labels: { ...CODES } },
    },
  };
}

export const partsOf = (events, logic) => ({
  data: events
    .map((event, index) => {
      const facts = Object.entries(event).flatMap(([property, values]) =>
        values.map((value) => `:${property} ${turtleOf(property, value)}`),
      );
      return `:e${index} ${facts.join(' ; ')} .\n`;
    })
    .join(''),
  predicates: {
    VISIT: predicateOf('?e', '?on', ['on']),
    SEEN: predicateOf(undefined, '?on', ['on']),
    NOTED: predicateOf(undefined, '?on', ['on']),
    ARRIVAL: predicateOf('?e', '?from', ['from']),
    DEPARTURE: predicateOf('?e', '?to', ['to']),
    STAY: predicateOf('?e', ['?from', '?to'], ['from', 'to']),
  },
  membership: {
    variables: {
      size: { terms: { big: { rising: [1, 5] } } },
      clock: { cyclic: 24, terms: { night: { trapezoid: [20, 22, 26, 30] } } },
    },
  },
  settings: { logic },
});
