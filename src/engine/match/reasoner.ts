import type { Triple } from '../../core/index.js';
import { objectsOf, type Dataset } from '../../data/index.js';
import {
  flatten,
  isPattern,
  Table,
  type Backend,
  type Condition,
  type Constant,
  type Name,
  type Names,
  type Query,
  type RunContext,
  type Variable,
} from '../../plan/index.js';
import { columnNames, columnsOf, settleNames } from './column-names.js';
import { Environment, type NamedTerms } from './environment.js';
import { evaluate } from './evaluate.js';
import type { History } from './explain-row.js';
import type { JoinPlan } from './join-plan.js';
import { unknownNames, unknownProperty, unmatchedPatterns } from './mismatches.js';
import { Planner } from './planner.js';
import { missingCells } from './table-columns.js';

const TRIPLES_PER_SMALL_STEP = 50;
const MOST_NAMES = 100;

/** The back end that holds the data in memory. */
export class Reasoner implements Backend {
  private hasPlanned = false;
  /** The terms of the names that were asked for. */
  private readonly names = new Map<string, NamedTerms>();

  constructor(
    private readonly dataset: Dataset,
    /** Loads the rule engine, which explaining an inferred fact needs. */
    private readonly loadHistory: () => Promise<() => History>,
  ) {}

  async match(query: Query, context: RunContext, extra?: Iterable<Triple>): Promise<Table> {
    const history = context.explanations && (await this.loadHistory());
    if (this.names.size > MOST_NAMES) this.names.clear();
    const environment = extra
      ? new Environment(this.dataset.plus(extra), context)
      : new Environment(this.dataset, context, undefined, this.names);
    settleNames(query.conditions, environment);
    const rows = evaluate(query, this.plan(query, environment), environment, history);
    const required = rows.length === 0 ? flatten(query.conditions, 'not', 'optional') : [];
    context.warnings.add(
      ...unknownNames(query, environment, rows.length === 0),
      ...unmatchedPatterns(required, query.prefixes, environment),
      ...missingCells(query, this.dataset.settings.columns),
      ...environment.errors.warnings(),
    );
    return rows;
  }

  async countValues(rows: Table, property: Constant | Name, context: RunContext): Promise<number[]> {
    const environment = new Environment(this.dataset, context);
    const { graph } = environment;
    const properties = environment.resolve(property);
    context.warnings.add(...unknownProperty(property, environment));
    const events = rows.column('events');
    return Array.from({ length: rows.length }, (_, row) => {
      context.budget.step();
      const ids = events.at(row).map((event) => environment.idOfTerm(rows.terms.term(event)));
      return new Set(ids.flatMap((id) => properties.flatMap((each) => objectsOf(graph, id, each)))).size;
    });
  }

  namesFor({ id }: Variable, conditions: readonly Condition[], context: RunContext): Names {
    const columns = columnsOf(id, flatten(conditions).filter(isPattern));
    return columnNames(columns, new Environment(this.dataset, context));
  }

  async withNames<T>(work: () => T): Promise<T> {
    return work();
  }

  async checkPatterns(
    { conditions, prefixes }: Pick<Query, 'conditions' | 'prefixes'>,
    context: RunContext,
  ): Promise<void> {
    context.warnings.add(
      ...unmatchedPatterns(flatten(conditions), prefixes, new Environment(this.dataset, context)),
    );
  }

  /** A command often asks one question only. Building a time index for it pays only if the question is large. */
  private plan({ conditions }: Query, environment: Environment): JoinPlan {
    const unindexed = this.hasPlanned ? undefined : new Planner(environment, false).plan(conditions);
    this.hasPlanned = true;
    const isSmall =
      unindexed && unindexed.cost * TRIPLES_PER_SMALL_STEP < environment.graph.statistics(0).triples;
    return isSmall ? unindexed : new Planner(environment).plan(conditions);
  }
}
