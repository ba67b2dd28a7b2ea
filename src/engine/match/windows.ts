import {
  durationOf,
  fail,
  isReversed,
  ownName,
  parseUnit,
  spanBetween,
  type Duration,
  type Span,
  type Window,
} from '../../core/index.js';
import type { ValueError } from '../../data/index.js';
import { isVariable, type Operand, type Temporal } from '../../plan/index.js';
import type { Environment } from './environment.js';

/** All that a temporal condition's window depends on. */
export function windowOperands({ times, durations }: Temporal): Operand[] {
  const operands = [...times];
  for (const each of durations) if ('amount' in each) operands.push(each.amount, each.unit);
  return operands;
}

/** A temporal condition's window, given its operands' terms. Undefined where they make none. */
export function windowOf(
  temporal: Temporal,
  idOf: (operand: Operand) => number,
  environment: Environment,
  onError: (error: ValueError) => void,
): Window | undefined {
  const known = environment.fixedWindows.get(temporal);
  if (known) return known;
  const operands = windowOperands(temporal);
  if (operands.some((operand) => idOf(operand) === 0)) return undefined;
  let isFixed = !operands.some(isVariable);
  const report = (error: ValueError): void => {
    isFixed = false;
    onError(error);
  };
  const durations = temporal.durations.map((each) =>
    'amount' in each ? readDuration(idOf(each.amount), idOf(each.unit), environment, report) : each,
  );
  if (!durations.every((duration) => duration !== undefined)) return undefined;

  const [firsts, lasts] = temporal.times.map((operand) => {
    const { spans, error } = environment.timeOf(idOf(operand));
    if (error?.code === 'missing-time' && operand.kind === 'constant') {
      const message = `The data gives no time for ${ownName(operand.term)}.`;
      fail('missing-time', message, operand.at, 'Give the IRI of a dated event, or a time in quotes.');
    }
    if (error) report(error);
    return spans;
  });
  const isInOrder = ([first, last]: readonly Span[]): boolean => {
    if (!last || !isReversed({ start: first!.start, end: last.end })) return true;
    report({ code: 'reversed-time', id: idOf(temporal.times[0]!), text: spanBetween(first, last).text });
    return false;
  };
  const windows = firsts!
    .flatMap((first) => (lasts ? lasts.map((last) => [first, last]) : [[first]]))
    .filter(isInOrder)
    .map((times) =>
      temporal.relation.window({ times, durations, granule: temporal.granule }, environment.context.time),
    );
  const window = windows.length > 1 ? bestOf(windows) : windows[0];
  if (isFixed && window) environment.fixedWindows.set(temporal, window);
  return window;
}

/** The window of a condition that takes nothing from the data. */
export const constantWindow = (temporal: Temporal, environment: Environment): Window | undefined =>
  windowOf(
    temporal,
    (operand) => environment.idOf(operand),
    environment,
    () => undefined,
  );

function readDuration(
  amount: number,
  unit: number,
  environment: Environment,
  report: (error: ValueError) => void,
): Duration | undefined {
  const size = parseUnit(ownName(environment.valueOf(unit).term).replace(/^unit/, ''));
  const duration = size && durationOf(environment.valueOf(amount).number, size);
  if (!size) report({ code: 'unfit-value', id: unit, wanted: 'a unit of time' });
  else if (!duration)
    report({ code: 'unfit-value', id: amount, wanted: 'a whole number of units, from 0 up' });
  return duration;
}

const bestOf = (windows: readonly Window[]): Window => ({
  support: {
    start: windows.reduce((least, { support }) => Math.min(least, support.start), Infinity),
    end: windows.reduce((most, { support }) => Math.max(most, support.end), -Infinity),
  },
  degree: (event) => windows.reduce((best, window) => Math.max(best, window.degree(event)), 0),
});
