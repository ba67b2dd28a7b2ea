import type { Diagnostic, Triple } from '../../core/index.js';
import { flatten, isVariable, type Query, type Table } from '../../plan/index.js';
import { settleNames } from '../match/column-names.js';
import { Environment } from '../match/environment.js';
import { evaluate } from '../match/evaluate.js';
import { Planner } from '../match/planner.js';
import { SubgraphFetch, type Origin, type Wanted } from './fetch-subgraph.js';
import type { RequestGroup } from './protocol/request-group.js';
import type { Meaning } from './pushdown/named.js';

/** A query's rows, what its names stood for, and what the reasoner had to say. */
export interface Matched {
  readonly rows: Table;
  readonly meanings: readonly Meaning[];
  readonly warnings: readonly Diagnostic[];
  /** Where the rows' events were found. */
  readonly events?: readonly Origin[];
}

/** Fetches the triples of the wanted rows, and runs the query on them. */
export async function matchEach(
  requests: RequestGroup,
  query: Query,
  wanted: Wanted,
  extra: Iterable<Triple> = [],
): Promise<Matched> {
  const { subgraph, meanings, events } = await new SubgraphFetch(requests, query, [...extra]).run(wanted);
  const environment = new Environment((await subgraph.finish(requests)).dataset, requests.context);
  settleNames(query.conditions, environment);
  // The store has applied the fixed windows, so only one that moves gains by a time index.
  const isMoving = flatten(query.conditions).some(
    (each) => each.kind === 'temporal' && each.times.some(isVariable),
  );
  const rows = evaluate(query, new Planner(environment, isMoving).plan(query.conditions), environment);
  return { rows, meanings, events, warnings: environment.errors.warnings() };
}
