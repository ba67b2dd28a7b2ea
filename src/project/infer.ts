import type { Algebra } from '../annotations/algebra.js';
import { T_NORMS } from '../fuzzy/degree.js';
import { Diagnostics } from '../language/diagnostic.js';
import { close, reachFixpoint, type Closure, type ClosureContext } from '../reasoner/closure/close.js';
import type { ClosureInput } from '../reasoner/closure/fixpoint.js';
import type { History } from '../reasoner/explain-row.js';
import { profileRules } from '../rules/profiles.js';
import { Dataset } from '../store/dataset.js';
import { Dictionary } from '../store/dictionary.js';
import type { FactTable } from '../store/fact-table.js';
import { readAnnotations } from '../store/read-annotations.js';
import { Clock } from '../time/clock.js';
import type { Definitions } from './definitions.js';
import type { Settings } from './settings.js';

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

  close(): Closure {
    const closure = close(this.input(), this.context, this.definitions.engine.mappings.prefixes);
    return { ...closure, warnings: [...this.warnings.all, ...closure.warnings] };
  }

  /** Runs the rules again with a record. `terms` has those that the first run made up, so the ids agree. */
  history(terms: Dictionary): History {
    return (this.replayed ??= {
      fixpoint: reachFixpoint(this.input(terms), this.context, true),
      stated: this.stated,
    });
  }

  /** The terms that rules make up go into an extension of the dictionary. */
  private input(known = this.asserted.terms): ClosureInput {
    const { graph, settings } = this.asserted;
    return {
      ...this.rules,
      asserted: new Dataset(new Dictionary(known), graph, settings),
      annotations: this.stated,
    };
  }
}
