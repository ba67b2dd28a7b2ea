import { fail } from '../language/diagnostic.js';
import { isVariable, type Operand, type Query } from '../query/query.js';
import type { Triple } from '../rdf/term.js';
import { RDF } from '../rdf/vocabulary.js';
import { Excerpt } from './excerpt.js';
import { columnOf, PROPERTIES } from './lookup/column.js';
import { labelsOf, labelTriplesOf } from './lookup/labels.js';
import { entriesCalled } from './lookup/names.js';
import { propertiesCalled } from './lookup/properties.js';
import { describeTimes } from './lookup/time-descriptions.js';
import { vocabularyOf } from './lookup/vocabulary.js';
import { needsOf, type Need } from './needs.js';
import { fetchTable } from './protocol/fetch-table.js';
import { chainOf } from './protocol/syntax.js';
import { linksFrom, hasNodesAt, tableOf, valueOf, wayTo, type Table } from './protocol/table.js';
import type { Visit } from './protocol/visit.js';
import { conjunctionsOf, type Conjunction } from './pushdown/conjunctions.js';
import { joinOf } from './pushdown/join-of.js';
import type { Join } from './pushdown/join.js';
import { meaningsIn, waysToFind, type Meaning } from './pushdown/named.js';
import { pushNumberRanges } from './pushdown/number-ranges.js';
import { untieMixedStrings } from './pushdown/strings.js';
import { pushWindows } from './pushdown/windows.js';

/** A table, and one of its variables. */
export type Origin = readonly [table: Table, name: string];

/** Fetches the triples on which the reasoner gives a query the rows that it would on all of the store. */
export class Gathering {
  readonly excerpt = new Excerpt();
  readonly meanings: Meaning[] = [];
  /** Where the rows' events were found. */
  readonly events: Origin[] = [];
  private readonly needs: readonly Need[];

  constructor(
    private readonly visit: Visit,
    private readonly query: Query,
    private readonly results: readonly Triple[],
  ) {
    this.needs = needsOf(query, visit.context.explanations !== undefined);
    this.excerpt.addTriples(results);
  }

  async run(): Promise<this> {
    await this.visit.map(conjunctionsOf(this.query.conditions), (conjunction) => this.gather(conjunction));
    return this;
  }

  private async gather(conjunction: Conjunction): Promise<void> {
    const { visit, results } = this;
    const meanings = await meaningsIn(visit, joinOf(conjunction, results));
    this.meanings.push(...meanings);
    this.excerpt.addTriples(meanings.flatMap(({ entries }) => entries.flatMap(labelTriplesOf)));
    for (const way of waysToFind(meanings)) {
      const join = joinOf(conjunction, results);
      for (const find of way) find(join);
      await untieMixedStrings(visit, join);
      await pushNumberRanges(visit, join);
      await pushWindows(visit, join);
      const tables = await visit.map(join.requests(), (request) => fetchTable(visit, request));
      this.excerpt.add(...tables);
      if (this.query.event) this.events.push(...sourcesOf(this.query.event, join, tables));
      await visit.map(this.needs, async (need) => {
        if (need.kind === 'time') requireDescribable(need.operand, join);
        for (const source of sourcesOf(need.operand, join, tables)) await this.meet(need, source, join);
      });
    }
  }

  private async meet({ kind, property }: Need, source: Origin, join: Join): Promise<void> {
    const { visit, excerpt } = this;
    const [table, name] = source;
    if (!hasNodesAt(table, name)) return;
    if (kind === 'labels') return this.addLabels(source, join);
    if (kind === 'time') {
      const named = property && (await propertiesCalled(visit, property));
      if (property?.kind === 'name')
        excerpt.addTriples((await entriesCalled(visit, PROPERTIES, property.text)).flatMap(labelTriplesOf));
      return excerpt.addTimes(table, name, await describeTimes(visit, table, name, named));
    }
    if (kind === 'value') {
      const { values } = await vocabularyOf(visit);
      if (values.length > 0)
        excerpt.add(await fetchTable(visit, linksFrom(wayTo(table, name), name, values)));
      return;
    }
    const cell = `${name}_cell`;
    const way = [...wayTo(table, name), chainOf(name, `${RDF}rest`, cell)];
    const cells = await fetchTable(visit, linksFrom(way, cell, [`${RDF}first`, `${RDF}rest`]));
    excerpt.add(cells);
    await this.addLabels([cells, valueOf(cell)], join);
  }

  private async addLabels([table, name]: Origin, join: Join): Promise<void> {
    const labels = await labelsOf(this.visit, table, name, columnOf(name, join.templates));
    if (labels.table) this.excerpt.add(labels.table);
    this.excerpt.addTriples(labels.triples ?? []);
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
