import { SyntaxFault } from '../syntax-fault.js';
import type { TurtleFormat } from './turtle-parser.js';

export type Syntax = TurtleFormat | 'RDF/XML' | 'JSON-LD';

export const isTurtleFamily = (syntax: Syntax): syntax is TurtleFormat =>
  syntax !== 'RDF/XML' && syntax !== 'JSON-LD';

// An IRI such as <urn:a> could be a tag, but the first tag of RDF/XML has attributes.
const XML = /^<(?:\?|!--|!DOCTYPE|[^\s<>/]+\s+[^\s<>=]+\s*=\s*["'])/;
const JSON_START = /^(?:\[\s*)*(?:\{\s*"|\{\s*\}\s*[,\]]|(?:\{\s*\}|\[\s*\])\s*$)/;
const TURTLE =
  /^(?:@?(?:prefix|base|version)[\s<:]|graph\s|_:|<<|<[^\s<>]*[:/#][^\s<>]*>\s*(?:<[^\s<>]*[:/#]|a\s|\{)|[[{]\s*(?:<|\]|a\s))/i;

const SAVE_AS_RDF = 'Save it as Turtle or RDF/XML. In Protégé, that is File, Save as.';

const OTHER_SYNTAXES: readonly (readonly [start: RegExp, name: string, hint: string])[] = [
  [/^(?:Prefix|Ontology)\s*\(/, "OWL's functional syntax", SAVE_AS_RDF],
  [/^(?:Prefix|Ontology):\s/, "OWL's Manchester syntax", SAVE_AS_RDF],
  [/^format-version:\s/, 'the OBO format', SAVE_AS_RDF],
  [/^<(?:!doctype\s+html|html[\s>])/i, 'HTML', 'Did a download give a web page in place of the data?'],
];

export const unreadSyntax = (name: string, line: number, hint = SAVE_AS_RDF): SyntaxFault =>
  new SyntaxFault(`This file is written in ${name}, which LORI does not read.`, hint, line);

/** The syntax that a file's first characters show, or else the one that its name or its server declares. */
export function syntaxOf(head: string, declared: Syntax): Syntax {
  const start = Math.max(head.search(/^[^\S\n]*[^\s#]/m), 0);
  const text = head.slice(start).trimStart();
  for (const [pattern, name, hint] of OTHER_SYNTAXES)
    if (pattern.test(text)) throw unreadSyntax(name, head.slice(0, start).split('\n').length, hint);
  if (XML.test(text)) return 'RDF/XML';
  if (JSON_START.test(text)) return 'JSON-LD';
  const isTurtle = TURTLE.test(text) || head.trimStart().startsWith('#');
  return isTurtle && !isTurtleFamily(declared) ? 'Turtle' : declared;
}
