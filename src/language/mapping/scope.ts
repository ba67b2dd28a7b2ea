import type { Place } from '../../core/index.js';
import type { Operand, Variable } from '../../plan/index.js';
import type { Argument, VariableSyntax } from '../script/syntax.js';
import { resolveTerm, type Namespaces } from './constants.js';
import type { ExpandedArgument, Given } from './expanded.js';

/** All the variables of one query. */
export class Variables {
  /** By id, what calls gave to parameters. */
  readonly givens = new Map<string, Given>();
  /** By id, for a parameter that was left free, the call that left it. */
  readonly omissions = new Map<string, { readonly predicate: string; readonly at: Place }>();
  private count = 0;

  create(name: string, at: Place): Variable {
    return { kind: 'variable', id: `${name}#${++this.count}`, name, at };
  }
}

/** What the variables of one use of a predicate, or of one statement, stand for. */
export class Scope {
  private readonly operands = new Map<string, Operand>();

  constructor(
    readonly variables: Variables,
    readonly namespaces: Namespaces,
  ) {}

  has(name: string): boolean {
    return this.operands.has(name);
  }

  bind(name: string, operand: Operand): void {
    this.operands.set(name, operand);
  }

  variable({ name, at }: VariableSyntax): Operand {
    const operand = this.operands.get(name) ?? this.variables.create(name, at);
    this.operands.set(name, operand);
    // An error about a variable points at this mention of it.
    return operand.kind === 'variable' ? { ...operand, name, at } : operand;
  }

  resolve(argument: Argument): ExpandedArgument {
    switch (argument.kind) {
      case 'variable':
        return this.variable(argument);
      case 'wildcard':
        return this.variables.create('_', argument.at);
      case 'text':
        return argument;
      default:
        return resolveTerm(argument, this.namespaces);
    }
  }
}
