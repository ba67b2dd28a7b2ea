import { ALLEN_RELATIONS } from './allen.js';
import type { Calendar } from './calendar.js';
import { finer, SECONDS, type Duration, type Granule } from './granule.js';
import { hasFraction, precedes, type Range, type Span } from './span.js';
import { crispWindow, fuzzyWindow, solidWindow, type TimeModel, type Window } from './window.js';

export interface WindowArguments {
  readonly times: readonly Span[];
  readonly durations: readonly Duration[];
  /** How loosely "about" is meant, where not the relation's own choice. */
  readonly granule?: Granule;
}

/** A temporal built-in. */
export interface TemporalRelation {
  readonly name: string;
  /** What follows the event. A duration is written as two arguments: a number and a unit. */
  readonly parameters: readonly ('time' | 'optional time' | 'duration')[];
  readonly isApproximate: boolean;
  window(args: WindowArguments, model: TimeModel): Window;
}

const between = (name: string, parameters: TemporalRelation['parameters']): TemporalRelation => ({
  name,
  parameters,
  isApproximate: true,
  window({ times, granule }, model) {
    const [first, last] = [times[0]!, times.at(-1)!];
    const [startGranule, endGranule] = [granule ?? first.startGranule, granule ?? last.endGranule];
    return fuzzyWindow(model, { start: first.start, end: last.end, startGranule, endGranule });
  },
});

/** Moves a span by each duration in turn. */
function moved(calendar: Calendar, span: Span, durations: readonly Duration[], direction: 1 | -1): Range {
  let { start, end } = span;
  let isOnBoundary = true;
  for (const duration of durations) {
    start = calendar.shift(start, duration, direction);
    // All of February moves to all of March, but 30 March moves to the last day of February.
    const step = duration.granule === 'year' ? 'month' : duration.granule;
    isOnBoundary &&= SECONDS[span.endGranule] >= SECONDS[step] && calendar.startOf(step, end) === end;
    end = isOnBoundary
      ? calendar.shift(end, duration, direction)
      : calendar.shift(end - 1, duration, direction) + 1;
  }
  return { start, end: Math.max(end, start + 1) };
}

/** With one duration, the instant that far from t; with two, the first's length beyond the second. */
function offset(
  name: string,
  direction: 1 | -1,
  parameters: TemporalRelation['parameters'],
): TemporalRelation {
  return {
    name,
    parameters,
    isApproximate: true,
    window({ times, durations, granule: chosen }, model) {
      const time = times[0]!;
      const near = moved(model.calendar, time, durations.slice(-1), direction);
      const far =
        durations.length > 1 ? moved(model.calendar, time, durations.toReversed(), direction) : near;
      const [start, end] = direction < 0 ? [far.start, near.end] : [near.start, far.end];
      const granule = chosen ?? durations.map((duration) => duration.granule).reduce(finer);
      const bounds = direction < 0 ? upTo(time.end) : from(time.start);
      return fuzzyWindow(model, { start, end, startGranule: granule, endGranule: granule }, bounds);
    },
  };
}

const upTo = (end: number): Range => ({ start: -Infinity, end });
const from = (start: number): Range => ({ start, end: Infinity });
const within = (first: Range, last: Range): Window =>
  solidWindow(
    { start: first.start, end: last.end },
    (event) => !precedes(event, first) && !precedes(last, event),
  );
/** With a fraction, part of its second lies before it and part after. */
const slack = (time: Span): number => Number(hasFraction(time));

const crisp = (name: string, window: (time: Span) => Window): TemporalRelation => ({
  name,
  parameters: ['time'],
  isApproximate: false,
  window: ({ times }) => window(times[0]!),
});

function allenSupport(name: string, { start, end }: Range): Range {
  if (name === 'before' || name === 'after') return name === 'before' ? upTo(start) : from(end);
  return { start: start - 1, end: end + 1 };
}

export const DURING: TemporalRelation = {
  name: 'during',
  parameters: ['time', 'optional time'],
  isApproximate: false,
  window: ({ times }) => within(times[0]!, times.at(-1)!),
};

export const APPROX_AT_INSTANT_AFTER = offset('approx_at_instant_after', 1, ['duration', 'time']);
export const SINCE = crisp('since', (time) => within(time, from(time.start)));

export const TEMPORAL_RELATIONS: readonly TemporalRelation[] = [
  between('approx_at_instant', ['time']),
  between('approx_in_interval', ['time', 'time']),
  offset('approx_at_instant_before', -1, ['duration', 'time']),
  APPROX_AT_INSTANT_AFTER,
  offset('approx_in_interval_before', -1, ['duration', 'time', 'duration']),
  offset('approx_in_interval_after', 1, ['duration', 'time', 'duration']),
  DURING,
  crisp('before', (time) => solidWindow(upTo(time.start + slack(time)), (event) => precedes(event, time))),
  crisp('after', (time) =>
    solidWindow(from(time.end - slack(time.last ?? time)), (event) => precedes(time, event)),
  ),
  SINCE,
  crisp('until', (time) => within(upTo(time.end), time)),
  ...[...ALLEN_RELATIONS].map(([name, holds]) =>
    crisp(`allen_${name}`, (time) => crispWindow(allenSupport(name, time), (event) => holds(event, time))),
  ),
];
