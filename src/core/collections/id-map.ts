const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/** A map from term ids, quicker than Map and without its ceiling of 2²⁴ entries. */
export class IdMap<T> {
  private readonly pages: (T | undefined)[][] = [];

  get(id: number): T | undefined {
    return this.pages[id >>> PAGE_BITS]?.[id & (PAGE_SIZE - 1)];
  }

  set(id: number, value: T): T {
    const index = id >>> PAGE_BITS;
    if (index >= this.pages.length) this.pages.length = index + 1;
    const page = (this.pages[index] ??= new Array<T | undefined>(PAGE_SIZE));
    return (page[id & (PAGE_SIZE - 1)] = value);
  }
}
