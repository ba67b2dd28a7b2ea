import { foldName } from '../../core/index.js';

/** As `foldName`, but with the accents. */
export const spellingOf = (name: string): string =>
  name
    .replace(/(?:%[0-9a-f]{2})+/gi, (encoded) => Buffer.from(encoded.replaceAll('%', ''), 'hex').toString())
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .replace(/[‘’ς]/g, foldName)
    .trim();

/** Whether a term that has this name has its accents too. A label that fits counts, and else the term's own name. */
export function isSpeltExactly(name: string, labels: readonly string[], ownName = ''): boolean {
  const [folded, spelling] = [foldName(name), spellingOf(name)];
  const fitting = labels.filter((label) => foldName(label) === folded);
  return (fitting.length > 0 ? fitting : [ownName]).some((each) => spellingOf(each) === spelling);
}

/** Those that are spelt exactly, if any is. */
export function exactOrAll<T>(found: readonly T[], isExact: (each: T) => boolean): T[] {
  const exact = found.length > 1 ? found.filter(isExact) : [];
  return exact.length > 0 ? exact : [...found];
}
