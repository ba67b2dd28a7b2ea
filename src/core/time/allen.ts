import type { Range } from './span.js';

type Test = (a: Range, b: Range) => boolean;

const WITH_INVERSES: readonly (readonly [name: string, inverse: string, test: Test])[] = [
  ['before', 'after', (a, b) => a.end < b.start],
  ['meets', 'met_by', (a, b) => a.end === b.start],
  ['overlaps', 'overlapped_by', (a, b) => a.start < b.start && b.start < a.end && a.end < b.end],
  ['starts', 'started_by', (a, b) => a.start === b.start && a.end < b.end],
  ['during', 'contains', (a, b) => a.start > b.start && a.end < b.end],
  ['finishes', 'finished_by', (a, b) => a.start > b.start && a.end === b.end],
];

/** Allen's thirteen relations. Exactly one holds between any two ranges; Monday meets Tuesday. */
export const ALLEN_RELATIONS: ReadonlyMap<string, Test> = new Map([
  ...WITH_INVERSES.flatMap(([name, inverse, test]): [string, Test][] => [
    [name, test],
    [inverse, (a, b) => test(b, a)],
  ]),
  ['equals', (a, b) => a.start === b.start && a.end === b.end],
]);
