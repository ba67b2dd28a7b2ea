import { Readable } from 'node:stream';
import type * as RdfJs from '@rdfjs/types';
import { LoriError, raiseLimit } from '../../core/index.js';
import type { Sink } from '../../data/index.js';

export type Quads = Iterable<RdfJs.BaseQuad> | AsyncIterable<RdfJs.BaseQuad> | RdfJs.Stream<RdfJs.BaseQuad>;

const PLACES = {
  subject: ['NamedNode', 'BlankNode', 'Quad'],
  predicate: ['NamedNode'],
  object: ['NamedNode', 'BlankNode', 'Literal', 'Quad'],
} as const;

const PLAIN_LABEL = /^\w(?:[\w.-]*[\w-])?$/;

/** Starts to listen at once, because a stream's error ends the program if nobody does. */
export function iterableOf(quads: Quads): Iterable<RdfJs.BaseQuad> | AsyncIterable<RdfJs.BaseQuad> {
  if (typeof quads === 'object' && quads !== null) {
    if (Symbol.iterator in quads) return quads;
    if (quads instanceof Readable) return quads.on('error', () => undefined);
    if ('on' in quads && 'read' in quads) return adapt(quads);
    if (Symbol.asyncIterator in quads) return quads;
  }
  throw new TypeError('quads must be an iterable, an async iterable or an RDF/JS stream');
}

/** An RDF/JS stream need have no more than events and `read`. */
function adapt(stream: RdfJs.Stream<RdfJs.BaseQuad>): Readable {
  const adapted = new Readable({ objectMode: true, read: () => undefined }).on('error', () => undefined);
  stream.on('error', (error: Error) => adapted.destroy(error));
  stream.on('end', () => adapted.push(null));
  stream.on('data', (quad) => adapted.push(quad));
  return adapted;
}

/** An error's line is the position of its quad. */
export async function readQuads(quads: ReturnType<typeof iterableOf>, sink: Sink): Promise<void> {
  let line = 0;
  const refuse = (code: string, message: string, hint: string): never => {
    throw new LoriError([{ code, message, file: sink.file, line, hint }]);
  };

  const mendTerm = (quad: RdfJs.BaseQuad, place: keyof typeof PLACES, depth: number): RdfJs.Term => {
    const term = quad?.[place];
    if (!(PLACES[place] as readonly string[]).includes(term?.termType)) {
      const found = term?.termType ? `a ${term.termType}` : 'no RDF/JS term';
      refuse(
        'data-syntax',
        `The ${place} of quad ${line} is ${found}.`,
        `Give one of: ${PLACES[place].join(', ')}.`,
      );
    }
    if (term.termType === 'Quad') return mendQuad(term, depth + 1);
    let { value } = term;
    if (term.termType === 'NamedNode') value = sink.mendIri(value);
    // A blank node keeps the label that the program knows it by, if Turtle can write that.
    if (term.termType === 'BlankNode' && !PLAIN_LABEL.test(value)) value = sink.scope.label(value);
    return value === term.value ? term : ({ termType: term.termType, value } as RdfJs.Term);
  };
  const mendQuad = (quad: RdfJs.BaseQuad, depth: number): RdfJs.BaseQuad => {
    const { dataNesting } = sink.limits;
    if (depth > dataNesting)
      refuse(
        'nesting-limit',
        `The data nests deeper than the limit of ${dataNesting}.`,
        `Flatten it, or ${raiseLimit('dataNesting')}.`,
      );
    return {
      termType: 'Quad',
      subject: mendTerm(quad, 'subject', depth),
      predicate: mendTerm(quad, 'predicate', depth),
      object: mendTerm(quad, 'object', depth),
    } as RdfJs.BaseQuad;
  };
  const add = (quad: RdfJs.BaseQuad): void => {
    line++;
    sink.addQuad(mendQuad(quad, 0));
  };

  if (Symbol.iterator in quads) for (const quad of quads) add(quad);
  else for await (const quad of quads) add(quad);
}
