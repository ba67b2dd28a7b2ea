import { fail, mapOrFail, NameMap, nearest, suggest, type Place } from '../core/index.js';
import {
  variablesIn,
  type Argument,
  type Call,
  type MappingEngine,
  type SimpleItem,
  type Statement,
  type TextSyntax,
} from '../language/index.js';
import { baselineOf, type Query, type RunContext } from '../plan/index.js';
import { refuseUnknownResult, requireResultName } from '../results/index.js';
import { compileHead, isHead, type Quantification, type Target } from './compile-head.js';
import { requireText, type Apply, type Operation } from './operation.js';
import { OPERATIONS } from './operations.js';

export interface Asking {
  readonly kind: 'ask';
  /** Their rows are merged. */
  readonly queries: readonly Query[];
  /** What the first one's rows are a share of, if they are quantified relatively. */
  readonly baseline?: Query;
}

export interface Combining {
  readonly kind: 'combine';
  readonly operation: Operation;
  readonly inputs: readonly string[];
  readonly apply: Apply;
  readonly into?: Target;
}

/** A statement, checked and ready to run. */
export interface Instruction {
  readonly work: Asking | Combining;
  readonly quantification?: Quantification;
  readonly target?: Target;
  readonly isShown: boolean;
  readonly at: Place;
}

/** How many arguments come before the name to store under. */
const countNeeded = (operation: Operation, args: readonly Argument[]): number =>
  operation.inputs + operation.countSettings(args.slice(operation.inputs));

/** Finds every error that needs no data, so that none comes after a long load or half a run. */
export class ScriptCompiler {
  private readonly known = new NameMap<true>();

  constructor(
    private readonly engine: MappingEngine,
    private readonly context: Pick<RunContext, 'clock' | 'budget'>,
    private readonly storedNames: () => Promise<string[]>,
  ) {}

  async compile(statements: readonly Statement[]): Promise<Instruction[]> {
    const readsResults = statements.some(({ body }) =>
      body.some((item) => item.kind === 'call' && this.isOperation(item)),
    );
    for (const name of readsResults ? await this.storedNames() : []) this.known.set(name, true);
    return mapOrFail(statements, (statement) => {
      this.context.budget.checkTime();
      try {
        return this.statement(statement);
      } finally {
        // Even a broken statement declares its names, or each later use of them would be an error too.
        const [first] = statement.body;
        const operation = first?.kind === 'call' && !this.isPredicate(first) && OPERATIONS.get(first.name);
        const into = operation ? first.args[countNeeded(operation, first.args)] : undefined;
        for (const name of [statement.head?.args[0], into])
          if (name?.kind === 'text' && !name.text.includes(' ')) this.known.set(name.text, true);
      }
    });
  }

  private statement({ body, head, at }: Statement): Instruction {
    const work = this.work(body, at);
    const { target, quantification } = head
      ? compileHead(head, this.engine, work.kind === 'ask' ? work.queries[0] : undefined)
      : {};
    const into = work.kind === 'combine' ? work.into : undefined;
    if (into && target)
      fail(
        'repeated-argument',
        'This result is named twice.',
        head!.at,
        'Keep the last argument or the arrow.',
      );
    const isShown = !(into ?? target) || (work.kind === 'combine' && work.operation.isShown === true);
    const instruction = { work, quantification, target: into ?? target, isShown, at };
    if (work.kind !== 'ask' || !quantification?.operator.quantifier.isRelative) return instruction;
    const calls = body.filter(({ kind }) => kind === 'call').map((call) => call.at);
    return { ...instruction, work: { ...work, baseline: baselineOf(work.queries[0]!, calls) } };
  }

  private work(body: readonly SimpleItem[], at: Place): Asking | Combining {
    const calls = body.filter((item) => item.kind === 'call');
    mapOrFail(calls, (call) => this.requireKnown(call, body));
    const operation = calls.find((call) => !this.isPredicate(call) && this.isOperation(call));
    if (operation && body.length > 1) {
      fail(
        'syntax',
        `${operation.name} is a statement of its own.`,
        operation.at,
        'Put ";" or a new line around it, not ",".',
      );
    }
    if (operation) return this.combining(operation, OPERATIONS.get(operation.name)!);

    const pattern = body.find((item) => item.kind !== 'call');
    const predicate = calls.find((call) => this.isPredicate(call));
    if (pattern && predicate) {
      const hint = `Among patterns, give it a subject and brackets: (?subject ${predicate.name}(…) @ ?time).`;
      fail('syntax', 'A statement holds either predicates or raw patterns.', predicate.at, hint);
    }
    return {
      kind: 'ask',
      queries: pattern ? [this.engine.expandPatterns(body, at, this.context.clock)] : this.clauses(calls),
    };
  }

  private isPredicate({ name }: Call): boolean {
    return this.engine.mappings.predicates.has(name);
  }

  private isOperation({ name }: Call): boolean {
    return OPERATIONS.has(name) && !this.engine.builtins.kindOf(name);
  }

  private requireKnown(call: Call, body: readonly SimpleItem[]): void {
    const { name, at } = call;
    const { mappings, builtins } = this.engine;
    if (this.isPredicate(call) || this.isOperation(call) || builtins.kindOf(name)) return;
    if (isHead(call))
      fail('syntax', `${name} comes after an arrow.`, at, `Write "-> ${name}(…)" at the end of a statement.`);
    const isFirst = call === body[0];
    const all = [...mappings.predicates.names(), ...OPERATIONS.names(), ...builtins.names()];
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

  /** One query for each predicate, with the built-ins that follow it. */
  private clauses(calls: readonly Call[]): Query[] {
    const clauses: Call[][] = [];
    for (const call of calls) {
      if (this.isPredicate(call)) clauses.push([]);
      const clause =
        clauses.at(-1) ??
        fail('syntax', `${call.name} has no predicate before it.`, call.at, 'Put the predicate first.');
      clause.push(call);
    }
    const seen = new Set<string>();
    return mapOrFail(clauses, (clause) => {
      const [call, ...modifiers] = clause as [Call, ...Call[]];
      const own = variablesIn(clause);
      const shared = own.find((name) => seen.has(name));
      if (shared !== undefined) {
        const hint =
          'Predicates merge by subject alone. To join them on a variable, write them as raw patterns.';
        fail('shared-variable', `?${shared} is used with two predicates.`, call.at, hint);
      }
      for (const name of own) seen.add(name);
      return this.engine.expandCall(
        this.engine.mappings.predicates.get(call.name)!,
        call,
        modifiers,
        this.context.clock,
      );
    });
  }

  private combining({ name, args, named, at }: Call, operation: Operation): Combining {
    const usage = `Write ${name}(${operation.usage}).`;
    const needed = countNeeded(operation, args);
    const surplus = named[0] ?? args[needed + (operation.isShown ? 0 : 1)];
    if (surplus) fail('too-many-arguments', `${name} has no use for this argument.`, surplus.at, usage);
    if (args.length < needed) fail('missing-argument', `${name} needs more arguments.`, at, usage);
    const site = { at, usage, namespaces: this.engine.mappings };
    const textOf = (argument: Argument): TextSyntax => requireText(argument, site);

    const inputs = mapOrFail(args.slice(0, operation.inputs).map(textOf), ({ text, at: place }) =>
      this.known.has(text) ? text : refuseUnknownResult(text, this.known.names(), place),
    );
    const apply = operation.prepare(args.slice(operation.inputs, needed), site);
    const into = args[needed] && {
      name: requireResultName(textOf(args[needed]).text, args[needed].at),
      isStored: true,
    };
    return { kind: 'combine', operation, inputs, apply, into };
  }
}
