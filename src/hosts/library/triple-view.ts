import { Dictionary, type Term, type Triple } from '../../core/index.js';
import { ImpliedGraph, type Dataset, type Visitor } from '../../data/index.js';

/** Undefined matches any term. */
export type Pattern = readonly [subject?: Term, predicate?: Term, object?: Term];

type Ids = readonly [subject: number, predicate: number, object: number];

const MOST_GATHERED = 10_000;

/** A dataset as plain RDF: the triples that hold and that RDF can write, under every name of a merged term. */
export class TripleView {
  private readonly members: ReadonlyMap<number, readonly number[]> | undefined;

  constructor(private readonly dataset: Pick<Dataset, 'terms' | 'graph' | 'meaning'>) {
    this.members = dataset.meaning.clusters?.members();
  }

  *match(pattern: Pattern): Generator<Triple> {
    const { terms } = this.dataset;
    for (const part of this.partsOf(pattern)) {
      // A search cannot pause, so ids are gathered, and become terms only when they are read.
      const ids: number[] = [];
      this.search(part, (s, p, o) => ids.push(s, p, o));
      for (let at = 0; at < ids.length; at += 3)
        yield {
          subject: terms.term(ids[at]!),
          predicate: terms.term(ids[at + 1]!),
          object: terms.term(ids[at + 2]!),
        };
    }
  }

  count(pattern: Pattern): number {
    let count = 0;
    const ids = this.idsOf(pattern);
    if (ids) this.search(ids, () => count++);
    return count;
  }

  /** Undefined if the pattern has a term that the data lacks. */
  private idsOf([subject, predicate, object]: Pattern): Ids | undefined {
    const scratch = new Dictionary(this.dataset.terms);
    const idOf = (term?: Term): number => (term ? scratch.add(term) : 0);
    const ids = [idOf(subject), idOf(predicate), idOf(object)] as const;
    return ids.every((id) => id < scratch.first) ? ids : undefined;
  }

  /** Cuts a wide search into one for each subject. */
  private *partsOf(pattern: Pattern): Generator<Ids> {
    const ids = this.idsOf(pattern);
    if (!ids) return;
    const { graph, terms } = this.dataset;
    const [subject, predicate, object] = ids;
    if (subject !== 0 || object !== 0 || graph.estimate(0, this.canonical(predicate), 0) <= MOST_GATHERED)
      yield ids;
    else for (let id = 1; id < terms.end; id++) if (!terms.isLiteral(id)) yield [id, predicate, 0];
  }

  private search(ids: Ids, receive: (subject: number, predicate: number, object: number) => void): void {
    const { graph, terms, meaning } = this.dataset;
    const namesOf = (id: number, asked: number): readonly number[] =>
      asked !== 0 ? [asked] : (this.members?.get(id) ?? [id]);
    const offer = (s: number, p: number, o: number): void => {
      if (!terms.isLiteral(s) && terms.isIri(p)) receive(s, p, o);
    };
    const visit: Visitor = (s, p, o) => {
      if (meaning.annotations?.of(s, p, o) === 0) return false;
      if (!this.members) offer(s, p, o);
      else
        for (const subject of namesOf(s, ids[0]))
          for (const predicate of namesOf(p, ids[1]))
            for (const object of namesOf(o, ids[2])) offer(subject, predicate, object);
      return false;
    };
    const [subject, predicate, object] = [
      this.canonical(ids[0]),
      this.canonical(ids[1]),
      this.canonical(ids[2]),
    ];
    graph.match(subject, predicate, object, visit);
    // The graph tells that a term is the same as itself only when asked about sameness.
    const sameAs = graph instanceof ImpliedGraph ? graph.implied.reflexive : 0;
    if (predicate === 0 && sameAs !== 0)
      graph.match(subject, sameAs, object, (s, p, o) => s === o && visit(s, p, o));
  }

  private canonical(id: number): number {
    return this.dataset.meaning.clusters?.find(id) ?? id;
  }
}
