import { once } from 'node:events';
import type * as RdfJs from '@rdfjs/types';
import { JsonLdParser } from 'jsonld-streaming-parser';
import { DataFactory } from 'n3';
import { counted, raiseLimit } from '../../../core/index.js';
import type { Reader, Sink } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';

/** A context may come after the keys that it explains, so the parser holds the whole document anyway. */
export const readJsonLd: Reader = async (input, sink) => {
  let text = '';
  for await (const chunk of input.text()) {
    if ((text += chunk).length <= sink.limits.wholeFileBytes) continue;
    const hint = `Convert it to N-Triples, or ${raiseLimit('wholeFileBytes')}.`;
    throw new SyntaxFault(
      `The file is longer than the limit of ${counted(sink.limits.wholeFileBytes, 'byte')}.`,
      hint,
      1,
      1,
      'size-limit',
    );
  }
  if (text.trim() === '') return;
  requireJson(text, sink);

  let remote: string | undefined;
  const parser = new JsonLdParser({
    baseIRI: sink.scope.base,
    dataFactory: sink.factory(DataFactory),
    documentLoader: { load: (url) => Promise.reject(new Error((remote = url))) },
  });
  parser.on('data', (quad: RdfJs.Quad) => sink.addQuad(quad));
  // The parser silently drops every triple of a node whose IRI has a space.
  parser.end(
    text.replace(
      /("@id"\s*:\s*")([^"\\]* [^"\\]*)"/g,
      (_, key: string, iri: string) => `${key}${sink.mendIri(iri)}"`,
    ),
  );
  await once(parser, 'end').catch((error: Error) => {
    parser.on('error', () => undefined);
    const [message, hint] = remote
      ? [
          `The context ${remote} is not loaded, since LORI fetches none.`,
          'Put its content in place of its address.',
        ]
      : [`${error.message.slice(0, 200).replace(/\.$/, '')}.`, 'Mend the JSON-LD.'];
    throw faultAt(
      text,
      Math.max(text.indexOf(remote ?? /["']([^"']+)["']/.exec(error.message)?.[1] ?? ''), 0),
      message,
      hint,
    );
  });
};

function faultAt(text: string, offset: number, message: string, hint: string): SyntaxFault {
  const lines = text.slice(0, offset).split('\n');
  return new SyntaxFault(message, hint, lines.length, lines.at(-1)!.length + 1);
}

/** The JSON-LD parser would pass a file that is cut short, and takes quadratic time over a deep one. */
function requireJson(text: string, sink: Sink): void {
  for (let index = 0, depth = 0, line = 1, isInString = false; index < text.length; index++) {
    const character = text[index];
    if (character === '\n') line++;
    else if (character === '\\') index++;
    else if (character === '"') isInString = !isInString;
    else if (!isInString && (character === '{' || character === '[')) sink.checkNesting(++depth, line);
    else if (!isInString && (character === '}' || character === ']')) depth--;
  }
  try {
    JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const excerpt = /, (?:\.\.\.)?"([^]*?)"(?:\.\.\.)? is not valid/.exec(message)?.[1];
    const offset = Number(
      /position (\d+)/.exec(message)?.[1] ??
        (excerpt ? text.indexOf(excerpt) + Math.min(10, excerpt.length) : text.length),
    );
    const hint =
      offset >= text.trimEnd().length
        ? 'Is the file cut short?'
        : 'JSON allows no comments, and no comma before a closing bracket.';
    throw faultAt(text, offset, 'This is not valid JSON.', hint);
  }
}
