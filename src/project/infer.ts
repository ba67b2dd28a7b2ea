import type { Algebra } from '../annotations/algebra.js';
import { T_NORMS } from '../fuzzy/degree.js';
import { Diagnostics } from '../language/diagnostic.js';
import { negatedPatterns } from '../query/rule.js';
import { close, reachFixpoint, type Closure, type ClosureContext } from '../reasoner/closure/close.js';
import type { ClosureInput } from '../reasoner/closure/fixpoint.js';
import type { Veto } from '../reasoner/closure/knowledge.js';
import type { History } from '../reasoner/explain-row.js';
import { profileRules } from '../rules/profiles.js';
import type { Pipe, Removal } from '../sources/pipes/merge-sources.js';
import { Dataset } from '../store/dataset.js';
import { Dictionary } from '../store/dictionary.js';
import type { FactTable } from '../store/fact-table.js';
import { withInference } from '../store/inference.js';
import { readAnnotations } from '../store/read-annotations.js';
import { Clock } from '../time/clock.js';
import type { Definitions } from './definitions.js';
import type { Settings } from './settings.js';

export interface VettedClosure extends Closure {
  /** Revoked triples that the rules were kept from bringing back. */
  readonly vetoes: readonly Veto[];
  readonly removals: readonly Removal[];
}

/** A project's rules, ready to run on its data. */
export class Inferrer {
  /** The annotations that the data itself states. */
  readonly stated: FactTable;
  private readonly warnings = new Diagnostics();
  private readonly rules: Pick<ClosureInput, 'profile' | 'rules' | 'limits'>;
  private readonly context: ClosureContext;
  private replayed: History | undefined;

  constructor(
    private readonly asserted: Dataset,
    { calendar, logic, reasoning, limits }: Settings,
    private readonly definitions: Definitions,
    algebra: Algebra,
  ) {
    this.stated = readAnnotations(asserted, algebra, this.warnings);
    this.rules = { profile: profileRules(reasoning), rules: definitions.rules, limits };
    const time = { calendar, approximate: definitions.engine.membership.approximate };
    this.context = { tNorm: T_NORMS[logic], algebra, time, clock: new Clock(calendar, 0) };
  }

  async close(pipe?: Pipe): Promise<VettedClosure> {
    const { algebra } = this.context;
    const run = (data: Dataset, vetoes: readonly Veto[], isPartial: boolean): Closure => {
      const input = this.input(data, vetoes);
      const positive = input.rules.filter(({ conditions }) => negatedPatterns(conditions).length === 0);
      const partial = isPartial && {
        rules: positive,
        annotations: readAnnotations(data, algebra, new Diagnostics()),
      };
      return close({ ...input, ...partial }, this.context, this.definitions.engine.mappings.prefixes);
    };
    const { closure, vetoes, removals } = pipe
      ? (await import('./vetoes.js')).closeWithVetoes(this.asserted, pipe, (data, ...rest) => {
          const own = run(data, ...rest);
          return { ...own, dataset: withInference(data, own.inference, algebra) };
        })
      : { closure: run(this.asserted, [], false), vetoes: [], removals: [] };
    const { inference, contradictions, warnings } = closure;
    return { inference, contradictions, warnings: [...this.warnings.all, ...warnings], vetoes, removals };
  }

  /** Runs the rules again with a record. `terms` has those that the first run made up, so the ids agree. */
  history(terms: Dictionary, vetoes: readonly Veto[]): History {
    return (this.replayed ??= {
      fixpoint: reachFixpoint(this.input(this.asserted, vetoes, terms), this.context, true),
      stated: this.stated,
    });
  }

  /** The terms that rules make up go into an extension of the dictionary. */
  private input({ terms, graph, settings }: Dataset, vetoes: readonly Veto[], known = terms): ClosureInput {
    return {
      ...this.rules,
      asserted: new Dataset(new Dictionary(known), graph, settings),
      annotations: this.stated,
      vetoes,
    };
  }
}
