import {
  compareText,
  CYCLES,
  Dictionary,
  foldName,
  fullText,
  IdMap,
  INTERVAL,
  isReversed,
  labelled,
  LORI,
  numberOf,
  ownName,
  parsePeriod,
  parseTime,
  timeText,
  type Calendar,
  type Cycle,
  type CycleName,
  type LabelledTerm,
  type Span,
  type Term,
} from '../../core/index.js';
import { mapCells } from './cells.js';
import { LabelOrder } from './label-order.js';

/** The datatype of a period that XSD has none for, such as `2012-Q1`. */
export const PERIOD = `${LORI}period`;

/** What the data knows of its terms. */
export interface TermSource {
  readonly cache: TermCache;
  label(id: number): string | undefined;
  /** The term that stands for one that inference has merged with others. */
  canonical(id: number): number;
  named(name: string): readonly number[];
  spans(id: number): readonly Span[];
}

interface Label {
  readonly shown: LabelledTerm;
  /** The folded label, by which rows are ordered. */
  readonly order: string;
}

/** What a literal spells: a number, a time, or neither. */
export type TermValue = number | Span | null;

const MOST_LABELS = 250_000;

/** What has been worked out about some terms. That of the data's terms serves query after query. */
export class TermCache {
  readonly values = new IdMap<TermValue>();
  readonly order = new LabelOrder();
  readonly derived = new WeakMap<object, Map<string, unknown>>();
  labels = new IdMap<Label>();
  labelCount = 0;
}

/** The terms that a table's ids stand for. It only grows. */
export class Terms {
  private readonly own = new TermCache();
  /** Those that came with a stored result, or from other tables. */
  private readonly givenLabels = new Map<number, string>();
  private readonly givenSpans = new IdMap<Span>();

  /** `dictionary` must be its own to add to: an extension, where it has the terms of the data. */
  constructor(
    readonly calendar: Calendar,
    readonly dictionary = new Dictionary(),
    readonly source?: TermSource,
    /** For a stored result: by term, the id of its label, or 0. */
    private readonly storedLabels?: Int32Array,
  ) {}

  term(id: number): Term {
    return this.dictionary.term(id);
  }

  add(term: Term): number {
    return this.dictionary.add(term);
  }

  addText(text: string): number {
    return this.dictionary.addLiteral(text, '');
  }

  /** A literal whose time is this span. */
  addTime(span: Span, text = fullText(span), datatype = INTERVAL): number {
    const id = this.dictionary.addLiteral(text, datatype);
    this.givenSpans.set(id, span);
    return id;
  }

  /** Labels a term that the data does not. */
  giveLabel(id: number, label: string): void {
    if (this.statedLabel(id) === undefined) this.givenLabels.set(id, label);
  }

  label(id: number): string {
    return this.labelOf(id).shown.label;
  }

  /** The term as answers show it. Answers share the object, so it is frozen. */
  show(id: number): LabelledTerm {
    return this.labelOf(id).shown;
  }

  /** The same, for a term that is unlikely to be shown again. */
  showOnce(id: number): LabelledTerm {
    const term = this.term(id);
    return labelled(term, this.statedLabel(id) ?? ownName(term));
  }

  /** A comparison of indexes into `ids`, by label. */
  byLabel(ids: ArrayLike<number>): (a: number, b: number) => number {
    const labels = mapCells(ids, (id) => (id === 0 ? undefined : this.labelOf(id)));
    return (a, b) =>
      compareText(labels[a]!.order, labels[b]!.order) ||
      compareText(labels[a]!.shown.label, labels[b]!.shown.label);
  }

  /** Numbers in the same order, from 1, if the data has that order at hand. */
  labelRanks(ids: Int32Array): Int32Array | undefined {
    const { first } = this.dictionary;
    if (this.givenLabels.size > 0 || ids.some((id) => id >= first)) return undefined;
    return this.source?.cache.order.ranksOf(ids, (all) => this.byLabel(all));
  }

