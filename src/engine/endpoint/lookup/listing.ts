import { foldName, ownName, termKey, type Literal, type Term } from '../../../core/index.js';
import { NameList } from '../../../data/index.js';

interface Label {
  readonly property: Term;
  readonly value: Literal;
}

/** A term with its labels. All blank nodes that share a label are one entry, with no term. */
export interface Entry {
  readonly term?: Term;
  readonly labels: Label[];
}

const MOST_SEARCHED = 10_000;

/** The names in a column: all of them, or else a sample and what has been searched for. */
export class Listing {
  private readonly byName: Map<string, Entry[]>;
  private list: NameList | undefined;

  constructor(
    readonly entries: readonly Entry[],
    readonly isWhole: boolean,
  ) {
    this.byName = byName(isWhole ? entries : []);
  }

  /** For suggestions. */
  get names(): NameList {
    return (this.list ??= new NameList(
      this.entries.flatMap(({ term, labels }) =>
        labels.length > 0 ? labels.map(({ value }) => value.value) : [ownName(term!)],
      ),
    ));
  }

  /** Undefined if the store has yet to be searched for the name. */
  called(name: string): readonly Entry[] | undefined {
    return this.byName.get(foldName(name)) ?? (this.isWhole ? [] : undefined);
  }

  /** Takes what a search for these folded names found. */
  learn(names: readonly string[], found: readonly Entry[]): void {
    if (this.byName.size > MOST_SEARCHED) this.byName.clear();
    const index = byName(found);
    for (const name of names) this.byName.set(name, index.get(name) ?? []);
  }
}

function byName(entries: readonly Entry[]): Map<string, Entry[]> {
  const index = new Map<string, Entry[]>();
  for (const entry of entries) {
    const texts = [
      ...entry.labels.map(({ value }) => value.value),
      ...(entry.term ? [ownName(entry.term)] : []),
    ];
    for (const name of new Set(texts.map(foldName))) index.getOrInsert(name, []).push(entry);
  }
  return index;
}

/** Gathers rows of a term and perhaps a label. */
export function entriesOf(rows: readonly { term?: Term; property?: Term; value?: Term }[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { term, property, value } of rows) {
    const label = property && value?.type === 'literal' ? { property, value } : undefined;
    if (!term && !label) continue;
    const key = term ? termKey(term) : `_${termKey(label!.value)}`;
    const { labels } = entries.getOrInsert(key, { term, labels: [] });
    if (label) labels.push(label);
  }
  return [...entries.values()];
}
