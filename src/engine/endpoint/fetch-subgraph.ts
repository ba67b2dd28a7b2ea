import { fail, RDF, type Triple } from '../../core/index.js';
import { flatten, isVariable, type Condition, type Operand, type Query } from '../../plan/index.js';
import { columnOf, PROPERTIES } from './lookup/column.js';
import { labelsOf, labelTriplesOf } from './lookup/labels.js';
import { entriesCalled } from './lookup/names.js';
import { propertiesCalled } from './lookup/properties.js';
import { describeTimes } from './lookup/time-descriptions.js';
import { vocabularyOf } from './lookup/vocabulary.js';
import { needsOf, type Need } from './needs.js';
import { fetchTable } from './protocol/fetch-table.js';
import type { RequestGroup } from './protocol/request-group.js';
import { chainOf } from './protocol/syntax.js';
import { hasNodesAt, linksFrom, tableOf, valueOf, wayTo, type Table } from './protocol/table.js';
import { conjunctionsOf, type Conjunction } from './pushdown/conjunctions.js';
import type { Narrowing } from './pushdown/field-filters.js';
import { joinOf } from './pushdown/join-of.js';
import type { Join } from './pushdown/join.js';
import { meaningsIn, waysToFind, type Meaning } from './pushdown/named.js';
import { pushNumberRanges } from './pushdown/number-ranges.js';
import { untieMixedStrings } from './pushdown/strings.js';
import { undatedEventsOf } from './pushdown/undated.js';
import { pushWindows } from './pushdown/windows.js';
import { Subgraph } from './subgraph.js';

/** A table, and one of its variables. */
export type Origin = readonly [table: Table, name: string];

/** Which of a query's rows must come back whole. Others may too, or in part. */
export interface Wanted {
  readonly narrowing: Narrowing;
  /** A bound that narrows it further. */
  readonly within?: readonly Condition[];
  /** Whether the events without a time are wanted too. */
  readonly countsUndated?: boolean;
}

/** Fetches the triples on which the reasoner gives a query the rows that it would on all of the store. */
export class SubgraphFetch {
  readonly subgraph = new Subgraph();
  readonly meanings: Meaning[] = [];
  /** Where the rows' events were found. */
  readonly events: Origin[] = [];
  private readonly needs: readonly Need[];

  constructor(
    private readonly requests: RequestGroup,
    private readonly query: Query,
    private readonly results: readonly Triple[],
  ) {
    this.needs = needsOf(query, requests.context.explanations !== undefined && !query.omitsReasons);
    this.subgraph.addTriples(results);
  }

  async run({ narrowing, within = [], countsUndated }: Wanted): Promise<this> {
    const { requests, query } = this;
    const undated = undatedEventsOf(query, countsUndated);
    const dated = narrowing.flatMap((around) => conjunctionsOf(query.conditions, [...around, ...within]));
    const others = undated ? conjunctionsOf(undated.conditions) : [];
    await Promise.all([
      requests.map(dated, (each) => this.gather(each)),
      requests.map(others, (each) => this.gather(each, undated!.narrow)),
    ]);
    return this;
  }

  /** A join for each way to find the conjunction's names, with all the filters that the store can apply. */
  async joinsFor(conjunction: Conjunction): Promise<Join[]> {
    const { requests, results } = this;
    const meanings = await meaningsIn(requests, joinOf(conjunction, results));
    // A condition on a field warns of its own names.
    const own = flatten(this.query.conditions);
    this.meanings.push(...meanings.filter(({ named }) => own.includes(named)));
    this.subgraph.addTriples(meanings.flatMap(({ entries }) => entries.flatMap(labelTriplesOf)));
    return requests.map(waysToFind(meanings), async (way) => {
      const join = joinOf(conjunction, results);
      for (const find of way) find(join);
      await untieMixedStrings(requests, join);
      await pushNumberRanges(requests, join);
      await pushWindows(requests, join);
      return join;
    });
  }

  /** Fetches what the reasoner will read of the tables' terms. */
  async describe(join: Join, tables: readonly Table[]): Promise<void> {
    await this.requests.map(this.needs, async (need) => {
      if (need.kind === 'time') requireDescribable(need.operand, join);
      for (const source of sourcesOf(need.operand, join, tables)) await this.meet(need, source, join);
    });
  }

  private async gather(conjunction: Conjunction, narrow?: (join: Join) => void): Promise<void> {
    const { requests } = this;
    for (const join of await this.joinsFor(conjunction)) {
      narrow?.(join);
      const tables = await requests.map(join.requests(), (request) => fetchTable(requests, request));
      this.subgraph.add(...tables);
      if (this.query.event) this.events.push(...sourcesOf(this.query.event, join, tables));
      await this.describe(join, tables);
    }
  }

  private async meet({ kind, property }: Need, source: Origin, join: Join): Promise<void> {
    const { requests, subgraph } = this;
    const [table, name] = source;
    if (!hasNodesAt(table, name)) return;
    if (kind === 'labels') return this.addLabels(source, join);
    if (kind === 'time') {
      const named = property && (await propertiesCalled(requests, property));
      if (property?.kind === 'name')
        subgraph.addTriples(
          (await entriesCalled(requests, PROPERTIES, property.text)).flatMap(labelTriplesOf),
        );
      return subgraph.addTimes(table, name, await describeTimes(requests, table, name, named));
    }
    if (kind === 'value') {
      const { values } = await vocabularyOf(requests);
      if (values.length > 0)
        subgraph.add(await fetchTable(requests, linksFrom(wayTo(table, name), name, values)));
      return;
    }
    const cell = `${name}_cell`;
    const way = [...wayTo(table, name), chainOf(name, `${RDF}rest`, cell)];
    const cells = await fetchTable(requests, linksFrom(way, cell, [`${RDF}first`, `${RDF}rest`]));
    subgraph.add(cells);
    await this.addLabels([cells, valueOf(cell)], join);
  }

  private async addLabels([table, name]: Origin, join: Join): Promise<void> {
    const labels = await labelsOf(this.requests, table, name, columnOf(name, join.templates));
    if (labels.table) this.subgraph.add(labels.table);
    this.subgraph.addTriples(labels.triples ?? []);
  }
}

/** Where an operand's terms are to be seen. The join around an `optional` or a `not` answers for its own variables. */
function sourcesOf(operand: Operand, join: Join, tables: readonly Table[]): Origin[] {
  const name = join.nameOf(operand);
  const allowed = join.allowedFor(name);
  if (allowed) return [[tableOf(name, allowed), name]];
  if (!join.introduces(name)) return [];
  return tables.filter(({ variables }) => variables.includes(name)).map((table) => [table, name]);
}

/** The store is asked about a node before any built-in runs. */
function requireDescribable(operand: Operand, join: Join): void {
  if (!isVariable(operand) || join.has(join.nameOf(operand))) return;
  const maker = join.conditions
    .filter((condition) => condition.kind === 'builtin')
    .find(
      ({ builtin, outputs }) =>
        ['uriConcat', 'listEntry'].includes(builtin.name) && outputs.some(({ id }) => id === operand.id),
    );
  if (!maker) return;
  const message = `The time of ?${operand.name} cannot be read from an endpoint, since ${maker.builtin.name} gives it.`;
  fail(
    'endpoint-unsupported',
    message,
    maker.at,
    `Add a pattern that gives ?${operand.name} its date, and use that.`,
  );
}