  /** A test of whether a term has this label, local name or literal text. */
  called(name: string): (id: number) => boolean {
    const [known, folded] = [new Set(this.source?.named(name)), foldName(name)];
    const isSpelt = (id: number): boolean =>
      this.labelOf(id).order === folded ||
      (this.dictionary.isIri(id) && foldName(ownName(this.term(id))) === folded);
    return (id) =>
      known.has(id) || ((id >= this.dictionary.first || this.givenLabels.has(id)) && isSpelt(id));
  }

  value(id: number): TermValue {
    if (id === 0) return null;
    const { values } = this.cacheOf(id);
    const known = values.get(id);
    if (known !== undefined) return known;
    return this.dictionary.isLiteral(id) ? values.set(id, this.readValue(id)) : null;
  }

  /** NaN unless the term spells a number. */
  number(id: number): number {
    const value = this.value(id);
    return typeof value === 'number' ? value : NaN;
  }

  /** A term's times. A node has those that the data gives it, and an integer may be a year. */
  spans(id: number): readonly Span[] {
    const given = this.givenSpans.get(id);
    if (given) return [given];
    if (this.source && id < this.dictionary.first) return this.source.spans(id);
    const value = this.value(id);
    const span = typeof value === 'object' && value ? value : this.readTime(this.term(id));
    return span ? [span] : [];
  }

  /** The time of a term in a table's `times`. */
  span(id: number): Span {
    return this.spans(id)[0]!;
  }

  /** What follows from a column or a list of terms, kept for as long as that is. It must hold no new term. */
  derived<T>(from: object, name: string, derive: () => T): T {
    const known = (this.source?.cache ?? this.own).derived.getOrInsertComputed(from, () => new Map());
    return known.getOrInsertComputed(name, derive) as T;
  }

  /** Gives the id here of each term of another table. */
  importer(from: Terms): (id: number) => number {
    const isSameData = this.source !== undefined && this.source.cache === from.source?.cache;
    const shared = from === this ? Infinity : isSameData ? this.dictionary.first : 0;
    return (id) => {
      if (id < shared && (from === this || !from.givenLabels.has(id))) return id;
      const own = this.add(from.term(id));
      const [label, span] = [from.statedLabel(id), from.givenSpans.get(id)];
      if (label !== undefined) this.giveLabel(own, label);
      if (span) this.givenSpans.set(own, span);
      return own;
    };
  }

  /** Undefined for a term that shows its own name. */
  statedLabel(id: number): string | undefined {
    const stored = this.storedLabels?.[id];
    if (stored) return this.dictionary.text(stored);
    return (this.givenLabels.size > 0 ? this.givenLabels.get(id) : undefined) ?? this.source?.label(id);
  }

  private labelOf(id: number): Label {
    const isGiven = this.givenLabels.size > 0 && this.givenLabels.has(id);
    const cache = isGiven ? this.own : this.cacheOf(id);
    const known = cache.labels.get(id);
    if (known && (!isGiven || known.shown.label === this.givenLabels.get(id))) return known;
    if (++cache.labelCount > MOST_LABELS) [cache.labels, cache.labelCount] = [new IdMap(), 0];
    const shown = Object.freeze(this.showOnce(id));
    return cache.labels.set(id, { shown, order: foldName(shown.label) });
  }

  private cacheOf(id: number): TermCache {
    return id < this.dictionary.first ? this.source!.cache : this.own;
  }

  private readValue(id: number): TermValue {
    const term = this.term(id);
    const number = numberOf(term);
    if (!Number.isNaN(number)) return number;
    const datatype = (term.type === 'literal' && term.datatype) || '';
    const cycle =
      datatype.startsWith(LORI) && (CYCLES[datatype.slice(LORI.length) as CycleName] as Cycle | undefined);
    if (cycle && cycle.names) return cycle.names.indexOf(term.value as string) + 1;
    return this.readTime(term) ?? null;
  }

  private readTime(term: Term): Span | undefined {
    const isOwn = term.type === 'literal' && (term.datatype === PERIOD || term.datatype === INTERVAL);
    const span = isOwn
      ? parsePeriod(term.value, this.calendar)
      : parseTime(timeText(term) ?? '', this.calendar);
    return span && !isReversed(span) ? span : undefined;
  }
}
