import { SaxesParser } from 'saxes';
import type { Sink } from './sink.js';
import { SyntaxFault } from './syntax-fault.js';

/** Names come without their namespace prefix. Attributes keep theirs. */
export interface XmlHandlers {
  open(name: string, attributes: Readonly<Record<string, string>>, line: number): void;
  /** An element's text may come in several pieces. */
  text?(piece: string): void;
  close?(name: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A parser's error as a sentence, without its place. */
export function xmlProblem({ message }: Error): string {
  const problem = message.replace(/^\d+:\d+: /, '').replace(/\.?$/, '.');
  return problem.charAt(0).toUpperCase() + problem.slice(1);
}

/** Streams XML to handlers. Throws a SyntaxFault where it is broken, cut short or nested too deeply. */
export async function parseXml(
  chunks: AsyncIterable<string>,
  sink: Sink,
  handlers: XmlHandlers,
  mayBeEmpty = false,
): Promise<void> {
  const parser = new SaxesParser();
  let depth = 0;
  parser.on('opentag', ({ name, attributes }) => {
    sink.checkNesting(++depth, parser.line);
    handlers.open(localName(name), attributes, parser.line);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handlers.close?.(localName(name));
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (piece) => handlers.text?.(piece));
  parser.on('error', (error) => {
    const problem = xmlProblem(error);
    const hint = problem.startsWith('Unclosed')
      ? 'Is the file cut short?'
      : 'Mend the XML here. Write & as &amp;.';
    throw new SyntaxFault(problem, hint, parser.line, parser.column);
  });
  let isEmpty = true;
  for await (const chunk of chunks) {
    isEmpty &&= chunk.trim() === '';
    parser.write(chunk);
  }
  if (!isEmpty || !mayBeEmpty) parser.close();
}
