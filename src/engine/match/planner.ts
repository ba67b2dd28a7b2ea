import {
  bindingsOf,
  isGroup,
  isReady,
  isVariable,
  type Condition,
  type Group,
  type Operand,
  type Pattern,
} from '../../plan/index.js';
import type { Environment } from './environment.js';
import { domainAt, namedShare, patternFanOut, timeScanSize, type Domain, type Domains } from './estimates.js';
import { withIdRanges } from './id-range.js';
import type { JoinPlan, JoinStep } from './join-plan.js';
import { timeAccessFor, type TimeAccess } from './time-access.js';
import { windowOperands } from './windows.js';

interface SizedAccess extends TimeAccess {
  readonly size: number;
}

const TEST_SELECTIVITY = 0.5;
const LOOK_UP_FAN_OUT = 4;
const UNKNOWN_DOMAIN: Domain = { size: 1 };
/** Beyond this many conditions, only the most promising first step is tried. */
const MOST_CONDITIONS_FOR_EVERY_START = 12;

/** Orders conditions by the data's statistics: from each possible first step greedily, keeping the cheapest. */
export class Planner {
  private readonly groupPlans = new Map<Group, Map<string, JoinPlan[]>>();

  constructor(
    private readonly environment: Environment,
    private readonly usesTimeIndex = true,
  ) {}

  plan(conditions: readonly Condition[], bound: Domains = new Map()): JoinPlan {
    const accesses = this.timeAccesses(conditions, bound);
    const firsts = this.moves(new Set(conditions), bound, accesses, []).sort((a, b) => a.fanOut - b.fanOut);
    const tried = conditions.length <= MOST_CONDITIONS_FOR_EVERY_START ? firsts : firsts.slice(0, 1);
    let best: JoinPlan | undefined;
    for (const first of tried) {
      if (best && first.fanOut >= best.cost) break;
      best = this.complete(first, conditions, bound, accesses, best?.cost) ?? best;
    }
    if (!best) return { steps: [], solutions: 1, cost: 0 };
    return accesses.length > 0 && bound.size === 0 ? withIdRanges(best, accesses, this.environment) : best;
  }

  private timeAccesses(conditions: readonly Condition[], bound: Domains): SizedAccess[] {
    const accesses: SizedAccess[] = [];
    for (const condition of conditions) {
      if (condition.kind !== 'temporal' || !this.usesTimeIndex || isKnown(condition.event, bound)) continue;
      const access = timeAccessFor(condition, conditions, this.environment);
      if (access) accesses.push(Object.assign(access, { size: timeScanSize(access, this.environment) }));
    }
    return accesses;
  }

  /** The greedy plan that begins with `first`, unless it costs as much as `costToBeat`. */
  private complete(
    first: JoinStep,
    conditions: readonly Condition[],
    outer: Domains,
    accesses: readonly SizedAccess[],
    costToBeat?: number,
  ): JoinPlan | undefined {
    const pending = new Set(conditions);
    const bound = new Map(outer);
    const steps: JoinStep[] = [];
    let solutions = 1;
    let cost = 0;
    for (let step = first; ;) {
      const nested = (step.branches ?? []).reduce((sum, branch) => sum + branch.cost, 0);
      cost += solutions * (1 + step.fanOut + nested);
      if (costToBeat !== undefined && !(cost < costToBeat)) return undefined;
      solutions *= step.fanOut;
      pending.delete(step.condition);
      this.bind(step.condition, bound);
      const temporal = step.scan?.variable === step.scan?.temporal.event ? step.scan?.temporal : undefined;
      const isGraded =
        temporal !== undefined && isReady(temporal, pending, bound) && pending.delete(temporal);
      if (isGraded) this.bind(temporal, bound);
      steps.push(isGraded ? { ...step, isGraded } : step);
      if (pending.size === 0) return { steps, solutions, cost };
      const moves = this.moves(pending, bound, accesses, steps);
      step = moves[0]!;
      for (let index = 0, least = Infinity; moves.length > 1 && index < moves.length; index++) {
        const left = moves[index]!.fanOut * this.surviving(moves[index]!, pending, bound, accesses);
        if (left < least) step = moves[index]!;
        least = Math.min(least, left);
      }
    }
  }

