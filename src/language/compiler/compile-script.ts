import { diagnostic, Diagnostics, fail, mapOrFail, suggest, type Place } from '../../core/index.js';
import {
  baselineOf,
  requireResultName,
  usageOf,
  type Filter,
  type Operation,
  type Plan,
  type PlannedStatement,
  type Quantification,
  type Query,
} from '../../plan/index.js';
import { plainCall } from '../script/parse-item.js';
import type { BodyItem, Call, Expression, Statement, TextSyntax } from '../script/syntax.js';
import { readArguments } from './arguments.js';
import { readClauses } from './clauses.js';
import { isCallOf, requireText, type CompileContext } from './context.js';
import { NamedResults, type StoredResults } from './named-results.js';
import { NAMING_CALLS, readNaming, type Naming } from './naming.js';
import { OperationTable } from './operation-table.js';
import { ScriptExcerpts } from './script-excerpts.js';
import { summaryWriter } from './summary-writer.js';

/** Some rows, and those that a relative quantifier would take them as a share of. */
interface Rows {
  readonly plan: Plan;
  readonly baseline?: () => Plan;
}

/** Turns a script into plans. It finds every error that needs no data, so that none comes after a long load or half a run. */
export class ScriptCompiler {
  private readonly statements: PlannedStatement[] = [];
  private readonly operations: OperationTable;
  private readonly results: NamedResults;
  private readonly excerpts = new ScriptExcerpts();

  constructor(
    private readonly context: CompileContext,
    operations: readonly Operation[],
    stored: StoredResults,
  ) {
    this.operations = new OperationTable(operations, context);
    this.results = new NamedResults(stored, context);
  }

  async compile(statements: readonly Statement[]): Promise<PlannedStatement[]> {
    const errors = new Diagnostics();
    for (const statement of statements) {
      this.context.budget.checkTime();
      await this.statement(statement).catch((error: unknown) => {
        errors.keep(error);
        // Even a broken statement declares its names, or each later use of them would be an error too.
        for (const call of [...statement.body.slice(0, 1), ...statement.chain].filter(
          (item) => item.kind === 'call',
        )) {
          const mayStore =
            this.operations.named(call)?.takesName &&
            call.args.length > this.operations.named(call)!.inputs.length;
          const name = isCallOf(call, ...NAMING_CALLS)
            ? call.args[0]
            : mayStore
              ? (call as Call<Expression>).args.at(-1)
              : undefined;
          if (name?.kind === 'text' && !name.text.includes(' ')) this.results.define(name.text, undefined);
        }
      });
    }
    errors.throwIfAny();
    // A script that shows nothing answers with its last result.
    const all = this.statements;
    return all.some(({ isShown }) => isShown) ? all : all.with(-1, { ...all.at(-1)!, isShown: true });
  }

  private async statement(statement: Statement): Promise<void> {
    const { body, chain, at } = statement;
    this.excerpts.begin(statement);
    const [first] = body as [BodyItem];
    const calls = body.filter((item) => item.kind === 'call');
    mapOrFail(calls, (call) => this.operations.requireKnown(call, call === first));
    const operation = calls.find((call) => this.operations.isCall(call));
    if (operation && body.length > 1)
      fail(
        'syntax',
        `${operation.name} is a statement of its own.`,
        operation.at,
        'Put "->" before it to give it these rows, or ";" to start anew.',
      );

    const links = operation ? [operation, ...chain] : chain;
    const others: Rows[] = operation
      ? []
      : first.kind === 'text'
        ? [{ plan: await this.input(first) }]
        : this.clauses(body, at);
    let rows = others.shift();
    const merged = (): Rows | undefined =>
      others
        .splice(0)
        .reduce(
          (a, b) => ({ plan: this.operations.plan('MergeResults', [a!.plan, b.plan], {}, [], b.plan.at) }),
          rows,
        );
    let [isNamed, isShown] = [false, false];
    for (const [index, call] of links.entries()) {
      let naming: Pick<Naming, 'name' | 'isStored'> | undefined;
      if (isCallOf(call, ...NAMING_CALLS)) {
        if (isNamed && index === 1 && operation)
          fail(
            'repeated-argument',
            'This result is named twice.',
            call.at,
            'Keep the last argument or the arrow.',
          );
        const read = readNaming(plainCall(call), this.context.engine, queryOf(rows!.plan));
        // With several predicates, the first one's rows are grouped before the merge.
        if (read.operator) rows = { plan: this.quantified(rows!, read.operator, read.property) };
        [rows, naming] = [merged(), read];
      } else {
        const applied = await this.apply(call, merged());
        [rows, isShown] = [applied, applied.isShown];
        naming = applied.into && {
          name: requireResultName(applied.into.text, applied.into.at),
          isStored: true,
        };
      }
      isNamed = naming !== undefined;
      if (!naming) continue;
      this.results.define(naming.name, rows!.plan);
      this.excerpts.noteName(call, naming.name, rows!.plan);
      this.statements.push({ plan: rows!.plan, name: naming.name, isStored: naming.isStored, isShown, at });
      isShown = false;
    }
    if (!isNamed) this.statements.push({ plan: merged()!.plan, isStored: false, isShown: true, at });
  }

