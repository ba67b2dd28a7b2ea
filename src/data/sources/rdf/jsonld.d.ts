// The part of the library that LORI uses. Its published typings lack the events.
declare module 'jsonld' {
  export interface JsonLdEvent {
    readonly code: string;
    readonly details: Readonly<Record<string, unknown>>;
  }

  interface ExpandOptions {
    readonly base: string;
    documentLoader(url: string): Promise<{ documentUrl: string; document: unknown }>;
    eventHandler(call: { event: JsonLdEvent }): void;
  }

  const jsonld: { expand(document: unknown, options: ExpandOptions): Promise<unknown[]> };
  export default jsonld;
}
