import {
  DEFAULT_LIMITS,
  Diagnostics,
  fail,
  IDENTIFIER,
  sticky,
  WORD_CHARACTERS,
  type Place,
  type Source,
} from '../../core/index.js';
import { parseComparison, parseScriptCall } from './parse-expression.js';
import { parseBracketed } from './parse-item.js';
import { Scanner } from './scanner.js';
import type { BodyItem, Call, Expression, Statement, TextSyntax } from './syntax.js';

const LABEL = sticky(String.raw`([${WORD_CHARACTERS}]+)[^\S\n]*:`);
const ARROW = /->|→/y;
const BARE_NAME = sticky(String.raw`(${IDENTIFIER})(?=[^\S\n]*(?:[,;\n]|->|$))`);
const NAME_BEFORE_ARROW = sticky(String.raw`(${IDENTIFIER})(?=\s*(?:->|→))`);
// A line that ends in a comma or an arrow, or is followed by an arrow, goes on.
const REST_OF_STATEMENT = /(?:(?:,|->)\s*|[^\n;]|\n\s*(?=->))*/y;

export function parseScript(source: Source, deepest = DEFAULT_LIMITS.nesting): Statement[] {
  const scanner = new Scanner(source.text, (offset) => ({ source, offset }));
  const errors = new Diagnostics();
  const statements: Statement[] = [];
  for (;;) {
    do scanner.skipBlanksAndLines();
    while (scanner.take(/;/y));
    if (scanner.isAtEnd) break;
    const statement = errors.attempt(() => parseStatement(scanner, deepest));
    if (statement) statements.push(statement);
    else scanner.take(REST_OF_STATEMENT);
  }
  errors.throwIfAny();
  if (statements.length === 0) {
    fail(
      'syntax',
      'The script is empty.',
      { source, offset: 0 },
      'Ask a predicate: `lori predicates` lists them.',
    );
  }
  return statements;
}

function parseStatement(scanner: Scanner, deepest: number): Statement {
  const at = scanner.place;
  const label = scanner.take(LABEL)?.[1];
  const body: BodyItem[] = [];
  do {
    scanner.skipBlanksAndLines();
    if (body.length > 0 && scanner.sees(ARROW)) break;
    body.push(
      parseComparison(scanner, deepest) ??
        parseScriptCall(scanner, deepest) ??
        parseBracketed(scanner) ??
        parseResultName(scanner, body.length === 0),
    );
    scanner.skipBlanks();
  } while (scanner.take(/,/y));

  const chain: Call<Expression>[] = [];
  while (takeArrow(scanner))
    chain.push(
      parseScriptCall(scanner, deepest) ??
        expectedCall(
          scanner,
          'an operation, StoreResult(…) or Let(…)',
          'Name the result, -> StoreResult(Trips), or work on it, -> Top(5).',
        ),
    );
  scanner.skipBlanks();
  if (!scanner.isAtEnd && !scanner.sees(/[;\n]/y)) {
    scanner.expected(
      'the end of the statement',
      'Put "," between conditions, and ";" or a new line between statements.',
    );
  }
  return { label, body, chain, at };
}

function takeArrow(scanner: Scanner): boolean {
  const before = scanner.offset;
  scanner.skipBlanksAndLines();
  const isArrow = scanner.take(ARROW) !== undefined;
  if (isArrow) scanner.skipBlanksAndLines();
  else scanner.offset = before;
  return isArrow;
}

function parseResultName(scanner: Scanner, isFirst: boolean): TextSyntax {
  const at = scanner.place;
  const text = isFirst ? scanner.take(NAME_BEFORE_ARROW)?.[1] : undefined;
  if (text !== undefined) return { kind: 'text', text, isQuoted: false, at };
  const hint = "A statement looks like this: WHO_TRAVEL_TO('Tokyo'), approx_at_instant('2015-01').";
  return expectedCall(scanner, 'a predicate or a pattern', hint);
}

function expectedCall(scanner: Scanner, what: string, hint: string): never {
  const at = scanner.place;
  const name = scanner.take(BARE_NAME)?.[1];
  return name === undefined ? scanner.expected(what, hint) : refuseBareName(name, at);
}

const refuseBareName = (name: string, at: Place): never =>
  fail('syntax', `${name} needs brackets.`, at, `Write ${name}().`);
