import { Budget, termKey, type Triple } from '../../core/index.js';
import {
  flatten,
  isPattern,
  testsIn,
  testsTime,
  type Backend,
  type Condition,
  type Constant,
  type Name,
  type Names,
  type Query,
  type RunContext,
  type RunningDemand,
  type Table,
  type Variable,
} from '../../plan/index.js';
import { countValues } from './count-values.js';
import { matchCounts } from './counts/match-counts.js';
import type { Origin } from './fetch-subgraph.js';
import { columnOf, outlineOf } from './lookup/column.js';
import { propertiesCalled } from './lookup/properties.js';
import { QuestionNames } from './lookup/question-names.js';
import { matchEach, type Matched } from './match-each.js';
import { matchLimited } from './match-limited.js';
import { lackOfProperty, patternsWithoutMatch, unknownNames } from './mismatches.js';
import { RequestGroup } from './protocol/request-group.js';
import type { EndpointSettings } from './protocol/settings.js';
import { Store } from './protocol/store.js';
import { isWritable } from './protocol/syntax.js';
import { narrowingFor } from './pushdown/field-filters.js';
import { isAlwaysDated, undatedEventsOf } from './pushdown/undated.js';
import {
  refuseAnnotations,
  refuseTripleTerms,
  unreadFuzzySets,
  unreadRules,
  unreadSchema,
  unreadSpellings,
} from './unread-meaning.js';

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

  match(
    query: Query,
    context: RunContext,
    extra: Iterable<Triple> = [],
    demand?: RunningDemand,
  ): Promise<Table> {
    return RequestGroup.of(this.store, context, async (requests) => {
      await this.checkMeaning(requests, query);
      const { rows, meanings, warnings, events } = await fewestFor(requests, query, extra, demand);
      if (events) this.noteOrigins(rows, events, context.budget);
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

  private noteOrigins(rows: Table, events: readonly Origin[], budget: Budget): void {
    const origins = this.origins.getOrInsert(budget, new Map());
    for (const id of rows.column('events').encoding.distinct)
      if (id !== 0 && !isWritable(rows.terms.term(id))) origins.set(termKey(rows.terms.term(id)), events);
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
    refuseTripleTerms(query);
    await refuseAnnotations(requests, query);
    requests.context.warnings.add(
      ...(await unreadFuzzySets(requests)),
      ...(await unreadRules(requests)),
      ...(await unreadSpellings(requests, query)),
      ...(this.expectsInference ? await unreadSchema(requests, query) : []),
    );
  }
}

/** Matches a query in the way that fetches least and still meets the demand. */
async function fewestFor(
  requests: RequestGroup,
  query: Query,
  extra: Iterable<Triple>,
  demand?: RunningDemand,
): Promise<Matched> {
  const everyRow = { narrowing: [[]] };
  if (!demand) return matchEach(requests, query, everyRow, extra);
  const counted = await matchCounts(requests, query, demand);
  if (counted) return counted;
  // A warning counts the events without a time, so no filter may leave those out.
  const countsUndated = demand.limit?.isExtreme === true || testsIn(demand.filters).some(testsTime);
  if (countsUndated && !isAlwaysDated(query) && !undatedEventsOf(query, true))
    return matchEach(requests, query, everyRow, extra);
  const wanted = { narrowing: await narrowingFor(requests, query, demand.filters), countsUndated };
  return (await matchLimited(requests, query, demand, wanted)) ?? matchEach(requests, query, wanted, extra);
}
