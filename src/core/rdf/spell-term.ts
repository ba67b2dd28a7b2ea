import { escapeControls } from './controls.js';
import { escapeIri, literalType, partsOf, type Literal, type Term } from './term.js';
import { XSD } from './vocabulary.js';

const LOCAL_NAME = /^\w(?:\.?[\w-])*$/;

/** The literals that Turtle writes without quotes. */
const BARE: ReadonlyMap<string, RegExp> = new Map([
  [`${XSD}boolean`, /^(?:true|false)$/],
  [`${XSD}integer`, /^[+-]?\d+$/],
  [`${XSD}decimal`, /^[+-]?\d*\.\d+$/],
  [`${XSD}double`, /^[+-]?(?:\d+\.\d*|\.?\d+)[eE][+-]?\d+$/],
]);

export type Spell = (term: Term) => string;

/** Spells terms as Turtle does, or else as N-Triples does. */
export function speller(isTurtle: boolean, prefixes: readonly [string, string][]): Spell {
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
