// Grouping, grading and ordering plain row objects. It shares no code with src/.
import { best, compare, distinct, labelOf, settled, valuesOf } from './naive-fields.js';

export const NONE = { label: '(none)' };

export const named = (label) => ({ label });
export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const orMissing = (values) => (values.length > 0 ? values : [undefined]);
const textOf = (values) => values.map((value) => labelOf(value ?? NONE)).join('|');
export const product = (lists) =>
  lists.reduce((tuples, list) => tuples.flatMap((tuple) => list.map((each) => [...tuple, each])), [[]]);
export const firstDifference = (differences) => differences.find((each) => each) ?? 0;
export const missingLast = (a, b, sign = 1) =>
  a === undefined || b === undefined ? (a === undefined) - (b === undefined) : sign * compare(a, b);
export const bestRow = (rows) => rows.find(({ degree }) => degree === best(rows.map((row) => row.degree)));
export const graded = (rows, degreeFor) =>
  rows.map((row) => ({ ...row, degree: settled(degreeFor(row)) })).filter(({ degree }) => degree > 0);

export function groupsOf(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** A row is in the group of each of its values. A missing key is undefined. */
export const groupsBy = (rows, fields) =>
  groupsOf(
    rows.flatMap((row) =>
      product(fields.map((field) => orMissing(valuesOf(row, field)))).map((keys) => ({ keys, row })),
    ),
    ({ keys }) => textOf(keys),
  ).map((members) => ({ keys: members[0].keys, rows: members.map(({ row }) => row) }));

/** The rows of each thing that counts once. */
export const eventsOf = (rows, { countsEvents }) =>
  groupsOf(rows, (row) => (countsEvents ? row.events[0].label : row));

/** Each distinct value of the field among these rows, at the best degree of a row with it. */
export const weighed = (rows, field) =>
  groupsBy(rows, [field])
    .filter(({ keys }) => keys[0] !== undefined)
    .map((group) => ({ x: group.keys[0], degree: bestRow(group.rows).degree }));

export const withAllOf = (rows) => ({
  times: distinct(rows.flatMap(({ times }) => times)).sort(compare),
  events: distinct(rows.flatMap(({ events }) => events)),
  occurrences: groupsOf(
    rows.flatMap(({ occurrences }) => occurrences),
    ({ id, time }) => `${id} ${time.label}`,
  ).map(([first]) => first),
});

const byLabel = (a, b) =>
  a === undefined || b === undefined
    ? (b === undefined) - (a === undefined)
    : (labelOf(a) > labelOf(b)) - (labelOf(a) < labelOf(b));

/** The manual's order, which leaves some rows tied. */
export const manualOrder = (a, b) =>
  firstDifference([
    b.degree - a.degree,
    b.count - a.count,
    byLabel(a.subject, b.subject),
    ...[...a.objects, ...b.objects].map((_, index) => byLabel(a.objects[index], b.objects[index])),
    (a.times[0]?.start ?? -Infinity) - (b.times[0]?.start ?? -Infinity),
  ]);