  /** The share of a pattern's solutions that will pass the names and windows that wait for its variables. */
  private surviving(
    { condition, fanOut }: JoinStep,
    pending: ReadonlySet<Condition>,
    bound: Domains,
    accesses: readonly SizedAccess[],
  ): number {
    // Only a look-up is cheap enough to be worth making for the test that follows it.
    if (condition.kind !== 'pattern' || fanOut > LOOK_UP_FAN_OUT) return 1;
    let share = 1;
    for (const other of pending) {
      const tested =
        other.kind === 'named' ? other.variable : other.kind === 'temporal' ? other.event : undefined;
      const position =
        isVariable(tested) && !bound.has(tested.id)
          ? condition.terms.findIndex((term) => isVariable(term) && term.id === tested.id)
          : -1;
      if (position < 0) continue;
      const access = accesses.find(({ temporal }) => temporal === other);
      if (other.kind === 'named') share *= namedShare(condition, position, other.name, this.environment);
      else if (access && windowOperands(access.temporal).every((operand) => isKnown(operand, bound)))
        share *= access.size / Math.max(access.index.weight, 1);
    }
    return share;
  }

  private moves(
    pending: ReadonlySet<Condition>,
    bound: Domains,
    accesses: readonly SizedAccess[],
    done: readonly JoinStep[],
  ): JoinStep[] {
    const moves: JoinStep[] = [];
    for (const condition of pending) {
      this.environment.context.budget.step();
      if (!isReady(condition, pending, bound)) continue;
      moves.push(
        isGroup(condition)
          ? this.groupStep(condition, bound)
          : { condition, fanOut: this.fanOut(condition, bound, accesses, done) },
      );
    }
    for (const scan of accesses) {
      const isUntouched = (pattern: Pattern): boolean =>
        pattern.terms.every((term) => !isVariable(term) || !bound.has(term.id));
      const canScan =
        pending.has(scan.pattern) &&
        isUntouched(scan.pattern) &&
        windowOperands(scan.temporal).every((operand) => isKnown(operand, bound));
      if (canScan) moves.push({ condition: scan.pattern, scan, fanOut: scan.size });
    }
    return moves;
  }

  private fanOut(
    condition: Exclude<Condition, Group>,
    bound: Domains,
    accesses: readonly SizedAccess[],
    done: readonly JoinStep[],
  ): number {
    switch (condition.kind) {
      case 'pattern':
        return patternFanOut(condition, bound, this.environment);
      case 'named': {
        const count = this.environment.resolve(condition.name).length;
        const domain = bound.get(condition.variable.id);
        return domain ? Math.min(TEST_SELECTIVITY, count / Math.max(domain.size, 1)) : count;
      }
      case 'temporal': {
        // What a scan lets through nearly always passes, and its degree is best known early.
        if (done.some((step) => step.scan?.temporal === condition)) return 0.95;
        const access = accesses.find((each) => each.temporal === condition);
        return access ? access.size / Math.max(access.index.weight, 1) : TEST_SELECTIVITY;
      }
      case 'builtin':
        return condition.outputs.length > 0 ? 1 : TEST_SELECTIVITY;
      case 'fuzzification':
        return TEST_SELECTIVITY;
      case 'same':
      case 'interval':
        return 1;
    }
  }

  private groupStep(group: Group, bound: Domains): JoinStep {
    const inputs = [...bindingsOf(group).mentions.keys()].filter((id) => bound.has(id)).join();
    const plans = this.groupPlans.get(group) ?? new Map<string, JoinPlan[]>();
    const branches = plans.get(inputs) ?? group.branches.map((branch) => this.plan(branch, bound));
    this.groupPlans.set(group, plans.set(inputs, branches));
    const solutions = branches.reduce((sum, branch) => sum + branch.solutions, 0);
    // An optional removes nothing, so it waits for the steps that might.
    const fanOuts = {
      any: solutions,
      optional: Math.max(solutions, 1.01),
      not: 1 - Math.min(solutions, 1) / 2,
    };
    return { condition: group, branches, fanOut: fanOuts[group.kind] };
  }

  private bind(condition: Condition, bound: Map<string, Domain>): void {
    if (condition.kind === 'named') {
      const ids = this.environment.resolve(condition.name);
      bound.set(condition.variable.id, { size: ids.length, ids });
    } else if (condition.kind === 'pattern') {
      condition.terms.forEach((term, position) => {
        if (isVariable(term) && !bound.has(term.id))
          bound.set(term.id, domainAt(condition, position, this.environment));
      });
    }
    for (const id of bindingsOf(condition).binds) if (!bound.has(id)) bound.set(id, UNKNOWN_DOMAIN);
  }
}

const isKnown = (operand: Operand, bound: Domains): boolean => !isVariable(operand) || bound.has(operand.id);
