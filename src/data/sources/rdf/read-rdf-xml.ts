import type * as RdfJs from '@rdfjs/types';
import { DataFactory } from 'n3';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import type { Reader } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';

interface Sax {
  readonly line: number;
  readonly column: number;
  close(): void;
}

export const readRdfXml: Reader = async (input, sink) => {
  const dataFactory = sink.factory(DataFactory);
  const parser = new RdfXmlParser({
    baseIRI: sink.scope.base,
    dataFactory,
    trackPosition: true,
    validateUri: false,
  });
  // The parser never closes its XML reader, so a file that is cut short would pass for a whole one.
  const { saxParser: sax, activeTagStack: open } = parser as unknown as {
    saxParser: Sax;
    activeTagStack: unknown[];
  };

  let fault: SyntaxFault | undefined;
  const noteFault = (error: Error | null | undefined): void => {
    if (!error) return;
    const problem = error.message.replace(/^(?:\d+:\d+|Line \d+ column \d+): /, '').replace(/\.?$/, '.');
    const hint = problem.startsWith('unclosed')
      ? 'Is the file cut short?'
      : 'Mend the RDF/XML here. Write & as &amp;.';
    fault ??= new SyntaxFault(problem.charAt(0).toUpperCase() + problem.slice(1), hint, sax.line, sax.column);
  };
  parser.on('error', noteFault);
  parser.push = (quad: RdfJs.Quad | null): boolean => {
    if (quad) sink.addQuad(quad);
    return true;
  };

  let isEmpty = true;
  for await (const chunk of input.text()) {
    isEmpty &&= chunk.trim() === '';
    parser._transform(chunk, 'utf8', noteFault);
    if (fault) throw fault;
    sink.checkNesting(open.length, sax.line);
  }
  if (!isEmpty) sax.close();
  if (fault) throw fault;
};
