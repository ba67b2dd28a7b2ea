import { fail, IDENTIFIER, sticky, type Place } from '../../core/index.js';
import { parseArgument, parsePatternTerm, parseVariable } from './parse-term.js';
import { Scanner } from './scanner.js';
import type { Argument, Call, NamedArgument, SimpleItem, VariableSyntax } from './syntax.js';

const CALL_START = sticky(String.raw`(?!a\s)(${IDENTIFIER})[^\S\n]*\(`);
const ARGUMENT_NAME = sticky(String.raw`(${IDENTIFIER})\s*=`);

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

export function parseCall(scanner: Scanner): Call | undefined {
  const at = scanner.place;
  const name = scanner.take(CALL_START)?.[1];
  if (name === undefined) return undefined;
  const args: Argument[] = [];
  const named: NamedArgument[] = [];
  scanner.skipBlanksAndLines();
  while (!scanner.take(/\)/y)) {
    if (scanner.isAtEnd) fail('syntax', `The bracket after ${name} is never closed.`, at, unclosedHint(at));
    if (args.length + named.length > 0 && !scanner.take(/,/y)) {
      scanner.expected('"," or ")"', "Put a name of several words in quotes: 'Red Deer'.");
    }
    scanner.skipBlanksAndLines();
    const argumentAt = scanner.place;
    const key = scanner.take(ARGUMENT_NAME)?.[1];
    scanner.skipBlanksAndLines();
    if (scanner.sees(CALL_START)) {
      const hint = 'Close the bracket before it, or name its result first: … -> Let(Name).';
      fail('syntax', 'A call cannot be an argument.', scanner.place, hint);
    }
    const value = parseArgument(scanner);
    if (key !== undefined) named.push({ name: key, value, at: argumentAt });
    else if (named.length === 0) args.push(value);
    else
      fail(
        'syntax',
        'This argument has no name, but follows one that has.',
        argumentAt,
        'Put named arguments last.',
      );
    scanner.skipBlanksAndLines();
  }
  return { kind: 'call', name, args, named, at };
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
  const object = parsePatternTerm(scanner, 'object');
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
