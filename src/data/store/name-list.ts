import { compareText, foldName, nearest } from '../../core/index.js';
import { spellingOf } from './exact-names.js';

const MOST_RESEMBLING = 6;
/** In a longer list, only the names that are near in the alphabet are compared with a misspelt one. */
const MOST_COMPARED = 4000;
const SHORTEST_MISSPELT = 5;
const SHORTEST_MISSPELT_PART = 7;
const LONGEST_MISSPELT = 60;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz -'."];

const wordsIn = (folded: string): string[] => folded.split(/[^\p{L}\d']+/u).filter(Boolean);

/** Names in order, for finding them by how they begin, by some of their words, or in spite of a slip. */
export class NameList {
  readonly names: readonly string[];
  private readonly folded: readonly string[];
  private index:
    { readonly words: readonly string[]; readonly rows: Map<string, number | number[]> } | undefined;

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
    const found = new Set<string>();
    for (let row = firstFrom(folded, prefix); found.size < limit && folded[row]?.startsWith(prefix); row++)
      found.add(names[row]!);
    const [first] = wordsIn(prefix);
    if (found.size >= limit || first === undefined) return [...found];
    const { words } = this.byWord();
    let tries = MOST_COMPARED;
    for (let at = firstFrom(words, first); tries > 0 && words[at]?.startsWith(first); at++)
      for (const row of this.rowsWith(words[at]!).slice(0, tries)) {
        if (found.size >= limit) return [...found];
        if (folded[row]!.includes(` ${prefix}`)) found.add(names[row]!);
        tries--;
      }
    return [...found];
  }

  /** A few that have these words in a row, or else that are one slip away. */
  resembling(name: string): string[] {
    const wanted = foldName(name);
    const words = wordsIn(wanted);
    const found = this.having(words);
    if (found.length > 0 || wanted.length < SHORTEST_MISSPELT || wanted.length > LONGEST_MISSPELT)
      return found;
    // Of several words, the slip is in the one that no name has.
    const [unknown, other] = words.length > 1 ? words.filter((word) => this.rowsWith(word).length === 0) : [];
    if (other !== undefined) return [];
    const mended = (word: string): string[] =>
      [...slipsOf(word)]
        .filter((slip) => this.byWord().rows.has(slip))
        .map((slip) => wanted.replace(word, () => slip));
    const rows = (unknown === undefined ? [...slipsOf(wanted)] : mended(unknown)).map(
      (slip) => [slip, firstFrom(this.folded, slip)] as const,
    );
    const whole = rows.flatMap(([slip, row]) => (this.folded[row] === slip ? this.names[row]! : []));
    const parts = (): string[] => mended(unknown ?? wanted).flatMap((slip) => this.having(wordsIn(slip)));
    return (whole.length > 0 || wanted.length < SHORTEST_MISSPELT_PART ? whole : parts()).slice(
      0,
      MOST_RESEMBLING,
    );
  }

  private having(words: readonly string[]): string[] {
    const [rarest = []] = words.map((word) => this.rowsWith(word)).sort((a, b) => a.length - b.length);
    const found: string[] = [];
    for (const row of rarest) {
      if (` ${wordsIn(this.folded[row]!).join(' ')} `.includes(` ${words.join(' ')} `))
        found.push(this.names[row]!);
      if (found.length >= MOST_RESEMBLING) break;
    }
    return found;
  }

  /** For a hint, the best first. */
  nearest(name: string): string[] {
    if (this.names.length <= MOST_COMPARED) return nearest(name, this.names);
    const from = Math.max(0, firstFrom(this.folded, foldName(name)) - MOST_COMPARED / 8);
    return nearest(name, [...this.resembling(name), ...this.names.slice(from, from + MOST_COMPARED / 4)]);
  }

  private rowsWith(word: string): readonly number[] {
    const rows = this.byWord().rows.get(word) ?? [];
    return typeof rows === 'number' ? [rows] : rows;
  }

  private byWord(): NonNullable<NameList['index']> {
    if (this.index) return this.index;
    // Most words are in one name only, and a number takes less room than a list.
    const rows = new Map<string, number | number[]>();
    for (const [row, name] of this.folded.entries())
      for (const word of wordsIn(name)) {
        const known = rows.get(word);
        if (typeof known !== 'object')
          rows.set(word, known === undefined || known === row ? row : [known, row]);
        else if (known.at(-1) !== row) known.push(row);
      }
    return (this.index = { words: [...rows.keys()].sort(), rows });
  }
}

function firstFrom(sorted: readonly string[], text: string): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < text) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The text with a letter added, dropped, changed or swapped. Another digit makes another name, and is no slip. */
function slipsOf(text: string): Set<string> {
  const slips = new Set<string>();
  for (let at = 0; at <= text.length; at++) {
    const [before, own, next] = [text.slice(0, at), text.charAt(at), text.charAt(at + 1)];
    for (const letter of LETTERS) slips.add(before + letter + text.slice(at));
    if (own === '' || /\d/.test(own)) continue;
    for (const letter of ['', ...LETTERS]) slips.add(before + letter + text.slice(at + 1));
    slips.add(before + next + own + text.slice(at + 2));
  }
  slips.delete(text);
  return slips;
}
