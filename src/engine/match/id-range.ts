import { IdMap } from '../../core/index.js';
import type { IdSpan, TimeIndex } from '../../data/index.js';
import { isVariable, type Variable } from '../../plan/index.js';
import type { Environment } from './environment.js';
import type { Frame, Step } from './frame.js';
import type { IdRange, JoinPlan } from './join-plan.js';
import { idsOf, type TimeAccess } from './time-access.js';
import { constantWindow, windowOperands } from './windows.js';

// Dated nodes are numbered in the order of their days, so those of one window have neighbouring ids.
// A plan that finds nodes by something else can drop most of them without looking up their dates.

const NO_ID = 2 ** 30;

/** The extent of each time's nodes. */
const extents = new WeakMap<TimeIndex, IdMap<IdSpan>>();

/** Running through one date's nodes is about this much quicker than looking up one node's date. */
const SCANS_PER_LOOK_UP = 16;

/** The plan, with a range of ids on each step that finds nodes which a fixed window will test later. */
export function withIdRanges(
  plan: JoinPlan,
  accesses: readonly (TimeAccess & { size: number })[],
  environment: Environment,
): JoinPlan {
  const steps = [...plan.steps];
  for (const access of accesses) {
    const [node, , time] = access.pattern.terms;
    if (!isVariable(node) || !isVariable(time) || time.id !== access.variable.id || time.id === node.id)
      continue;
    const index = steps.findIndex(
      ({ condition }) =>
        condition.kind === 'pattern' &&
        condition.terms.some((term) => isVariable(term) && term.id === node.id),
    );
    const found = steps.slice(0, index + 1).reduce((solutions, { fanOut }) => solutions * fanOut, 1);
    const isScanned = steps.some(({ scan }) => scan?.temporal === access.temporal);
    if (isScanned || steps[index]!.condition === access.pattern || found * SCANS_PER_LOOK_UP < access.size)
      continue;
    steps[index] = { ...steps[index]!, idRange: idRangeFor(node, access, environment) };
  }
  return { ...plan, steps };
}

function idRangeFor(
  variable: Variable,
  { temporal, pattern, index }: TimeAccess,
  environment: Environment,
): IdRange | undefined {
  if (windowOperands(temporal).some(isVariable)) return undefined;
  const window = constantWindow(temporal, environment);
  if (!window) return undefined;
  const [, property] = idsOf(pattern, environment);
  const known = extents.getOrInsertComputed(index, () => new IdMap<IdSpan>());
  const extentOf = (time: number): IdSpan => {
    const extent = { least: NO_ID, most: 0 };
    environment.graph.match(0, property, time, (node) => {
      if (node < extent.least) extent.least = node;
      if (node > extent.most) extent.most = node;
      return false;
    });
    return extent;
  };
  let [least, most] = [NO_ID, 0];
  index.scan(window.support, (time) => {
    const extent = known.get(time) ?? known.set(time, extentOf(time));
    least = Math.min(least, extent.least);
    most = Math.max(most, extent.most);
    return false;
  });
  return { variable, least, most };
}

export function idRangeStep({ variable, least, most }: IdRange, frame: Frame, next: Step): Step {
  const slot = frame.slotOf(variable);
  return () => {
    const id = frame.slots[slot]!;
    return id >= least && id <= most && next();
  };
}
