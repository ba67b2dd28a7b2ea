import { fail, IDENTIFIER, isNumeral, raiseLimit, sticky, WORD_CHARACTERS } from '../../core/index.js';
import type { Comparator } from '../../plan/index.js';
import { parseCallOf } from './parse-item.js';
import { parseArgument } from './parse-term.js';
import { Scanner } from './scanner.js';
import type { Call, ComparisonSyntax, Expression, ListSyntax, TextSyntax } from './syntax.js';

const COMPARISON_START = sticky(
  String.raw`(${IDENTIFIER})(?:\s*(>=|<=|!=|<>|==|[≥≤≠=<>])|[^\S\n]+((?:not\s+)?in)(?![${WORD_CHARACTERS}]))`,
);
const SPELLINGS = new Map(Object.entries({ '==': '=', '<>': '!=', '≠': '!=', '≥': '>=', '≤': '<=' }));
const UNIT = sticky(`%|${IDENTIFIER}`);

/** A call in a script. `room` is how many levels may still nest in it. */
export const parseScriptCall = (scanner: Scanner, room: number): Call<Expression> | undefined =>
  parseCallOf(
    scanner,
    (isNamed) => (isNamed ? undefined : parseComparison(scanner, room - 1)) ?? parseValue(scanner, room - 1),
  );

export function parseComparison(scanner: Scanner, room: number): ComparisonSyntax | undefined {
  const at = scanner.place;
  const [, text, sign, word] = scanner.take(COMPARISON_START) ?? [];
  if (text === undefined) return undefined;
  scanner.skipBlanksAndLines();
  const field: TextSyntax = { kind: 'text', text, isQuoted: false, at };
  if (sign)
    return {
      kind: 'comparison',
      field,
      comparator: (SPELLINGS.get(sign) ?? sign) as Comparator,
      value: parseValue(scanner, room),
      at,
    };
  const value =
    parseList(scanner, /\(/y, /\)/y, room) ??
    parseList(scanner, /\[/y, /\]/y, room) ??
    scanner.expected('a list in brackets', `Write ${text} ${word} (a, b).`);
  return { kind: 'comparison', field, comparator: word === 'in' ? 'in' : 'not in', value, at };
}

function parseValue(scanner: Scanner, room: number): Expression {
  if (room < 0)
    fail(
      'nesting-limit',
      'Calls nest too deeply here.',
      scanner.place,
      `Name a part with Let, or ${raiseLimit('nesting')}.`,
    );
  const value =
    parseScriptCall(scanner, room) ?? parseList(scanner, /\[/y, /\]/y, room) ?? parseArgument(scanner);
  if (value.kind !== 'text' || value.isQuoted || !isNumeral(value.text)) return value;
  scanner.skipBlanks();
  const at = scanner.place;
  const unit = scanner.sees(/(?:and|or)\b/iy) ? undefined : scanner.take(UNIT)?.[0];
  return unit === undefined
    ? value
    : {
        kind: 'quantity',
        amount: value,
        unit: { kind: 'text', text: unit, isQuoted: false, at },
        at: value.at,
      };
}

function parseList(scanner: Scanner, opening: RegExp, closing: RegExp, room: number): ListSyntax | undefined {
  const at = scanner.place;
  if (!scanner.take(opening)) return undefined;
  const items: Expression[] = [];
  for (scanner.skipBlanksAndLines(); !scanner.take(closing); scanner.skipBlanksAndLines()) {
    if (items.length > 0 && !scanner.take(/,/y))
      scanner.expected(
        `"," or "${closing.source.at(-1)}"`,
        "Put a name of several words in quotes: 'Red Deer'.",
      );
    scanner.skipBlanksAndLines();
    items.push(parseValue(scanner, room - 1));
  }
  return { kind: 'list', items, at };
}
