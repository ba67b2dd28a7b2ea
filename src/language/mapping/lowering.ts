import { DURING, EQUAL, mapOrFail, NameMap, type Clock } from '../../core/index.js';
import {
  isVariable,
  type BuiltinCall,
  type Condition,
  type Name,
  type Operand,
  type Variable,
} from '../../plan/index.js';
import type { BuiltinTable } from './builtin-table.js';
import { CallReader, type CallContext } from './call-reader.js';
import { asLiteral, asName, asTime } from './constants.js';
import type { Membership } from './definitions.js';
import type { Expanded, ExpandedArgument, ExpandedCall } from './expanded.js';
import type { Variables } from './scope.js';

/** What the conditions around a group do with variables, by id. */
interface Surroundings {
  /** A pattern binds them in every solution. */
  readonly matched: ReadonlySet<string>;
  /** A pattern may bind them. */
  readonly visible: ReadonlySet<string>;
}

const NOTHING: Surroundings = { matched: new Set(), visible: new Set() };

/** The variables that a part itself matches against the data. */
function matchedBy(part: Expanded): Variable[] {
  if (part.kind === 'same') return [part.left, part.right].filter(isVariable);
  return part.kind === 'pattern' ? part.terms.filter(isVariable) : [];
}

function alwaysMatched(parts: readonly Expanded[], ids = new Set<string>()): Set<string> {
  for (const part of parts) {
    if (part.kind === 'pattern') for (const { id } of matchedBy(part)) ids.add(id);
    if (part.kind !== 'any') continue;
    const each = part.branches.map((branch) => alwaysMatched(branch));
    for (const id of each[0]!) if (each.every((others) => others.has(id))) ids.add(id);
  }
  return ids;
}

export function maybeMatched(parts: readonly Expanded[], ids = new Set<string>()): Set<string> {
  for (const part of parts) {
    if (!('branches' in part)) for (const { id } of matchedBy(part)) ids.add(id);
    else if (part.kind !== 'not') for (const branch of part.branches) maybeMatched(branch, ids);
  }
  return ids;
}

const equal = (left: Variable, right: Operand | Name): BuiltinCall => ({
  kind: 'builtin',
  builtin: EQUAL,
  inputs: [left, right],
  outputs: [],
  at: right.at,
});

/** Turns expanded parts into conditions: reads the calls, and tests each given parameter where it is matched. */
export class Lowering {
  constructor(
    private readonly variables: Variables,
    private readonly builtins: BuiltinTable,
    private readonly membership: Membership,
    private readonly clock: Clock,
  ) {}

  conditions(
    written: readonly Expanded[],
    outer = NOTHING,
    tested: ReadonlySet<string> = new Set(),
  ): Condition[] {
    const parts = mapOrFail(written, (part) =>
      part.kind === 'call' && this.builtins.kindOf(part.name) === 'noValue' ? this.noValue(part) : part,
    );
    const around = (others: readonly Expanded[]): Surroundings => ({
      matched: alwaysMatched(others, new Set(outer.matched)),
      visible: maybeMatched(others, new Set(outer.visible)),
    });
    const here = around(parts);
    const testedHere = new Set(tested);
    const tests: Condition[] = [];
    for (const part of parts) {
      for (const variable of matchedBy(part))
        if (testedHere.size < testedHere.add(variable.id).size) tests.push(...this.testOf(variable));
    }

    const conditions = mapOrFail(parts, (part): Condition[] => {
      if (part.kind === 'call') return this.call(part, here);
      if (part.kind === 'interval')
        return [{ ...part, start: this.time(part.start, here), end: this.time(part.end, here) }];
      if (part.kind === 'pattern' && part.validity)
        return [{ ...part, validity: this.time(part.validity, here) }];
      if (!('branches' in part)) return [part];
      const siblings = around(parts.filter((other) => other !== part));
      return [
        {
          ...part,
          branches: mapOrFail(part.branches, (branch) => this.conditions(branch, siblings, testedHere)),
        },
      ];
    });
    return ([] as Condition[]).concat(...conditions, tests);
  }

  private testOf(variable: Variable): Condition[] {
    const given = this.variables.givens.get(variable.id);
    if (given === undefined || typeof given === 'string') return [];
    if (given.kind === 'constant' && given.isTime) {
      return [
        {
          kind: 'temporal',
          relation: DURING,
          event: variable,
          times: [given],
          durations: [],
          cut: 0,
          at: given.at,
        },
      ];
    }
    if (given.kind === 'constant') return [equal(variable, given)];
    return [
      { kind: 'named', variable, name: { kind: 'name', text: given.text, at: given.at }, at: given.at },
    ];
  }

  /** A parameter stands for what it was given, unless that is a name and a pattern finds its terms. */
  private substitute(argument: ExpandedArgument, { visible }: Surroundings): ExpandedArgument {
    if (argument.kind !== 'variable') return argument;
    const given = this.variables.givens.get(argument.id);
    if (given === undefined || typeof given === 'string') return argument;
    return given.kind === 'text' && visible.has(argument.id) ? argument : given;
  }

  private time(operand: Operand, here: Surroundings): Operand {
    const argument = this.substitute(operand, here);
    return argument.kind === 'variable' ? argument : asTime(argument, this.clock);
  }

  private call(call: ExpandedCall, here: Surroundings): Condition[] {
    const comparisons: Condition[] = [];
    const args = call.args.map((argument) => this.substitute(argument, here));
    const named = new NameMap(
      call.named
        .values()
        .map((option) => [option.name, { ...option, value: this.substitute(option.value, here) }]),
    );
    const condition = this.builtins.condition({ ...call, args, named }, this.contextFor(here, comparisons));
    return [condition, ...comparisons];
  }

  private contextFor({ matched }: Surroundings, comparisons: Condition[]): CallContext {
    const { clock, membership, variables } = this;
    const isPlaceholder = (argument: ExpandedArgument): boolean =>
      argument.kind === 'variable' && typeof variables.givens.get(argument.id) === 'string';
    // Were it bound first, 3 would miss a 3.0 in the data; compared afterwards, it never does.
    const output = (argument: ExpandedArgument, givesNodes = false): Variable => {
      if (argument.kind === 'variable' && (givesNodes || !matched.has(argument.id))) return argument;
      const result = variables.create('result', argument.at);
      const other =
        argument.kind === 'variable' ? argument : givesNodes ? asName(argument) : asLiteral(argument, clock);
      comparisons.push(equal(result, other));
      return result;
    };
    return { clock, membership, isPlaceholder, output };
  }

  /** `noValue(?x, ex:p)` is `not: [?x ex:p _]`. */
  private noValue(call: ExpandedCall): Expanded {
    const reader = new CallReader(call, this.contextFor(NOTHING, []), '?subject, property[, value]', []);
    const operandOf = (argument: ExpandedArgument | undefined): Operand => {
      if (argument && argument.kind !== 'text') return argument;
      const variable = this.variables.create('value', argument?.at ?? call.at);
      if (argument) this.variables.givens.set(variable.id, argument);
      return variable;
    };
    const terms = [
      operandOf(reader.take()),
      operandOf(reader.take()),
      operandOf(reader.takeIf(() => true)),
    ] as const;
    reader.finish();
    return { kind: 'not', branches: [[{ kind: 'pattern', terms, at: call.at }]], at: call.at };
  }
}
