import {
  IdMap,
  isHigher,
  TupleTable,
  withRoom,
  type Algebra,
  type Annotation,
  type Annotations,
  type TupleTableState,
} from '../../core/index.js';

/** Where the annotations of a graph's triples are found. A triple without any has degree 1. */
export interface AnnotationSource {
  /** False if no triple with this predicate (for 0, with any) has one, so that matching can skip the look-up. */
  concerns(predicate: number): boolean;
  of(subject: number, predicate: number, object: number): Annotations;
}

export interface FactTableState {
  readonly triples: TupleTableState;
  readonly degrees: Float64Array;
  readonly alternatives: ReadonlyMap<number, readonly Annotation[]>;
  readonly predicates: ReadonlySet<number>;
}

/** Numbered triples, each with its annotations. */
export class FactTable implements AnnotationSource {
  readonly triples: TupleTable;
  private readonly probe = new Int32Array(3);
  /** NaN where a fact has more than a degree. */
  private degrees: Float64Array;
  private readonly alternatives = new IdMap<readonly Annotation[]>();
  private readonly annotatedPredicates: Set<number>;

  constructor(
    readonly algebra: Algebra,
    state?: FactTableState,
  ) {
    this.triples = new TupleTable(3, state?.triples);
    this.degrees = state?.degrees ?? new Float64Array(32);
    this.annotatedPredicates = new Set(state?.predicates);
    for (const [fact, all] of state?.alternatives ?? [])
      this.alternatives.set(
        fact,
        all.map((each) => algebra.adopt(each)),
      );
  }

  get state(): FactTableState {
    const degrees = this.degrees.subarray(0, this.size);
    const alternatives = new Map<number, readonly Annotation[]>();
    for (let fact = 0; fact < degrees.length; fact++)
      if (Number.isNaN(degrees[fact])) alternatives.set(fact, this.alternatives.get(fact)!);
    return { triples: this.triples.state, degrees, alternatives, predicates: this.annotatedPredicates };
  }

  get size(): number {
    return this.triples.size;
  }

  /** The fact's number. A new one does not hold until it is improved. */
  add(subject: number, predicate: number, object: number): number {
    const fact = this.triples.add(this.probeFor(subject, predicate, object));
    if (fact >= this.degrees.length) this.degrees = withRoom(this.degrees, fact + 1);
    return fact;
  }

  /** The fact's number, or -1. */
  find(subject: number, predicate: number, object: number): number {
    return this.triples.find(this.probeFor(subject, predicate, object));
  }

  concerns(predicate: number): boolean {
    return predicate === 0 ? this.annotatedPredicates.size > 0 : this.annotatedPredicates.has(predicate);
  }

  of(subject: number, predicate: number, object: number): Annotations {
    const fact = this.find(subject, predicate, object);
    return fact < 0 ? 1 : this.at(fact);
  }

  at(fact: number): Annotations {
    const degree = this.degrees[fact]!;
    return degree >= 0 ? degree : this.alternatives.get(fact)!;
  }

  set(fact: number, annotations: Annotations): void {
    if (annotations !== 1) this.annotatedPredicates.add(this.triples.cell(fact, 1));
    this.degrees[fact] = typeof annotations === 'number' ? annotations : NaN;
    if (typeof annotations !== 'number') this.alternatives.set(fact, annotations);
  }

  /** Lets the fact also hold at this degree, with the rest of `carried`. False if that adds nothing. */
  improve(fact: number, degree: number, carried: Annotation): boolean {
    const known = this.degrees[fact]!;
    if (known >= 0 && carried === this.algebra.top) {
      if (!isHigher(degree, known)) return false;
      this.set(fact, degree);
      return true;
    }
    const improved = this.algebra.with(this.at(fact), { ...carried, degree });
    if (improved !== undefined) this.set(fact, improved);
    return improved !== undefined;
  }

  /** Adds all the ways in which another fact holds. */
  absorb(fact: number, annotations: Annotations): boolean {
    if (typeof annotations === 'number') return this.improve(fact, annotations, this.algebra.top);
    return annotations.filter((each) => this.improve(fact, each.degree, each)).length > 0;
  }

  copy(): FactTable {
    const { triples, degrees, ...rest } = this.state;
    return new FactTable(this.algebra, {
      ...rest,
      degrees: degrees.slice(),
      triples: { cells: triples.cells.slice(), buckets: triples.buckets.slice() },
    });
  }

  private probeFor(subject: number, predicate: number, object: number): Int32Array {
    const { probe } = this;
    probe[0] = subject;
    probe[1] = predicate;
    probe[2] = object;
    return probe;
  }
}
