import { ByteWriter } from '../text/byte-writer.js';
import { escapeControls } from './controls.js';
import { speller, type Spell } from './spell-term.js';
import {
  termOfNode,
  triplesOf,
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
    if (isTurtle) yield* new TurtleWriter(out, spell).write(statements, graph);
    else yield* writeLines(out, spell, statements, graph);
  }
  yield out.take();
}

function* writeLines(
  out: ByteWriter,
  spell: Spell,
  statements: Iterable<Statements>,
  graph: string,
): Generator<Buffer> {
  let [last, start]: [Term | undefined, string] = [undefined, ''];
  const predicates = new Map<Term['value'], string>();
  for (const { subject, predicate, object } of triplesOf(statements)) {
    if (subject !== last) start = spell((last = subject));
    const verb =
      predicate.type === 'uri'
        ? predicates.getOrInsertComputed(predicate.value, () => spell(predicate))
        : spell(predicate);
    out.text(`${start} ${verb} ${spell(object)} ${graph}.\n`);
    if (out.length >= CHUNK_BYTES) yield out.take();
  }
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
class TurtleWriter {
  /** The last subject. Each property ends in a semicolon, and the subject's last is taken back. */
  private last: Subject | undefined;
  private readonly predicates = new Map<string, ByteWriter>();
  /** What comes before and after the count of a numbered IRI. */
  private readonly namespaces = new Map<string, readonly [ByteWriter, ByteWriter]>();

  constructor(
    private readonly out: ByteWriter,
    private readonly spell: Spell,
  ) {}

  *write(statements: Iterable<Statements>, graph: string): Generator<Buffer> {
    const { out } = this;
    if (graph) out.text(`${graph}{\n`);
    for (const { length, subjectOf, columns } of statements) {
      const spelt = columns.map((column) => this.spellColumn(column));
      for (let row = 0; row < length; row++) {
        this.subject(subjectOf(row));
        if (out.length >= CHUNK_BYTES) yield out.take();
        this.row(spelt, row);
      }
    }
    if (this.last) out.length -= SEMICOLON.length;
    out.text(graph ? '\n}\n' : this.last ? '.\n' : '');
  }

  private spellColumn({ offsets, encoding, propertyOf }: PropertyColumn): SpeltColumn {
    const spellings = new ByteWriter();
    const starts =
      encoding && encoding.size * 2 <= encoding.codes.length ? new Int32Array(encoding.size + 1) : undefined;
    for (let code = 0; starts && code < starts.length - 1; code++) {
      this.property(spellings, propertyOf(code));
      starts[code + 1] = spellings.length;
    }
    return { offsets, codes: encoding?.codes, propertyOf, spellings, starts };
  }

  private subject(subject: Subject): void {
    const { out, last } = this;
    if (last) {
      if (isSameNode(last, subject)) return;
      out.length -= SEMICOLON.length;
      out.copy(FULL_STOP);
    }
    this.node(out, (this.last = subject));
    out.copy(SPACE);
  }

  private row(columns: readonly SpeltColumn[], row: number): void {
    const { out } = this;
    for (const { offsets, codes, propertyOf, spellings, starts } of columns)
      for (let at = offsets?.[row] ?? row, end = offsets?.[row + 1] ?? row + 1; at < end; at++) {
        const code = codes ? codes[at]! : at;
        if (starts) out.copy(spellings, starts[code], starts[code + 1]);
        else this.property(out, propertyOf(code));
      }
  }

  private property(out: ByteWriter, property: Property | undefined): void {
    if (!property) return;
    const { predicate, objects } = property;
    out.copy(
      (predicate.type === 'uri' && this.predicates.get(predicate.value)) || this.spellPredicate(predicate),
    );
    for (let index = 0; index < objects.length; index++) {
      if (index > 0) out.copy(COMMA);
      this.node(out, objects[index]!);
    }
    out.copy(SEMICOLON);
  }

  private spellPredicate(predicate: Term): ByteWriter {
    const isIri = predicate.type === 'uri';
    const spelling = ByteWriter.of(`${isIri && predicate.value === TYPE ? 'a' : this.spell(predicate)} `);
    if (isIri) this.predicates.set(predicate.value, spelling);
    return spelling;
  }

  private node(out: ByteWriter, node: GraphNode): void {
    if (typeof node === 'number') return out.digits(node);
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
