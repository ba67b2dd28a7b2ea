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
    return [...this.entries.values()].map(([, value]) => value);
  }
}

export const nameKey = (name: string): string => name.normalize().toLowerCase();
