import { compareText, foldName } from '../../core/index.js';
import { spellingOf } from './exact-names.js';

/** Names in order, for finding them by how they begin. */
export class NameList {
  readonly names: readonly string[];
  private readonly folded: readonly string[];

  constructor(names: Iterable<string>) {
    // Names that differ by an accent are two.
    const distinct = new Map([...names].map((name) => [spellingOf(name), name]));
    const entries = Array.from(
      distinct,
      ([spelling, name]) => [/[^ -~]/.test(spelling) ? foldName(name) : spelling, name] as const,
    );
    entries.sort(([a], [b]) => compareText(a, b));
    this.folded = entries.map(([folded]) => folded);
    this.names = entries.map(([, name]) => name);
  }

  /** Those that begin with a folded prefix, and then those that have a later word that does. */
  startingWith(prefix: string, limit: number): string[] {
    const { folded, names } = this;
    let [low, high] = [0, folded.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (folded[middle]! < prefix) low = middle + 1;
      else high = middle;
    }
    const found = new Set<string>();
    for (; found.size < limit && folded[low]?.startsWith(prefix); low++) found.add(names[low]!);
    const inner = ` ${prefix}`;
    for (let index = 0; found.size < limit && index < folded.length; index++)
      if (folded[index]!.includes(inner)) found.add(names[index]!);
    return [...found];
  }
}
