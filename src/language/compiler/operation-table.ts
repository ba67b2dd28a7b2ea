import { fail, nameKey, NameMap, nearest, suggest, type Place } from '../../core/index.js';
import type { Arguments, Operation, OperationPlan, Plan } from '../../plan/index.js';
import type { Call, Expression } from '../script/syntax.js';
import { isConditionCall } from './clauses.js';
import { CONDITION_CALLS } from './conditions.js';
import type { CompileContext } from './context.js';
import { NAMING_CALLS } from './naming.js';

const byName = (operations: readonly Operation[]): NameMap<Operation> =>
  new NameMap(
    operations.flatMap((each) => [each.name, ...(each.aliases ?? [])].map((name) => [name, each] as const)),
  );

const tables = new WeakMap<readonly Operation[], NameMap<Operation>>();

/** The operations by name, as far as a project's own names leave them visible. */
export class OperationTable {
  private readonly operations: NameMap<Operation>;

  constructor(
    operations: readonly Operation[],
    private readonly context: CompileContext,
  ) {
    this.operations = tables.getOrInsertComputed(operations, byName);
  }

  plan(
    name: string,
    inputs: readonly Plan[],
    given: Partial<Arguments>,
    written: readonly string[],
    at: Place,
  ): OperationPlan {
    const [operation, args] = [this.operations.get(name)!, given as Arguments];
    return {
      kind: 'operation',
      operation,
      inputs,
      args,
      written,
      fields: operation.fields?.(inputs, args) ?? inputs[0]!.fields,
      at,
    };
  }

  named({ name }: Call<Expression>): Operation | undefined {
    const operation = this.operations.get(name);
    return operation?.isInternal ? undefined : operation;
  }

  names(): string[] {
    return this.operations.names().filter((name) => !this.operations.get(name)!.isInternal);
  }

  /** A project's own name hides an operation, except after an arrow. */
  isCall(call: Call<Expression>): boolean {
    const { mappings, builtins } = this.context.engine;
    return (
      this.named(call) !== undefined && !mappings.predicates.has(call.name) && !builtins.kindOf(call.name)
    );
  }

  requireKnown(call: Call<Expression>, isFirst: boolean): void {
    const { name, at } = call;
    const { mappings, builtins } = this.context.engine;
    if (
      mappings.predicates.has(name) ||
      this.named(call) ||
      builtins.kindOf(name) ||
      isConditionCall(call, this.context)
    )
      return;
    if (NAMING_CALLS.some((each) => nameKey(each) === nameKey(name)))
      fail('syntax', `${name} comes after an arrow.`, at, `Write "-> ${name}(…)" at the end of a statement.`);
    const all = [...mappings.predicates.names(), ...this.names(), ...builtins.names(), ...CONDITION_CALLS];
    const candidates = nearest(name, all).length > 0 || !isFirst ? all : mappings.predicates.names();
    if (!isFirst) builtins.refuseImpure(call);
    const hint = suggest(name, candidates, '`lori predicates` lists what can be asked.');
    fail(
      isFirst ? 'unknown-predicate' : 'unknown-builtin',
      `There is no predicate${isFirst ? '' : ' or built-in'} ${name}.`,
      at,
      hint,
    );
  }
}
