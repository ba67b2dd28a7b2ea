import type { Granule } from '../../../core/index.js';
import { bare, call, quotedText, type ExpressionNode, type CallNode } from '../script-nodes.js';
import type { Amount } from './durations.js';
import { originOf } from './offsets.js';
import {
  dateOf,
  firstOf,
  isOneGranule,
  lastOf,
  periodAt,
  sharpened,
  type Period,
  type TimeRefusal,
} from './period.js';
import { duringText, isoText, periodText } from './wording.js';

export interface TimePhrase {
  /** Calls of temporal built-ins, with the dates resolved. All must hold. */
  readonly calls: readonly CallNode[];
  /** English that reads back to the same calls under any clock. */
  readonly paraphrase: string;
}

export type Outcome = TimePhrase | TimeRefusal;
export type Bound = 'before' | 'after' | 'since' | 'until';

const value = (granule: Granule, wall: number): ExpressionNode => quotedText(isoText(granule, wall));

function argumentsOf(period: Period): ExpressionNode[] {
  const first = value(period.startGranule, period.start);
  return isOneGranule(period) ? [first] : [first, value(period.endGranule, period.end - 1)];
}

function outcome(period: Period, build: () => readonly [call: CallNode, paraphrase: string]): Outcome {
  if (period.refusal) return period.refusal;
  if (dateOf(period.start).year < -9998 || dateOf(period.end - 1).year > 9999)
    return {
      problem: 'That is outside the years 9999 BC to 9999 AD.',
      instead: ['before 9999 BC', 'after 9999'],
    };
  const [node, paraphrase] = build();
  return { calls: [node], paraphrase };
}

/** An exact range or bound is written in minutes rather than hours, since "to 6 pm" reads back as 18:00. */
function inMinutes(period: Period): Period {
  const refined = (granule: Granule): Granule => (granule === 'hour' ? 'minute' : granule);
  return { ...period, startGranule: refined(period.startGranule), endGranule: refined(period.endGranule) };
}

export function periodCall(period: Period, isApproximate: boolean): Outcome {
  if (isApproximate || period.isVague) {
    const name = isOneGranule(period) ? 'approx_at_instant' : 'approx_in_interval';
    return outcome(period, () => [call(name, ...argumentsOf(period)), `around ${periodText(period)}`]);
  }
  const exact = isOneGranule(period) ? period : inMinutes(sharpened(period));
  return outcome(period, () => [call('during', ...argumentsOf(exact)), duringText(exact)]);
}

export function boundCall(bound: Bound, period: Period, isApproximate: boolean): Outcome {
  const exact = isApproximate ? period : inMinutes(sharpened(period));
  const edge = bound === 'before' || bound === 'since' ? firstOf(exact) : lastOf(exact);
  if (!isApproximate)
    return outcome(edge, () => [call(bound, ...argumentsOf(edge)), `${bound} ${periodText(edge)}`]);
  // The crisp bounds have no approximate versions, but an interval may have an open end.
  const granule = edge.startGranule;
  const included = periodAt(
    granule,
    bound === 'before' ? edge.start - 1 : bound === 'after' ? edge.end : edge.start,
  );
  const [iso, text] = [isoText(granule, included.start), periodText(included)];
  return outcome({ ...included, refusal: edge.refusal }, () =>
    bound === 'since' || bound === 'after'
      ? [call('approx_at_instant', quotedText(`${iso}/..`)), `since about ${text}`]
      : [call('approx_at_instant', quotedText(`../${iso}`)), `until about ${text}`],
  );
}

export function approximateOffsetCall(length: Amount, side: 'before' | 'after', anchor: Period): Outcome {
  const { amount, unit } = length;
  const origin = originOf(anchor, [length], side === 'before' ? -1 : 1);
  return outcome(origin, () => [
    call(`approx_at_instant_${side}`, bare(amount), bare(unit), ...argumentsOf(origin)),
    `about ${amount} ${unit}${amount === 1 ? '' : 's'} ${side} ${periodText(origin)}`,
  ]);
}
