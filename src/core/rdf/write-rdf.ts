import { ByteWriter } from '../text/byte-writer.js';
import { escapeControls } from './controls.js';
import { speller, type Spell } from './spell-term.js';
import {
  termOfNode,
  type GraphNode,
  type Property,
  type PropertyColumn,
  type Statements,
  type Subject,
} from './statements.js';
import { escapeIri, iri, type Iri, type Term } from './term.js';
import { RDF, type Prefixes } from './vocabulary.js';

export type RdfFormat = 'TriG' | 'Turtle' | 'N-Quads' | 'N-Triples';

export interface NamedGraph {
  readonly name?: Iri;
  readonly statements: Iterable<Statements>;
}

const CHUNK_BYTES = 2 ** 20;
const PREFIX = /^(?:[A-Za-z][\w-]*)?$/;
const TYPE = `${RDF}type`;

/** The graphs as UTF-8, in pieces of whole characters. Turtle and N-Triples drop the graphs' names. */
export function* writeRdf(
  graphs: readonly NamedGraph[],
  format: RdfFormat,
  prefixes: Prefixes,
): Generator<Buffer> {
  const isTurtle = format === 'TriG' || format === 'Turtle';
  const declared = isTurtle ? [...prefixes].filter(([prefix]) => PREFIX.test(prefix)) : [];
  const spell = speller(isTurtle, declared);
  const out = new ByteWriter();
  for (const [prefix, namespace] of declared)
    out.text(`@prefix ${prefix}: <${escapeControls(escapeIri(namespace))}>.\n`);
  if (declared.length > 0) out.text('\n');
  for (const { name, statements } of graphs) {
    const graph = name && (format === 'TriG' || format === 'N-Quads') ? `${spell(name)} ` : '';
    yield* new GraphWriter(out, spell, isTurtle, graph).write(statements);
  }
  yield out.take();
}

const [QUOTE, BLANK, SPACE] = [ByteWriter.of('"'), ByteWriter.of('_:'), ByteWriter.of(' ')];
const [COMMA, SEMICOLON, FULL_STOP] = [ByteWriter.of(', '), ByteWriter.of(';\n  '), ByteWriter.of('.\n')];

/** A column, with its properties spelt beforehand if they recur. That of code c lies from `starts[c]` up to `starts[c + 1]`. */
interface SpeltColumn {
  readonly offsets: Int32Array | undefined;
  readonly codes: Int32Array | undefined;
  readonly propertyOf: PropertyColumn['propertyOf'];
  readonly spellings: ByteWriter;
  readonly starts: Int32Array | undefined;
}

const isSameNode = (a: Subject, b: Subject): boolean =>
  (a.type === 'uri' || a.type === 'bnode') && a.type === b.type && a.value === b.value;

/** Writes one graph. What recurs is spelt once, and the commonest terms need no string of their own. */
class GraphWriter {
  /** What follows a property, or without Turtle each of its objects. */
  private readonly end: ByteWriter;
  /** Without Turtle, the subject that begins each line. */
  private readonly lineStart = new ByteWriter();
  /** In Turtle, the last subject. Each property ends in a semicolon, and the subject's last is taken back. */
  private last: Subject | undefined;
  private readonly predicates = new Map<string, ByteWriter>();
  /** What comes before and after the count of a numbered IRI. */
  private readonly namespaces = new Map<string, readonly [ByteWriter, ByteWriter]>();

  constructor(
    private readonly out: ByteWriter,
    private readonly spell: Spell,
    private readonly isTurtle: boolean,
    /** Its name and a space, or nothing. */
    private readonly graph: string,
  ) {
    this.end = isTurtle ? SEMICOLON : ByteWriter.of(` ${graph}.\n`);
  }

  *write(statements: Iterable<Statements>): Generator<Buffer> {
    const { out, isTurtle, graph } = this;
    if (isTurtle && graph) out.text(`${graph}{\n`);
    for (const { length, subjectOf, columns } of statements) {
      const spelt = columns.map((column) => this.spellColumn(column));
      for (let row = 0; row < length; row++) {
        this.subject(subjectOf(row));
        if (out.length >= CHUNK_BYTES) yield out.take();
        this.row(spelt, row);
      }
    }
    if (this.last) out.length -= SEMICOLON.length;
    if (isTurtle) out.text(graph ? '\n}\n' : this.last ? '.\n' : '');
  }

