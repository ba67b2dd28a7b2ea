import {
  isAlways,
  partsOf,
  withRoom,
  type Annotation,
  type Annotations,
  type Dictionary,
  type Triple,
} from '../../core/index.js';
import {
  Clusters,
  GrowingGraph,
  hasMatch,
  type FactTable,
  type Graph,
  type Visitor,
} from '../../data/index.js';
import type { Solution } from '../match/frame.js';

export type Ids = readonly [subject: number, predicate: number, object: number];

/** One way in which a fact came to hold. */
export interface Derivation {
  readonly rule: string;
  /** When it was drawn. Its premises have earlier moments. */
  readonly moment: number;
  readonly annotation: Annotation;
  /** The rule's solution, or the fact that it restates after a merge. */
  readonly from: Solution | Ids;
}

/** A revoked triple, which holds with these annotations and no others, whatever the rules conclude. */
export interface InferenceCap {
  readonly triple: Triple;
  readonly annotations: Annotations;
}

export type Origin = () => Pick<Derivation, 'rule' | 'from'>;

/** What is known so far, and which facts are new or improved since the rules last ran. */
export class Knowledge {
  readonly graph: GrowingGraph;
  readonly clusters = new Clusters();
  /** When tracing, by fact. */
  readonly derivations: Map<number, Derivation[]> | undefined;
  /** Terms that rules name. They stand for their clusters where they can, which spares recompiling the rules. */
  readonly constants = new Set<number>();
  /** Each fact that was added or improved, in order. */
  news = new Int32Array(1024);
  newsCount = 0;
  /** Capped triples that do not hold at all. */
  readonly denied: Ids[] = [];
  private capped: Set<string> | undefined;
  private restated = 0;

  constructor(
    private readonly terms: Dictionary,
    private readonly base: Graph,
    readonly facts: FactTable,
    /** The property that merges terms, or 0. */
    private readonly sameAs: number,
    isTraced: boolean,
  ) {
    this.graph = new GrowingGraph(base, facts, sameAs === 0 ? undefined : this.clusters);
    this.derivations = isTraced ? new Map() : undefined;
  }

  /** Merges the terms that the data itself says are the same. */
  mergeAsserted(): void {
    if (this.sameAs === 0) return;
    this.base.match(0, this.sameAs, 0, (a, sameAs, b) => {
      for (const each of this.facts.algebra.list(this.facts.of(a, sameAs, b)))
        this.merge(a, b, each.degree, each);
      return false;
    });
  }

  cap(caps: readonly InferenceCap[]): void {
    const origin: Origin = () => ({
      rule: 'sources that outrank its revocation',
      from: { trail: [], idOf: () => 0 },
    });
    const keys = caps.map(({ triple, annotations }) => {
      const ids = partsOf(triple).map((term) => this.terms.add(term)) as unknown as Ids;
      this.addAll(ids, annotations, origin);
      if (annotations === 0) this.denied.push(ids);
      return String(ids);
    });
    if (keys.length > 0) this.capped = new Set(keys);
  }

  /** Whether the fact is new, or has improved. */
  add(
    subject: number,
    predicate: number,
    object: number,
    degree: number,
    carried: Annotation,
    origin: Origin,
  ): boolean {
    const { clusters, facts, capped } = this;
    if (capped?.has(`${subject},${predicate},${object}`)) return false;
    if (this.sameAs !== 0) {
      subject = clusters.find(subject);
      predicate = clusters.find(predicate);
      object = clusters.find(object);
      if (predicate === this.sameAs && (subject === object || this.merge(subject, object, degree, carried)))
        return false;
    }
    const isAsserted = hasMatch(this.base, subject, predicate, object);
    const fact = isAsserted
      ? facts.find(subject, predicate, object)
      : this.graph.add(subject, predicate, object);
    if (fact < 0 || !facts.improve(fact, degree, carried)) return false;

    if (this.derivations) {
      const known = this.derivations.get(fact) ?? this.derivations.set(fact, []).get(fact)!;
      known.push({ ...origin(), moment: this.newsCount, annotation: { ...carried, degree } });
    }
    if (this.newsCount === this.news.length) this.news = withRoom(this.news, this.newsCount + 1);
    this.news[this.newsCount++] = fact;
    return true;
  }

  addAll([subject, predicate, object]: Ids, annotations: Annotations, origin: Origin): void {
    for (const each of this.facts.algebra.list(annotations))
      this.add(subject, predicate, object, each.degree, each, origin);
  }

  /** Restates the facts of newly absorbed terms. Returns whether a rule's constant was among them. */
  restate(): boolean {
    const { absorbed } = this.clusters;
    const visit: Visitor = (...ids) => {
      this.addAll(ids, this.facts.of(...ids), () => ({ rule: 'owl:sameAs', from: ids }));
      return false;
    };
    let hasLostConstant = false;
    while (this.restated < absorbed.length) {
      const id = absorbed[this.restated++]!;
      hasLostConstant ||= this.constants.has(id);
      this.graph.matchAll(id, 0, 0, visit);
      this.graph.matchAll(0, id, 0, visit);
      this.graph.matchAll(0, 0, id, visit);
    }
    return hasLostConstant;
  }

  private merge(a: number, b: number, degree: number, { validity }: Annotation): boolean {
    if (degree < 1 || !isAlways(validity) || this.terms.isLiteral(a) || this.terms.isLiteral(b)) return false;
    const [x, y] = [this.clusters.find(a), this.clusters.find(b)].sort(
      (m, n) => Number(this.constants.has(n)) - Number(this.constants.has(m)),
    ) as [number, number];
    if (x !== y && this.constants.has(x)) this.clusters.absorb(y, x);
    else this.clusters.unite(x, y);
    return true;
  }
}
