import { TupleTable, withRoom } from '../../core/index.js';
import type { Clusters } from './clusters.js';
import type { FactTable } from './fact-table.js';
import { addStatistics, type Graph, type Statistics, type Visitor } from './graph.js';

const SUBJECT = 0;
const OBJECT = 2;

/** A list's members, chained by the term in one column. It catches up with the list when it is asked. */
class Chains {
  private readonly keys = new TupleTable(1);
  private readonly key = new Int32Array(1);
  /** By key: the latest member's position plus 1. */
  private heads = new Int32Array(16);
  private lengths = new Int32Array(16);
  /** By position: the one before it in its chain, plus 1. */
  previous = new Int32Array(16);
  private chained = 0;

  constructor(
    private readonly list: FactList,
    private readonly column: number,
  ) {}

  head(id: number): number {
    return this.heads[this.find(id)] ?? 0;
  }

  length(id: number): number {
    return this.lengths[this.find(id)] ?? 0;
  }

  private find(id: number): number {
    const { list, key } = this;
    if (this.chained < list.length) this.previous = withRoom(this.previous, list.length);
    for (; this.chained < list.length; this.chained++) {
      key[0] = list.triples.cell(list.facts[this.chained]!, this.column);
      const chain = this.keys.add(key);
      this.heads = withRoom(this.heads, chain + 1);
      this.lengths = withRoom(this.lengths, chain + 1);
      this.previous[this.chained] = this.heads[chain]!;
      this.heads[chain] = this.chained + 1;
      this.lengths[chain]!++;
    }
    key[0] = id;
    return this.keys.find(key);
  }
}

class FactList {
  facts = new Int32Array(16);
  length = 0;
  private readonly chains: Chains[] = [];

  constructor(readonly triples: TupleTable) {}

  push(fact: number): void {
    if (this.length === this.facts.length) this.facts = withRoom(this.facts, this.length + 1);
    this.facts[this.length++] = fact;
  }

  by(column: number): Chains {
    return (this.chains[column] ??= new Chains(this, column));
  }
}

/**
 * A fixed graph and the facts inferred from it so far. It indexes them only in the ways that rules
 * come to ask for. A search may be under way while facts are added, and may or may not see them.
 */
export class GrowingGraph implements Graph {
  /** Facts before this one are triples of the base that have annotations. */
  readonly firstInferred: number;
  private readonly byPredicate = new Map<number, FactList>();
  private readonly all: FactList;

  constructor(
    readonly base: Graph,
    readonly facts: FactTable,
    /** If given, triples with an absorbed term are hidden. */
    private readonly clusters?: Clusters,
  ) {
    this.firstInferred = facts.size;
    this.all = new FactList(facts.triples);
  }

  get inferredCount(): number {
    return this.facts.size - this.firstInferred;
  }

  /** The number of a fact that the base lacks, adding it if it is new. */
  add(subject: number, predicate: number, object: number): number {
    const { size } = this.facts;
    const fact = this.facts.add(subject, predicate, object);
    if (fact < size) return fact;
    let list = this.byPredicate.get(predicate);
    if (!list) this.byPredicate.set(predicate, (list = new FactList(this.facts.triples)));
    list.push(fact);
    return fact;
  }

  match(subject: number, predicate: number, object: number, visit: Visitor): boolean {
    const { clusters } = this;
    if (!clusters) return this.matchAll(subject, predicate, object, visit);
    const visitCurrent: Visitor = (s, p, o) => !clusters.hasAbsorbed(s, p, o) && visit(s, p, o);
    return (
      this.base.match(subject, predicate, object, visitCurrent) ||
      this.matchInferred(subject, predicate, object, visitCurrent, predicate === 0 ? undefined : clusters)
    );
  }

  /** Like `match`, but hides nothing if the predicate or both other terms are left open. */
  matchAll(subject: number, predicate: number, object: number, visit: Visitor): boolean {
    return (
      this.base.match(subject, predicate, object, visit) ||
      this.matchInferred(subject, predicate, object, visit)
    );
  }

  /** With `clusters`, it drops the hidden facts that it passes, or a growing cluster would pass ever more. */
  private matchInferred(
    subject: number,
    predicate: number,
    object: number,
    visit: Visitor,
    clusters?: Clusters,
  ): boolean {
    const list = this.listOf(predicate);
    if (!list) return false;
    if (subject !== 0 && predicate !== 0 && object !== 0) {
      return (
        this.facts.find(subject, predicate, object) >= this.firstInferred && visit(subject, predicate, object)
      );
    }
    const chains = subject !== 0 ? list.by(SUBJECT) : object !== 0 ? list.by(OBJECT) : undefined;
    const { triples } = list;
    for (let next = chains ? chains.head(subject || object) : list.length, kept = next; next > 0;) {
      const fact = list.facts[next - 1]!;
      const s = triples.cell(fact, SUBJECT);
      const p = triples.cell(fact, 1);
      const o = triples.cell(fact, OBJECT);
      const after = chains ? chains.previous[next - 1]! : next - 1;
      if (chains && clusters?.hasAbsorbed(s, p, o)) chains.previous[kept - 1] = after;
      else kept = next;
      if ((object === 0 || o === object) && visit(s, p, o)) return true;
      next = after;
    }
    return false;
  }

  estimate(subject: number, predicate: number, object: number): number {
    const list = this.listOf(predicate);
    const inferred =
      subject !== 0
        ? list?.by(SUBJECT).length(subject)
        : object !== 0
          ? list?.by(OBJECT).length(object)
          : list?.length;
    return this.base.estimate(subject, predicate, object) + (inferred ?? 0);
  }

  statistics(predicate: number): Statistics {
    // Counting distinct terms would force both indexes, so their number is a guess.
    const triples = predicate === 0 ? this.inferredCount : (this.byPredicate.get(predicate)?.length ?? 0);
    const distinct = triples ** 0.75;
    return addStatistics(this.base.statistics(predicate), {
      triples,
      subjects: distinct,
      objects: distinct,
      triplesPerObject: triples ** 0.25,
    });
  }

  predicates(): number[] {
    return [...new Set([...this.base.predicates(), ...this.byPredicate.keys()])];
  }

  private listOf(predicate: number): FactList | undefined {
    if (predicate !== 0) return this.byPredicate.get(predicate);
    while (this.all.length < this.inferredCount) this.all.push(this.firstInferred + this.all.length);
    return this.all;
  }
}
