import type * as RdfJs from '@rdfjs/types';
import {
  Calendar,
  counted,
  escapeIri,
  raiseLimit,
  XSD,
  type Diagnostics,
  type Dictionary,
  type Limits,
  type Source,
} from '../../core/index.js';
import type { ColumnFacts } from '../store/column-facts.js';
import type { LoadedTable } from '../store/tables/arrange-table.js';
import type { TripleList } from '../store/triple-list.js';
import type { Ending, ReaderState } from './ending.js';
import { FileScope } from './file-scope.js';
import { Dropped, type DroppedKind } from './rdf/dropped.js';
import { SyntaxFault } from './syntax-fault.js';
import { namesTable, type TableSettings } from './tables/settings.js';

const XSD_STRING = `${XSD}string`;

export interface ReadSettings {
  readonly isLenient: boolean;
  readonly tables: Readonly<Record<string, TableSettings>>;
  readonly limits: Limits;
  readonly calendar?: Calendar;
}

/** A file that holds the JSON-LD context of an address. */
export interface LocalContext extends Source {
  readonly address: string;
}

/** What a reader knows of its file. */
export interface FileToRead {
  readonly name: string;
  readonly base?: string;
  readonly contexts?: readonly LocalContext[];
  /** Present if only the lines after this ending are read. */
  readonly earlier?: Ending;
}

/** Where a reader puts one file's triples and tables. */
export class Sink {
  readonly file: string;
  readonly isLenient: boolean;
  readonly limits: Limits;
  readonly table: TableSettings;
  readonly contexts: readonly LocalContext[];
  /** What its tables' columns are known to hold. */
  readonly columns: ColumnFacts[] = [];
  readonly tables: LoadedTable[] = [];
  readonly calendar: Calendar | undefined;
  readonly earlier: Ending | undefined;
  /** Set by a reader that could go on. */
  state: ReaderState | undefined;
  scope: FileScope;
  private readonly dropped = new Dropped();
  private isPassedOver = false;
  private readonly start: number;
  private skipped: { first: SyntaxFault; count: number } | undefined;
  private lastSubject: RdfJs.Term | undefined;
  private lastSubjectId = 0;

  constructor(
    { name, base, contexts = [], earlier }: FileToRead,
    { isLenient, tables, limits, calendar }: ReadSettings,
    readonly terms: Dictionary,
    readonly triples: TripleList,
    readonly warnings: Diagnostics,
  ) {
    [this.file, this.isLenient, this.limits, this.start] = [name, isLenient, limits, triples.length];
    this.table =
      Object.entries(tables)
        .filter(([key]) => namesTable(key, name))
        .sort(([a], [b]) => b.length - a.length)[0]?.[1] ?? {};
    this.earlier = earlier;
    this.scope = new FileScope(name, base, earlier?.kind === 'turtle' ? earlier.anonymous : 0);
    this.contexts = contexts;
    this.calendar = calendar;
  }

  get earlierRows(): Extract<Ending, { rowCount: number }> | undefined {
    return this.earlier?.kind === 'turtle' ? undefined : this.earlier;
  }

  startOver(): void {
    this.triples.length = this.start;
    this.scope = new FileScope(this.file, this.scope.base, this.scope.anonymousBefore);
  }

  /** Skips a statement or row that cannot be read, if the project is lenient. */
  skip(fault: SyntaxFault): void {
    if (!this.isLenient) throw fault;
    (this.skipped ??= { first: fault, count: 0 }).count++;
  }

  /** Counts something that the file's syntax has a reader leave out. */
  drop(kind: DroppedKind, example: string, line?: number): void {
    this.dropped.add(kind, example, line);
  }

  /** Leaves out a file that turns out to be of no kind that LORI reads. */
  passOver(reason: string, hint: string): void {
    this.isPassedOver = true;
    const message = `This file was not read. ${reason}`;
    this.warnings.add({ code: 'unknown-format', message, file: this.file, hint });
  }

