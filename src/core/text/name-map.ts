/** A map whose keys ignore case, and which remembers how each was spelt. */
export class NameMap<T> {
  private readonly entries = new Map<string, readonly [name: string, value: T]>();

  constructor(entries: Iterable<readonly [string, T]> = []) {
    for (const [name, value] of entries) this.set(name, value);
  }

  get(name: string): T | undefined {
    return this.entries.get(nameKey(name))?.[1];
  }

  has(name: string): boolean {
    return this.entries.has(nameKey(name));
  }

  set(name: string, value: T): void {
    this.entries.set(nameKey(name), [name, value]);
  }

  names(): string[] {
    return [...this.entries.values()].map(([name]) => name);
  }

  values(): T[] {
    const values: T[] = [];
    for (const entry of this.entries.values()) values.push(entry[1]);
    return values;
  }
}

const BEYOND_ASCII = /[^ -~]/;

export const nameKey = (name: string): string =>
  (BEYOND_ASCII.test(name) ? name.normalize() : name).toLowerCase();
