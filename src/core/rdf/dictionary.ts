import { TextTable, type TextTableState } from '../collections/text-table.js';
import type { ByteWriter } from '../text/byte-writer.js';
import { blankNode, iri, literal, literalType, partsOf, taggedLiteral, type Term } from './term.js';

// A literal with a datatype or a language is tagged with minus the id of a TYPE entry.
const PLAIN = 0;
const IRI = 1;
const BLANK = 2;
const TRIPLE = 3;
const TYPE = 4;
const LABEL = 5;

/** The other spelling of a term of schema.org, which holds `http` and `https` to be the same. */
export function otherSpelling(iri: string): string | undefined {
  // Every IRI that is loaded comes this way, and one letter rules out nearly all.
  if (iri[7] !== 's' && iri[8] !== 's') return undefined;
  if (iri.startsWith('http://schema.org/')) return `https${iri.slice(4)}`;
  return iri.startsWith('https://schema.org/') ? `http${iri.slice(5)}` : undefined;
}

/** A range of blank nodes whose labels are worked out when they are asked for. */
export interface BlankNodes {
  readonly first: number;
  readonly end: number;
  label(id: number): string;
  /** What people see in place of the label. */
  caption(id: number): string;
  /** The id, or 0. */
  find(label: string): number;
}

/** Terms as 32-bit ids. No term has id 0, which stands for "unbound" everywhere. */
export class Dictionary {
  private readonly table: TextTable;
  /** The base's too, in ascending order. */
  private ranges: readonly BlankNodes[];
  private readonly typeTags = new Map<string, number>([['', PLAIN]]);
  private readonly typeTexts = new Map<number, string>([[PLAIN, '']]);

  /** An extension takes a query's own terms, and leaves its base as it was. */
  constructor(
    readonly base?: Dictionary,
    state?: TextTableState,
  ) {
    this.table = new TextTable(base?.table, state);
    this.ranges = base?.ranges ?? [];
  }

  /** Its own terms, without the base's. */
  get state(): TextTableState {
    return this.table.state;
  }

  /** The first id that is not the base's. */
  get first(): number {
    return this.table.first;
  }

  /** One more than the last id. */
  get end(): number {
    return this.table.end;
  }

  /** One more than the last id whose text it holds. */
  get textEnd(): number {
    return this.table.end - this.table.skipped;
  }

  /** Gives its next ids to these nodes. Further terms must go into an extension. */
  endWith(nodes: BlankNodes): void {
    this.table.skipped = nodes.end - nodes.first;
    if (nodes.end > nodes.first) this.ranges = [...this.ranges, nodes];
  }

  get byteLength(): number {
    return this.table.byteLength;
  }

  /** Makes room for so many more terms. */
  reserve(more: number): void {
    this.table.reserve(more);
  }

  /** An IRI that has two spellings keeps the one that came first. */
  addIri(value: string): number {
    return (otherSpelling(value) && this.findIri(value)) || this.table.add(IRI, value);
  }

  addBlankNode(label: string): number {
    for (const range of this.ranges) {
      const id = range.find(label);
      if (id !== 0) return id;
    }
    return this.table.add(BLANK, label);
  }

  /** `type` is as `literalType` gives it. */
  addLiteral(text: string, type: string): number {
    let tag = this.typeTags.get(type);
    if (tag === undefined) this.typeTags.set(type, (tag = -this.table.add(TYPE, type)));
    return this.table.add(tag, text);
  }

  /** A string that is only ever read by its id, and so is kept without a search for its equal. */
  addLabel(text: string): number {
    return this.table.append(LABEL, text);
  }

  addTriple(subject: number, predicate: number, object: number): number {
    return this.table.add(TRIPLE, `${subject} ${predicate} ${object}`);
  }

  add(term: Term): number {
    switch (term.type) {
      case 'uri':
        return this.addIri(term.value);
      case 'bnode':
        return this.addBlankNode(term.value);
      case 'literal':
        return this.addLiteral(term.value, literalType(term));
      case 'triple': {
        const [subject, predicate, object] = partsOf(term.value).map((part) => this.add(part));
        return this.addTriple(subject!, predicate!, object!);
      }
    }
  }

  /** Gives nodes new ids. Literals, and whatever is part of a triple term, must keep theirs. */
  renumber(newIds: Int32Array): void {
    this.table.renumber(newIds);
  }

  /** The IRI's id, or 0. */
  findIri(value: string): number {
    const other = otherSpelling(value);
    return this.table.find(IRI, value) || (other ? this.table.find(IRI, other) : 0);
  }

  isIri(id: number): boolean {
    return this.tagOf(id) === IRI;
  }

  isBlankNode(id: number): boolean {
    return this.tagOf(id) === BLANK;
  }

  isLiteral(id: number): boolean {
    return this.tagOf(id) <= PLAIN;
  }

  /** Whether it has neither a datatype nor a language. */
  isString(id: number): boolean {
    const tag = this.tagOf(id);
    return tag === PLAIN || tag === LABEL;
  }

  /** Writes a term's `text` if that needs no escapes and is at hand as bytes. */
  writePlain(id: number, out: ByteWriter): boolean {
    return !this.rangeOf(id) && this.table.writePlain(id, out);
  }

  /** An IRI, a blank node's label, or a literal's lexical form. */
  text(id: number): string {
    return this.rangeOf(id)?.label(id) ?? this.table.text(id);
  }

  /** What to show for a blank node whose label would tell people nothing. */
  caption(id: number): string | undefined {
    return this.rangeOf(id)?.caption(id);
  }

  /** The subject, predicate and object, if the id is a triple term's. */
  tripleParts(id: number): [number, number, number] | undefined {
    if (this.tagOf(id) !== TRIPLE) return undefined;
    return this.table.text(id).split(' ').map(Number) as [number, number, number];
  }

  term(id: number): Term {
    const tag = this.tagOf(id);
    if (tag === TRIPLE) {
      const [subject, predicate, object] = this.tripleParts(id)!.map((part) => this.term(part));
      return { type: 'triple', value: { subject: subject!, predicate: predicate!, object: object! } };
    }
    const text = tag === BLANK ? this.text(id) : this.table.text(id);
    if (tag === LABEL) return literal(text);
    if (tag > PLAIN) return tag === BLANK ? blankNode(text) : iri(text);
    let type = this.typeTexts.get(tag);
    if (type === undefined) this.typeTexts.set(tag, (type = this.table.text(-tag)));
    return type.startsWith('@') ? taggedLiteral(text, type.slice(1)) : literal(text, type || undefined);
  }

  private tagOf(id: number): number {
    return this.rangeOf(id) ? BLANK : this.table.tag(id);
  }

  private rangeOf(id: number): BlankNodes | undefined {
    const { ranges } = this;
    for (let index = 0; index < ranges.length && id >= ranges[index]!.first; index++)
      if (id < ranges[index]!.end) return ranges[index];
    return undefined;
  }
}