  checkNesting(depth: number, line: number): void {
    if (depth <= this.limits.dataNesting) return;
    throw new SyntaxFault(
      `The data nests deeper than the limit of ${this.limits.dataNesting}.`,
      `Flatten it, or ${raiseLimit('dataNesting')}.`,
      line,
      1,
      'nesting-limit',
    );
  }

  finish(): void {
    const { file, skipped, warnings } = this;
    const dropped = this.dropped.warnings(file);
    warnings.add(...dropped);
    if (skipped) {
      const { message, line, hint } = skipped.first;
      const count = counted(skipped.count, 'statement or row was', 'statements or rows were');
      warnings.add({
        code: 'unread-data',
        message: `${count} not read. The first: ${message}`,
        file,
        line: line as number,
        hint,
      });
    } else if (
      this.triples.length === this.start &&
      this.tables.length === 0 &&
      !this.isPassedOver &&
      !this.earlier &&
      dropped.length === 0
    ) {
      warnings.add({
        code: 'empty-file',
        message: 'This file holds no data.',
        file,
        hint: 'Did its export fail?',
      });
    }
  }

  /** A factory whose blank nodes are this file's, and whose IRIs are mended. */
  factory(plain: RdfJs.DataFactory): RdfJs.DataFactory {
    const namedNode = (value: string): RdfJs.NamedNode => plain.namedNode(this.mendIri(value));
    return {
      ...plain,
      blankNode: (label) => plain.blankNode(this.scope.label(label)),
      literal: (value, type) => plain.literal(value, type ?? undefined),
      namedNode,
    } as RdfJs.DataFactory;
  }

  /** Graph names are dropped: patterns match the union of all graphs. */
  addQuad({ subject, predicate, object }: RdfJs.BaseQuad): void {
    const isSame =
      subject.termType === this.lastSubject?.termType &&
      subject.termType !== 'Quad' &&
      subject.value === this.lastSubject.value;
    if (subject !== this.lastSubject && !isSame) this.lastSubjectId = this.idOf(subject);
    this.lastSubject = subject;
    this.triples.add(this.lastSubjectId, this.idOf(predicate), this.idOf(object));
  }

  private idOf(term: RdfJs.Term): number {
    switch (term.termType) {
      case 'NamedNode':
        return this.terms.addIri(term.value);
      case 'BlankNode':
        return this.terms.addBlankNode(term.value);
      case 'Literal': {
        const { language } = term;
        if (language) {
          const tag = term.direction ? `@${language}--${term.direction}` : `@${language}`;
          return this.terms.addLiteral(term.value, tag.toLowerCase());
        }
        const datatype = term.datatype.value;
        return this.terms.addLiteral(term.value, datatype === XSD_STRING ? '' : datatype);
      }
      case 'Quad':
        return this.terms.addTriple(
          this.idOf(term.subject),
          this.idOf(term.predicate),
          this.idOf(term.object),
        );
      default:
        throw new TypeError(`A ${term.termType} is not a term of RDF data`);
    }
  }

  /** Escapes spaces and other characters that an IRI may not have, with a warning. */
  mendIri(value: string): string {
    const mended = escapeIri(value);
    if (mended !== value) {
      const message = 'Some IRIs contain a space or another character that IRIs forbid.';
      const hint = 'They are read percent-encoded, with %20 for a space.';
      this.warnings.add({ code: 'mended-iri', message, file: this.file, hint });
    }
    return mended;
  }
}

/** A file that can be read in any order. */
interface Slices {
  readonly byteLength: number;
  slice(start: number, end?: number): Promise<ArrayBuffer>;
}

/** A file's content. Its text may be read more than once. */
export interface Input {
  text(pieceBytes?: number): AsyncIterable<string>;
  bytes(): Promise<Buffer>;
  slices(): Promise<Slices>;
}

/** Reads a file into a sink. Throws a SyntaxFault where it cannot. */
export type Reader = (input: Input, sink: Sink) => Promise<void>;
