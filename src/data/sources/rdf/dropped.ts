import { counted, listOf, quoted, type Diagnostic } from '../../../core/index.js';

/** What a syntax has a reader leave out: how to count it, why, and what to do. */
const KINDS = {
  key: ['key', 'the context does not define', 'Define each in "@context", or give that a "@vocab".'],
  repeat: [
    'key',
    'its object has again',
    'Only the last is read. Give the key once, with an array of its values.',
  ],
  iri: ['IRI', 'no absolute IRI can be made of', 'Write them in full, or give "@context" a "@base".'],
  value: ['value', 'no property holds', 'Put each in an object, under a key.'],
  language: [
    'language tag',
    'RDF does not allow',
    'Their texts are read without one. Write tags such as pt-BR.',
  ],
  text: [
    'text',
    'no property holds',
    'An element has text or elements. For both, give it rdf:parseType="Literal".',
  ],
  attribute: ['attribute', 'no namespace qualifies', 'Give each a prefix, as in rdf:datatype.'],
} as const;

export type DroppedKind = keyof typeof KINDS;

const MOST_EXAMPLES = 5;

/** Counts what one file loses. */
export class Dropped {
  private readonly tallies = new Map<DroppedKind, { count: number; examples: Set<string>; line?: number }>();

  add(kind: DroppedKind, example: string, line?: number): void {
    const tally = this.tallies.get(kind) ?? { count: 0, examples: new Set(), line };
    this.tallies.set(kind, tally);
    tally.count++;
    if (tally.examples.size < MOST_EXAMPLES) tally.examples.add(example);
  }

  warnings(file: string): Diagnostic[] {
    return [...this.tallies].map(([kind, { count, examples, line }]) => {
      const [noun, reason, hint] = KINDS[kind];
      const named = `${examples.size < MOST_EXAMPLES ? ':' : ', such as'} ${listOf(
        [...examples].map((each) => quoted(each)),
        'and',
      )}`;
      const message = `${counted(count, noun)} that ${reason} ${count === 1 ? 'was' : 'were'} left out${named}.`;
      return { code: 'dropped-data', message, file, ...(line && { line }), hint };
    });
  }
}
