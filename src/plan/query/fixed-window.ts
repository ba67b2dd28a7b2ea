import { parseTime, timeText, type Span, type TimeModel, type Window } from '../../core/index.js';
import type { Temporal } from './query.js';

/** Undefined for a window that takes anything from the data. */
export function fixedWindow(
  temporal: Temporal,
  model: TimeModel,
): { window: Window; times: Span[] } | undefined {
  const { relation, durations, granule } = temporal;
  const times = temporal.times.map((operand) =>
    operand.kind === 'constant' && operand.term.type === 'literal'
      ? parseTime(timeText(operand.term) ?? '', model.calendar)
      : undefined,
  );
  if (!times.every((time) => time !== undefined) || !durations.every((each) => 'count' in each))
    return undefined;
  return { window: relation.window({ times, durations, granule }, model), times };
}
