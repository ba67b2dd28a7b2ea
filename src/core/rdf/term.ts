import { XSD } from './vocabulary.js';

// Terms have the shape of SPARQL JSON results: https://www.w3.org/TR/sparql12-results-json/

export interface Iri {
  readonly type: 'uri';
  readonly value: string;
}

export interface BlankNode {
  readonly type: 'bnode';
  readonly value: string;
}

/** A plain string has no `datatype`, and neither has a string with a language. */
export interface Literal {
  readonly type: 'literal';
  readonly value: string;
  readonly datatype?: string;
  readonly 'xml:lang'?: string;
  readonly 'its:dir'?: string;
}

export interface Triple {
  readonly subject: Term;
  readonly predicate: Term;
  readonly object: Term;
}

export interface TripleTerm {
  readonly type: 'triple';
  readonly value: Triple;
}

export type Term = Iri | BlankNode | Literal | TripleTerm;

export type LabelledTerm = Term & { readonly label: string };

// Spelt out, because spreading an object takes ten times as long.
export function labelled(term: Term, label: string): LabelledTerm {
  return term.type === 'uri' || term.type === 'bnode'
    ? { type: term.type, value: term.value, label }
    : { ...term, label };
}

export const iri = (value: string): Iri => ({ type: 'uri', value });

export const blankNode = (value: string): BlankNode => ({ type: 'bnode', value });

export function literal(value: string, datatype?: string): Literal {
  const isPlain = datatype === undefined || datatype === `${XSD}string`;
  return isPlain ? { type: 'literal', value } : { type: 'literal', value, datatype };
}

/** `tag` is a language, perhaps with a direction: `en`, `ar--rtl`. */
export function taggedLiteral(value: string, tag: string): Literal {
  const [language = '', direction] = tag.toLowerCase().split('--');
  return { type: 'literal', value, 'xml:lang': language, ...(direction && { 'its:dir': direction }) };
}

/** What sets a literal apart besides its text: `@` and a language tag, a datatype, or nothing. */
export function literalType({ datatype, 'xml:lang': language, 'its:dir': direction }: Literal): string {
  if (language) return direction ? `@${language}--${direction}` : `@${language}`;
  return datatype ?? '';
}

/** A string that is equal for equal terms, and only for them. */
export function termKey(term: Term): string {
  switch (term.type) {
    case 'uri':
      return `<${term.value}`;
    case 'bnode':
      return `_${term.value}`;
    case 'literal':
      return `"${literalType(term)} ${term.value}`;
    case 'triple':
      return JSON.stringify(partsOf(term.value).map(termKey));
  }
}

export const partsOf = ({ subject, predicate, object }: Triple): Term[] => [subject, predicate, object];

export const isAbsoluteIri = (text: string): boolean => /^[a-z][a-z0-9+.-]*:/i.test(text);

/** Percent-encodes the characters that Turtle forbids in an IRI. */
export function escapeIri(text: string): string {
  return text.replace(/[\0- <>"{}|^`\\]/g, (character) => encodeURIComponent(character));
}
