import jsonld, { type JsonLdEvent } from 'jsonld';
import { counted, quoted, raiseLimit } from '../../../core/index.js';
import { faultAt, isObject, mapStrings, parseJson } from '../parse-json.js';
import type { Input, Reader, Sink } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { ExpandedTriples, type Expanded } from './expanded-json-ld.js';
import { contextAt, withImports, type Context } from './json-ld-contexts.js';

/** The expanded form is several times as large, so only this many records have it at once. */
const BATCH = 2000;

// The library takes an IRI with a space for a relative one. So it sees a noncharacter and a code in its place.
const hideSpaces = (text: string): string =>
  text.replace(/[\s\uFDD0]/g, (space) => `\uFDD0${space.charCodeAt(0).toString(16)}\uFDD0`);
const showSpaces = (text: string): string =>
  text.replace(/\uFDD0(\w+)\uFDD0/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** A context may come after the keys that it explains, so the whole document is held. */
export const readJsonLd: Reader = async (input, sink) => {
  const text = await wholeText(input, sink);
  if (text.trim() === '') return;
  const document = parseJson(text, sink);
  if (typeof document !== 'object' || document === null)
    throw faultAt(text, 0, 'This is not JSON-LD.', 'A document is an object, or an array of objects.');

  const contexts = new Map<string, Context>();
  const contextOf = (address: string): Context => {
    if (!contexts.has(address))
      contexts.set(address, contextAt(address, sink) ?? refuseContext(address, text, sink));
    return contexts.get(address)!;
  };
  // The library wraps whatever the loader throws.
  let loaderError: Error | undefined;
  const load = (address: string): unknown => {
    try {
      return mapStrings(withImports(contextOf(address), contextOf), hideSpaces);
    } catch (error) {
      throw (loaderError = error as Error);
    }
  };
  const hasImports = text.includes('"@import"');
  const triples = new ExpandedTriples(sink);
  for (const batch of batchesOf(document)) {
    const expanded = await jsonld
      .expand(mapStrings(hasImports ? withImports(batch, contextOf) : batch, hideSpaces), {
        base: sink.scope.base,
        documentLoader: (url) => Promise.resolve({ documentUrl: url, document: load(showSpaces(url)) }),
        eventHandler: ({ event }) => countDropped(event, sink),
      })
      .catch((error: Error) => {
        throw loaderError ?? faultOf(error, text);
      });
    for (const node of expanded) triples.addNode(mapStrings(node, showSpaces) as Expanded);
  }
};

async function wholeText(input: Input, { limits }: Sink): Promise<string> {
  let text = '';
  for await (const chunk of input.text()) {
    if ((text += chunk).length <= limits.wholeFileBytes) continue;
    const message = `The file is longer than the limit of ${counted(limits.wholeFileBytes, 'byte')}.`;
    const hint = `Convert it to N-Triples, or ${raiseLimit('wholeFileBytes')}.`;
    throw new SyntaxFault(message, hint, 1, 1, 'size-limit');
  }
  return text;
}

/** Documents that together say what this one does. */
function* batchesOf(document: object): Generator<unknown, void, void> {
  const isPlainGraph =
    isObject(document) && Object.keys(document).every((key) => key === '@context' || key === '@graph');
  const records = isPlainGraph ? document['@graph'] : document;
  if (!Array.isArray(records) || records.length <= BATCH) return yield document;
  for (let start = 0; start < records.length; start += BATCH) {
    const some = records.slice(start, start + BATCH);
    yield isPlainGraph ? { ...document, '@graph': some } : some;
  }
}

function countDropped({ code, details }: JsonLdEvent, sink: Sink): void {
  const shown = (value: unknown): string =>
    showSpaces(typeof value === 'string' ? value : JSON.stringify(value));
  if (code === 'invalid property') sink.drop('key', shown(details.property));
  else if (code === 'reserved @id value') sink.drop('iri', shown(details.id ?? details.value));
  else if (['free-floating scalar', 'object with only @value', 'object with only @list'].includes(code))
    sink.drop('value', shown(details.value));
}

function refuseContext(address: string, text: string, { scope }: Sink): never {
  const written = address.replace(scope.base.replace(/[^/]*$/, ''), '');
  throw faultAt(
    text,
    Math.max(text.indexOf(written), 0),
    `The context ${written} is not loaded, since LORI fetches none.`,
    `Save it in the project, and name the file in lori.yaml: contexts: { "${written}": contexts/NAME.jsonld }. Or put its content in place of its address.`,
  );
}

/** The library tells no place, so this looks for the term or the value that it names. */
function faultOf(error: Error & { details?: Record<string, unknown> }, text: string): SyntaxFault {
  const message = showSpaces(error.message).slice(0, 200).replace(/\.$/, '');
  const { term, value, keyword, element, context } = error.details ?? {};
  const terms = Object.entries(isObject(context) ? context : {}).filter(([key]) => !key.startsWith('@'));
  const [suspectTerm] =
    terms.find(([, each]) => typeof each !== 'string' && !isObject(each)) ?? terms[0] ?? [];
  const suspects = [term, value, isObject(element) ? element['@value'] : undefined, keyword, suspectTerm];
  const spellings = [
    ...suspects
      .filter((each) => each !== undefined)
      .map((each) => JSON.stringify(mapStrings(each, showSpaces))),
    ...(message.match(/"[^"]+"/g) ?? []),
  ];
  const offset = spellings.map((each) => text.indexOf(each)).find((index) => index >= 0);
  const about = typeof term === 'string' ? `: ${quoted(showSpaces(term))}` : '';
  return faultAt(text, offset ?? 0, `${message}${about}.`, 'Mend the JSON-LD.');
}
