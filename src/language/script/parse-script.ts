import { Diagnostics, fail, IDENTIFIER, sticky, WORD_CHARACTERS, type Source } from '../../core/index.js';
import { parseBracketed, parseCall } from './parse-item.js';
import { Scanner } from './scanner.js';
import type { Call, SimpleItem, Statement } from './syntax.js';

const LABEL = sticky(String.raw`([${WORD_CHARACTERS}]+)[^\S\n]*:`);
const ARROW = /->|→/y;
const BARE_NAME = sticky(String.raw`(${IDENTIFIER})(?=[^\S\n]*(?:[,;\n]|->|$))`);
// A line that ends in a comma or an arrow, or is followed by an arrow, goes on.
const REST_OF_STATEMENT = /(?:(?:,|->)\s*|[^\n;]|\n\s*(?=->))*/y;

export function parseScript(source: Source): Statement[] {
  const scanner = new Scanner(source.text, (offset) => ({ source, offset }));
  const errors = new Diagnostics();
  const statements: Statement[] = [];
  for (;;) {
    do scanner.skipBlanksAndLines();
    while (scanner.take(/;/y));
    if (scanner.isAtEnd) break;
    const statement = errors.attempt(() => parseStatement(scanner));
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

function parseStatement(scanner: Scanner): Statement {
  const at = scanner.place;
  const label = scanner.take(LABEL)?.[1];
  const body: SimpleItem[] = [];
  do {
    scanner.skipBlanksAndLines();
    if (body.length > 0 && scanner.sees(ARROW)) break;
    body.push(
      parseCall(scanner) ?? parseBracketed(scanner) ?? expectedCall(scanner, 'a predicate or a pattern'),
    );
    scanner.skipBlanks();
  } while (scanner.take(/,/y));

  const head = parseHead(scanner);
  scanner.skipBlanks();
  if (!scanner.isAtEnd && !scanner.sees(/[;\n]/y)) {
    scanner.expected(
      'the end of the statement',
      'Put "," between conditions, and ";" or a new line between statements.',
    );
  }
  return { label, body, head, at };
}

function parseHead(scanner: Scanner): Call | undefined {
  const endOfBody = scanner.offset;
  scanner.skipBlanksAndLines();
  if (!scanner.take(ARROW)) {
    scanner.offset = endOfBody;
    return undefined;
  }
  scanner.skipBlanksAndLines();
  return (
    parseCall(scanner) ??
    scanner.expected('StoreResult(…) or Let(…)', 'Name the result: -> StoreResult(Trips).')
  );
}

function expectedCall(scanner: Scanner, what: string): never {
  const at = scanner.place;
  const name = scanner.take(BARE_NAME)?.[1];
  if (name !== undefined) fail('syntax', `${name} needs brackets.`, at, `Write ${name}().`);
  return scanner.expected(
    what,
    "A statement looks like this: WHO_TRAVEL_TO('Tokyo'), approx_at_instant('2015-01').",
  );
}
