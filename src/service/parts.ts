// How an answer's text is cut up to cross from a worker, and put together again.

export type Pieces = Iterable<string> | AsyncIterable<string>;

export interface Part {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
  /** Whether it is the whole answer, and the same job would give it again. */
  readonly isReusable?: boolean;
}

const PART_LENGTH = 2 ** 20;

/** An answer in parts of about a megabyte, so that most answers have one. */
export async function* inParts(pieces: Pieces, isRepeatable: boolean): AsyncGenerator<Part, never> {
  const encoder = new TextEncoder();
  let text = '';
  let isReusable = isRepeatable;
  for await (const piece of pieces) {
    if ((text += piece).length < PART_LENGTH) continue;
    yield { bytes: encoder.encode(text), isLast: false };
    text = '';
    isReusable = false;
  }
  for (;;) yield { bytes: encoder.encode(text), isLast: true, isReusable };
}

/** The bytes of an answer whose parts come one by one. */
export async function bodyOf(next: () => Promise<Part>): Promise<Uint8Array | AsyncIterable<Uint8Array>> {
  let part = await next();
  if (part.isLast) return part.bytes;
  return (async function* () {
    for (yield part.bytes; !part.isLast; yield part.bytes) part = await next();
  })();
}
