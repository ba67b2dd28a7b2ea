import {
  fail,
  LETTERS,
  numeralLiteral,
  RDF,
  sticky,
  WORD_CHARACTERS,
  XSD,
  type Place,
} from '../../core/index.js';
import { Scanner } from './scanner.js';
import type { Argument, IriSyntax, LiteralSyntax, PatternTerms, VariableSyntax } from './syntax.js';

const VARIABLE = sticky(`\\?([${WORD_CHARACTERS}]+)`);
const BLANK_NODE = sticky(`_:[${WORD_CHARACTERS}-]+`);
const FULL_IRI = /<([^\0- <>"{}|^`\\]*)>/y;
const LOCAL_CHARACTER = String.raw`(?:[${WORD_CHARACTERS}:%·-]|\\[_~.!$&'()*+,;=/?#@%-])`;
const PREFIXED_NAME = sticky(
  String.raw`([${LETTERS}0-9][${WORD_CHARACTERS}.-]*)?:((?:\.*${LOCAL_CHARACTER})*)`,
);
const NUMERAL = sticky(String.raw`[+-]?(?:\d*\.)?\d+(?:[eE][+-]?\d+)?(?![${WORD_CHARACTERS}:-])`);
const WORD = sticky(`[${WORD_CHARACTERS}+.-](?:(?!->)[${WORD_CHARACTERS}.:+-])*`);
const UNQUOTED_TIME = /\d{4}-\d\d-\d\dT/y;
const TRIPLE_TERM_HINT = 'A triple term is the object of a pattern: ?r rdf:reifies <<( ?s ex:p ?o )>>.';

/** For each opening quote, those that close it. */
const QUOTES = new Map(
  Object.entries({ "'": "'", '"': '"', '‘': '’‘', '’': '’', '‚': '‘’', '“': '”“', '”': '”', '„': '“”' }),
);
const ESCAPES = new Map(
  Object.entries({ t: '\t', b: '\b', n: '\n', r: '\r', f: '\f', '"': '"', "'": "'", '\\': '\\' }),
);

export function parseVariable(scanner: Scanner): VariableSyntax | undefined {
  const at = scanner.place;
  const name = scanner.take(VARIABLE)?.[1];
  return name === undefined ? undefined : { kind: 'variable', name, at };
}

/** An argument of a call. */
export function parseArgument(scanner: Scanner): Argument {
  const at = scanner.place;
  const text = parseString(scanner, false);
  if (text !== undefined)
    return parseLiteralType(scanner, text, at) ?? { kind: 'text', text, isQuoted: true, at };
  const term = parseVariable(scanner) ?? (scanner.sees(UNQUOTED_TIME) ? undefined : parseIri(scanner));
  if (term) return term;
  const word = scanner.take(WORD)?.[0];
  if (word === undefined)
    scanner.expected('an argument', "Write a name, a 'quoted text', a number or a ?variable.");
  return word === '_' ? { kind: 'wildcard', at } : { kind: 'text', text: word, isQuoted: false, at };
}

/** An argument that stands alone, and so needs no quotes: an IRI, `_`, or else plain text. */
export function parseLooseArgument(text: string, locate: (offset: number) => Place): Argument {
  const scanner = new Scanner(text, locate);
  const isTerm =
    scanner.sees(/_$|<[^\s<>]*>$/y) ||
    (!scanner.sees(/\d/y) && scanner.take(PREFIXED_NAME) && scanner.isAtEnd);
  return isTerm
    ? parseArgument(new Scanner(text, locate))
    : { kind: 'text', text, isQuoted: false, at: locate(0) };
}

const DEEPEST_TRIPLE_TERM = 16;

/** A pattern's object, which alone may be a triple term. */
export function parseObject(scanner: Scanner, depth = 1): PatternTerms[2] {
  const at = scanner.place;
  if (!scanner.take(/<<\(/y)) return parsePatternTerm(scanner, 'object');
  if (depth > DEEPEST_TRIPLE_TERM)
    fail(
      'nesting-limit',
      `Triple terms nest deeper than the limit of ${DEEPEST_TRIPLE_TERM}.`,
      at,
      'Flatten them.',
    );
  const next = (): Scanner => (scanner.skipBlanksAndLines(), scanner);
  const terms = [
    parsePatternTerm(next(), 'subject'),
    parsePatternTerm(next(), 'property'),
    parseObject(next(), depth + 1),
  ] as const;
  if (!next().take(/\)>>/y)) scanner.expected('")>>"', TRIPLE_TERM_HINT);
  return { kind: 'triple', terms, at };
}

/** A term of a triple pattern, as Turtle writes it. */
export function parsePatternTerm(scanner: Scanner, role: 'subject' | 'property' | 'object'): Argument {
  const at = scanner.place;
  const typed = (text: string, value: string): LiteralSyntax => {
    return { kind: 'literal', text, datatype: { kind: 'iri', value, at }, at };
  };
  if (scanner.sees(/<</y)) scanner.expected(`the pattern's ${role}`, TRIPLE_TERM_HINT);
  const text = parseString(scanner, true);
  if (text !== undefined) return parseLiteralType(scanner, text, at) ?? { kind: 'literal', text, at };
  const blankNode = scanner.take(BLANK_NODE)?.[0];
  if (blankNode) return { kind: 'variable', name: blankNode, at };
  const term = parseVariable(scanner) ?? parseIri(scanner);
  if (term) return term;
  if (scanner.take(/\[\s*\]|_(?!\w)/y)) return { kind: 'wildcard', at };
  if (role === 'property' && scanner.take(/a(?![\w-])/y)) return { kind: 'iri', value: `${RDF}type`, at };
  const boolean = scanner.take(/(?:true|false)(?![\w-])/y)?.[0];
  if (boolean) return typed(boolean, `${XSD}boolean`);
  const numeral = scanner.take(NUMERAL)?.[0];
  if (numeral) return typed(numeral, numeralLiteral(numeral).datatype!);
  return scanner.expected(
    `the pattern's ${role}`,
    'A pattern has three terms, each a ?variable, a prefix:name, an <IRI> or a literal.',
  );
}

function parseIri(scanner: Scanner): IriSyntax | undefined {
  const at = scanner.place;
  if (scanner.sees(/</y)) {
    const value = scanner.take(FULL_IRI)?.[1];
    if (value === undefined)
      fail('syntax', 'This IRI is not closed.', at, 'End it with >, and write a space as %20.');
    return { kind: 'iri', value, at };
  }
  if (scanner.sees(/https?:\/\//y)) {
    fail('syntax', 'A full IRI needs angle brackets.', at, 'Write it as <http://example.org/thing>.');
  }
  const name = scanner.take(PREFIXED_NAME);
  return name && { kind: 'iri', prefix: name[1] ?? '', value: name[2]!.replaceAll('\\', ''), at };
}

function parseLiteralType(scanner: Scanner, text: string, at: Place): LiteralSyntax | undefined {
  const language = scanner.take(/@([a-z]+(?:--?[a-z0-9]+)*)/iy)?.[1];
  if (language) return { kind: 'literal', text, language, at };
  if (!scanner.take(/\^\^/y)) return undefined;
  const datatype = parseIri(scanner) ?? scanner.expected('a datatype', 'Write one such as xsd:date.');
  return { kind: 'literal', text, datatype, at };
}

/** Arguments take a backslash as it stands, which suits regular expressions; patterns follow Turtle. */
function parseString(scanner: Scanner, hasEscapes: boolean): string | undefined {
  const at = scanner.place;
  const closers = QUOTES.get(scanner.text[scanner.offset] ?? '');
  if (closers === undefined) return undefined;
  scanner.offset++;
  let text = '';
  for (;;) {
    const character = scanner.text[scanner.offset++];
    if (character === undefined || character === '\n') {
      scanner.offset--;
      fail(
        'syntax',
        'This quote is never closed.',
        at,
        `End it with ${closers[0]}. Double a quote to include it.`,
      );
    }
    if (closers.includes(character)) {
      if (scanner.text[scanner.offset] !== character) return text;
      scanner.offset++;
    }
    text += hasEscapes && character === '\\' ? parseEscape(scanner) : character;
  }
}

function parseEscape(scanner: Scanner): string {
  const code = scanner.take(/u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}/y)?.[0];
  if (code) return String.fromCodePoint(parseInt(code.slice(1), 16));
  const character = ESCAPES.get(scanner.text[scanner.offset] ?? '');
  if (character === undefined) scanner.expected('an escape such as \\n', 'Write a backslash as \\\\.');
  scanner.offset++;
  return character;
}