  private clauses(body: readonly BodyItem[], at: Place): Rows[] {
    const filtered = (plan: Plan, conditions: readonly Filter[]): Plan =>
      conditions.length === 0
        ? plan
        : this.operations.plan(
            'Where',
            [plan],
            { conditions },
            conditions.map(({ written }) => written),
            conditions[0]!.at,
          );
    return readClauses(body as Exclude<BodyItem, TextSyntax>[], at, this.context).map(
      ({ match, argumentFilters, filters }) => {
        const plan = filtered(match, [...argumentFilters, ...filters]);
        const baseline = (): Plan => {
          const query = baselineOf(
            match.query,
            body.filter(({ kind }) => kind === 'call').map((call) => call.at),
          );
          const isSame = query.conditions.length === match.query.conditions.length && filters.length === 0;
          return isSame ? plan : filtered({ ...match, query, isQuiet: true }, argumentFilters);
        };
        return { plan, baseline };
      },
    );
  }

  /** `handed` are the rows that an arrow gives it. */
  private async apply(
    call: Call<Expression>,
    handed?: Rows,
  ): Promise<Rows & { into?: TextSyntax; isShown: boolean }> {
    const operation = this.operations.named(call);
    if (!operation) {
      const hint = suggest(
        call.name,
        [...NAMING_CALLS, ...this.operations.names()],
        'Put "," before a condition. The manual lists the operations under "Scripts".',
      );
      fail('syntax', `${call.name} cannot follow an arrow.`, call.at, hint);
    }
    const count = operation.inputs.length - (handed ? 1 : 0);
    const inputs = handed ? [handed.plan] : [];
    if (call.args.length < count)
      fail('missing-argument', `${call.name} needs more arguments.`, call.at, `Write ${usageOf(operation)}.`);
    for (const input of call.args.slice(0, count)) inputs.push(await this.input(input));
    const { args, written, into } = readArguments(
      operation,
      { ...call, args: call.args.slice(count) },
      inputs,
      this.context,
    );
    const inputScript = this.excerpts.writerOf(inputs[0]!, call, handed !== undefined);
    const writer = operation.parameters.writer && {
      writer: summaryWriter(
        inputs[0]!,
        inputScript(),
        { ...call, args: call.args.slice(count) },
        this.context,
      ),
    };
    const baseline = operation.name === 'Where' ? (handed?.baseline ?? (() => inputs[0]!)) : undefined;
    return {
      plan: {
        ...this.operations.plan(operation.name, inputs, { ...args, ...writer }, written, call.at),
        inputScript,
      },
      baseline,
      into,
      isShown: operation.isShown === true,
    };
  }

  /** A result's name, an operation or a predicate. */
  private async input(expression: Expression): Promise<Plan> {
    if (expression.kind === 'call') {
      this.operations.requireKnown(expression, true);
      if (!this.operations.isCall(expression)) return this.clauses([expression], expression.at)[0]!.plan;
      const { plan, into } = await this.apply(expression);
      return into
        ? fail(
            'too-many-arguments',
            'An operation inside another cannot store its rows.',
            into.at,
            'Make it a statement of its own.',
          )
        : plan;
    }
    return this.results.find(requireText(expression, 'Give the name of a result, or an operation.'));
  }

  private quantified({ plan, baseline }: Rows, operator: Quantification, property: Naming['property']): Plan {
    const whole = operator.isRelative ? (baseline?.() ?? plan) : plan;
    const quantified = this.operations.plan(
      'Quantify',
      [...new Set([plan, whole])],
      { operator, property },
      [operator.name],
      operator.at,
    );
    if (!operator.isRelative || whole !== plan) return quantified;
    const message = `${operator.name} is relative, but here it can compare these rows only with themselves.`;
    const hint = 'Put it on the statement that has the conditions.';
    return { ...quantified, warnings: [diagnostic('no-baseline', message, operator.at, hint)] };
  }
}

/** The query whose rows these are, perhaps filtered. */
function queryOf(plan: Plan): Query | undefined {
  const source = plan.kind === 'operation' && plan.operation.name === 'Where' ? plan.inputs[0]! : plan;
  return source.kind === 'match' ? source.query : undefined;
}
