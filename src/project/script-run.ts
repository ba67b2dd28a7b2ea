import {
  diagnostic,
  Diagnostics,
  NameMap,
  type Diagnostic,
  type Place,
  type Source,
  type Triple,
} from '../core/index.js';
import { flatten, isAboutResults, isPattern, type Row, type RunContext } from '../plan/index.js';
import {
  graphNameOf,
  merge,
  quantify,
  quantifyCounts,
  ranked,
  requireComparable,
  resultTriples,
  staleNodeWarnings,
  type Outcome,
  type Result,
  type Results,
  type RowSet,
} from '../results/index.js';
import type { Fingerprint } from '../data/index.js';
import type { Quantification } from './compile-head.js';
import type { Asking, Combining, Instruction } from './compile-script.js';
import type { Data } from './loading/load-data.js';
import { timeConditionsOf } from './time-conditions.js';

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

/** What one statement has drawn on so far. */
interface Workings extends RunContext {
  readonly sources: Map<string, Fingerprint>;
}

/** One run of a script. It stores nothing until every statement has succeeded. */
export class ScriptRun {
  private readonly own = new NameMap<Result>();
  private readonly opened = new NameMap<Result>();
  private readonly staleness = new NameMap<readonly Diagnostic[]>();
  private readonly toStore = new NameMap<Result & { name: string }>();
  private hasReadStore = false;

  constructor(private readonly resources: RunResources) {}

  async run(instructions: readonly Instruction[]): Promise<Outcome> {
    const warnings = new Diagnostics();
    const shown: Result[] = [];
    let last: Result | undefined;
    for (const instruction of instructions) {
      last = await this.execute(instruction);
      warnings.add(...last.warnings);
      if (instruction.isShown) shown.push(last);
      this.resources.context.budget.checkTime();
    }
    await this.resources.store.write(this.toStore.values());
    return {
      results: shown.length > 0 ? shown : [last!],
      warnings: warnings.all,
      explain: this.resources.context.explanations,
      isRepeatable:
        !this.resources.context.clock.wasRead && !this.hasReadStore && this.toStore.names().length === 0,
      timeConditions: () => timeConditionsOf(instructions, this.resources.context.time),
    };
  }

  private async execute({ work, quantification, target, at }: Instruction): Promise<Result> {
    const { source, context, isStoring } = this.resources;
    const workings: Workings = { ...context, warnings: new Diagnostics(), sources: new Map() };
    const { rows, countsEvents } =
      work.kind === 'ask'
        ? await this.ask(work, quantification, workings)
        : await this.combine(work, quantification, workings, at);
    const original =
      work.kind === 'combine' && work.operation.isShown && !target
        ? await this.result(work.inputs[0]!)
        : undefined;
    const result: Result = {
      name: original?.name ?? (target?.isStored && isStoring ? target.name : null),
      script: original?.script ?? source.text,
      clock: original?.clock ?? context.clock.stamp,
      rows,
      total: rows.length,
      countsEvents,
      warnings: workings.warnings.all,
      sources: [...workings.sources.values()],
    };
    if (target) this.own.set(target.name, result);
    if (target && result.name !== null) this.toStore.set(target.name, { ...result, name: target.name });
    return result;
  }

  private async ask(
    { queries, baseline }: Asking,
    quantification: Quantification | undefined,
    workings: Workings,
  ): Promise<RowSet> {
    const { backend } = await this.data(workings);
    if (baseline?.conditions.length === queries[0]!.conditions.length)
      workings.warnings.add(lackOfBaseline(quantification!));
    let all: RowSet | undefined;
    for (const query of queries) {
      const extra = flatten(query.conditions).filter(isPattern).some(isAboutResults)
        ? await this.allResultTriples(workings)
        : undefined;
      const rows = ranked(await backend.select(query, workings, extra));
      // Only the count of the baseline's rows matters, so it neither warns nor explains itself.
      const quiet = { ...workings, warnings: new Diagnostics(), explanations: undefined };
      const whole = baseline && !all ? await backend.select(baseline, quiet, extra) : undefined;
      requireComparable(all?.rows ?? whole ?? [], rows, query.subject.at);
      all = all
        ? { rows: ranked(merge(all.rows, rows, workings)), countsEvents: false }
        : await this.quantified({ rows, countsEvents: true }, quantification, workings, whole);
    }
    return all!;
  }

