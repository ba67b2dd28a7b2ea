import { fail, IDENTIFIER, quoted, sticky, type Place } from '../../core/index.js';
import { parseArgument, parseObject, parsePatternTerm, parseVariable } from './parse-term.js';
import { Scanner } from './scanner.js';
import type { Call, Expression, NamedArgument, SimpleItem, VariableSyntax } from './syntax.js';

const CALL_START = sticky(String.raw`(?!a\s)(${IDENTIFIER})[^\S\n]*\(`);
const ARGUMENT_NAME = sticky(String.raw`(${IDENTIFIER})\s*=(?!=)`);
const QUOTE_HINT = "Put a name of several words in quotes: 'Red Deer'.";

/** One item of a mapping's `where`. */
export function parseItem(text: string, locate: (offset: number) => Place): SimpleItem {
  const scanner = new Scanner(text, locate);
  scanner.skipBlanksAndLines();
  const item = parseCall(scanner) ?? parseBracketed(scanner) ?? parseTriple(scanner);
  scanner.skipBlanksAndLines();
  scanner.take(/[.,]\s*$/y);
  if (!scanner.isAtEnd)
    scanner.expected('the end of the item', 'Give each pattern or built-in a list item of its own.');
  return item;
}

/** A call of a predicate or a built-in. */
function parseCall(scanner: Scanner): Call | undefined {
  const call = parseCallOf(scanner, () =>
    scanner.sees(CALL_START) ? refuseNestedCall(scanner.place) : parseArgument(scanner),
  );
  return call && plainCall(call);
}

export function parseCallOf<Value>(
  scanner: Scanner,
  parseValue: (isNamed: boolean) => Value,
): Call<Value> | undefined {
  const at = scanner.place;
  const name = scanner.take(CALL_START)?.[1];
  if (name === undefined) return undefined;
  const args: Value[] = [];
  const named: NamedArgument<Value>[] = [];
  scanner.skipBlanksAndLines();
  while (!scanner.take(/\)/y)) {
    if (scanner.isAtEnd) fail('syntax', `The bracket after ${name} is never closed.`, at, unclosedHint(at));
    if (args.length + named.length > 0 && !scanner.take(/,/y)) scanner.expected('"," or ")"', QUOTE_HINT);
    scanner.skipBlanksAndLines();
    const argumentAt = scanner.place;
    const key = scanner.take(ARGUMENT_NAME)?.[1];
    scanner.skipBlanksAndLines();
    if (key === undefined) args.push(parseValue(false));
    else named.push({ name: key, value: parseValue(true), at: argumentAt });
    scanner.skipBlanksAndLines();
  }
  return { kind: 'call', name, args, named, at };
}

const refuseNestedCall = (at: Place): never =>
  fail(
    'syntax',
    'A call cannot be an argument.',
    at,
    'Close the bracket before it, or name its result first: … -> Let(Name).',
  );

/** The call, if it has only what a predicate or a built-in takes. */
export function plainCall(call: Call<Expression>): Call {
  for (const value of [...call.args, ...call.named.map((each) => each.value)]) {
    if (value.kind === 'call') refuseNestedCall(value.at);
    if (value.kind === 'quantity')
      fail('syntax', `Expected "," or ")", but found ${quoted(value.unit.text)}.`, value.unit.at, QUOTE_HINT);
    if (value.kind === 'list' || value.kind === 'comparison')
      fail(
        'syntax',
        `${call.name} cannot take a ${value.kind}.`,
        value.at,
        `Write a condition after it: ${call.name}(…), cost > 100, ward in (north, south).`,
      );
  }
  const late = call.named[0] && call.args.find(({ at }) => at.offset > call.named[0]!.at.offset);
  if (late)
    fail(
      'syntax',
      'This argument has no name, but follows one that has.',
      late.at,
      'Put named arguments last.',
    );
  return call as Call;
}

function unclosedHint({ source }: Place): string {
  const inYaml = /\.ya?ml$/i.test(source.file);
  return inYaml
    ? 'Add ")". Inside [ ], put the whole item in quotes, or YAML splits it at the comma.'
    : 'Add ")".';
}

export function parseBracketed(scanner: Scanner): SimpleItem | undefined {
  if (!scanner.take(/\(/y)) return undefined;
  scanner.skipBlanksAndLines();
  const item = parseTriple(scanner);
  scanner.skipBlanksAndLines();
  if (!scanner.take(/\)/y)) scanner.expected('")"', 'A pattern has three terms: (?trip ex:to ?place).');
  return item;
}

function parseTriple(scanner: Scanner): SimpleItem {
  const at = scanner.place;
  const subject = parsePatternTerm(scanner, 'subject');
  scanner.skipBlanksAndLines();
  const call = parseCall(scanner);
  if (call) return { kind: 'use', subject, call, time: parseTimeSuffix(scanner), at };
  const predicate = parsePatternTerm(scanner, 'property');
  scanner.skipBlanksAndLines();
  const object = parseObject(scanner);
  return { kind: 'pattern', terms: [subject, predicate, object], time: parseTimeSuffix(scanner), at };
}

function parseTimeSuffix(scanner: Scanner): VariableSyntax | undefined {
  scanner.skipBlanksAndLines();
  if (!scanner.take(/@\s*/y)) return undefined;
  return (
    parseVariable(scanner) ??
    scanner.expected('a variable after @', 'Write @ ?when, then test ?when with a built-in.')
  );
}
