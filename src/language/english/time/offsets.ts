import { finer, SECONDS } from '../../../core/index.js';
import { finestGranule, shifted, type Amount } from './durations.js';
import { derived, firstOf, joined, lastOf, periodAt, refused, sharpened, type Period } from './period.js';
import { duringText } from './wording.js';

/** What an offset counts from: the anchor's near end, at a granule no coarser than the offset's. */
export function originOf(anchor: Period, amounts: readonly Amount[], direction: 1 | -1): Period {
  const granule = finestGranule(amounts);
  const exact = SECONDS[granule] < SECONDS.hour ? sharpened(anchor) : anchor;
  return direction < 0 ? firstOf(exact, granule) : lastOf(exact, granule);
}

/** "2 weeks before X". */
export function offsetFrom(anchor: Period, amounts: readonly Amount[], direction: 1 | -1): Period {
  const origin = originOf(anchor, amounts, direction);
  const period = derived(anchor, periodAt(origin.startGranule, shifted(origin.start, amounts, direction)));
  return { ...period, endsOnTheHour: anchor.endsOnTheHour && origin.startGranule === 'hour' };
}

function unlessEmpty(period: Period, anchor: Period): Period {
  return period.start < period.end
    ? period
    : refused('The period has no length.', [duringText(anchor)], anchor);
}

/** "The 2 weeks before X", which leaves X out. */
export function stretchBeside(anchor: Period, amounts: readonly Amount[], direction: 1 | -1): Period {
  const exact = sharpened(anchor);
  const origin = originOf(exact, amounts, direction);
  const far = offsetFrom(exact, amounts, direction);
  const near = periodAt(origin.startGranule, direction < 0 ? origin.start - 1 : origin.end);
  return unlessEmpty(direction < 0 ? joined(far, near) : joined(near, far), anchor);
}

/** "2 weeks starting X" (direction 1) or "ending X", which takes X in. */
export function stretchFrom(anchor: Period, amounts: readonly Amount[], direction: 1 | -1): Period {
  const exact = sharpened(anchor);
  const granule = finer(finestGranule(amounts), direction > 0 ? exact.startGranule : exact.endGranule);
  const period =
    direction > 0
      ? joined(firstOf(exact, granule), periodAt(granule, shifted(exact.start, amounts, 1) - 1))
      : joined(periodAt(granule, shifted(exact.end, amounts, -1)), lastOf(exact, granule));
  return unlessEmpty(period, anchor);
}
