import { isVariable, type Condition, type Group, type Name, type Operand, type Variable } from './query.js';

/** How a condition uses variables, by id. */
export interface Bindings {
  /** Must have their final value, or be known to stay unbound, before it runs. */
  readonly reads: ReadonlyMap<string, Variable>;
  /** Bound in every solution. */
  readonly binds: ReadonlySet<string>;
  /** Bound in some solutions, or in all. */
  readonly mayBind: ReadonlySet<string>;
  /** Validities that it may shorten, even once they are bound. */
  readonly narrows: ReadonlySet<string>;
  readonly mentions: ReadonlyMap<string, Variable>;
}

type Operands = readonly (Operand | Name | undefined)[];

const known = new WeakMap<Condition, Bindings>();

export function bindingsOf(condition: Condition): Bindings {
  let bindings = known.get(condition);
  if (!bindings) known.set(condition, (bindings = analyse(condition)));
  return bindings;
}

function analyse(condition: Condition): Bindings {
  switch (condition.kind) {
    case 'pattern':
      return simple([], [...condition.terms, condition.validity], condition.validity);
    case 'named':
      return simple([], [condition.variable]);
    case 'same':
      return simple([], [condition.left, condition.right]);
    case 'interval':
      return simple([condition.start, condition.end], [condition.result]);
    case 'builtin':
      return simple(condition.inputs, condition.outputs);
    case 'fuzzification':
      return simple([condition.value], [condition.degree]);
    case 'temporal': {
      const offsets = condition.durations.flatMap((each) =>
        'amount' in each ? [each.amount, each.unit] : [],
      );
      return simple(
        [condition.event, ...condition.times, ...offsets],
        [condition.degree],
        condition.clips ? condition.event : undefined,
      );
    }
    default:
      return ofGroup(condition);
  }
}

function byId(operands: Operands): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const operand of operands) if (isVariable(operand)) variables.set(operand.id, operand);
  return variables;
}

const NONE: ReadonlySet<string> = new Set();

function simple(inputs: Operands, outputs: Operands, narrowed?: Operand): Bindings {
  const [reads, mentions] = [byId(inputs), byId(inputs)];
  const binds = new Set<string>();
  for (const output of outputs) {
    if (!isVariable(output)) continue;
    binds.add(output.id);
    mentions.set(output.id, output);
  }
  return {
    reads,
    binds,
    mayBind: binds,
    narrows: isVariable(narrowed) ? new Set([narrowed.id]) : NONE,
    mentions,
  };
}

/** The bindings of conditions that all hold together. */
export function bindingsOfAll(conditions: readonly Condition[]): Bindings {
  const [binds, mayBind, narrows] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const [reads, mentions] = [new Map<string, Variable>(), new Map<string, Variable>()];
  for (const part of conditions.map(bindingsOf)) {
    for (const id of part.binds) binds.add(id);
    for (const id of part.mayBind) mayBind.add(id);
    for (const id of part.narrows) narrows.add(id);
    for (const variable of part.reads.values()) reads.set(variable.id, variable);
    for (const variable of part.mentions.values()) mentions.set(variable.id, variable);
  }
  for (const id of binds) if (!narrows.has(id)) reads.delete(id);

  // `same` passes a value on, but cannot be its source.
  const isSourced = (side: Operand): boolean =>
    !isVariable(side) ||
    conditions.some((part) => part.kind !== 'same' && bindingsOf(part).binds.has(side.id));
  for (const part of conditions) {
    if (part.kind !== 'same' || isSourced(part.left) || isSourced(part.right)) continue;
    for (const [id, variable] of bindingsOf(part).mentions) reads.set(id, variable);
  }
  return { reads, binds, mayBind, narrows, mentions };
}

function ofGroup({ kind, branches }: Group): Bindings {
  const each = branches.map(bindingsOfAll);
  const mentions = new Map(each.flatMap((branch) => [...branch.mentions]));
  const mayBind = new Set(kind === 'not' ? [] : each.flatMap((branch) => [...branch.mayBind]));
  const narrows = new Set(kind === 'not' ? [] : each.flatMap((branch) => [...branch.narrows]));
  if (kind !== 'any') return { reads: mentions, binds: new Set(), mayBind, narrows, mentions };
  const binds = new Set([...mayBind].filter((id) => each.every((branch) => branch.binds.has(id))));
  return { reads: new Map(each.flatMap((branch) => [...branch.reads])), binds, mayBind, narrows, mentions };
}

/**
 * Whether a condition can run now. It can once nothing still pending may change what it reads,
 * which is what makes the order of conditions irrelevant.
 */
export function isReady(
  condition: Condition,
  pending: Iterable<Condition>,
  bound: Pick<ReadonlySet<string>, 'has'>,
): boolean {
  if (condition.kind === 'pattern' || condition.kind === 'named') return true;
  const isSettled = (id: string): boolean => {
    const isBound = bound.has(id);
    // Narrowing is intersection, whose order does not matter.
    if (isBound && condition.kind === 'temporal' && bindingsOf(condition).narrows.has(id)) return true;
    for (const other of pending) {
      const { mayBind, narrows } = bindingsOf(other);
      const mayChange = narrows.has(id)
        ? other.kind !== 'temporal' || !bindingsOf(condition).narrows.has(id)
        : !isBound && mayBind.has(id);
      if (other !== condition && mayChange) return false;
    }
    return true;
  };
  if (condition.kind === 'same') {
    const sides = [condition.left, condition.right];
    return (
      sides.some((side) => !isVariable(side) || bound.has(side.id)) ||
      [...byId(sides).keys()].every(isSettled)
    );
  }
  for (const id of bindingsOf(condition).reads.keys()) if (!isSettled(id)) return false;
  return true;
}
