// FollowedBy and Trace on rows that are given as objects.
import { Algebra } from '../../src/core/annotations/algebra.js';
import { T_NORMS } from '../../src/core/fuzzy/degree.js';
import * as shapes from '../../src/core/fuzzy/shapes.js';
import { Tolerance } from '../../src/core/fuzzy/tolerance.js';
import { Budget } from '../../src/core/budget.js';
import { Diagnostics } from '../../src/core/diagnostics/diagnostic.js';
import { FOLLOWED_BY } from '../../src/engine/operations/followed-by/followed-by.js';
import { MoveNetwork } from '../../src/engine/operations/trace/move-network.js';
import { trace } from '../../src/engine/operations/trace/trace.js';
import { showRows } from '../../src/results/index.js';
import { entity, tableOf } from './tables.js';
import { Calendar } from '../../src/core/time/calendar.js';
import { GRANULES } from '../../src/core/time/granule.js';
import { parseTime } from '../../src/core/time/parse-time.js';
import { distinctSpans } from '../../src/core/time/span.js';

const calendar = new Calendar('Europe/Paris');
const about = new Tolerance(shapes.trapezoid(-4, -1, 1, 4));
export const time = {
  calendar,
  approximate: Object.fromEntries(GRANULES.map((granule) => [granule, about])),
};
export const contextOf = (logic, limits = {}) => ({
  tNorm: T_NORMS[logic],
  algebra: new Algebra(T_NORMS[logic]),
  budget: new Budget({ seconds: 60, rows: 1e6, ...limits }),
  time,
  warnings: new Diagnostics(),
});

export const followedBy = (first, second, delay, context) => ({
  rows: showRows(FOLLOWED_BY.run([tableOf(first), tableOf(second)], { delay }, context), []),
});

export const rowOf = (subject, objects, times, degree, event) => ({
  subject: entity(subject),
  objects: objects.map((name) => entity(name)),
  degree,
  times: distinctSpans(times),
  events: [entity(event)],
});

export const TIMES = [
  ...['01', '02', '03', '05', '08', '12', '28'].map((day) => `2015-02-${day}`),
  ...['2015-02-02T10', '2015-02-02T12:30', '2015-03-01', '2015-01', '2015-02', '2015'],
  ...['2015-02-02/2015-02-08', '2015-02-05/..', '../2015-02-02'],
].map((text) => parseTime(text, calendar));

export function traced(rows, start, direction, context) {
  const table = tableOf(rows);
  const reached = trace(table, MoveNetwork.of(table, context.budget).named(start), direction, context);
  return showRows(reached.with({}, { shown: [] }), []);
}
