import {
  Budget,
  Diagnostics,
  NameMap,
  type Diagnostic,
  type Place,
  type Source,
  type Triple,
} from '../core/index.js';
import type { Fingerprint } from '../data/index.js';
import { Executor, type Resources } from '../engine/index.js';
import type { StoredResults } from '../language/index.js';
import {
  describePlan,
  type Plan,
  type PlannedStatement,
  type RunContext,
  type Table,
} from '../plan/index.js';
import {
  graphNameOf,
  numberedSources,
  resultTriples,
  staleNodeWarnings,
  withSameRowLabels,
  type CurrentData,
  type NamedResult,
  type Outcome,
  type Outline,
  type Result,
  type Results,
} from '../results/index.js';
import type { Data } from './loading/data.js';
import { outlineOf } from './outline-of.js';

export interface RunResources {
  readonly source: Source;
  readonly context: Omit<RunContext, 'warnings'>;
  readonly store: Results;
  /** Whether StoreResult stores, or is only a Let. */
  readonly isStoring: boolean;
  /** Loads the data, if no one has yet. A script that only merges results never asks. */
  data(): Promise<Data>;
  readonly isCurrent: (source: Fingerprint) => Promise<boolean>;
}

/** The stored results that one script uses. Each is read once, so that all its statements see the same rows. */
export class OpenedResults implements StoredResults {
  private readonly opened = new NameMap<Result>();

  constructor(private readonly store: Results) {}

  names(): Promise<string[]> {
    return this.store.names();
  }

  async read(name: string, budget: Budget): Promise<Result> {
    if (!this.opened.has(name)) this.opened.set(name, await budget.untimed(() => this.store.read(name)));
    return this.opened.get(name)!;
  }

  /** Of one that has been read. */
  outlineOf(name: string): Outline {
    return this.opened.get(name)!.outline();
  }

  all(): Result[] {
    return this.opened.values();
  }

  async open(name: string, budget: Budget): ReturnType<StoredResults['open']> {
    const { fields, table } = await this.read(name, budget);
    const [only, other] = table.info.rowsAre === 'groups' ? [] : table.column('predicates').encoding.distinct;
    return { fields, predicate: only && other === undefined ? table.terms.dictionary.text(only) : undefined };
  }
}

/** One run of a script. It stores nothing until every statement has succeeded. */
export class ScriptRun implements Resources {
  private readonly own = new NameMap<Result>();
  private readonly staleness = new NameMap<readonly Diagnostic[]>();

  constructor(
    private readonly resources: RunResources,
    private readonly opened: OpenedResults,
  ) {}

  async run(statements: readonly PlannedStatement[]): Promise<Outcome> {
    const { source, context, store, isStoring } = this.resources;
    const executor = new Executor(context, this);
    const warnings = new Diagnostics();
    const toStore = new NameMap<NamedResult>();
    const results = new Map<Plan, Result>();
    const shown: Result[] = [];
    for (const { plan, name, isStored, isShown } of statements) {
      const output = await executor.run(plan);
      // ShowResult shows a result under its own name, with the script that made it.
      const input =
        plan.kind === 'operation' && plan.operation.isShown && name === undefined
          ? plan.inputs[0]
          : undefined;
      const original = input?.kind === 'stored' ? await this.stored(input.name) : input && results.get(input);
      const result: Result = {
        table: output.table,
        warnings: output.warnings,
        sources: output.sources,
        derivedTerms: output.derivedTerms,
        name: original?.name ?? (isStored && isStoring ? name! : null),
        script: original?.script ?? source.text,
        clock: original?.clock ?? context.clock.stamp,
        total: output.table.length,
        fields: plan.fields,
        outline: () => outlineOf(plan, context.time, (stored) => this.opened.outlineOf(stored)),
      };
      if (isShown || result.name !== null) context.budget.checkRows(result.total);
      results.set(plan, result);
      warnings.add(...result.warnings);
      if (isShown) shown.push(result);
      if (name !== undefined) this.own.set(name, result);
      if (name !== undefined && result.name !== null) toStore.set(name, { ...result, name });
    }
    const stored = toStore.values();
    if (stored.length > 0) await store.write(stored);
    return {
      results: shown,
      warnings: warnings.all,
      explain: context.explanations,
      plan: context.explanations && describePlan(statements),
      readsClock: context.clock.wasRead,
    };
  }

  data(): Promise<Data> {
    return this.resources.data();
  }

  stored(name: string): Promise<Result> {
    return this.opened.read(name, this.resources.context.budget);
  }

  async staleWarnings(name: string, at: Place): Promise<readonly Diagnostic[]> {
    if (!this.staleness.has(name))
      this.staleness.set(name, await staleNodeWarnings(await this.stored(name), this.current, at));
    return this.staleness.get(name)!;
  }

  async comparable(tables: readonly Table[]): Promise<readonly Table[]> {
    return withSameRowLabels(tables, this.opened.all().flatMap(numberedSources), this.current);
  }

  private get current(): CurrentData {
    const { isCurrent, context } = this.resources;
    return { isCurrent, rows: async () => (await context.budget.untimed(() => this.data())).tables };
  }

  async resultTriples(): ReturnType<Resources['resultTriples']> {
    const names = new NameMap(
      [...(await this.opened.names()), ...this.own.names()].map((name) => [name, true]),
    ).names();
    const [triples, sources]: [Triple[], Fingerprint[]] = [[], []];
    for (const name of names) {
      const result = { ...(this.own.get(name) ?? (await this.stored(name))), name };
      sources.push(...result.sources);
      for (const triple of resultTriples(result, graphNameOf(result))) triples.push(triple);
    }
    return { triples, sources };
  }
}
