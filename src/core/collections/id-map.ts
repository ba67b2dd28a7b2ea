const PAGE_BITS = 6;
const PAGE_SIZE = 1 << PAGE_BITS;
/** With more pages than this, an array of them all is worth making. */
const FEW_PAGES = 64;

type Page<T> = (T | undefined)[];

/** A map from term ids, quicker than Map and without its ceiling of 2²⁴ entries. */
export class IdMap<T> {
  /** Most maps serve one query, and hold a few ids from among millions. */
  private few: Map<number, Page<T>> | undefined = new Map();
  private readonly pages: (Page<T> | undefined)[] = [];

  get(id: number): T | undefined {
    return this.pageAt(id >>> PAGE_BITS)?.[id & (PAGE_SIZE - 1)];
  }

  set(id: number, value: T): T {
    const page = this.pageAt(id >>> PAGE_BITS) ?? this.addPage(id >>> PAGE_BITS, new Array<T>(PAGE_SIZE));
    return (page[id & (PAGE_SIZE - 1)] = value);
  }

  private pageAt(index: number): Page<T> | undefined {
    return this.few ? this.few.get(index) : this.pages[index];
  }

  private addPage(index: number, page: Page<T>): Page<T> {
    const { few, pages } = this;
    if (few && few.set(index, page).size <= FEW_PAGES) return page;
    this.few = undefined;
    for (const [at, each] of few ?? [[index, page] as const]) {
      if (at >= pages.length) pages.length = at + 1;
      pages[at] = each;
    }
    return page;
  }
}
