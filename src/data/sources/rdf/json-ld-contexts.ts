import { LoriError } from '../../../core/index.js';
import { isObject, parseJson } from '../parse-json.js';
import type { Sink } from '../sink.js';
import { SyntaxFault } from '../syntax-fault.js';
import { schemaOrgContext } from './schema-org-context.js';

export type Context = Readonly<Record<string, unknown>>;

/** Servers answer alike with either scheme, and with or without a last slash. */
const comparable = (address: string, base: string): string =>
  (URL.canParse(address, base) ? new URL(address, base).href : address).replace(/^https:|[/#]+$/g, (part) =>
    part === 'https:' ? 'http:' : '',
  );

/**
 * A copy with each `@import` replaced by its context's entries. The library's own import shares
 * a cache entry among all contexts that name one address, and so mixes up their terms.
 */
export function withImports(value: unknown, contextOf: (address: string) => Context): unknown {
  if (Array.isArray(value)) return value.map((item) => withImports(item, contextOf));
  if (!isObject(value)) return value;
  const own = Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withImports(item, contextOf)]),
  );
  const { '@import': address, ...rest } = own;
  const imported = typeof address === 'string' && contextOf(address)['@context'];
  // What may not be imported is left for the library to refuse.
  return isObject(imported) && !('@import' in imported) ? { ...imported, ...rest } : own;
}

/** The context at an address, from the project's files or else from what LORI knows. Nothing is fetched. */
export function contextAt(address: string, sink: Sink): Context | undefined {
  const { base } = sink.scope;
  const source =
    sink.contexts.find((each) => each.address === address) ??
    sink.contexts.find((each) => comparable(each.address, base) === comparable(address, base));
  if (!source) return schemaOrgContext(address);
  try {
    const document = parseJson(source.text, {
      checkNesting: (depth, line) => sink.checkNesting(depth, line),
      drop: (kind, key) => sink.drop(kind, `${key} (in ${source.file})`),
    });
    if (isObject(document) && '@context' in document) return document;
    throw new SyntaxFault('This file has no "@context".', 'Write it as { "@context": { … } }.', 1);
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    const { code, message, hint, line, column } = error;
    throw new LoriError([
      { code, message, hint, file: source.file, line: Number(line), column: Number(column) },
    ]);
  }
}
