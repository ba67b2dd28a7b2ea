import { Clock, Diagnostics, Dictionary, T_NORMS, type Algebra } from '../../core/index.js';
import {
  Dataset,
  FactTable,
  readAnnotations,
  unionOf,
  withInference,
  type Graph,
  type TripleList,
} from '../../data/index.js';
import type { Pipe, Removal } from '../../data/sources/pipes/merge-sources.js';
import type { History } from '../../engine/index.js';
import { close, reachFixpoint, type Closure, type ClosureContext } from '../../engine/rules/close.js';
import type { ClosureInput } from '../../engine/rules/closure-input.js';
import { unmerged } from '../../engine/rules/freeze.js';
import type { InferenceCap } from '../../engine/rules/knowledge.js';
import { chainRules, unappliedChains } from '../../engine/rules/property-chains.js';
import { swrlRules, unappliedSwrl } from '../../engine/rules/swrl.js';
import { profileRules } from '../../language/rules/profiles.js';
import { negatedPatterns, readsNodes, type Rule } from '../../plan/index.js';
import type { Settings } from '../files/settings.js';
import type { Definitions } from './definitions.js';

export interface CappedClosure extends Closure {
  /** Revoked triples that the rules were kept from bringing back. */
  readonly caps: readonly InferenceCap[];
  readonly removals: readonly Removal[];
}

/** What a closure gains. */
export interface Extension extends Omit<Closure, 'inference'> {
  readonly terms: Dictionary;
  readonly inferred: TripleList;
  /** Of all its triples, unless all are certain. */
  readonly facts: FactTable | undefined;
  /** Whether some rule reads the times, names or lists of nodes. */
  readonly readsNodes: boolean;
}

/** A project's rules, ready to run on its data. */
export class Inferrer {
  private readonly warnings = new Diagnostics();
  private readonly rules: Pick<ClosureInput, 'profile' | 'rules' | 'limits'>;
  private readonly context: ClosureContext;
  private readonly followsChains: boolean;
  private read: FactTable | undefined;
  private found: readonly Rule[] | undefined;
  private replayed: History | undefined;

  constructor(
    private readonly asserted: Dataset,
    { calendar, logic, reasoning, limits }: Settings,
    private readonly definitions: Definitions,
    algebra: Algebra,
    /** That of the data below a layer. A layer brings no rules of its own. */
    private readonly below?: Inferrer,
  ) {
    this.followsChains = reasoning === 'owl-p';
    this.rules = { profile: profileRules(reasoning), rules: definitions.rules, limits };
    const time = { calendar, approximate: definitions.engine.membership.approximate };
    this.context = { tNorm: T_NORMS[logic], algebra, time, clock: new Clock(calendar, 0) };
  }

  /** The annotations that the data itself states. */
  get stated(): FactTable {
    return (this.read ??= readAnnotations(this.asserted, this.context.algebra, this.warnings));
  }

  async close(pipe?: Pipe): Promise<CappedClosure> {
    const { algebra } = this.context;
    const run = (data: Dataset, caps: readonly InferenceCap[], isPartial: boolean): Closure => {
      const input = { ...this.input(data, this.rulesIn(data), caps), annotations: this.stated };
      const positive = input.rules.filter(({ conditions }) => negatedPatterns(conditions).length === 0);
      const partial = isPartial && {
        rules: positive,
        annotations: readAnnotations(data, algebra, new Diagnostics()),
      };
      return close({ ...input, ...partial }, this.context, this.definitions.engine.mappings.prefixes);
    };
    const { closure, caps, removals } = pipe
      ? (await import('./inference-caps.js')).closeWithCaps(this.asserted, pipe, (data, ...rest) => {
          const own = run(data, ...rest);
          return { ...own, dataset: withInference(data, own.inference, algebra) };
        })
      : { closure: run(this.asserted, [], false), caps: [], removals: [] };
    const { inference, contradictions, warnings } = closure;
    const unapplied = [
      ...unappliedChains(this.asserted, this.followsChains),
      ...unappliedSwrl(this.asserted),
    ];
    return {
      inference,
      contradictions,
      warnings: [...unapplied, ...this.warnings.all, ...warnings],
      caps,
      removals,
    };
  }

  /** What the rules draw from some triples that are added to the `stored` ones of a closure. Undefined if only a full pass can tell. */
  extend(
    stored: Graph,
    added: Graph,
    facts: FactTable | undefined,
    isAboutEarlier: boolean,
  ): Extension | undefined {
    const data = new Dataset(this.asserted.terms, unionOf(stored, added), this.asserted.settings);
    const input = {
      ...this.input(data, this.dataRules, []),
      annotations: facts ?? new FactTable(this.context.algebra),
      added,
    };
    const mayBeUndone = (rule: Rule): boolean =>
      negatedPatterns(rule.conditions).length > 0 || (isAboutEarlier && readsNodes(rule));
    if (input.rules.some(mayBeUndone)) return undefined;
    const fixpoint = reachFixpoint(input, this.context, false);
    if (fixpoint.knowledge.clusters.absorbed.length > 0) return undefined;
    const [inferred, all] = unmerged(fixpoint.knowledge);
    return {
      terms: input.asserted.terms,
      inferred,
      facts: all.concerns(0) ? all : undefined,
      readsNodes: input.rules.some(readsNodes),
      contradictions: fixpoint.ledger.report(this.definitions.engine.mappings.prefixes),
      warnings: fixpoint.warnings(),
    };
  }

  /** Runs the rules again with a record. `terms` has those that the first run made up, so the ids agree. */
  history(terms: Dictionary, caps: readonly InferenceCap[]): History {
    return (this.replayed ??= {
      fixpoint: reachFixpoint(
        { ...this.input(this.asserted, this.rulesIn(this.asserted), caps, terms), annotations: this.stated },
        this.context,
        true,
      ),
      stated: this.stated,
    });
  }

  private get dataRules(): readonly Rule[] {
    return (this.found ??= this.below?.dataRules ?? this.rulesIn(this.asserted));
  }

  private rulesIn(data: Dataset): Rule[] {
    return [...swrlRules(data), ...(this.followsChains ? chainRules(data) : [])];
  }

  /** The terms that rules make up go into an extension of the dictionary. */
  private input(
    data: Dataset,
    dataRules: readonly Rule[],
    caps: readonly InferenceCap[],
    known = data.terms,
  ): Omit<ClosureInput, 'annotations'> {
    const { graph, settings } = data;
    return {
      ...this.rules,
      rules: [...this.rules.rules, ...dataRules],
      asserted: new Dataset(new Dictionary(known), graph, settings),
      caps,
    };
  }
}
