import { isVariable, type Variable } from '../query/query.js';
import type { Environment } from './environment.js';
import type { Frame, Step } from './frame.js';
import type { Plan } from './planner.js';
import { idsOf, type TimeAccess } from './time-access.js';
import { windowOf, windowOperands } from './windows.js';

// Dated nodes are numbered in the order of their days, so those of one window have neighbouring ids.
// A plan that finds nodes by something else can drop most of them without looking up their dates.

/** The ids between which a variable must lie to pass a window. */
export interface Sieve {
  readonly variable: Variable;
  readonly least: number;
  readonly most: number;
}

/** Running through one date's nodes is about this much quicker than looking up one node's date. */
const SCANS_PER_LOOK_UP = 16;

/** The plan, with a sieve on each step that finds nodes which a fixed window will test later. */
export function withSieves(
  plan: Plan,
  accesses: readonly (TimeAccess & { size: number })[],
  environment: Environment,
): Plan {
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
    steps[index] = { ...steps[index]!, sieve: sieveFor(node, access, environment) };
  }
  return { ...plan, steps };
}

function sieveFor(
  variable: Variable,
  { temporal, pattern, index }: TimeAccess,
  environment: Environment,
): Sieve | undefined {
  if (windowOperands(temporal).some(isVariable)) return undefined;
  const window = windowOf(
    temporal,
    (operand) => environment.idOf(operand),
    environment,
    () => undefined,
  );
  if (!window) return undefined;
  const [, property] = idsOf(pattern, environment);
  let [least, most] = [2 ** 30, 0];
  const widen = (node: number): boolean => {
    if (node < least) least = node;
    if (node > most) most = node;
    return false;
  };
  index.scan(window.support, (time) => environment.graph.match(0, property, time, widen));
  return { variable, least, most };
}

export function sieveStep({ variable, least, most }: Sieve, frame: Frame, next: Step): Step {
  const slot = frame.slotOf(variable);
  return () => {
    const id = frame.slots[slot]!;
    return id >= least && id <= most && next();
  };
}
