import { withRoom } from '../../core/index.js';

/** Sets of terms that name one entity, as a union-find forest. */
export class Clusters {
  /** 0 for a term that stands for itself. */
  private parents = new Int32Array(0);
  private readonly sizes = new Map<number, number>();
  /** The terms that no longer stand for themselves, in the order that they ceased to. */
  readonly absorbed: number[] = [];

  /** The term that stands for this one's cluster. */
  find(id: number): number {
    const { parents } = this;
    while (id < parents.length && parents[id] !== 0) id = parents[id]!;
    return id;
  }

  hasAbsorbed(a: number, b: number, c: number): boolean {
    return this.isAbsorbed(a) || this.isAbsorbed(b) || this.isAbsorbed(c);
  }

  private isAbsorbed(id: number): boolean {
    return id < this.parents.length && this.parents[id] !== 0;
  }

  /** The larger cluster's term stands for both, so no term is replaced more than log n times. */
  unite(a: number, b: number): void {
    const [x, y] = [this.find(a), this.find(b)];
    if (x === y) return;
    const [kept, lost] = (this.sizes.get(x) ?? 1) >= (this.sizes.get(y) ?? 1) ? [x, y] : [y, x];
    this.absorb(lost, kept);
  }

  /** Both must stand for themselves. */
  absorb(lost: number, kept: number): void {
    this.parents = withRoom(this.parents, lost + 1);
    this.parents[lost] = kept;
    this.sizes.set(kept, (this.sizes.get(kept) ?? 1) + (this.sizes.get(lost) ?? 1));
    this.sizes.delete(lost);
    this.absorbed.push(lost);
  }

  /** The members of each cluster of two or more, by the term that stands for it. */
  members(): Map<number, number[]> {
    const members = new Map([...this.sizes.keys()].map((id) => [id, [id]]));
    for (const id of this.absorbed) members.get(this.find(id))!.push(id);
    return members;
  }
}
