import type * as RdfJs from '@rdfjs/types';
import { DataFactory, Writer } from 'n3';
import { escapeControls } from './controls.js';
import { toRdfJs } from './rdfjs.js';
import type { Iri, Triple } from './term.js';
import type { Prefixes } from './vocabulary.js';

export type RdfFormat = 'TriG' | 'Turtle' | 'N-Quads' | 'N-Triples';

export interface NamedGraph {
  readonly name?: Iri;
  readonly triples: Iterable<Triple>;
}

const CHUNK_LENGTH = 2 ** 16;
const factory = DataFactory as RdfJs.DataFactory;

/** The graphs as text, in pieces. Turtle and N-Triples drop the graphs' names. */
export function* writeRdf(
  graphs: readonly NamedGraph[],
  format: RdfFormat,
  prefixes: Prefixes,
): Generator<string> {
  let text = '';
  const output = { write: (piece: string) => (text += piece), end: () => undefined };
  const writer = new Writer(output, { format, prefixes: Object.fromEntries(prefixes) });
  for (const { name, triples } of graphs) {
    const graph =
      name && (format === 'TriG' || format === 'N-Quads')
        ? factory.namedNode(name.value)
        : factory.defaultGraph();
    for (const { subject, predicate, object } of triples) {
      writer.addQuad(
        toRdfJs(subject, factory) as RdfJs.Quad_Subject,
        toRdfJs(predicate, factory) as RdfJs.Quad_Predicate,
        toRdfJs(object, factory),
        graph,
      );
      if (text.length < CHUNK_LENGTH) continue;
      yield escapeControls(text);
      text = '';
    }
  }
  writer.end();
  yield escapeControls(text);
}
