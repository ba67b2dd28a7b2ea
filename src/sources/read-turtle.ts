import { EventEmitter } from 'node:events';
import type * as RdfJs from '@rdfjs/types';
import { DataFactory, Parser } from 'n3';
import type { Reader } from './sink.js';
import { SyntaxFault } from './syntax-fault.js';

export type TurtleFormat = 'Turtle' | 'TriG' | 'N-Triples' | 'N-Quads';

interface Token {
  readonly type: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

interface ParseError extends Error {
  readonly context?: { readonly line: number; readonly token?: Token; readonly previousToken?: Token };
}

interface TurtleOptions {
  readonly format: TurtleFormat;
  readonly base?: string;
  /** Names a blank node, given its label in the file if it has one. */
  readonly blankLabel: (label?: string) => string;
}

// n3 invents a prefix for blank node labels unless it is given one.
const LABEL_PREFIX = 'b';

/** Parses any of the Turtle family as its text arrives. */
export async function parseTurtle(
  text: AsyncIterable<string>,
  { format, base, blankLabel }: TurtleOptions,
  receive: (quad: RdfJs.Quad) => void,
): Promise<void> {
  const blankNode = (label?: string): RdfJs.BlankNode =>
    DataFactory.blankNode(blankLabel(label?.slice(LABEL_PREFIX.length)));
  const parser = new Parser({
    format,
    baseIRI: base,
    blankNodePrefix: LABEL_PREFIX,
    factory: { ...DataFactory, blankNode },
  });
  const input = new EventEmitter();
  let failure: ParseError | undefined;
  parser.parse(input, (error: Error | null, quad: RdfJs.Quad | null) => {
    if (error) failure ??= error;
    else if (quad) receive(quad);
  });
  for await (const chunk of text) {
    input.emit('data', chunk);
    if (failure) break;
  }
  if (!failure) input.emit('end');
  if (failure) throw faultOf(failure, format);
}

export const turtleReader =
  (format: TurtleFormat): Reader =>
  (text, sink) =>
    parseTurtle(
      text,
      { format, base: sink.scope.base, blankLabel: (label) => sink.scope.label(label) },
      (quad) => sink.addQuad(quad),
    );

function faultOf({ message, context }: ParseError, format: TurtleFormat): SyntaxFault {
  const { line = 1, token, previousToken } = context ?? {};
  const afterPrevious = previousToken?.line === line ? previousToken.end : 0;
  const nextWord = (text: string): number =>
    afterPrevious + Math.max(text.slice(afterPrevious).search(/\S/), 0) + 1;
  const problem = message.replace(/ on line \d+\.$/, '').slice(0, 200);
  return new SyntaxFault(
    `${problem}.`,
    hintFor(problem, token, format),
    line,
    token ? token.start + 1 : nextWord,
  );
}

function hintFor(problem: string, token: Token | undefined, format: TurtleFormat): string {
  const prefix = /^Undefined prefix "(.*)"/.exec(problem)?.[1];
  if (prefix !== undefined) return `Declare it first: @prefix ${prefix} <http://example.org/> .`;
  if (token?.type === 'eof')
    return 'The file ends in the middle of a statement. Is it cut short, or its last "." missing?';
  if (problem.startsWith('Unexpected "<')) return 'Close the IRI with >, and write a space in it as %20.';
  if (/^Unexpected "["']/.test(problem))
    return 'Close the string on the same line, and write a backslash in it as \\\\.';
  if (/punctuation|Expected dot/.test(problem)) return 'Is a ".", ";" or "," missing before this?';
  return `Mend the statement. The file's extension says that it is ${format}.`;
}
