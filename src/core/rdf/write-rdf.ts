import { escapeControls } from './controls.js';
import { escapeIri, literalType, partsOf, type Iri, type Literal, type Term, type Triple } from './term.js';
import { RDF, XSD, type Prefixes } from './vocabulary.js';

export type RdfFormat = 'TriG' | 'Turtle' | 'N-Quads' | 'N-Triples';

/** A subject, and then a predicate and an object for each of its triples, each as `spell` gave it. */
export type Statement<T> = readonly T[];

/** A graph's statements. It need spell a term only once, however often it uses it. */
export type Statements = <T>(spell: (term: Term) => T) => Iterable<Statement<T>>;

export interface NamedGraph {
  readonly name?: Iri;
  readonly statements: Statements;
}

export const statementsOf = (triples: Iterable<Triple>): Statements =>
  function* (spell) {
    for (const triple of triples) yield partsOf(triple).map(spell);
  };

const CHUNK_LENGTH = 2 ** 16;
const PREFIX = /^(?:[A-Za-z][\w-]*)?$/;
const LOCAL_NAME = /^\w(?:\.?[\w-])*$/;

/** The literals that Turtle writes without quotes. */
const BARE: ReadonlyMap<string, RegExp> = new Map([
  [`${XSD}boolean`, /^(?:true|false)$/],
  [`${XSD}integer`, /^[+-]?\d+$/],
  [`${XSD}decimal`, /^[+-]?\d*\.\d+$/],
  [`${XSD}double`, /^[+-]?(?:\d+\.\d*|\.?\d+)[eE][+-]?\d+$/],
]);

function speller(isTurtle: boolean, prefixes: readonly [string, string][]): (term: Term) => string {
  const spellIri = (value: string): string => {
    for (const [prefix, namespace] of prefixes)
      if (value.startsWith(namespace) && LOCAL_NAME.test(value.slice(namespace.length)))
        return `${prefix}:${value.slice(namespace.length)}`;
    return `<${escapeControls(escapeIri(value))}>`;
  };
  const spellLiteral = (term: Literal): string => {
    const type = literalType(term);
    if (isTurtle && BARE.get(type)?.test(term.value)) return term.value;
    // Turtle has every escape that JSON writes.
    const text = escapeControls(JSON.stringify(term.value.toWellFormed()));
    return type === '' || type.startsWith('@') ? text + escapeControls(type) : `${text}^^${spellIri(type)}`;
  };
  return function spell(term): string {
    switch (term.type) {
      case 'uri':
        return spellIri(term.value);
      case 'bnode':
        return `_:${escapeControls(term.value)}`;
      case 'literal':
        return spellLiteral(term);
      case 'triple': {
        const parts = partsOf(term.value).map(spell).join(' ');
        return isTurtle ? `<<(${parts})>>` : `<<( ${parts} )>>`;
      }
    }
  };
}

/** The graphs as text, in pieces. Turtle and N-Triples drop the graphs' names. */
export function* writeRdf(
  graphs: readonly NamedGraph[],
  format: RdfFormat,
  prefixes: Prefixes,
): Generator<string> {
  const isTurtle = format === 'TriG' || format === 'Turtle';
  const declared = isTurtle ? [...prefixes].filter(([prefix]) => PREFIX.test(prefix)) : [];
  const spell = speller(isTurtle, declared);
  const type = spell({ type: 'uri', value: `${RDF}type` });
  let text = declared
    .map(([prefix, namespace]) => `@prefix ${prefix}: <${escapeControls(escapeIri(namespace))}>.\n`)
    .join('');
  if (text) text += '\n';
  for (const { name, statements } of graphs) {
    const graph = name && (format === 'TriG' || format === 'N-Quads') ? `${spell(name)} ` : '';
    if (isTurtle && graph) text += `${graph}{\n`;
    let [subject, predicate] = ['', ''];
    for (const terms of statements(spell)) {
      for (let at = 1, isOpen = terms[0] === subject; at < terms.length; at += 2, isOpen = true) {
        if (!isTurtle) text += `${terms[0]} ${terms[at]} ${terms[at + 1]} ${graph}.\n`;
        else if (isOpen && terms[at] === predicate) text += `, ${terms[at + 1]}`;
        else {
          const lead = isOpen ? ';\n    ' : `${subject && '.\n'}${terms[0]} `;
          text += `${lead}${terms[at] === type ? 'a' : terms[at]} ${terms[at + 1]}`;
          subject = terms[0]!;
          predicate = terms[at]!;
        }
      }
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = '';
    }
    if (isTurtle) text += graph ? '\n}\n' : subject && '.\n';
  }
  yield text;
}