  private async combine(
    { operation, inputs, apply }: Combining,
    quantification: Quantification | undefined,
    workings: Workings,
    at: Place,
  ): Promise<RowSet> {
    const results: Result[] = [];
    for (const name of inputs) {
      const result = await this.result(name);
      results.push(result);
      drawOn(result, workings);
      if (operation.isSelection || this.own.has(name)) continue;
      if (!this.staleness.has(name))
        this.staleness.set(name, await staleNodeWarnings(result, this.resources.isCurrent, at));
      workings.warnings.add(...this.staleness.get(name)!);
    }
    if (results[1]) requireComparable(results[0]!.rows, results[1].rows, at);
    const rows = await apply(
      results.map((result) => result.rows),
      { ...workings, data: () => this.data(workings) },
    );
    const combined = operation.isSelection
      ? { rows, countsEvents: results[0]!.countsEvents }
      : { rows: ranked(rows), countsEvents: false };
    if (!quantification?.operator.quantifier.isRelative)
      return this.quantified(combined, quantification, workings);
    workings.warnings.add(lackOfBaseline(quantification));
    return this.quantified(combined, quantification, workings, combined.rows);
  }

  private async quantified(
    input: RowSet,
    quantification: Quantification | undefined,
    workings: Workings,
    baseline?: readonly Row[],
  ): Promise<RowSet> {
    if (!quantification) return input;
    const { operator, property } = quantification;
    const { set } = operator.quantifier;
    if (!property)
      return {
        rows: ranked(quantify(input, set, operator.by, workings.algebra, baseline)),
        countsEvents: false,
      };
    const { backend } = await this.data(workings);
    const counts = await backend.countValues(
      input.rows.map(({ events }) => events),
      property,
      workings,
    );
    return { rows: ranked(quantifyCounts(input.rows, counts, set, workings.tNorm)), countsEvents: false };
  }

  private async data(workings: Workings): Promise<Data> {
    const data = await workings.budget.untimed(() => this.resources.data());
    drawOn({ warnings: data.warnings, sources: data.fingerprints }, workings);
    return data;
  }

  /** This script's own result of that name, or else the stored one. */
  private async result(name: string): Promise<Result> {
    const known = this.own.get(name) ?? this.opened.get(name);
    if (known) return known;
    const { store, context } = this.resources;
    this.hasReadStore = true;
    const stored = await context.budget.untimed(() => store.read(name));
    this.opened.set(name, stored);
    return stored;
  }

  private async allResultTriples(workings: Workings): Promise<Triple[]> {
    this.hasReadStore = true;
    const names = new NameMap(
      [...(await this.resources.store.names()), ...this.own.names()].map((name) => [name, true]),
    ).names();
    const triples: Triple[] = [];
    for (const name of names) {
      const result = { ...(await this.result(name)), name };
      drawOn({ warnings: [], sources: result.sources }, workings);
      for (const triple of resultTriples(result, graphNameOf(result))) triples.push(triple);
    }
    return triples;
  }
}

const lackOfBaseline = ({ operator, at }: Quantification): Diagnostic =>
  diagnostic(
    'no-baseline',
    `${operator.name} is relative, but here it can compare these rows only with themselves.`,
    at,
    'Put it on the statement that has the temporal or fuzzification conditions.',
  );

function drawOn({ warnings, sources }: Pick<Result, 'warnings' | 'sources'>, workings: Workings): void {
  workings.warnings.add(...warnings);
  for (const source of sources) workings.sources.set(source.file + source.sha256, source);
}