  private spellColumn({ offsets, encoding, propertyOf }: PropertyColumn): SpeltColumn {
    const spellings = new ByteWriter();
    let starts =
      encoding && encoding.size * 2 <= encoding.codes.length ? new Int32Array(encoding.size + 1) : undefined;
    for (let code = 0; starts && code < starts.length - 1; code++) {
      const property = propertyOf(code);
      if (property) this.property(spellings, property);
      starts[code + 1] = spellings.length;
      // A further object may need the subject again.
      if (property && property.objects.length > 1) starts = undefined;
    }
    return { offsets, codes: encoding?.codes, propertyOf, spellings, starts };
  }

  private subject(subject: Subject): void {
    const { last, isTurtle } = this;
    const out = isTurtle ? this.out : this.lineStart;
    this.lineStart.length = 0;
    if (last) {
      if (isSameNode(last, subject)) return;
      out.length -= SEMICOLON.length;
      out.copy(FULL_STOP);
    }
    if (isTurtle) this.last = subject;
    this.node(out, subject);
    out.copy(SPACE);
  }

  private row(columns: readonly SpeltColumn[], row: number): void {
    const { out } = this;
    for (const { offsets, codes, propertyOf, spellings, starts } of columns)
      for (let at = offsets?.[row] ?? row, end = offsets?.[row + 1] ?? row + 1; at < end; at++) {
        const code = codes ? codes[at]! : at;
        const property = starts ? undefined : propertyOf(code);
        if (starts ? starts[code] === starts[code + 1] : !property) continue;
        if (!this.isTurtle) out.copy(this.lineStart);
        if (property) this.property(out, property);
        else out.copy(spellings, starts![code], starts![code + 1]);
      }
  }

  private property(out: ByteWriter, { predicate, objects }: Property): void {
    const verb =
      (predicate.type === 'uri' && this.predicates.get(predicate.value)) || this.spellPredicate(predicate);
    out.copy(verb);
    for (let index = 0; index < objects.length; index++) {
      if (index > 0 && this.isTurtle) out.copy(COMMA);
      else if (index > 0) for (const part of [this.end, this.lineStart, verb]) out.copy(part);
      this.node(out, objects[index]!);
    }
    out.copy(this.end);
  }

  private spellPredicate(predicate: Term): ByteWriter {
    const isIri = predicate.type === 'uri';
    const spelling = ByteWriter.of(
      `${this.isTurtle && isIri && predicate.value === TYPE ? 'a' : this.spell(predicate)} `,
    );
    if (isIri) this.predicates.set(predicate.value, spelling);
    return spelling;
  }

  private node(out: ByteWriter, node: GraphNode): void {
    if (typeof node === 'number')
      return this.isTurtle ? out.digits(node) : out.text(this.spell(termOfNode(node)));
    const start = out.length;
    if (node.type === 'numbered') {
      const around = this.namespaces.get(node.namespace) ?? this.spellNamespace(node.namespace);
      out.copy(around[0]);
      out.digits(node.count);
      return out.copy(around[1]);
    }
    if (node.type === 'id' && node.terms.isBlankNode(node.id)) {
      out.copy(BLANK);
      if (node.terms.writePlain(node.id, out)) return;
    } else if (node.type === 'id' && node.terms.isString(node.id)) {
      out.copy(QUOTE);
      if (node.terms.writePlain(node.id, out)) return out.copy(QUOTE);
    }
    out.length = start;
    out.text(this.spell(termOfNode(node)));
  }

  private spellNamespace(namespace: string): readonly [ByteWriter, ByteWriter] {
    const first = this.spell(iri(`${namespace}1`));
    const at = first.lastIndexOf('1');
    const around = [ByteWriter.of(first.slice(0, at)), ByteWriter.of(first.slice(at + 1))] as const;
    this.namespaces.set(namespace, around);
    return around;
  }
}
