import { Budget, termKey, type Triple } from '../../core/index.js';
import {
  flatten,
  isPattern,
  isVariable,
  type Backend,
  type Condition,
  type Constant,
  type Name,
  type Names,
  type Query,
  type RunContext,
  type Table,
  type Variable,
} from '../../plan/index.js';
import { Environment } from '../match/environment.js';
import { evaluate } from '../match/evaluate.js';
import { Planner } from '../match/planner.js';
import { countValues } from './count-values.js';
import { matchCounts, type Matched } from './counts/match-counts.js';
import { SubgraphFetch, type Origin } from './fetch-subgraph.js';
import { columnOf, outlineOf } from './lookup/column.js';
import { propertiesCalled } from './lookup/properties.js';
import { QuestionNames } from './lookup/question-names.js';
import { lackOfProperty, patternsWithoutMatch, unknownNames } from './mismatches.js';
import { RequestGroup } from './protocol/request-group.js';
import type { EndpointSettings } from './protocol/settings.js';
import { Store } from './protocol/store.js';
import { isWritable } from './protocol/syntax.js';
import { refuseAnnotations, unreadFuzzySets, unreadSchema } from './unread-meaning.js';

/**
 * The back end for a SPARQL store. The store joins and filters, and the reasoner then runs the
 * query on the triples that came back. So degrees, built-ins and explanations have one implementation.
 */
export class Endpoint implements Backend {
  private readonly store: Store;
  private readonly names = new QuestionNames();
  /** For each script's budget, by key, where its events without an IRI were found. */
  private readonly origins = new WeakMap<Budget, Map<string, readonly Origin[]>>();

  constructor(
    endpoint: EndpointSettings,
    settings: Store['settings'],
    /** Whether the project counts on RDFS, as it does by default. */
    private readonly expectsInference: boolean,
  ) {
    this.store = new Store(endpoint, settings);
  }

  match(query: Query, context: RunContext, extra: Iterable<Triple> = []): Promise<Table> {
    return RequestGroup.of(this.store, context, async (requests) => {
      await this.checkMeaning(requests, query);
      const { rows, meanings, warnings } =
        (await matchCounts(requests, query)) ?? (await this.matchEach(requests, query, extra));
      context.explanations?.push({
        ...context.explanations.pop()!,
        sparql: [...requests.queries],
        rowsFetched: requests.rowsFetched,
      });
      const required = rows.length === 0 ? flatten(query.conditions, 'not', 'optional') : [];
      context.warnings.add(
        ...(await unknownNames(requests, query.conditions, meanings)),
        ...(await patternsWithoutMatch(requests, required, query.prefixes)),
        ...warnings,
      );
      return rows;
    });
  }

  private async matchEach(requests: RequestGroup, query: Query, extra: Iterable<Triple>): Promise<Matched> {
    const { context } = requests;
    const { subgraph, meanings, events } = await new SubgraphFetch(requests, query, [...extra]).run();
    const environment = new Environment((await subgraph.finish(requests)).dataset, context);
    // The store has applied the fixed windows, so only one that moves gains by a time index.
    const isMoving = flatten(query.conditions).some(
      (each) => each.kind === 'temporal' && each.times.some(isVariable),
    );
    const rows = evaluate(query, new Planner(environment, isMoving).plan(query.conditions), environment);
    const origins = this.origins.get(context.budget) ?? new Map<string, readonly Origin[]>();
    this.origins.set(context.budget, origins);
    for (const id of rows.column('events').encoding.distinct)
      if (id !== 0 && !isWritable(rows.terms.term(id))) origins.set(termKey(rows.terms.term(id)), events);
    return { rows, meanings, warnings: environment.errors.warnings() };
  }

  countValues(rows: Table, property: Constant | Name, context: RunContext): Promise<number[]> {
    return RequestGroup.of(this.store, context, async (requests) => {
      context.warnings.add(...(await lackOfProperty(requests, property)));
      const events = rows.column('events');
      const groups = Array.from({ length: rows.length }, (_, row) =>
        events.at(row).map((id) => rows.terms.term(id)),
      );
      return countValues(requests, groups, await propertiesCalled(requests, property), (event) =>
        this.origins.get(context.budget)?.get(termKey(event)),
      );
    });
  }

  namesFor({ id }: Variable, conditions: readonly Condition[]): Names {
    const outlinesOf = (some: readonly Condition[]): ReturnType<typeof outlineOf>[] =>
      some.filter(isPattern).map(outlineOf);
    const required = columnOf(id, outlinesOf(conditions));
    return this.names.in(
      required ? [required] : outlinesOf(flatten(conditions)).flatMap((each) => columnOf(id, [each]) ?? []),
    );
  }

  withNames<T>(work: () => T, context: RunContext): Promise<T> {
    return RequestGroup.of(this.store, context, (requests) => this.names.read(requests, work));
  }

  checkPatterns(query: Pick<Query, 'conditions' | 'prefixes'>, context: RunContext): Promise<void> {
    return RequestGroup.of(this.store, context, async (requests) => {
      await this.checkMeaning(requests, query);
      context.warnings.add(
        ...(await patternsWithoutMatch(requests, flatten(query.conditions), query.prefixes)),
      );
    });
  }

  private async checkMeaning(
    requests: RequestGroup,
    query: Pick<Query, 'conditions' | 'prefixes'>,
  ): Promise<void> {
    await refuseAnnotations(requests, query);
    requests.context.warnings.add(
      ...(await unreadFuzzySets(requests)),
      ...(this.expectsInference ? await unreadSchema(requests, query) : []),
    );
  }
}
