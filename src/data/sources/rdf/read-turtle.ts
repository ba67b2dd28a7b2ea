import type * as RdfJs from '@rdfjs/types';
import type { Reader, Sink } from '../sink.js';
import { statementsOf, type StatementText } from '../statements.js';
import { SyntaxFault } from '../syntax-fault.js';
import { TurtleParser, type TurtleFormat, type TurtleOptions } from './turtle-parser.js';

/** A space in an IRI, and an annotation's `|}` with no space before it, which n3 does not take. */
const MENDABLE = /^Unexpected "(?:<|.*\|\})/;

/** A valid file is read once. One that the parser refuses is read again, statement by statement. */
export const turtleReader =
  (format: TurtleFormat): Reader =>
  async (input, sink) => {
    const options: TurtleOptions = {
      format,
      base: sink.scope.base,
      blankLabel: (label) => sink.scope.label(label),
    };
    try {
      await readWhole(input.text(), options, sink);
    } catch (error) {
      if (
        !(error instanceof SyntaxFault) ||
        error.code !== 'data-syntax' ||
        !(sink.isLenient || MENDABLE.test(error.message))
      )
        throw error;
      sink.startOver();
      const statements = statementsOf(input.text(), (iri) => sink.mendIri(iri));
      await (sink.isLenient
        ? readEach(statements, options, sink)
        : readWhole(textsOf(statements), options, sink));
    }
  };

async function* textsOf(statements: AsyncIterable<StatementText>): AsyncGenerator<string> {
  for await (const { text } of statements) yield text;
}

async function readWhole(text: AsyncIterable<string>, options: TurtleOptions, sink: Sink): Promise<void> {
  const parser = new TurtleParser(options, (quad) => sink.addQuad(quad));
  for await (const chunk of text) {
    parser.write(chunk);
    sink.checkNesting(parser.position.depth, parser.position.line);
  }
  parser.end();
}

const END = 'urn:lori:end-of-statement';
const DIRECTIVE = /^(?:\s|#.*)*@?(?:prefix|base)\s/i;

/** Keeps each statement that can be read whole. */
async function readEach(
  statements: AsyncIterable<StatementText>,
  options: TurtleOptions,
  sink: Sink,
): Promise<void> {
  const isByLine = options.format.startsWith('N-');
  let quads: RdfJs.Quad[] = [];
  let directives = '';
  let parser: TurtleParser | undefined;
  let line = 1;

  const read = (text: string): void => {
    const start = line + (/^(?:\s|#.*)*/.exec(text)![0].split('\n').length - 1);
    line += text.split('\n').length - 1;
    if (/^(?:\s|#.*)*$/.test(text)) return;
    quads = [];
    try {
      const prelude = parser ? '' : directives;
      parser ??= new TurtleParser(options, (quad) => quads.push(quad));
      // The parser waits for more after an open quote or bracket, so only the marker's arrival proves a statement whole.
      parser.write(`${prelude}${text}\n<${END}> <${END}> <${END}> .\n`);
      if (quads.pop()?.subject.value !== END)
        throw new SyntaxFault('The statement is not finished.', 'Close its quotes and brackets.', start);
      if (DIRECTIVE.test(text)) directives += `${text}\n`;
      for (const quad of quads) sink.addQuad(quad);
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      sink.skip(new SyntaxFault(error.message, error.hint, start));
      parser = undefined;
    }
  };
  for await (const { text, ending } of statements) {
    // Graphs are not kept, so neither are their braces. Within them, the last dot is optional.
    if (ending === 'graph') line += text.split('\n').length - 1;
    else if (isByLine) text.split(/(?<=\n)/).forEach(read);
    else
      read(
        ending === 'last' && text.endsWith('}')
          ? text
              .slice(0, -1)
              .replace(/([^\s])\s*$/, '$& .')
              .replace(/^(?:\s|#.*)*\.$/, '')
          : text,
      );
  }
}
