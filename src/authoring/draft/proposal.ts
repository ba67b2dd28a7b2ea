/** An item of `where`. A note explains the item that follows it. */
export type Item =
  | string
  | { readonly note: string }
  | { readonly any: readonly (readonly Item[])[] }
  | { readonly optional: readonly Item[] }
  | { readonly not: readonly Item[] };

/** A drafted predicate, with the keys that a mapping gives it. */
export interface Proposal {
  readonly name: string;
  /** What was found and what was guessed. */
  readonly notes: readonly string[];
  readonly description: string;
  readonly params: readonly string[];
  readonly where: readonly Item[];
  readonly subject: string;
  readonly object?: string;
  readonly event?: string;
  readonly time: readonly string[];
  readonly fields: readonly { readonly name: string; readonly unit?: string }[];
  /** By `event` or a field's name. */
  readonly words: readonly (readonly [key: string, words: readonly string[]])[];
  readonly phrases: readonly string[];
  /** Not yet tried. */
  readonly examples: readonly string[];
}

/** The items of an `any`, or of its only alternative. */
export const anyOf = (branches: readonly (readonly Item[])[]): readonly Item[] =>
  branches.length === 1 ? branches[0]! : [{ any: branches }];

/** How many conditions the items are, with each group. */
export const sizeOf = (items: readonly Item[]): number =>
  items.reduce((sum: number, item) => {
    if (typeof item === 'string') return sum + 1;
    return 'note' in item ? sum : sum + 1 + sizeOf(Object.values(item).flat(2));
  }, 0);
